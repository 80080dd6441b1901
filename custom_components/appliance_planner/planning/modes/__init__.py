"""Turns the free watts that a solver gives a battery into an inverter's modes."""
