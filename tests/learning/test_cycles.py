"""Finding runs with thresholds that the trace itself gives."""

from datetime import UTC

import numpy as np
import pytest

from custom_components.appliance_planner.learning.base_load import (
    BaseMemory,
    absorb_base,
    base_load,
)
from custom_components.appliance_planner.learning.memory import (
    MOST_SHAPES,
    Memory,
    absorb,
)
from custom_components.appliance_planner.learning.shape import typical_run
from custom_components.appliance_planner.learning.trace import Trace
from custom_components.appliance_planner.notation.wallclock import epoch_minute
from tests.shared import shared_rows

START = 30_000_000
GAP = np.nan


def trace_of(*steps):
    watts = np.concatenate([np.full(minutes, float(w)) for w, minutes in steps])
    return Trace(START, watts, watts)


def runs_in(*steps):
    uses = absorb(Memory(), trace_of(*steps)).uses
    return [(use.start - START, use.minutes) for use in uses]


@pytest.mark.parametrize("days", [1, 10])
def test_pause_does_not_split_a_cycle(days):
    day = [(0, 60), (2000, 20), (2, 25), (400, 30), (0, 1305)]
    assert runs_in(*day * days) == [(n * 1440 + 60, 75) for n in range(days)]


def test_pulses_after_the_programme_neither_prolong_it_nor_start_another():
    pulses = [(3.4, 4), (85, 1)] * 100
    assert runs_in((0, 10), (2000, 60), *pulses) == [(10, 60)]


def test_machines_own_delay_timer_is_not_part_of_the_run():
    assert runs_in((0, 60), (10, 240), (2000, 60), (0, 60)) == [(300, 60)]


def test_gap_is_not_rest():
    assert runs_in((0, 9), (2000, 20), (GAP, 50), (2000, 20), (0, 99)) == [(9, 90)]
    assert runs_in((0, 9), (2000, 20), (GAP, 50)) == []


def test_loads_with_irregular_breaks_are_separate_runs():
    breaks = [14, 19, 25, 32, 40, 49, 17, 28]
    days = [s for b in breaks for s in [(0, 600), (3000, 45), (0, b), (3000, 45)]]
    assert [minutes for _, minutes in runs_in(*days, (0, 99))] == [45] * 16


def test_standby_is_found_however_high_it_is():
    assert runs_in((60, 1000), (2000, 50), (60, 1000)) == [(1000, 50)]


def test_averaging_does_not_smear_a_heater_or_shorten_the_long_runs():
    days = [
        step
        for n in range(10)
        for step in [(0, 600), (100, 5 + n * 10), (2000, 15), (100, 100 - n * 8)]
    ]
    run = typical_run(absorb(Memory(), trace_of(*days, (0, 99))).uses)
    assert run.mean.max() < 800
    assert (run.peak[1:22] == 2000).all()
    assert (run.median_minutes, run.minutes) == (129, 138)


@pytest.mark.parametrize("seed", range(10))
def test_reading_bit_by_bit_finds_what_reading_at_once_does(seed):
    random = np.random.default_rng(seed)
    steps = [
        step
        for _ in range(40)
        for step in [
            (2, random.integers(70, 900)),
            (2000, 20),
            (2, 8),
            (150, random.integers(20, 90)),
        ]
    ]
    trace, memory, end = trace_of(*steps, (2, 200)), Memory(read_until=START), START
    while end < trace.end:
        end = min(end + int(random.integers(1, 400)), trace.end)
        memory = absorb(memory, trace.between(memory.read_until, end))
    assert memory.uses == absorb(Memory(), trace).uses
    assert (len(memory.uses), memory.observed) == (40, [(START, trace.end)])
    assert sum(bool(use.mean) for use in memory.uses) == MOST_SHAPES


def test_base_load_is_the_meter_less_appliances_with_solar_added_back():
    meter = trace_of((500, 15), (-700, 15), (GAP, 15))
    heater, solar = trace_of((GAP, 15), (2000, 30)), trace_of((GAP, 15), (3000, 30))
    assert absorb_base(BaseMemory(), meter, [heater], solar).quarters[-3:] == [
        500,
        300,
        None,
    ]


@pytest.mark.parametrize(
    ("home", "column", "runs", "minutes"),
    [
        ("refit_2", "dishwasher", 320, 111),
        ("egauge_ma", "dryer", 43, None),
        ("eco_1", "dryer", 70, None),
    ],
)
def test_real_machines_give_about_the_reference_count(home, column, runs, minutes):
    rows = shared_rows(f"homes/{home}", column, "2000", "2030")
    watts = np.array([float(text or "nan") for _, text in rows])
    uses = absorb(Memory(), Trace(epoch_minute(rows[0][0]), watts, watts)).uses
    assert len(uses) == pytest.approx(runs, rel=0.12)
    if minutes:
        assert np.median([use.minutes for use in uses]) == pytest.approx(minutes, abs=3)


@pytest.mark.parametrize(
    ("lengths", "longest"),
    [
        ([60] * 8 + [210] * 2, 210),
        ([60] * 28 + [200, 210], 210),
        ([60] * 9 + [125], 60),
        ([112] * 19 + [148], 148),
    ],
)
def test_longest_run_is_a_rare_programme_but_not_two_loads_in_a_row(lengths, longest):
    steps = [step for minutes in lengths for step in [(0, 600), (2000, minutes)]]
    run = typical_run(absorb(Memory(), trace_of(*steps, (0, 99))).uses)
    assert run.longest_minutes == longest


@pytest.mark.parametrize(("bad_days", "high"), [(1, 200), (2, 3000)])
def test_a_peak_takes_room_only_once_it_has_come_on_two_days(bad_days, high):
    watts = np.full((3, 24, 60), 200.0)
    watts[:bad_days, 18:22] = 3000
    monday = 4 * 1440
    meter = Trace(monday, watts.ravel(), watts.ravel())
    assert base_load(absorb_base(BaseMemory(), meter, []), UTC).high[19] == high
