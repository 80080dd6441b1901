"""Dishwashers, washing machines and the like: one run that is never broken."""
