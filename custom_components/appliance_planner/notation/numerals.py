"""Numbers as people and templates write them."""

import math


def parse_number(value: object) -> float | None:
    """Return a finite number, also from text with a decimal comma; else None."""
    if isinstance(value, str):
        value = value.strip().replace(",", ".").replace("\N{MINUS SIGN}", "-")
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        return None
    try:
        number = float(value)
    except ValueError, OverflowError:
        return None
    return number if math.isfinite(number) else None
