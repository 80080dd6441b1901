"""What is learned from misleading history, through the real recorder."""

from datetime import timedelta

import numpy as np
import pytest
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.components.recorder.statistics import async_import_statistics
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.appliance_planner.notation.wallclock import epoch_minute
from custom_components.appliance_planner.sources.history import (
    async_read_hourly,
    async_read_trace,
)
from custom_components.appliance_planner.sources.judges.base import Device
from tests.household import at, daily
from tests.readings.watched import SENSOR, SWITCH, show, wait

RUN = [("08:00", 0), ("10:00", 2000), ("12:00", 0)]


async def learned(house, **fields):
    await house.create()
    await house.add("Machine", **{"power": 2000, "duration": 120} | fields)
    (found,) = (await house.call("learn"))["appliances"]
    keys = "cycles", "duration_minutes", "energy", "peak_power"
    return pytest.approx([found[key] for key in keys], rel=0.01)


async def test_value_that_is_kept_while_the_plug_is_off_is_not_learned(house):
    await house.record(SWITCH, daily(5, ("10:00", "on"), ("12:00", "off")))
    readings = daily(5, ("10:00", 1999), ("10:01", 2000))
    await house.record(SENSOR, readings, unit_of_measurement="W")
    assert await learned(house, power_sensor=SENSOR, switch=SWITCH) == [5, 120, 4, 2000]


@pytest.mark.parametrize("sign", [1, -1])
async def test_spikes_and_impossible_values_are_not_learned(house, sign):
    faults = [("09:00:00", 3000), ("09:00:15", 0), ("11:00:00", 65535)]
    faults += [("11:01:00", 2000), ("11:30:00", 0), ("11:30:15", 2000)]
    readings = [(time, watts * sign) for time, watts in sorted(daily(5, *RUN, *faults))]
    await house.record(SENSOR, readings, unit_of_measurement="W")
    assert await learned(house, power_sensor=SENSOR) == [5, 120, 4, 2000]


@pytest.mark.parametrize("units", [("W", "kW"), ("kW", "W")])
async def test_history_is_read_in_the_unit_of_its_time(house, units):
    readings = daily(4, *RUN)
    for unit, part in zip(units, (readings[:7], readings[7:]), strict=True):
        part = [(time, watts / (1000 if unit == "kW" else 1)) for time, watts in part]
        await house.record(SENSOR, part, unit_of_measurement=unit)
    assert await learned(house, power_sensor=SENSOR) == [4, 120, 4, 2000]


@pytest.mark.parametrize("resets", [True, False])
async def test_hourly_counter_that_blinks_gives_one_run_a_day(house, resets):
    steps = [("00:00", 0), ("19:00", 2), ("19:30:00", None), ("19:30:10", 2)]
    readings = [
        (time, 0 if kwh is None else kwh + (0 if resets else 100 + index // 5 * 4))
        for index, (time, kwh) in enumerate(daily(5, *steps, ("20:00", 4)))
    ]
    await house.record(SENSOR, readings, unit_of_measurement="kWh")
    assert await learned(house, power_sensor=SENSOR) == [5, 120, 4, 2000]


async def test_state_that_stuck_for_a_night_is_not_learned(house):
    readings = daily(3, ("10:00", "run"), ("12:00", "finished"))
    await house.record(
        SENSOR, [*readings, (at("01:00"), "run"), (at("09:00"), "ready")]
    )
    assert await learned(house, power_sensor=SENSOR) == [3, 120, 4, 2000]


@pytest.mark.parametrize(
    ("switch", "mode"), [("water_heater.tank", "electric"), ("climate.room", "heat")]
)
async def test_any_mode_but_off_is_learned_as_on(house, switch, mode):
    await house.record(switch, daily(7, ("10:00", mode), ("12:00", "off")))
    assert await learned(house, switch=switch) == [7, 120, 4, 2000]


@pytest.mark.parametrize(
    ("switch", "features", "is_refused"),
    [
        ("water_heater.tank", 3, True),
        ("water_heater.tank", 11, False),
        ("climate.room", 129, True),
        ("climate.room", 385, False),
        ("fan.attic", 1, True),
        ("media_player.radio", 256, True),
    ],
)
@pytest.mark.parametrize("grouped", [False, True])
async def test_switch_without_on_and_off_is_refused(
    house, switch, features, is_refused, grouped
):
    house.hass.states.async_set(switch, "off", {"supported_features": features})
    house.hass.states.async_set("group.all", "off", {"entity_id": [switch]})
    await house.create()
    entered = {"switch": "group.all" if grouped else switch}
    result = await house.try_add("water_heater", entered)
    refusal = {"switch": "cannot_be_switched"}
    assert result.get("errors") == (refusal if is_refused else None)


async def test_blinks_and_jumps_in_hourly_statistics_are_no_use(house):
    states = [5, 5, 7, 7, 0, 7, 7, 900, 900, 902, 902, 902, 902]
    sums = [0, 0, 2, 9, 9, 16, 16, 909, 909, 911, 911, 911, 911]
    rows = [
        {"start": at("00:00") + timedelta(hours=hour), "state": state, "sum": total}
        for hour, (state, total) in enumerate(zip(states, sums, strict=True))
    ]
    metadata = {
        "statistic_id": SENSOR,
        "source": "recorder",
        "name": None,
        "mean_type": StatisticMeanType.NONE,
        "has_sum": True,
        "unit_class": "energy",
        "unit_of_measurement": "kWh",
    }
    async_import_statistics(house.hass, metadata, rows)
    await async_wait_recording_done(house.hass)
    span = epoch_minute(at("00:00")), epoch_minute(at("13:00"))
    trace = await async_read_hourly(house.hass, SENSOR, Device(power=2000), *span)
    hours = np.nan_to_num(trace.mean[::60]).tolist()
    assert hours == [0, 0, 2000, 0, 0, 0, 0, 0, 0, 2000, 0, 0, 0]


@pytest.mark.parametrize("unit", ["W", "kWh"])
@pytest.mark.parametrize("seed", range(6))
async def test_live_and_history_agree(house, watch, seed, unit):
    random = np.random.default_rng(seed)
    show(house, 0, unit)
    house.hass.states.async_set(SWITCH, "on")
    machine, total = await watch(), 0
    for step in range(150):
        seconds = int(
            random.choice([5, 30, 60, 900, 18_000], p=[0.3, 0.3, 0.36, 0.03, 0.01])
        )
        if random.random() < 0.08:
            await machine.switch(random.choice(["on", "on", "off", "unavailable"]), 1)
        total += random.random() * seconds / 1800 + 0.001
        # No value comes twice: history keeps only the last repeat of each.
        watts = random.choice([0, 150, 2000, -2000]) + step / 100
        good = watts if unit == "W" else round(total, 4)
        wrong = random.choice(["unavailable", str(step / 1e5), str(99_999 + step)])
        wait(house, seconds)
        await machine.show(wrong if random.random() < 0.1 else good, 1, unit)
    wait(house, 120 - house.now.second)
    await async_wait_recording_done(house.hass)
    live = machine.seen.trace
    device = Device(power=2000, switch=SWITCH, longest_minutes=120)
    past = await async_read_trace(house.hass, SENSOR, device, live.start, live.end)
    assert np.nansum(live.mean) > 0
    np.testing.assert_allclose(past.mean, live.mean, atol=0.01)
