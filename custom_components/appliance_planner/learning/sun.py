"""Corrects a solar forecast by what the panels gave, or makes one from that alone."""

from dataclasses import dataclass, field, replace

import numpy as np

from ..notation.wallclock import DAY, Floats, Ints
from .base_load import QUARTER, quarter_means
from .trace import Trace

# Times of day are in UTC throughout, since the sun keeps no summer time.
PER_DAY = DAY // QUARTER
REMEMBERED_DAYS = 21
AHEAD_DAYS = 2
BIAS_HALF_LIFE_DAYS = 10
USUAL_HALF_LIFE_DAYS = 5
NEIGHBOURS = np.array([1, 2, 3, 2, 1]) / 9
# A forecast is trusted as much as this many days of readings.
PRIOR_DAYS = 1.0
BIAS_LIMITS = (0.1, 3.0)
# A day under this share of what was expected had snow on it, or a dead inverter.
COVERED_SHARE = 0.08
# After so many of them in a row, only a share is expected of the next.
COVERED_DAYS, STILL_COVERED = 2, 0.3
TODAY_HALF_LIFE_MINUTES = 60
TODAY_FADE_MINUTES = 240
# Dawn says little of the day: the forecast counts as a quarter at this share of noon.
TODAY_PRIOR_SHARE = 0.3
HEADROOM = 1.1


@dataclass(frozen=True, slots=True, kw_only=True)
class SunMemory:
    """Mean W for each quarter hour from the epoch minute `first`."""

    first: int = 0
    produced: list[int | None] = field(default_factory=list)
    # As it was last forecast before the quarter began. This reaches into the future.
    issued: list[int | None] = field(default_factory=list)
    curtailed: list[int] = field(default_factory=list)  # first minutes of quarters
    sensor: str = ""
    forecasts: list[str] = field(default_factory=list)

    @property
    def read_until(self) -> int:
        """The epoch minute at which `produced` ends."""
        return self.first + len(self.produced) * QUARTER


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class SunModel:
    """What the panels' past says of their future. The default changes nothing."""

    # These three are by quarter of the day.
    bias: Floats = field(default_factory=lambda: np.ones(PER_DAY))
    usual: Floats = field(default_factory=lambda: np.zeros(PER_DAY))
    best: Floats = field(default_factory=lambda: np.zeros(PER_DAY))
    at: int = 0  # the epoch minute of the two factors
    today: float = 1.0
    lasting: float = 1.0  # under 1 while the panels seem to be covered

    def watts(self, minutes: Ints, forecast: Floats) -> Floats:
        """Return the production at epoch minutes. NaN is where no forecast reaches."""
        expected = self.expected(minutes, forecast)
        fade = np.exp(-np.abs(minutes - self.at) / TODAY_FADE_MINUTES)
        factor = self.lasting + (self.today - self.lasting) * fade
        # A bright morning after a dull forecast cannot make more than a clear sky.
        ceiling = np.maximum(self.best[_of_day(minutes)] * HEADROOM, expected)
        return np.asarray(np.minimum(expected * factor, np.fmax(ceiling, forecast)))

    def expected(self, minutes: Ints, forecast: Floats) -> Floats:
        """Return the production as it would be expected the day before."""
        quarters = _of_day(minutes)
        ceiling = np.maximum(self.best.max() * HEADROOM, forecast)
        corrected = np.minimum(forecast * self.bias[quarters], ceiling)
        return np.where(np.isnan(forecast), self.usual[quarters], corrected)


def absorb_sun(
    memory: SunMemory, now: int, produced: Trace, forecast: Trace
) -> SunMemory:
    """Return the memory at an epoch minute, with new readings and a new forecast."""
    end = now // QUARTER * QUARTER
    first, last = end - REMEMBERED_DAYS * DAY, end + AHEAD_DAYS * DAY
    old = _placed(memory.produced, memory.first, first, end)
    new = np.abs(quarter_means(produced.between(first, end).mean))
    issued = _placed(memory.issued, memory.first, first, last)
    fresh = quarter_means(forecast.between(first, last).mean)
    # Some services rewrite the past with what happened, which is no forecast.
    is_open = (np.arange(first, last, QUARTER) >= end) | np.isnan(issued)
    return replace(
        memory,
        first=first,
        produced=_stored(np.where(np.isnan(new), old, new)),
        issued=_stored(np.where(is_open & ~np.isnan(fresh), fresh, issued)),
        curtailed=[each for each in memory.curtailed if each >= first],
    )


def sun_model(memory: SunMemory) -> SunModel:
    """Return what a memory shows."""
    end = memory.read_until
    first = end - REMEMBERED_DAYS * DAY
    produced = _placed(memory.produced, memory.first, first, end)
    if np.isnan(produced).all():
        return SunModel()
    issued = _placed(memory.issued, memory.first, first, end)
    minutes = np.arange(first, end, QUARTER, dtype=np.int64)
    is_curtailed = np.isin(minutes, memory.curtailed)
    # A curtailed quarter shows only the least that the panels could have given.
    possible = np.where(is_curtailed, np.fmax(produced, issued), produced)
    is_covered = _covered_days(possible, issued)
    clear = np.where(np.repeat(is_covered, PER_DAY), np.nan, possible)
    shift = first % DAY // QUARTER
    best = np.nan_to_num(produced).reshape(-1, PER_DAY).max(axis=0)
    model = SunModel(
        bias=np.roll(_bias(clear, issued), shift),
        usual=np.roll(_usual(clear), shift),
        best=np.roll(best, shift),
        at=end,
        lasting=STILL_COVERED if is_covered[-COVERED_DAYS:].all() else 1.0,
    )
    expected = model.expected(minutes, issued)[-PER_DAY:]
    seen = np.where(is_curtailed, np.nan, produced)[-PER_DAY:]
    return replace(model, today=_today(seen, expected, model.lasting))


def _covered_days(produced: Floats, issued: Floats) -> Floats:
    """Tell of each 24 hours whether next to nothing came of what should have."""
    usual = np.tile(_usual(produced), REMEMBERED_DAYS)
    due = np.where(np.isnan(issued), usual, issued).reshape(-1, PER_DAY)
    days = produced.reshape(-1, PER_DAY)
    watched = np.where(np.isnan(days), 0, due).sum(axis=1)
    is_seen = watched > due.sum(axis=1) / 2
    return np.asarray(is_seen & (np.nansum(days, axis=1) < COVERED_SHARE * watched))


def _bias(produced: Floats, issued: Floats) -> Floats:
    is_pair = ~np.isnan(produced + issued)
    weights = _day_weights(BIAS_HALF_LIFE_DAYS)
    got, due = (
        _smoothed(weights @ np.where(is_pair, each, 0).reshape(-1, PER_DAY))
        for each in (produced, issued)
    )
    if not due.any():
        return np.ones(PER_DAY)
    a_day = _smoothed(_usual(issued)) * PRIOR_DAYS
    overall = (got.sum() + a_day.sum()) / (due.sum() + a_day.sum())
    # At dawn and dusk a few W would make any ratio.
    prior = a_day + a_day.max() / 20
    return np.asarray(np.clip((got + overall * prior) / (due + prior), *BIAS_LIMITS))


def _usual(watts: Floats) -> Floats:
    days, weights = watts.reshape(-1, PER_DAY), _day_weights(USUAL_HALF_LIFE_DAYS)
    known = weights @ ~np.isnan(days)
    return np.asarray(weights @ np.nan_to_num(days) / np.where(known > 0, known, 1))


def _today(seen: Floats, expected: Floats, otherwise: float) -> float:
    """Return the last hours' production as a share of what was expected of them."""
    ages = np.arange(len(seen))[::-1] * QUARTER
    weights = 0.5 ** (ages / TODAY_HALF_LIFE_MINUTES) * ~np.isnan(seen)
    if not (prior := expected.max() * TODAY_PRIOR_SHARE):
        return otherwise
    got = weights @ np.nan_to_num(seen) + prior * otherwise
    return float(min(got / (weights @ expected + prior), BIAS_LIMITS[1]))


def _day_weights(half_life: float) -> Floats:
    return np.asarray(0.5 ** (np.arange(REMEMBERED_DAYS)[::-1] / half_life))


def _smoothed(day: Floats) -> Floats:
    wrapped = np.pad(day, len(NEIGHBOURS) // 2, mode="wrap")
    return np.asarray(np.convolve(wrapped, NEIGHBOURS, mode="valid"))


def _of_day(minutes: Ints) -> Ints:
    return np.asarray(minutes % DAY // QUARTER)


def _placed(quarters: list[int | None], since: int, first: int, end: int) -> Floats:
    """Return stored quarters that begin at `since`, between two other minutes."""
    watts = np.array(quarters, dtype=np.float64)
    whole = Trace(since // QUARTER, watts, watts)
    return whole.between(first // QUARTER, end // QUARTER).mean


def _stored(watts: Floats) -> list[int | None]:
    return np.where(  # type: ignore[no-any-return]
        np.isnan(watts), np.array(None), np.nan_to_num(watts).round().astype(int)
    ).tolist()
