"""What the scores of all scenarios share."""

import math
from collections.abc import Sequence
from typing import ClassVar, Protocol

import numpy as np

from .series import DAY


class Score(Protocol):
    """A row of a scenario's table."""

    HEADER: ClassVar[tuple[str, ...]]

    def cells(self) -> list[str]:
        """Return its row."""


def commands_a_day(times: Sequence[float], start: int, end: int) -> tuple[float, int]:
    """Return the mean of the days, and the most on one."""
    days = (np.array(times, int) - start) // DAY
    return len(days) * DAY / (end - start), int(np.bincount(days, minlength=1).max())


def money(euros: float) -> str:
    """Return a sum to the cent."""
    return "none" if math.isnan(euros) else f"{euros:.2f} €"


def share(part: float, whole: float, digits: int = 0) -> str:
    """Return a part in percent."""
    return f"{100 * part / whole:.{digits}f} %" if whole > 0 else "none"
