"""Solver quality and speed. Run them with scripts/benchmark."""
