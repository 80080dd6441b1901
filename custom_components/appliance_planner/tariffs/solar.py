"""Solar forecasts as the Energy dashboard has them: watt-hours by period."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, tzinfo
from itertools import pairwise
from typing import Self

import numpy as np

from ..notation.numerals import parse_number
from ..notation.wallclock import Floats

LONGEST_PERIOD = 60.0


@dataclass(frozen=True, slots=True)
class SolarForecast:
    """Periods as their start and end in epoch minutes, and their energy in Wh."""

    periods: tuple[tuple[float, float, float], ...] = ()
    span: tuple[float, float] = (0, 0)  # that it speaks of, also where it says 0

    @classmethod
    def of(
        cls, wh_hours: Mapping[str, object], zone: tzinfo, *, by_end: bool = False
    ) -> Self:
        """Read energy keyed by the start of its period, or by its end."""
        energy = {}
        for key, value in wh_hours.items():
            moment = datetime.fromisoformat(str(key))
            minute = moment.replace(tzinfo=moment.tzinfo or zone).timestamp() / 60
            energy[-minute if by_end else minute] = parse_number(value) or 0.0
        marks = sorted(energy)
        gaps = [later - mark for mark, later in pairwise(marks)]
        # A longer gap is a night that was left out, not a long period.
        common = Counter(gap for gap in gaps if gap <= LONGEST_PERIOD and gap % 15 == 0)
        usual = max(common, key=lambda gap: (common[gap], gap), default=LONGEST_PERIOD)
        periods = []
        for mark, gap in zip(marks, [*gaps, usual], strict=False):
            end = mark + min(gap, usual)
            if energy[mark] > 0:
                span = (-end, -mark) if by_end else (mark, end)
                periods.append((*span, energy[mark]))
        first, last = (marks[0], marks[-1] + usual) if marks else (0, 0)
        return cls(tuple(periods), (-last, -first) if by_end else (first, last))

    def watts(self, first: int, count: int) -> Floats:
        """Return the mean power in `count` minutes from the epoch minute `first`."""
        edges, watts = np.arange(first, first + count + 1), np.zeros(count)
        for start, end, energy in self.periods:
            if end > first and start < first + count:
                watts += (
                    np.diff(np.clip(edges, start, end)) * energy * 60 / (end - start)
                )
        return watts


def is_labelled_by_end(wh_hours: Mapping[str, object]) -> bool:
    """Recognise Forecast.Solar as Home Assistant passed it on before 2026.12.

    It then opens with nothing at sunrise, and its last key is the sunset.
    """
    last = datetime.fromisoformat(max(wh_hours))
    return wh_hours[min(wh_hours)] == 0 and bool(last.minute % 15 or last.second)
