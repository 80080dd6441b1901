"""Says when a load runs on surplus, with delays that ride out clouds."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from .credit import GridCredit

START_DELAY = timedelta(minutes=1)
# A run ends once the grid has given its least power for so many seconds.
BRIDGE = 75.0
FIRST_BRIDGE = 100.0  # of a day's first run, for which the whole credit may go
LEAST_BRIDGE = 5.0
CREDIT_PER_CLOUD = 0.2
# Each start beyond the first few of a day makes the next dearer, so more is bridged.
FREE_STARTS = 3
BRIDGE_PER_START = 30.0
# They are spread out too, or a changeable morning would leave none for a fine day.
START_SPACING = timedelta(minutes=45)
LONGEST_SHORTAGE = timedelta(minutes=15)
# A brief run shows that the sky is changeable, so the next start waits for longer.
BRIEF_RUN = timedelta(minutes=5)
WARY_DELAY = timedelta(minutes=3)
WARY_FOR = timedelta(minutes=30)
MOST_STARTS = 10
NIGHT = timedelta(hours=6)  # without enough surplus, after which a new day has begun
WHOLE_DAY = timedelta(days=1)


@dataclass(frozen=True, slots=True, kw_only=True)
class SurplusTimer:
    """Whether a load is on for the surplus, and what speaks for a change."""

    is_on: bool = False
    since: datetime | None = None  # from when every reading has spoken for a change
    ran_at: datetime | None = None  # the last reading while it was on
    enough_at: datetime | None = None  # the last reading with enough surplus
    lacking: float = 0.0  # the share of its least power that the last reading lacked
    bridged: float = 0.0  # seconds of its least power that the grid has given
    starts: tuple[datetime, ...] = ()
    adopted_at: datetime | None = None

    def after(
        self, surplus: float, least: float, credit: GridCredit, now: datetime
    ) -> SurplusTimer:
        """Return the timer after a reading of the W that are there for its load."""
        lacking = min(1 - surplus / least, 1)
        if self.is_on:
            return self._running_on(lacking, credit, now)
        return self.stopped() if lacking > 0 else self._waiting(credit, now)

    def adopted(self, now: datetime) -> SurplusTimer:
        """Return the timer of a load that was on already, and seems to have enough."""
        return replace(self._started(now), adopted_at=now)

    def _started(self, now: datetime) -> SurplusTimer:
        return SurplusTimer(is_on=True, ran_at=now, enough_at=now, starts=self.starts)

    def stopped(self) -> SurplusTimer:
        """Return the timer of a load that is off, and has to wait anew."""
        if not self.is_on and self.since is None:
            return self
        return replace(self, is_on=False, since=None)

    def _waiting(self, credit: GridCredit, now: datetime) -> SurplusTimer:
        is_same_day = self.enough_at and now - self.enough_at < NIGHT
        starts = tuple(at for at in self.starts if is_same_day and now - at < WHOLE_DAY)
        timer = replace(self, since=self.since or now, enough_at=now, starts=starts)
        has_waited = now - (self.since or now) >= timer._delay(credit, now)
        if not (has_waited and timer._has_start_left(now)):
            return timer
        return replace(self._started(now), starts=(*starts, now))

    def _running_on(
        self, lacking: float, credit: GridCredit, now: datetime
    ) -> SurplusTimer:
        seconds = (now - (self.ran_at or now)).total_seconds()
        # Each second with enough makes up for one without any.
        rate = self.lacking if self.lacking > 0 else -1
        bridged = max(self.bridged + seconds * rate, 0)
        timer = replace(self, ran_at=now, lacking=lacking, bridged=bridged)
        if lacking <= 0:
            return replace(timer, since=None, enough_at=now)
        # A load's own sensor may be ahead of the meter, which looks like surplus.
        if self.adopted_at and now - self.adopted_at < START_DELAY:
            return timer.stopped()
        since = self.since or now
        if bridged >= timer._bridge(credit) or now - since >= LONGEST_SHORTAGE:
            return timer.stopped()
        return replace(timer, since=since)

    def _bridge(self, credit: GridCredit) -> float:
        """Return what one cloud may cost, of the credit that there was before it."""
        seconds = credit.seconds + self.bridged
        if len(self.starts) <= 1:
            return max(min(seconds, FIRST_BRIDGE), LEAST_BRIDGE)
        extra = max(len(self.starts) - FREE_STARTS, 0) * BRIDGE_PER_START
        afforded = min(seconds * CREDIT_PER_CLOUD, BRIDGE + extra)
        # Under an ample roof, running out of starts would lose what pays a debt back.
        return max(afforded, extra * credit.promise, LEAST_BRIDGE)

    def _delay(self, credit: GridCredit, now: datetime) -> timedelta:
        ended = self.ran_at
        is_recent = self.starts and ended and now - ended < WARY_FOR
        was_brief = is_recent and ended and ended - self.starts[-1] < BRIEF_RUN
        return (
            WARY_DELAY
            if was_brief or (is_recent and credit.seconds < 0)
            else START_DELAY
        )

    def _has_start_left(self, now: datetime) -> bool:
        count = len(self.starts)
        if count < FREE_STARTS:
            return True
        due = self.starts[0] + (count - FREE_STARTS + 1) * START_SPACING
        return count < MOST_STARTS and now >= due
