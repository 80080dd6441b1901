"""Problems and plans as plain data: the format of the `solve` action."""

from .reading import read_problem
from .writing import write_plan, write_problem

__all__ = ["read_problem", "write_plan", "write_problem"]
