"""Says when a load runs on surplus, with delays that ride out clouds."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

START_DELAY = timedelta(minutes=1)
# A run ends once the grid has given as much as its least power takes in this time.
BRIDGED = timedelta(minutes=2)
LONGEST_SHORTAGE = timedelta(minutes=15)
# Surplus must last for this share of a shortage to make up for it.
RECOVERY = 1.0
FREE_STARTS = 4
MOST_STARTS = 10
COUNTED_FOR = timedelta(hours=16)
DELAY_PER_START = timedelta(minutes=1)
BRIDGED_PER_START = timedelta(seconds=20)


@dataclass(frozen=True, slots=True, kw_only=True)
class SurplusTimer:
    """The more often a load has started today, the longer its delays are."""

    is_on: bool = False
    since: datetime | None = None  # from when the surplus has spoken for a change
    at: datetime | None = None  # of the last reading
    lacking: float = 0.0  # the share of its least power that this reading lacked
    bridged: float = 0.0  # seconds of its least power that the grid has given
    starts: tuple[datetime, ...] = ()

    def after(self, surplus: float, least: float, now: datetime) -> SurplusTimer:
        """Return the timer after a reading of the W that are there for its load."""
        lacking = min(1 - surplus / least, 1)
        if not self.is_on and lacking > 0:
            return self.stopped() if self.since else self
        starts = tuple(at for at in self.starts if now - at < COUNTED_FOR)
        extra = max(len(starts) - FREE_STARTS + 1, 0)
        if not self.is_on:
            since = self.since or now
            is_due = now - since >= START_DELAY + extra * DELAY_PER_START
            if is_due and len(starts) < MOST_STARTS:
                return SurplusTimer(is_on=True, at=now, starts=(*starts, now))
            return replace(self, since=since)
        seconds = (now - (self.at or now)).total_seconds()
        rate = self.lacking if self.lacking > 0 else -RECOVERY
        bridged = max(self.bridged + seconds * rate, 0)
        if lacking <= 0:
            return replace(self, since=None, at=now, lacking=0.0, bridged=bridged)
        since = self.since or now
        allowed = BRIDGED + extra * BRIDGED_PER_START
        if bridged >= allowed.total_seconds() or now - since >= LONGEST_SHORTAGE:
            return self.stopped()
        return replace(self, since=since, at=now, lacking=lacking, bridged=bridged)

    def stopped(self) -> SurplusTimer:
        """Return the timer of a load that is off, and has to wait anew."""
        return SurplusTimer(starts=self.starts)
