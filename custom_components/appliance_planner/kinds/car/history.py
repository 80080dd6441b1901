"""Finds a car's stays in what the recorder has of its entities."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np

from ...learning.charging import DRAWING_WATTS, Intake
from ...learning.stays import PastStay
from ...loads.writes import Perform
from ...notation.units import WATT_MINUTES_PER_KWH
from ...notation.wallclock import Floats, epoch_minute
from ...sources.observation import Observation
from ...sources.use_history import UseHistory
from .charger import Cable, amps_of, cable_of, current_range, writes_for
from .knowledge import CarKnowledge
from .settings import CarSettings

BLINK = timedelta(minutes=2)  # a shorter absence is no departure
BLINK_MINUTES = BLINK // timedelta(minutes=1)
UNSEEN_MINUTES = 30  # after a longer outage, the time of a departure is not known
KEPT_STAYS = 200
IDLE_MINUTES = 3  # for which a full car draws nothing, though it could
UNKNOWN_SHARE = 0.2  # of the minutes in which it could draw
TELLING_POINTS = 10.0  # of a rise in level, from which its energy is learned


def level_of(sensor: Observation) -> float:
    """Return a level in %; NaN if it is none."""
    return level if 0 <= (level := sensor.number()) <= 100 else math.nan


def absorb_stays(
    known: CarKnowledge,
    history: UseHistory,
    settings: CarSettings,
    cut_short: Collection[int],
) -> CarKnowledge:
    """Return what is known with the stays that have ended in a history."""
    start, end = history.power.start, history.power.end
    cables = list(_cables(history, settings))
    ended, open_since = _spans(cables, end)
    last = known.stays[-1].left if known.stays else 0
    minutes = _Minutes(history, settings, cables)
    found = [
        minutes.measured(each, is_cut=any(abs(each.left - m) <= 1 for m in cut_short))
        for each in ended
        if each.came >= last and each.left > max(start, each.came)
    ]
    until = end if open_since is None else max(open_since, start)
    first = max(cables[0][0], start) if cables else end
    return CarKnowledge(
        stays=(*known.stays, *found)[-KEPT_STAYS:],
        read_from=known.read_from or min(first, until),
        read_until=until,
    )


def _cables(
    history: UseHistory, settings: CarSettings
) -> Iterator[tuple[int, Cable | None]]:
    """Yield each epoch minute at which the status or the place changed."""
    changes = [(each, True) for each in history.of(settings.plugged_in)]
    changes += [(each, False) for each in history.of(settings.home_entity)]
    status = place = Observation()
    for seen, is_status in sorted(changes, key=lambda change: change[0].at):
        status, place = (seen, place) if is_status else (status, seen)
        yield epoch_minute(seen.at), cable_of(settings, status, place)


def _spans(
    cables: Sequence[tuple[int, Cable | None]], end: int
) -> tuple[list[PastStay], int | None]:
    """Return the stays that are over, and when one that may not be began."""
    stays: list[PastStay] = []
    came = lost = None
    for minute, cable in cables:
        if cable is None:
            lost = minute if lost is None else lost
            continue
        if cable is not Cable.UNPLUGGED and came is None:
            is_blink = stays and minute - stays[-1].left <= BLINK_MINUTES
            came = stays.pop().came if is_blink else minute
        elif cable is Cable.UNPLUGGED and came is not None:
            left = minute if lost is None or minute - lost <= UNSEEN_MINUTES else lost
            stays.append(
                PastStay(came=came, left=left, was_seen_leaving=left == minute)
            )
            came = None
        lost = None
    if came is None and stays and end - stays[-1].left <= BLINK_MINUTES:
        came = stays.pop().came
    return stays, came


class _Minutes:
    """A history as one value for each minute. NaN is unknown."""

    def __init__(
        self,
        history: UseHistory,
        settings: CarSettings,
        cables: Sequence[tuple[int, Cable | None]],
    ) -> None:
        self._history, self._settings = history, settings
        self._minutes = np.arange(history.power.start, history.power.end)
        self._most = current_range(settings, self._last)[1]
        self._amps = self._offered()
        self._levels = self._each(settings.level_sensor, level_of)
        self._watts = history.power.mean
        charging = [(at, float(cable is Cable.CHARGING)) for at, cable in cables]
        if not settings.power_sensor and any(is_on for _, is_on in charging):
            amps = np.nan_to_num(self._amps, nan=self._most)
            self._watts = self._held(charging) * amps * settings.volts * settings.phases

    def measured(self, stay: PastStay, *, is_cut: bool) -> PastStay:
        """Return a stay with what the car took, and how."""
        start, volts = self._history.power.start, self._settings.volts
        span = slice(max(stay.came - start, 0), stay.left - start)
        watts, amps, levels = self._watts[span], self._amps[span], self._levels[span]
        drawing = np.flatnonzero(watts > DRAWING_WATTS)
        if not len(drawing):
            return stay
        taken = np.cumsum(np.where(watts > DRAWING_WATTS, watts, 0))
        taken /= WATT_MINUTES_PER_KWH
        is_whole = np.isnan(watts[: drawing[-1] + 1]).mean() <= UNKNOWN_SHARE
        after = slice(drawing[-1] + 1, None)
        idle = (watts[after] <= DRAWING_WATTS) & (amps[after] != 0)
        is_full = bool(idle.sum() >= IDLE_MINUTES) and not is_cut
        intake = Intake()
        if self._settings.power_sensor:
            intake = intake.with_minutes(watts, amps, self._most, volts)
        read = levels[drawing[0] :][levels[drawing[0] :] > 0]
        highest = float(read[-1]) if len(read) else None
        return replace(
            stay,
            energy=round(float(taken[-1]), 2),
            was_filled=bool(is_full and is_whole and stay.came >= start),
            watts_per_amp=intake.on_whole_phases(volts),
            top_watts=intake.top_watts,
            kwh_per_point=_kwh_per_point(levels, taken, watts),
            stopped_at=highest if is_full else None,
            highest_level=highest,
        )

    def _offered(self) -> Floats:
        settings = self._settings
        amps = np.full(len(self._minutes), self._most)
        if settings.current:
            amps = self._each(settings.current, amps_of)
        elif settings.current_actions:
            amps[:] = np.nan

        def at_home(entity_id: str | None) -> Observation:
            is_place = entity_id == settings.home_entity
            return Observation(state="home") if is_place else self._last(entity_id)

        for stop in writes_for(settings, at_home, 0):
            if not isinstance(stop, Perform):
                amps[self._each(stop.entity_id, stop.is_shown_by) == 1] = 0
        return amps

    def _last(self, entity_id: str | None) -> Observation:
        return next(reversed(self._history.of(entity_id)), Observation())

    def _each(
        self, entity_id: str | None, read: Callable[[Observation], float | None]
    ) -> Floats:
        states = self._history.of(entity_id)
        return self._held([(epoch_minute(each.at), read(each)) for each in states])

    def _held(self, changes: Sequence[tuple[int, float | None]]) -> Floats:
        values = np.array([None, *(value for _, value in changes)], dtype=np.float64)
        times = [minute for minute, _ in changes]
        return np.asarray(values[np.searchsorted(times, self._minutes, "right")])


def _kwh_per_point(levels: Floats, taken: Floats, watts: Floats) -> float | None:
    """Measure from the lowest level, as one from before the trip may be shown first."""
    levels = np.where(levels > 0, levels, np.nan)
    if np.isnan(levels).all():
        return None
    first = int(np.nanargmin(levels))
    last = first + int(np.nanargmax(levels[first:]))
    # A whole % is exact only at the moment at which it changes.
    risen = first + int(np.argmax(levels[first:] > levels[first]))
    first = risen if levels[last] - levels[risen] >= TELLING_POINTS else first
    points, energy = levels[last] - levels[first], taken[last] - taken[first]
    if points < TELLING_POINTS or np.isnan(watts[first:last]).any():
        return None
    return round(float(energy / points), 4) or None
