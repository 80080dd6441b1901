"""Finds in a tank's recorded minutes when it heated, and when it was full."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...notation.wallclock import Floats, Ints, Mask
from .model import TankModel

IDLE_MINUTES = 3
LONGEST_GAP = 10  # minutes without a reading that are bridged
# The thermostat's hysteresis is no wider.
NEAR_TOP_KELVIN = 8.0
RISE_MINUTES = 20
LEAST_RISE_KELVIN = 0.5


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class TankMinutes:
    """One value for each minute from the epoch minute `start`. NaN is unknown."""

    start: int
    local: Ints
    watts: Floats | None  # None without a power sensor
    celsius: Floats
    released: Mask  # its own thermostat was in charge


def spans_of(marked: Mask) -> list[tuple[int, int]]:
    """Return the first index and the end of each run of marks."""
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def fulls_and_power(minutes: TankMinutes, model: TankModel) -> tuple[Mask, Floats]:
    """Return the minutes in which it was full, and the W of each."""
    if minutes.watts is None:
        watts = _power_by_probe(minutes, model)
    else:
        watts = _bridged(minutes.watts, model)
    is_full = minutes.released & (watts <= model.rating.idle_limit)
    for first, end in spans_of(is_full):
        # A device takes a while to start after it is released.
        is_fresh = first == 0 or not minutes.released[first - 1]
        if end - first < (5 * IDLE_MINUTES if is_fresh else IDLE_MINUTES - 1):
            is_full[first:end] = False
    return is_full, watts


def _bridged(measured: Floats, model: TankModel) -> Floats:
    watts = measured.copy()
    longest_heating = 1.5 * model.capacity / model.watts * 60_000
    for first, end in spans_of(np.isnan(watts)):
        before = watts[first - 1] if first else np.nan
        # An element's power is so steady that its sensor may be taken for frozen.
        is_steady = before > model.rating.idle_limit and end - first <= longest_heating
        if end < len(watts) and (is_steady or end - first <= LONGEST_GAP):
            watts[first:end] = before
    return watts


def _power_by_probe(minutes: TankMinutes, model: TankModel) -> Floats:
    """Return the rated power from each release or rise until the probe peaks."""
    celsius, count = minutes.celsius, len(minutes.celsius)
    watts = np.where(np.isnan(celsius), np.nan, 0.0)
    if np.isnan(celsius).all():
        return watts
    padded = np.pad(celsius, (RISE_MINUTES, 0), mode="edge")
    before = sliding_window_view(padded, RISE_MINUTES)[:count]
    is_rising = celsius - before.min(axis=1) >= LEAST_RISE_KELVIN
    top = model.probe_top or float(np.nanquantile(celsius, 0.95))
    is_heating = is_rising | (celsius < top - NEAR_TOP_KELVIN)
    longest = model.capacity / model.watts * 60_000
    for opens, closes in spans_of(minutes.released):
        for number, (a, z) in enumerate(spans_of(is_heating[opens:closes])):
            first, last = opens + a, opens + z
            peak = last - 1 - int(np.argmax(celsius[first:last][::-1]))
            peak = first + int(np.argmax(celsius[first:last] >= celsius[peak] - 0.05))
            is_whole = celsius[peak] >= top - NEAR_TOP_KELVIN
            # The water under the probe is heated first, and unseen.
            is_first = number == 0 and opens > 0 and a <= longest
            watts[opens if is_first else first : peak + 1 if is_whole else last] = (
                model.watts
            )
            is_seen = is_first or celsius[first:last].min() < top - NEAR_TOP_KELVIN
            if not is_seen and not model.curve.is_mixed and not model.curve.is_low:
                watts[first] = np.nan
    return watts
