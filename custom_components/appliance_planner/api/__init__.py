"""What automations and cards call."""
