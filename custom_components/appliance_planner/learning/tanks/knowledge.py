"""What is stored of a tank's history. Energy is in kWh at the meter."""

from dataclasses import dataclass

from ...notation.wallclock import DAY, Ints, weekday_of

HOUR_BINS = 48  # the hours of a weekday, and then those of a weekend day


@dataclass(frozen=True, slots=True, kw_only=True)
class TankKnowledge:
    """Sums that fade with age, and the latest samples of each figure."""

    read_until: int = 0  # epoch minute
    days: float = 0.0  # between fulls whose energy is known
    drawn: tuple[float, ...] = ()  # kWh for each of the hour bins
    watched: tuple[float, ...] = ()  # hours for each
    # The local minutes at which a stretch began and ended, and the kWh drawn in it.
    stretches: tuple[tuple[int, int, float], ...] = ()
    tops: tuple[float, ...] = ()  # °C at the probe when it was full
    powers: tuple[float, ...] = ()  # W while it heated
    coolings: tuple[float, ...] = ()  # K an hour at the probe, at rest
    idle_watts: tuple[float, ...] = ()  # mean W over long rests between two fulls
    # °C at the probe when heating began, and the kWh that were then missing.
    refills: tuple[tuple[float, float], ...] = ()


def hour_bins(local: Ints) -> Ints:
    """Return the hour bin of each local minute."""
    return local % DAY // 60 + 24 * (weekday_of(local) >= 5)
