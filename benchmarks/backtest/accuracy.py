"""How well what was known at midnight foretold the day's runs."""

from collections.abc import Callable, Sequence
from datetime import tzinfo
from statistics import fmean, median

from custom_components.appliance_planner.learning.habits import best_hours
from custom_components.appliance_planner.notation.wallclock import from_epoch_minute

from .learning import History

BEST_HOURS = 6
# Habits are scored once a week has been observed, for both methods alike.
WARM_UP_DAYS = 7

type Figures = dict[str, float | None]


def accuracy(history: History, name: str, zone: tzinfo) -> Figures:
    """Return an appliance's figures. One that rests on no run is None."""
    runs = history.runs[name]
    foretold = [
        (typical, use)
        for day in history.days
        if (typical := day.known[name].typical)
        for use in history.runs_on(day, name)
    ]
    hits = _hits(history, name, zone, "smoothed")
    energy = sum(use.energy for _, use in foretold)
    energy_error = sum(abs(typical.energy - use.energy) for typical, use in foretold)
    return {
        "cycles": len(runs),
        "median_minutes": _summary(median, [use.minutes for use in runs]),
        "habit_hit_rate": _summary(fmean, hits),
        "count_hit_rate": _summary(fmean, _hits(history, name, zone, "count")),
        "scored_starts": len(hits),
        "energy_error_percent": percent(energy_error, energy),
        "duration_error_minutes": _summary(
            fmean, [abs(typical.median_minutes - u.minutes) for typical, u in foretold]
        ),
    }


def percent(part: float, whole: float) -> float | None:
    """Return a share in percent, or None if the whole is nothing."""
    return round(100 * part / abs(whole), 2) if abs(whole) > 1e-9 else None


def _hits(history: History, name: str, zone: tzinfo, method: str) -> list[bool]:
    hits = []
    for day in history.days:
        known = day.known[name]
        if known.observed_days < WARM_UP_DAYS or known.typical is None:
            continue
        liking, minutes = known.preferences[method], known.typical.median_minutes
        # A method that has no opinion misses.
        ranked = (
            [] if liking is None else best_hours(liking, day.date.weekday(), minutes)
        )
        hits += [
            from_epoch_minute(use.start).astimezone(zone).hour in ranked[:BEST_HOURS]
            for use in history.runs_on(day, name)
        ]
    return hits


def _summary(
    statistic: Callable[[Sequence[float]], float], values: Sequence[float]
) -> float | None:
    return round(statistic(values), 3) if values else None
