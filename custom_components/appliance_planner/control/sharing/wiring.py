"""Guesses a load's phases from how the phases' sensors answer its commands."""

from collections.abc import Mapping, Sequence

from ...loads.settings import PHASES
from .inputs import Gauge, Member

SMALLEST_CHANGE = 400.0  # W
MISMATCH = 0.2


class WiringGuess:
    """A kettle can mislead it, so it says only who gives way first."""

    def __init__(self) -> None:
        self._parts: Mapping[str, float] | None = None
        self._change = 0.0
        self._before: dict[str, float] = {}

    def part_on(self, member: Member, phase: str | None) -> float:
        """Return the share of a load's power that a line probably carries."""
        worst = member.part_on(phase)
        if phase is None or member.phase in PHASES or worst < 1 or not self._parts:
            return worst
        return min(self._parts.get(phase, 0.0), worst)

    def expect(self, watts: float, gauges: Sequence[Gauge]) -> None:
        """Note where the phases stand before a change in the load's power."""
        self._change = watts
        self._before = _by_phase(gauges) if abs(watts) >= SMALLEST_CHANGE else {}

    def read(self, gauges: Sequence[Gauge]) -> bool:
        """Take up the wiring that explains the readings, and tell if only one does."""
        before, after = self._before, _by_phase(gauges)
        if not len(before) == len(after) == len(PHASES):
            return False
        moved = {p: (after[p] - before[p]) / self._change for p in PHASES}
        # What all phases share may be another load's, which changed at the same time.
        shared = min(moved.values(), key=abs)
        fitting = [{p: 1.0} for p in PHASES if abs(moved[p] - shared - 1) <= MISMATCH]
        if all(abs(each * len(PHASES) - 1) <= MISMATCH for each in moved.values()):
            fitting.append(dict.fromkeys(PHASES, 1 / len(PHASES)))
        if len(fitting) == 1:
            self._parts, self._before = fitting[0], {}
        return len(fitting) == 1


def _by_phase(gauges: Sequence[Gauge]) -> dict[str, float]:
    return {gauge.phase: gauge.demand for gauge in gauges if gauge.phase}
