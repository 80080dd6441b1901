"""Follows one load with a claim: what it was granted, and what it made of that."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta

from ...loads.events import Granted
from ...loads.load import Claim
from .allocate import ROUNDING, Bid
from .bookings import METER_LAG, Booking
from .credit import GridCredit
from .inputs import Gauge, Member, UsualRoom
from .rests import BLIND_PAUSE, CALM_BEFORE_RESUMING, rest_of
from .surplus import SurplusTimer
from .wiring import WiringGuess

FINEST_STEP = 100.0  # W, for a load that can be set to any power
IDLE_SHARE = 0.1  # of its least power, under which it draws nothing
TOLERANCE = 0.1  # of its grant, by which a load may differ and still be following it
CALM_BEFORE_RAISING = timedelta(minutes=1)
# Each change wears a battery's inverter, so room must have lasted for long.
CALM_FOR_BATTERY = timedelta(minutes=15)
# How long a load's own sensor, or a load without one, may be behind a command.
LONGEST_DELAY = timedelta(minutes=3)
FOLLOWING_INTERVAL = timedelta(seconds=30)
# The share of a step that may be imported before a load on surplus is turned down.
BORNE_IMPORT = 0.4


class ClaimAccount:
    """It outlives the claim, so that a claim which comes and goes skips no rest."""

    def __init__(self, member: Member, claim: Claim) -> None:
        self.member, self.claim = member, claim
        self.told: Granted | None = None
        self.granted = self.drawn = self.ignored = 0.0
        self.is_open = False  # it has a claim, and is ours
        self.is_idle = False
        self.change: Booking | None = None  # the last one, with its signed W
        self.is_settled = True
        self.is_shown = True  # a meter has moved as the last change should move it
        self.wiring = WiringGuess()
        self._timer, self._credit = SurplusTimer(), GridCredit()
        self._aim = 0.0  # the level that it was last granted, or has set by itself
        self._is_new = True
        self._changed_at: datetime | None = None
        self._measured_before: float | None = None
        self._held_at: datetime | None = None
        self._limited_at: datetime | None = None  # by a meter
        self._room: tuple[datetime, float] | None = None  # since when, and for what W

    @property
    def step(self) -> float:
        """The W between its levels; 0 if it is on or off."""
        claim = self.claim
        return claim.step or (FINEST_STEP if claim.most > claim.least else 0.0)

    @property
    def least(self) -> float:
        """Its lowest level."""
        return min(self.claim.least or self.step, self.claim.most)

    @property
    def planned(self) -> float:
        """The lowest level that gives what it has planned."""
        watts = self.claim.planned
        return self._level(watts + max(self.step - 1, 0)) if watts > 0 else 0.0

    def take(self, member: Member, claim: Claim, now: datetime) -> None:
        """Take up what the load says of itself, and work out what it draws."""
        is_started = claim.commanded and claim.planned and not self.claim.commanded
        self.member, self.claim = member, claim
        if is_started and not self.granted and not self._held_at:
            # A person has switched it on. Its own rise must not count against it.
            self.granted = self._aim = self._level(claim.commanded)
        found = claim.drawn if member.measured is None else max(member.measured, 0)
        if not self.is_open:
            # What is running already goes on, if there is room for it.
            self.is_open = self._is_new = self.is_settled = True
            self.change, self.told = None, None
            is_running = claim.commanded or found >= self.least * IDLE_SHARE
            level = self._level(claim.commanded or found + self.step / 2)
            self.granted = self._aim = level if is_running else 0.0
        is_nothing = found < self.least * IDLE_SHARE
        if self.is_settled and not self._is_sensor_behind(now):
            self.is_idle = bool(self.granted) and is_nothing
            over = found - self.granted
            is_ignoring = over > max(self.granted * TOLERANCE, self.step * 0.9)
            self.ignored = over if is_ignoring and not is_nothing else 0.0
            self.drawn = 0.0 if is_nothing else found - self.ignored
        else:
            self.is_idle, self.ignored = False, 0.0
            self.drawn = min(self.granted, self._aim)

    def close(self) -> Granted | None:
        """End its grant. Return what the load has to be told."""
        is_news = self.told is None or self.told.watts or self.told.is_limited
        self.is_open, self.granted, self._room = False, 0.0, None
        self._timer = self._timer.stopped()
        self._credit.pause()
        self.told = Granted(0.0)
        return self.told if is_news else None

    def expected_at(self, level: float) -> float:
        """Return what it would draw if it were granted a level."""
        if self.is_idle:
            return 0.0
        is_taking_less = self.drawn < self.granted * (1 - TOLERANCE)
        if is_taking_less or level == self.granted:
            return min(level, self.drawn)
        return level

    def wanted_with(self, surplus: float | None, now: datetime) -> float:
        """Return the level that its plan and the W of surplus for it call for."""
        is_new, self._is_new = self._is_new, False
        if surplus is None or not self.claim.takes_surplus:
            self._timer = self._timer.stopped()
            self._credit.pause()
            return self.planned
        claim = self.claim
        is_running = self.granted and (claim.planned or (is_new and claim.commanded))
        if is_running and not self._timer.is_on and surplus >= self.least:
            self._timer = self._timer.adopted(now)
        self._credit.read(self._drawn_for_surplus(now), surplus, self.least, now)
        self._timer = self._timer.after(surplus, self.least, self._credit, now)
        if not self._timer.is_on:
            return self.planned
        return max(self.planned, self._following(surplus, now))

    def bid(
        self,
        wanted: float,
        gauges: Sequence[Gauge],
        rooms: Sequence[UsualRoom],
        now: datetime,
    ) -> Bid:
        """Return its bid on the lines that these stand for."""
        member, held_at, rest = self.member, self._held_at, rest_of(self.member.offer)
        is_resting = held_at and now < held_at + rest - CALM_BEFORE_RESUMING
        parts = member.parts_on(gauges, rooms)
        likely = [self.wiring.part_on(member, gauge.phase) for gauge in gauges]
        is_blind = any(room.is_lost for room in rooms)
        # Without a sensor, a slow load looks just like a change in the house.
        may_be_slow = (
            bool(gauges)
            and member.measured is None
            and not self.is_shown
            and self._is_recent(now, LONGEST_DELAY)
        )
        is_falling = self.change is not None and self.change.watts < 0
        ceiling = self._ceiling(now, is_blind=is_blind)
        return Bid(
            id=member.id,
            parts=parts,
            likely_parts=(*likely, *parts[len(gauges) :]),
            least=self.least,
            step=self.step,
            wanted=0.0 if is_resting else wanted,
            granted=self.granted,
            drawn=self.drawn,
            ignored=self.ignored,
            ceiling=self.granted
            if may_be_slow and self._limited_at and self.granted
            else ceiling,
            rank=self.member.offer.rank,
            is_planned=self.claim.planned > 0,
            was_held=held_at is not None,
            may_stop=not (may_be_slow and is_falling),
        )

    def note_room(self, possible: float | None, now: datetime) -> None:
        """Keep track of how long a higher level has fitted."""
        since, least = self._room or (now, math.inf)
        self._room = (since, min(least, possible)) if possible else None

    def grant(
        self,
        watts: float,
        wanted: float,
        now: datetime,
        *,
        protects: bool,
        is_seen: bool,
    ) -> Granted | None:
        """Take a new level. Return what the load has to be told, if it is news."""
        if watts < wanted - ROUNDING:
            self._limited_at = now if is_seen else self._limited_at
        else:
            self._limited_at = None
        held_at = self._held_at
        if watts or (not wanted and held_at and now - held_at >= BLIND_PAUSE):
            self._held_at = None
        elif protects and self.granted and wanted:
            # A load that was to stop in any case owes no rest.
            self._held_at = now
        if watts != self.granted:
            self._room, self._aim = None, watts
        elif self.told:
            protects |= self.told.protects
        self.granted = watts
        news = Granted(watts, protects, is_limited=watts < self.planned - ROUNDING)
        is_news, self.told = news != self.told, news
        return news if is_news else None

    def is_bound_for(self, level: float) -> bool:
        """Tell whether a change to that level is being waited for already."""
        return not self.is_settled and abs(level - self._aim) < ROUNDING

    def expect(self, level: float, now: datetime) -> Booking:
        """Begin to wait for its power to reach a level, and return that change."""
        before, measured = self.drawn + self.ignored, self.member.measured
        if level < before and measured is not None:
            # What it has yet to reach, or no longer takes, cannot fall off the meter.
            before = min(before, max(measured, level))
        watts, self._aim = level - before, level
        self.change = Booking(self.member.id, watts, self.due_from(now))
        self.is_settled = self.is_shown = False
        self._changed_at, self._measured_before = now, self.member.measured
        return self.change

    def due_from(self, now: datetime) -> datetime:
        """Return by when a meter shows a command that leaves now."""
        lag = min(self.claim.lag, LONGEST_DELAY)
        # Its own sensor tells when the meter's lag begins. Without one, the two add up.
        is_measured = self.member.measured is not None
        return now + (max(lag, METER_LAG) if is_measured else lag + METER_LAG)

    def shows_change(self, measured: float | None) -> bool:
        """Tell whether a reading of its own sensor shows the last change."""
        before = self._measured_before
        if self.change is None or before is None or measured is None:
            return False
        return abs(measured - before) > abs(self.change.watts) / 2

    def _level(self, watts: float) -> float:
        """Return its highest level within some power, or else its lowest."""
        least, step, most = self.least, self.step, self.claim.most
        if not step or (watts >= most and not self.claim.step):
            return most
        return least + max((min(watts, most) - least + ROUNDING) // step, 0) * step

    def _drawn_for_surplus(self, now: datetime) -> float:
        """Return the W that it draws because of the surplus, also while it stops."""
        ran_at = self._timer.ran_at
        is_stopping = ran_at and not self.is_settled and now - ran_at < LONGEST_DELAY
        if self.claim.planned or not (self._timer.is_on or is_stopping):
            return 0.0
        if self.change and not (self.is_settled or self.is_shown):
            return max(self.drawn - self.change.watts, 0)
        return self.drawn

    def _following(self, surplus: float, now: datetime) -> float:
        if self.is_idle:
            return self.least
        level = self._level(surplus)
        if not self.granted:
            return level
        is_waiting = self._is_recent(now, FOLLOWING_INTERVAL) or not (
            self.is_settled or self.is_shown
        )
        is_borne = min(self.drawn, self.granted) - surplus <= self.step * BORNE_IMPORT
        if is_waiting or (level < self.granted and is_borne):
            return self._level(self.granted)
        return level

    def _ceiling(self, now: datetime, *, is_blind: bool) -> float:
        held_at, limited_at = self._held_at, self._limited_at
        if is_blind and limited_at and now - limited_at < BLIND_PAUSE:
            return self.granted
        if not held_at and not (limited_at and self.granted):
            return math.inf
        if held_at and now - held_at < rest_of(self.member.offer):
            return 0.0
        since, level = self._room or (now, 0.0)
        calm = CALM_BEFORE_RESUMING if held_at else CALM_BEFORE_RAISING
        calm = CALM_FOR_BATTERY if self.member.battery else calm
        return level if now - since >= calm else self.granted

    def _is_recent(self, now: datetime, within: timedelta) -> bool:
        return self._changed_at is not None and now - self._changed_at < within

    def _is_sensor_behind(self, now: datetime) -> bool:
        """Tell whether the meter has shown a change that its own sensor has not."""
        measured = self.member.measured
        if self._measured_before is None or measured is None or not self.is_shown:
            return False
        return not self.shows_change(measured) and self._is_recent(now, LONGEST_DELAY)
