"""Simulated hardware. It knows neither Home Assistant nor the planner."""
