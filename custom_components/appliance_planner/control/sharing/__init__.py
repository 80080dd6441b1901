"""Shares out the supply. Nothing here awaits, or reads a state or the clock."""
