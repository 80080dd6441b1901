"""What each phase of the supply carries, from sensors of current or of power."""

import math
from collections.abc import Sequence
from datetime import datetime
from itertools import product

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, UnitOfElectricCurrent
from homeassistant.core import State
from homeassistant.util.unit_conversion import ElectricCurrentConverter

from ..notation.numerals import parse_number
from .meter import STALE_AFTER
from .readings import Measure, signal_of

# The phases may miss the total by this much: whole amps, power factor, other moments.
MISMATCH_WATTS = 350
MISMATCH_SHARE = 0.1


def watts_per_unit(state: State, volts: float) -> float | None:
    """Return the W that one of a sensor's units stands for; None if it has no such."""
    unit = str(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT))
    if unit in ElectricCurrentConverter.VALID_UNITS:
        return ElectricCurrentConverter.convert(
            volts, unit, UnitOfElectricCurrent.AMPERE
        )
    signal = signal_of(state)
    return signal.factor if signal and signal.measure is Measure.POWER else None


def phase_watts(state: State | None, volts: float, now: datetime) -> float:
    """Return what a phase's sensor shows, in W; NaN if it is stale or unreadable."""
    if state is None or now - state.last_reported > STALE_AFTER:
        return math.nan
    number, factor = parse_number(state.state), watts_per_unit(state, volts)
    return math.nan if number is None or factor is None else number * factor


def as_imports(
    shown: Sequence[float], total: float, *, may_export: bool
) -> list[float]:
    """Return the phases' W with import positive. In doubt, a phase is importing.

    Currents often have no sign, and a clamp may be the wrong way round. So a phase
    counts as exporting only if the total cannot be explained otherwise.
    """
    sizes = [abs(watts) for watts in shown]
    slack = MISMATCH_WATTS + MISMATCH_SHARE * sum(sizes)
    if min(shown) < 0 and abs(sum(shown) - total) <= slack:
        return list(shown)
    if not (may_export or total < 0):
        return sizes
    signed = product(*((size, -size) for size in sizes))
    fitting = [each for each in signed if abs(sum(each) - total) <= slack]
    return [max(each) for each in zip(*fitting, strict=True)] or sizes
