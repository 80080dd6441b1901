"""All that planning needs from an appliance's memory."""

from dataclasses import dataclass, field
from datetime import date, timedelta, tzinfo

from ..notation.wallclock import Floats, from_epoch_minute
from . import habits
from .memory import Memory
from .shape import TypicalRun, daily_minutes, typical_run


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Learned:
    """What an appliance draws, and when the household likes to use it."""

    memory: Memory = field(default_factory=Memory)
    typical: TypicalRun | None = None
    daily_minutes: float | None = None
    preference: Floats | None = None  # by weekday and quarter hour
    confidence: float = 0.0
    usual_start: int | None = None  # minute of the day
    chances: dict[date, float] = field(default_factory=dict)  # of a run on that day

    @property
    def runs(self) -> int:
        """How many runs it rests on, apart from those known only by the hour."""
        return sum(not use.coarse for use in self.memory.uses)


def summarise(memory: Memory, now: int, zone: tzinfo, method: str) -> Learned:
    """Draw the conclusions from a memory."""
    uses, observed = memory.uses, memory.observed
    today = from_epoch_minute(now).astimezone(zone).date()
    days = (today + timedelta(ahead) for ahead in range(3))
    return Learned(
        memory=memory,
        typical=typical_run(uses),
        # What the planner gave it says nothing of what it needs.
        daily_minutes=daily_minutes([use for use in uses if not use.moved]),
        preference=habits.preference(uses, observed, now, zone, method),
        confidence=habits.confidence(uses, now) if method == "smoothed" else 1.0,
        usual_start=habits.usual_start(uses, now, zone),
        chances={d: habits.chance_of_use(uses, observed, d, now, zone) for d in days},
    )
