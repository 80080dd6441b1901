"""Days in closed loop, against a steady set point."""

from itertools import pairwise

import numpy as np
import pytest

from benchmarks.replay.physics.house import HouseBuild
from tests.kinds.room.bench import Bench
from tests.kinds.room.parlour import Parlour

DAY = np.repeat([0.08, 0.14, 0.24, 0.14, 0.26, 0.14], [8, 2, 4, 4, 4, 2])
MODULATING = HouseBuild(150, 3, 12, 900, 2000)
ON_OFF = HouseBuild(130, 2, 6, 600, 2000, hysteresis=0.3)
DAYS = 3


def both_ways(build, prices=DAY, noon=0, **options):
    sun = np.tile(np.repeat([0, noon, 0], [10, 5, 9]), 5)
    bench = Bench(build, np.tile(prices, 5), [4] * 120, sun, poll=5, **options)
    return bench.run(DAYS), bench.run(DAYS, lambda _: 0)


@pytest.mark.parametrize(("build", "least"), [(MODULATING, 0.2), (ON_OFF, 0.1)])
def test_it_saves_by_timing_on_defaults(build, least):
    planned, steady = both_ways(build)
    saved = steady.cost - planned.cost
    assert saved > least * steady.cost
    assert planned.mean > steady.mean - 0.2
    assert planned.out < 0.01
    assert len(planned.writes) <= 24 * DAYS
    assert min(b - a for a, b in pairwise(planned.writes)) >= 15
    # The last day is not closed.
    assert planned.claimed == pytest.approx(saved * (DAYS - 1) / DAYS, rel=0.35)


def test_on_a_flat_tariff_nothing_is_written_or_claimed():
    planned, _ = both_ways(ON_OFF, np.full(24, 0.2), noon=900)
    assert (planned.writes, planned.claimed) == ([], 0)


def test_more_comfort_keeps_it_nearer_the_wish():
    mild = 0.2 + (DAY - 0.2) / 8
    thrifty, snug = (both_ways(MODULATING, mild, comfort=c)[0] for c in (0, 200))
    assert snug.distance < thrifty.distance * 0.7


async def test_a_days_saving_reaches_its_sensor(evening):
    await Parlour(evening).add()
    await evening.advance("+18:30", step=30)
    assert float(evening.state("sensor.room_savings")) > 0.01
