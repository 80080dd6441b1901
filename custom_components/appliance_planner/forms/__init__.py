"""What the forms of homes and of loads are built from."""
