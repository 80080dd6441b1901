"""A run's life cycle, and the commands that it sends."""
