"""What the scores of all scenarios share."""

import math
from typing import ClassVar, Protocol


class Score(Protocol):
    """A row of a scenario's table."""

    HEADER: ClassVar[tuple[str, ...]]

    @property
    def is_met(self) -> bool:
        """Whether its targets hold."""

    def cells(self) -> list[str]:
        """Return its row."""


def money(euros: float) -> str:
    """Return a sum to the cent."""
    return "none" if math.isnan(euros) else f"{euros:.2f} €"


def share(part: float, whole: float, digits: int = 0) -> str:
    """Return a part in percent."""
    return f"{100 * part / whole:.{digits}f} %" if whole > 0 else "none"
