"""Measures the corrections of the solar forecast and the base load on later hours.

Run as `python -m benchmarks.forecasts FOLDER`, on files of time, sun and consumption.
"""

import csv
import gzip
import sys
from collections import defaultdict
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from custom_components.appliance_planner.learning.base_load import (
    QUARTER,
    BaseMemory,
    absorb_base,
    base_load,
)
from custom_components.appliance_planner.learning.sun import (
    SunMemory,
    absorb_sun,
    sun_model,
)
from custom_components.appliance_planner.learning.trace import Trace
from custom_components.appliance_planner.notation.wallclock import DAY, Floats

WARM_UP = 28 * DAY
# Not a divisor of a day, so that forecasts are made at every hour of it.
STRIDE = 13 * 60
LEADS = {"3 h": 3 * 60, "24 h": DAY}
DAILY_NOISE = 0.3


def read_home(path: Path) -> tuple[Trace, Trace]:
    """Return a file's production and consumption, by the minute."""
    with gzip.open(path, "rt") as file:
        rows = list(csv.reader(file))[1:]
    seconds = np.array([datetime.fromisoformat(row[0]).timestamp() for row in rows])
    span = int(seconds[0] // 60), int(seconds[-1] // 60)
    sun, load = (np.array([float(row[n] or "nan") for row in rows]) for n in (1, 2))
    return (
        Trace.from_readings(seconds, sun, *span),
        Trace.from_readings(seconds, load, *span),
    )


def made_up_forecast(sun: Trace, *, biased: bool = True) -> Trace:
    """Return the hourly truth, wrong by a factor for each hour and one for each day."""
    minutes = np.arange(sun.start, sun.end)
    hours = (minutes - sun.start) // 60
    hourly = np.bincount(hours, np.nan_to_num(sun.mean))[hours] / 60
    noon = np.bincount(minutes % DAY, hourly).argmax()
    days, since_midnight = np.divmod(minutes - noon + DAY // 2, DAY)
    # As if a tree shaded the morning: from 50 % too high at 06:00 to 10 % low at 18:00.
    bias = 1.2 - 0.05 * (since_midnight // 60 - 12) if biased else 1
    noise = np.random.default_rng(0).lognormal(0, DAILY_NOISE, np.ptp(days) + 1)
    watts = hourly * bias * noise[days - days.min()]
    return Trace(sun.start, watts, watts)


def sun_errors(sun: Trace, forecast: Trace | None) -> dict[str, tuple[float, float]]:
    """Return the RMS error in W before and after. Without a forecast, before is 0 W."""
    memory, pairs = SunMemory(), defaultdict(list)
    stated = forecast or Trace.unknown(sun.start, sun.end)
    for now in range(sun.start + STRIDE, sun.end - DAY, STRIDE):
        ahead = stated.between(now, now + DAY)
        memory = absorb_sun(memory, now, sun.between(now - STRIDE, now), ahead)
        if now >= sun.start + WARM_UP:
            after = sun_model(memory).watts(np.arange(now, now + DAY), ahead.mean)
            truth = sun.between(now, now + DAY).mean
            _note(pairs, np.nan_to_num(ahead.mean) - truth, after - truth)
    return _rms(pairs)


def load_errors(load: Trace) -> dict[str, tuple[float, float]]:
    """Return the RMS error in W of the learned profile, and at its recent level."""
    memory, pairs = BaseMemory(), defaultdict(list)
    for now in range(load.start + STRIDE, load.end - DAY, STRIDE):
        memory = absorb_base(memory, load.between(now - STRIDE - QUARTER, now), [])
        if now >= load.start + WARM_UP:
            base, minutes = base_load(memory, UTC), np.arange(now, now + DAY)
            truth = load.between(now, now + DAY).mean
            after = base.expected(now, minutes)
            _note(pairs, base.during(minutes)[0] - truth, after - truth)
    return _rms(pairs)


def _note(pairs: dict[str, list[Floats]], before: Floats, after: Floats) -> None:
    """Keep the errors of each hour, and that of the whole day's mean."""
    hourly = np.stack([before, after]).reshape(2, -1, 60).mean(axis=2)
    for name, minutes in LEADS.items():
        pairs[name].append(hourly[:, : minutes // 60])
    pairs["day's mean"].append(hourly.mean(axis=1, keepdims=True))


def _rms(pairs: dict[str, list[Floats]]) -> dict[str, tuple[float, float]]:
    found = {
        k: np.sqrt(np.nanmean(np.hstack(v) ** 2, axis=1)) for k, v in pairs.items()
    }
    return {name: (float(both[0]), float(both[1])) for name, both in found.items()}


def main(folder: Path) -> None:
    """Print each home's errors."""
    for path in sorted(folder.glob("*.csv.gz")):
        sun, load = read_home(path)
        for name, errors in {
            "biased forecast": sun_errors(sun, made_up_forecast(sun)),
            "unbiased forecast": sun_errors(sun, made_up_forecast(sun, biased=False)),
            "no forecast": sun_errors(sun, None),
            "base load": load_errors(load),
        }.items():
            cells = (f"{k}: {a:.0f} -> {b:.0f} W" for k, (a, b) in errors.items())
            print(path.name, name, *cells, sep=" | ")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
