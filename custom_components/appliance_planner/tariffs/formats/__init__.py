"""Reads prices in the shapes that integrations and templates give them."""

from .layouts import Layout
from .quotes import Context
from .reader import Reading, no_prices_error, read_attributes, read_rows
from .units import UNIT_CHOICES, unit_factor

__all__ = [
    "UNIT_CHOICES",
    "Context",
    "Layout",
    "Reading",
    "no_prices_error",
    "read_attributes",
    "read_rows",
    "unit_factor",
]
