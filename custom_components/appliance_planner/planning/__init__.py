"""Problems, plans, the scorer and the solvers."""
