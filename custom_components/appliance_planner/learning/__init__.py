"""What an appliance draws and when it is used, from its history."""
