"""What is believed of an energy counter as it is reported."""

import pytest

from tests.household import at
from tests.readings.watched import SWITCH, show, wait


async def counting(house, watch, first):
    show(house, first, "kWh")
    house.hass.states.async_set(SWITCH, "on")
    return await watch()


async def count(machine, first, minutes):
    """Count 3 kW, once a minute, and return the last value."""
    for minute in range(1, minutes + 1):
        wait(machine.house, 60 - machine.house.now.second)
        await machine.show(round(first + minute * 0.05, 2), unit="kWh")
    return round(first + minutes * 0.05, 2)


@pytest.mark.parametrize("first", [0, 100])
@pytest.mark.parametrize(
    "faults", [[0], [0, 0.01], [0.9], [9999], ["unavailable"], [0, "unknown"], [-5]]
)
async def test_dip_or_jump_that_returns_is_ignored(house, watch, first, faults):
    machine = await counting(house, watch, first)
    reached = await count(machine, first, 20)
    for value in (*faults, reached):
        wait(house, 10)
        await machine.show(value, unit="kWh")
    await count(machine, reached, 20)
    assert machine.kwh == pytest.approx(2, abs=0.06)
    assert machine.seen.power == pytest.approx(3000)


@pytest.mark.parametrize("goes_on_from", [0, 5000])
async def test_counting_goes_on_after_a_reset_or_a_jump(house, watch, goes_on_from):
    machine = await counting(house, watch, 100)
    await count(machine, 100, 20)
    await machine.show(goes_on_from, unit="kWh")
    await count(machine, goes_on_from, 20)
    assert machine.kwh == pytest.approx(2)


async def test_unit_may_change_while_it_counts(house, watch):
    machine = await counting(house, watch, 100)
    await count(machine, 100, 20)
    await machine.show(101_000, unit="Wh")
    await count(machine, 101, 20)
    assert machine.kwh == pytest.approx(2)


async def test_hourly_counter_shows_one_run(house, watch):
    machine = await counting(house, watch, 100)
    for value in (102, 104):
        wait(house, 3599)
        assert not any(cycle.finished for cycle in machine.seen.cycles(None))
        wait(house, 1)
        await machine.show(value, unit="kWh")
    assert machine.seen.lag_minutes > 60
    house.jump(machine.seen.recheck_at)
    (cycle,) = machine.seen.cycles(None)
    assert (cycle.start * 60, cycle.end - cycle.start) == (at("18:00").timestamp(), 120)
    assert (cycle.finished, machine.seen.drawing) == (True, False)


async def test_late_rise_belongs_to_the_time_that_the_switch_was_on(house, watch):
    machine = await counting(house, watch, 100)
    for value in (102, 104):
        wait(house, 3600)
        await machine.show(value, unit="kWh")
    wait(house, 1800)
    await machine.switch("off", 1800)
    await machine.show(105, unit="kWh")
    assert machine.seen.drawing is False
    assert machine.seen.trace.mean[-60:].tolist() == [2000] * 30 + [0] * 30
