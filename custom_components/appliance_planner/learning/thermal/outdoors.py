"""The outdoor temperature to plan on: a forecast, or else the recent days."""

from dataclasses import dataclass

import numpy as np

from ...notation.wallclock import DAY, Floats, Ints
from .log import STEP_MINUTES, STEPS_A_DAY, RoomLog

RECENT_DAYS = 7
# The minutes in which the gap to the present reading falls to 1/e.
FORECAST_FADE = 4 * 60
USUAL_FADE = 24 * 60
OLDEST_READING = DAY
FORECAST_REACH = 90  # minutes that its first row may lie ahead, and still tell of now


@dataclass(frozen=True, slots=True)
class TemperatureForecast:
    """Temperatures in °C, at epoch minutes in rising order."""

    minutes: tuple[int, ...] = ()
    celsius: tuple[float, ...] = ()


def expected_outdoors(
    log: RoomLog,
    forecast: TemperatureForecast,
    reading: tuple[int, float] | None,
    minutes: Ints,
) -> Floats | None:
    """Return the °C in each epoch minute, given the last reading and its minute."""
    reading = reading or _last_logged(log)
    if reading and minutes[0] - reading[0] > OLDEST_READING:
        reading = None
    if forecast.minutes and forecast.minutes[-1] > minutes[0]:
        return _by_forecast(log, forecast, reading, minutes)
    return _by_recent_days(log, reading, minutes) if reading else None


def _by_forecast(
    log: RoomLog,
    forecast: TemperatureForecast,
    reading: tuple[int, float] | None,
    minutes: Ints,
) -> Floats:
    times, values = list(forecast.minutes), list(forecast.celsius)
    if reading and reading[0] < times[0] - FORECAST_REACH:
        times, values = [reading[0], *times], [reading[1], *values]
    course = np.interp(minutes, times, values)
    beyond = minutes > times[-1]
    if beyond.any():
        course[beyond] = _by_recent_days(log, (times[-1], values[-1]), minutes[beyond])
    if reading:
        gap = reading[1] - np.interp(reading[0], times, values)
        course += gap * np.exp(-abs(minutes - reading[0]) / FORECAST_FADE)
    return np.asarray(course)


def _by_recent_days(log: RoomLog, reading: tuple[int, float], minutes: Ints) -> Floats:
    at, celsius = reading
    usual = _usual_day(log, at)
    if usual is None:
        return np.full(len(minutes), celsius)
    middles = (np.arange(STEPS_A_DAY) + 0.5) * STEP_MINUTES
    course = np.interp(np.append(minutes, at) % DAY, middles, usual, period=DAY)
    fading = np.exp(-abs(minutes - at) / USUAL_FADE)
    return np.asarray(course[:-1] + (celsius - course[-1]) * fading)


def _usual_day(log: RoomLog, now: int) -> Floats | None:
    """Return the last day's mean, with the swing of the last days about theirs."""
    steps, values = np.arange(log.first, log.end), log.column("outdoor")
    is_used = np.isfinite(values) & (steps * STEP_MINUTES > now - RECENT_DAYS * DAY)
    steps, values = steps[is_used], values[is_used]
    of_day = steps % STEPS_A_DAY
    counts = np.bincount(of_day, minlength=STEPS_A_DAY)
    seen = np.flatnonzero(counts)
    if len(seen) < 0.75 * STEPS_A_DAY:
        return None
    # Two waves a day keep the sun's swing, and leave out a front that passed.
    angles = np.outer(np.arange(STEPS_A_DAY), [1, 2]) * 2 * np.pi / STEPS_A_DAY
    waves = np.hstack([np.sin(angles), np.cos(angles)])
    days = (steps[-1] - steps) / STEPS_A_DAY
    knots = np.arange(round(days[0]) + 1 if days[0] > 1.5 else 1)
    drift = [np.interp(days, knots, row) for row in np.eye(len(knots))]
    terms = np.column_stack([waves[of_day], *drift])
    swing = waves @ np.linalg.lstsq(terms, values)[0][:4]
    return np.asarray(swing + (values - swing[of_day])[-STEPS_A_DAY:].mean())


def _last_logged(log: RoomLog) -> tuple[int, float] | None:
    values = log.column("outdoor")
    known = np.flatnonzero(np.isfinite(values))
    if not len(known):
        return None
    minute = (log.first + int(known[-1])) * STEP_MINUTES + STEP_MINUTES // 2
    return minute, float(values[known[-1]])
