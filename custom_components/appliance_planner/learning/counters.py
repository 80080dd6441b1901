"""Power from an energy counter."""

import numpy as np

from ..wallclock import Floats

LONGEST_STEP_SECONDS = 3600.0
USUAL_STEP_SECONDS = 300.0


def power_of_counter(seconds: Floats, watt_hours: Floats) -> tuple[Floats, Floats]:
    """Turn a counter's readings into readings of power.

    A rise is spread over the time since the last reading. After a long silence it
    is spread over the counter's usual step, since the appliance was off till then.
    """
    if len(seconds) < 2:
        return seconds, watt_hours * 0
    gaps, rises = np.diff(seconds), np.diff(watt_hours)
    # A fall is a reset. Across an unknown state the rise is NaN, and stays unknown.
    rises = np.where(rises < 0, 0, rises)
    steps = gaps[(rises > 0) & (gaps <= LONGEST_STEP_SECONDS)]
    usual = float(np.median(steps)) if len(steps) else USUAL_STEP_SECONDS
    # At low power a counter ticks slowly, so a gap may be several usual steps long.
    spans = np.where(gaps > max(6 * usual, 900), usual, np.maximum(gaps, 1e-3))
    spans = np.where(gaps > LONGEST_STEP_SECONDS * 1.1, usual, spans)
    level = watt_hours * 0
    times = np.column_stack(
        (seconds[:-1], np.maximum(seconds[1:] - spans, seconds[:-1]))
    )
    drawn = np.where(np.isnan(rises), level[:-1], rises * 3600 / spans)
    watts = np.column_stack((level[:-1], drawn))
    return np.append(times, seconds[-1]), np.append(watts, level[-1])
