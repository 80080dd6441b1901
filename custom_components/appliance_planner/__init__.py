"""Appliance Planner."""
