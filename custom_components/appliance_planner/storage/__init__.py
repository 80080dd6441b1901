"""The formats of a config entry and of `.storage`, and how they are read."""
