"""Heaters, pumps, chargers and fridges: so much time or energy, in blocks."""
