"""Follows how much heat a tank lacks, from its power, its probe and the habit."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from ...learning.tanks.model import LEAST_TRUE_TOP, TankModel
from ...learning.tanks.signals import LEAST_RISE_KELVIN, NEAR_TOP_KELVIN
from .memory import Climb, HeatEstimate

HOUR = timedelta(hours=1)
CUT_OUT = timedelta(minutes=2)
# After a release, a device may take this long to start.
SLOW_START = timedelta(minutes=10)
SHORTEST_PLATEAU = timedelta(minutes=20)
LONGEST_UNWATCHED = timedelta(hours=3)
LONGEST_STEP = timedelta(minutes=30)
# A thermostat that has not come on after this long without heat is suspect.
LONGEST_COAST = timedelta(hours=30)
# In falls, which run from 0 when it is full to 1 in mains water.
CLEAR_RISE = 0.05
NUMB_FALL = 0.75
OVERSHOOT = 0.5  # of the burst: one draw of the usual size


@dataclass(frozen=True, slots=True, kw_only=True)
class TankSigns:
    """What is seen of a tank at one moment."""

    now: datetime
    is_released: bool
    watts: float  # NaN if it is not measured
    celsius: float | None
    draw: float  # W that habit expects
    lag: timedelta  # of the power sensor
    # Since when its switch has been as it is, if the planner has never held it off.
    untouched_since: datetime | None = None


def advanced(old: HeatEstimate, model: TankModel, signs: TankSigns) -> HeatEstimate:
    """Return the estimate at a later moment."""
    heat = _reckoned(old, model, signs)
    if math.isnan(signs.watts):
        heat, is_full = _by_probe(heat, model, signs)
    else:
        heat, is_full = _by_power(heat, model, signs)
    fall = None if signs.celsius is None else model.fall(signs.celsius)
    if is_full:
        is_cold = signs.celsius is not None and _belies_full(model, signs.celsius)
        has_coasted = signs.now - (heat.heated_at or signs.now) >= LONGEST_COAST
        has_heated = bool(heat.full_at and (heat.heated_at or signs.now) > heat.full_at)
        is_owed = bool(heat.full_at) and heat.deficit > model.usable / 3
        is_odd = is_cold or has_coasted or (is_owed and not has_heated)
        return replace(
            heat,
            deficit=0.0,
            unseen=0.0,
            full_at=signs.now,
            is_full=True,
            is_unproven=heat.is_unproven or is_odd,
            rest_fall=fall or 0.0,
            deepest_fall=0.0,
            put_in=0.0,
        )
    heat = replace(heat, is_full=False)
    if fall is not None:
        heat = _bounded(heat, model, fall)
    if heat.watts:
        # It is still heating, so it is not full, whatever was expected.
        least = max(0.4 * model.spread(heat.unseen), model.watts / 12_000)
        heat = replace(heat, deficit=max(heat.deficit, least), is_unproven=False)
    return heat


def full_check_at(heat: HeatEstimate, lag: timedelta) -> datetime | None:
    """Return when a tank that draws nothing will count as full."""
    if heat.idle_since is None:
        return None
    has_cut_out = heat.heated_at == heat.idle_since
    return heat.idle_since + (CUT_OUT if has_cut_out else SLOW_START + lag)


def _belies_full(model: TankModel, celsius: float) -> bool:
    if model.probe_top is None:
        return celsius < LEAST_TRUE_TOP - 5
    return model.fall(celsius) > 0.35 and not model.curve.is_low


def _reckoned(old: HeatEstimate, model: TankModel, signs: TankSigns) -> HeatEstimate:
    now = signs.now
    if old.at is None or not timedelta() <= now - old.at <= LONGEST_UNWATCHED:
        half = model.usable / 2
        # A tank that was on long before it was first seen is not slow to start.
        since = max(signs.untouched_since or now, now - SLOW_START - signs.lag)
        return HeatEstimate(
            at=now, deficit=half, unseen=half, heated_at=now, idle_since=since
        )
    hours = (now - old.at) / HOUR
    drawn, lost = signs.draw * hours / 1000, model.loss * hours / 1000
    heated = old.watts * min(hours, LONGEST_STEP / HOUR) / 1000
    spent = drawn + lost * max(1 - old.deficit / model.capacity, 0)
    return replace(
        old,
        at=now,
        deficit=min(max(old.deficit + spent - heated, 0), model.capacity),
        unseen=old.unseen + drawn,
        rest_fall=old.rest_fall + lost / model.capacity,
        heated_at=now if old.watts else old.heated_at,
        put_in=old.put_in + heated,
    )


def _by_power(
    heat: HeatEstimate, model: TankModel, signs: TankSigns
) -> tuple[HeatEstimate, bool]:
    watts = signs.watts if signs.watts > model.rating.idle_limit else 0.0
    # One wild reading must not fill the tank.
    watts = min(watts, 2 * model.watts)
    is_idle = signs.is_released and not watts
    since = (heat.idle_since or signs.now) if is_idle else None
    heat = replace(heat, watts=watts, idle_since=since, climb=None)
    due = full_check_at(heat, signs.lag)
    return heat, due is not None and signs.now >= due


def _by_probe(
    heat: HeatEstimate, model: TankModel, signs: TankSigns
) -> tuple[HeatEstimate, bool]:
    """Take it to heat while it is released, until the probe has peaked."""
    now, celsius, climb = signs.now, signs.celsius, heat.climb
    if not signs.is_released or celsius is None:
        watts = model.watts if signs.is_released and not heat.is_full else 0.0
        return replace(heat, watts=watts, idle_since=None, climb=None), False
    if climb is None or celsius < climb.highest - NEAR_TOP_KELVIN:
        climb = Climb(since=now, lowest=celsius, highest=celsius, rose_at=now)
    elif celsius < climb.lowest and climb.highest - climb.lowest < LEAST_RISE_KELVIN:
        climb = replace(climb, lowest=celsius, highest=celsius)
    elif celsius > climb.highest + 0.2:
        climb = replace(climb, highest=celsius, rose_at=now)
    hours_per_kwh = 1000 / model.watts
    plateau = HOUR * (2 * model.rating.kwh_per_kelvin * hours_per_kwh)
    is_level = now - climb.rose_at >= max(plateau, SHORTEST_PLATEAU)
    top = model.probe_top or model.rating.set_point or LEAST_TRUE_TOP + NEAR_TOP_KELVIN
    has_peaked = climb.highest - climb.lowest >= LEAST_RISE_KELVIN and (
        climb.highest >= top - NEAR_TOP_KELVIN / 2
    )
    has_had_time = now - climb.since >= HOUR * (model.usable * hours_per_kwh)
    is_full = is_level and (has_peaked or has_had_time)
    watts = 0.0 if is_full else model.watts
    return replace(heat, watts=watts, idle_since=None, climb=climb), is_full


def _bounded(heat: HeatEstimate, model: TankModel, fall: float) -> HeatEstimate:
    rest = fall if heat.watts else min(heat.rest_fall, fall)
    shares = model.curve.bounds(fall, (fall - rest) / max(1 - rest, 0.1))
    least, most = (share * model.capacity for share in shares)
    rise = heat.deepest_fall - fall
    if not heat.watts or rise < CLEAR_RISE / 4:
        deepest = max(fall, heat.deepest_fall) if heat.watts else fall
        heat = replace(heat, deepest_fall=deepest, put_in=0.0)
    elif rise >= CLEAR_RISE:
        # Heating stirs the water from the element up to the hot layers. No water is
        # then colder than the probe, and its pace shows how much is as cold.
        most = fall * model.capacity
        # That pace is a mean, and ever more water has joined in since.
        least = (min(fall * heat.put_in / rise, most) + most) / 2
    # A probe in mains water cannot show the rest of the draw that put it there.
    numb = min(max((fall - NUMB_FALL) / 0.15, 0), 1) * (not heat.watts)
    least = min(least + numb * OVERSHOOT * model.burst, most)
    deficit = min(max(heat.deficit, least), least + 0.7 * (most - least))
    unseen = heat.unseen + numb * max(deficit - heat.deficit, 0)
    unseen = min(unseen, ((most - deficit) / 2) ** 2 / model.burst)
    return replace(heat, deficit=deficit, unseen=unseen, rest_fall=rest)
