"""Solvers. Each returns placements and a bound, and leaves the score to the scorer."""
