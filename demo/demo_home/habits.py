"""Generate the household's past: who ran what and when, and what the meters showed."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from random import Random
from typing import NamedTuple

from .installation import Installation
from .model import PROGRAMMES, SEED, Machine, Readings, read_meters
from .stores import SimulatedStores, StoresPast

HISTORY = timedelta(weeks=4)
IDLE_SAMPLE_SECONDS = 900
RUNNING_SAMPLE_SECONDS = 300


class Run(NamedTuple):
    """A use of an appliance, between two Unix timestamps."""

    kind: str
    start: int
    end: int


def programme_seconds(kind: str) -> int:
    """Return how long a machine's programme takes."""
    return round(sum(phase.minutes for phase in PROGRAMMES[kind]) * 60)


def runs_of_day(day: date, midnight: int) -> Iterator[Run]:
    """Yield a day's runs, which are the same for that date at every start."""
    random = Random(SEED + day.toordinal())
    weekend = day.weekday() >= 5

    def around(hour: float, spread_minutes: int) -> int:
        offset = random.triangular(-spread_minutes, spread_minutes)
        return midnight + round(hour * 60 + offset) * 60

    def cycle(kind: str, start: int) -> Run:
        return Run(kind, start, start + programme_seconds(kind))

    # Hot water for the morning's showers.
    heating = around(7.5 if weekend else 5.5, 30)
    yield Run("water_heater", heating, heating + random.randint(105, 135) * 60)

    # Laundry on most weekend mornings and on two evenings after work.
    if random.random() < (0.85 if weekend or day.weekday() in (1, 3) else 0.1):
        wash = cycle("washing_machine", around(11.25 if weekend else 17.5, 50))
        yield wash
        if random.random() < 0.8:
            yield cycle("dryer", wash.end + random.randint(10, 30) * 60)

    # Dishes after a late dinner, or at weekends often after lunch.
    if random.random() < 0.85:
        after_lunch = weekend and random.random() < 0.5
        yield cycle("dishwasher", around(16.25 if after_lunch else 22.5, 45))


def past_runs(now: datetime) -> list[Run]:
    """Return the runs that lie wholly within the history."""
    days = (now.date() - timedelta(days=ago) for ago in range(HISTORY.days, -1, -1))
    return [
        run
        for day in days
        for run in runs_of_day(
            day, int(datetime.combine(day, time(), now.tzinfo).timestamp())
        )
        if (now - HISTORY).timestamp() < run.start and run.end < now.timestamp()
    ]


def live_through_history(
    machines: dict[str, Machine],
    stores: SimulatedStores,
    installation: Installation,
    now: datetime,
) -> list[tuple[datetime, Readings]]:
    """Take the home through the four weeks before `now`, reading the meters."""
    first, last = int((now - HISTORY).timestamp()), int(now.timestamp())
    moments = set(range(first, last, IDLE_SAMPLE_SECONDS))
    switching: dict[int, dict[str, bool]] = defaultdict(dict)
    for kind, start, end in past_runs(now):
        switching[start][kind], switching[end][kind] = True, False
        moments.update(range(start, end, RUNNING_SAMPLE_SECONDS), [end])
        phase_ends = (start + seconds for seconds in machines[kind].phase_ends)
        moments.update(int(moment) for moment in phase_ends if moment < end)

    samples = []
    past = StoresPast(stores, now - HISTORY, now)
    for moment in sorted(moments.union(range(first, last, 60))):
        local = datetime.fromtimestamp(moment, now.tzinfo)
        if not past.live_until(local) and moment not in moments:
            continue
        for kind, machine in machines.items():
            machine.advance(moment)
            machine.on = switching[moment].get(kind, machine.on)
        installation.relive(moment, last)
        readings = stores.added_to(read_meters(machines, local))
        samples.append((local, installation.read_beside(readings)))
    return samples
