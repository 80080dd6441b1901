"""The paper's solvers: evolutionary, greedy, and business as usual."""
