"""Follows the heat in a room, and how its mean compares with a steady set point."""

import math
from dataclasses import replace
from datetime import datetime, timedelta

from .edges import Band
from .learning import ThermalModel
from .memory import Warmth
from .timing import Masses

# An unknown room, in hours of its loss. Savings hardly depend on these.
AIR_HOURS, FLOOR_HOURS = 10.0, 100.0
FLOOR_LAG_HOURS = 10.0
# A fitted mass is what takes part within hours, which is about half of a floor.
FLOOR_TO_FITTED = 2.0
TREND_HOURS = 0.2
FASTEST_HOURS = 48.0  # after which a quick change is mostly forgotten
SURPLUS_HOURS = 72.0  # after which a colder or warmer spell is mostly forgotten
# A room warms faster than it cools, so moving it leaves it warmer by about this share.
WARM_SHARE = 0.12
# By then it is at a steady set point, whatever the sun or an open window do to it.
SETTLED_AFTER = timedelta(hours=8)
MOST_SURPLUS = 20.0  # K·h


def masses_of(model: ThermalModel) -> Masses:
    """Return a model's one mass as air and a floor."""
    loss = model.loss / 1000
    air, floor = AIR_HOURS * loss, FLOOR_HOURS * loss
    if model.is_trusted:
        air, floor = min(air, model.mass / 2), FLOOR_TO_FITTED * model.mass
    return Masses(loss=loss, air=air, floor=floor, coupling=floor / FLOOR_LAG_HOURS)


def with_air(old: Warmth, air: float, hours: float, now: datetime) -> Warmth:
    """Return it with a reading that comes some hours after the last."""
    if old.air is None or old.floor is None:
        return replace(old, at=now, air=air, floor=air, trend=0.0)
    trend = (old.trend * TREND_HOURS + air - old.air) / (TREND_HOURS + hours)
    return replace(
        old,
        at=now,
        air=air,
        floor=old.air + (old.floor - old.air) * math.exp(-hours / FLOOR_LAG_HOURS),
        trend=trend,
        fastest=max(abs(trend), old.fastest * math.exp(-hours / FASTEST_HOURS)),
    )


def with_surplus(old: Warmth, band: Band, set_point: float, hours: float) -> Warmth:
    """Add what the last reading was over a steady set point's, for some hours."""
    if old.air is None:
        return old
    excess = band.offset(old.air) - band.swing.bias
    excess = min(max(excess, -band.kelvin), band.kelvin)
    moved_at = max(filter(None, band.swing.moved_at), default=None)
    if not (moved_at and old.at and old.at - moved_at < SETTLED_AFTER):
        excess = 0.0
    excess += WARM_SHARE * min(abs(band.offset(set_point)), 1)
    surplus = old.surplus * math.exp(-hours / SURPLUS_HOURS) + excess * hours
    return replace(old, surplus=min(max(surplus, -MOST_SURPLUS), MOST_SURPLUS))
