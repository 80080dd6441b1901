"""Prices over time, from timetables and from what price integrations publish."""
