"""Days of random use and mishaps, through which the promises must hold.

SIMULATED_SEEDS and SIMULATED_DAYS make it longer: 250 and 4 give 1,000 days.
SIMULATED_FIRST_SEED is where the seeds begin, to repeat one or to share them out.
Seeds from 1000 have a tank, from 2000 a car, from 3000 a battery and from 4000 a room.
SIMULATED_BAD_LUCK multiplies the rate of mishaps.
"""

import os
from collections import Counter

import pytest

from tests.simulation.simulation import RECORDER_CONFIG, Scenario, simulate

FIRST_SEED = int(os.environ.get("SIMULATED_FIRST_SEED", "0"))
SEEDS = int(os.environ.get("SIMULATED_SEEDS", "5"))
DAYS = int(os.environ.get("SIMULATED_DAYS", "2"))
BAD_LUCK = float(os.environ.get("SIMULATED_BAD_LUCK", "1"))
RUNS = [(seed, DAYS) for seed in range(FIRST_SEED, FIRST_SEED + SEEDS)]
if "SIMULATED_SEEDS" not in os.environ:
    RUNS += [(2002, DAYS), (3000, 1), (4000, 1)]
# Over fewer days than this, bad luck alone can excuse most runs.
DAYS_TO_JUDGE_BY = 6


@pytest.fixture
def recorder_config():
    return RECORDER_CONFIG


@pytest.fixture(scope="module")
def tally():
    """Fail if excuses leave few runs that had to finish in time despite mishaps."""
    tally = Counter()
    yield tally
    print(f"\nWith mishaps: {dict(tally)}")  # noqa: T201
    if tally["days"] >= DAYS_TO_JUDGE_BY:
        assert tally["runs held to their deadline"] >= tally["days"]
        assert tally["runs held to their deadline"] >= 0.6 * tally["runs"]


@pytest.mark.parametrize(("seed", "days"), RUNS)
async def test_promises_hold_through_random_days(house, tally, seed, days):
    scenario = Scenario.of_seed(seed, days, BAD_LUCK)
    oracle = await simulate(house, scenario)
    if violations := oracle.journal.violations:
        pytest.fail(f"Seed {seed}. {violations[0].report}", pytrace=False)
    runs = [job for job in oracle.jobs.all if job.is_judged]
    held = sum(job.is_held for job in runs)
    if stores := oracle.world.stores.values():
        for store in stores:
            counts = {f"{store.key} {k}": store.tally[k] for k in ("uses", "held")}
            tally.update(counts if scenario.mishaps else {})
            assert scenario.mishaps or store.tally["held"] >= days - 1
    elif scenario.mishaps:
        tally.update(
            {"days": days, "runs": len(runs), "runs held to their deadline": held}
        )
    else:
        assert held >= days
    assert scenario.mishaps or oracle.notices.all == []


async def test_a_chargers_sensor_that_is_ahead_of_the_meter_is_no_surplus(house):
    oracle = await simulate(house, Scenario(2016, 0.15, ("car",), {}))
    car = oracle.world.stores["car"]
    assert car.plugged_at < oracle.clock.now - 300
    assert (car.is_on, car.tally["kWh"]) == (False, 0)
