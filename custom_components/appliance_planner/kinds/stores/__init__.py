"""What the kinds that are planned as stores share."""
