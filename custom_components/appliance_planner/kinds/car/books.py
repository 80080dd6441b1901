"""What a charge has used, and what it would have used if it had begun at once."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...loads.step import LoadReport, Usage
from ...notation.units import WATT_MINUTES_PER_KWH
from ...notation.wallclock import Floats, epoch_minute
from .facts import FULL, CarFacts
from .memory import Charge, Ending

QUARTER = 15  # minutes; no price holds for less


def with_energy(charge: Charge, first: int, energy: Floats) -> Charge:
    """Return a charge with the kWh of each minute from an epoch minute."""
    if not energy.any():
        return charge
    quarters = dict(charge.quarters)
    for offset in np.flatnonzero(energy).tolist():
        quarter = (first + offset) // QUARTER * QUARTER
        quarters[quarter] = round(quarters.get(quarter, 0) + float(energy[offset]), 5)
    return replace(charge, quarters=tuple(quarters.items()))


def booked(car: CarFacts, ending: Ending | None) -> Iterator[LoadReport]:
    """Yield the report of a charge that is over. Without an ending, the car left."""
    charge = car.stay.charge
    used = _usage(charge) if charge.quarters else None
    baseline = _at_once(car, used) if used and charge.was_steered else None
    if ending is Ending.ASLEEP and not car.ending:
        data = {"reason": "not_started"}
        yield LoadReport(event="failed", data=data, used=used, baseline=baseline)
    elif used:
        level = None if car.level is None else round(min(car.level, FULL))
        yield LoadReport(
            event="finished" if charge.has_started else None,
            data={"complete": ending is not None, "level": level},
            used=used,
            baseline=baseline,
            ended_at=car.now,
        )


def _usage(charge: Charge) -> Usage:
    first = charge.quarters[0][0]
    watts = np.zeros(charge.quarters[-1][0] + QUARTER - first)
    for minute, energy in charge.quarters:
        at = minute - first
        watts[at : at + QUARTER] = energy * WATT_MINUTES_PER_KWH / QUARTER
    return Usage(first, watts)


def _at_once(car: CarFacts, used: Usage) -> Usage:
    """Return the same energy at full power, so that what is missing saves nothing."""
    minutes = float(used.watts.sum()) / car.top_watts
    shares = np.minimum(minutes - np.arange(int(minutes) + 1), 1)
    return Usage(epoch_minute(car.stay.charge.since), shares * car.top_watts)
