"""What is known of a car and its driver, and what follows from that."""

from dataclasses import dataclass, field
from datetime import UTC, tzinfo
from functools import cached_property
from statistics import median_high

from ...learning.departures import Departures, learn_departures
from ...learning.stays import Appetite, PastStay, appetite_of
from ...notation.wallclock import DAY

RECENT_STAYS = 7  # that tell what the car is like, which may be a new one
SAME_LEVEL = 1.5  # points


@dataclass(frozen=True, slots=True, kw_only=True)
class CarKnowledge:
    """It outlives the recorder's history. Field names are the stored keys."""

    stays: tuple[PastStay, ...] = ()
    read_from: int = 0  # epoch minutes
    read_until: int = 0  # no stay that began before this is still to come


@dataclass(frozen=True, eq=False)
class CarHabits:
    """Conclusions, each drawn once and only when it is needed."""

    known: CarKnowledge = field(default_factory=CarKnowledge)
    zone: tzinfo = UTC
    _appetites: dict[tuple[int, float], Appetite] = field(default_factory=dict)

    def with_knowledge(self, known: CarKnowledge) -> CarHabits:
        """Return the conclusions from other knowledge."""
        return self if known == self.known else CarHabits(known, self.zone)

    @cached_property
    def departures(self) -> Departures:
        """When it leaves."""
        return learn_departures(self.known.stays, self.zone)

    def appetite(self, came: int, assumed: float) -> Appetite:
        """Return what a stay from an epoch minute is likely to take."""
        if (came, assumed) not in self._appetites:
            self._appetites.clear()
            earlier = [each for each in self.known.stays if each.came < came]
            found = appetite_of(earlier, came, self.zone, assumed)
            self._appetites[came, assumed] = found
        return self._appetites[came, assumed]

    @property
    def days(self) -> float:
        """The length of the history that was read."""
        return (self.known.read_until - self.known.read_from) / DAY

    @cached_property
    def watts_per_amp(self) -> float | None:
        """What it draws of each A that it is offered."""
        return _usual([each.watts_per_amp for each in self.known.stays])

    @cached_property
    def top_watts(self) -> float | None:
        """The most that it draws."""
        return _usual([each.top_watts for each in self.known.stays])

    @cached_property
    def kwh_per_point(self) -> float | None:
        """What the meter counts for 1 % of its level."""
        return _usual([each.kwh_per_point for each in self.known.stays])

    @cached_property
    def own_limit(self) -> float | None:
        """The level that it last stopped at twice, and has not passed since."""
        stays = self.known.stays
        stops = [(at, s.stopped_at) for at, s in enumerate(stays) if s.stopped_at]
        if not stops[1:] or abs(stops[-1][1] - stops[-2][1]) > SAME_LEVEL:
            return None
        at, limit = stops[-1]
        highest = max(each.highest_level or 0 for each in stays[at:])
        return limit if highest <= limit + SAME_LEVEL else None


def _usual(figures: list[float | None]) -> float | None:
    known = [each for each in figures if each][-RECENT_STAYS:]
    return median_high(known) if known else None
