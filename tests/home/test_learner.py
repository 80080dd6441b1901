"""Learning from the real recorder."""

from datetime import timedelta
from unittest.mock import patch

import pytest
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.components.recorder.statistics import async_import_statistics
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_purge_done,
)

from custom_components.appliance_planner.sources import recorded
from tests.household import at, daily, spans


async def test_switch_history_serves_without_a_power_sensor(house):
    await house.record("switch.old", daily(7, ("20:00", "on"), ("21:30", "off")))
    await house.create()
    await house.add("Dryer", switch="switch.old", power=2000)
    (learned,) = (await house.call("learn"))["appliances"]
    assert (learned["cycles"], learned["duration_minutes"]) == (7, 90)
    assert learned["energy"] == pytest.approx(3)


async def learned_from(house, readings, unit="W", **attributes):
    attributes |= {"unit_of_measurement": unit} if unit else {}
    await house.record("sensor.machine", readings, **attributes)
    if house.entry is None:
        await house.create()
    await house.add("Machine", power_sensor="sensor.machine")
    return (await house.call("learn"))["appliances"][0]


async def test_papers_count_is_the_share_of_days_with_weekends_apart(house):
    readings = daily(14, ("00:00", 0), ("20:00", 2000), ("21:00", 0))
    readings = [(t, w * (t.weekday() in (0, 1, 5))) for t, w in readings]
    await house.create()
    await house.configure(habits="count")
    preference = (await learned_from(house, readings))["preference"]
    assert preference["wed"][79:85] == [0, 0.4, 0.4, 0.4, 0.4, 0]
    assert preference["sun"][79:85] == [0, 0.5, 0.5, 0.5, 0.5, 0]


@pytest.mark.parametrize(("unit", "value"), [("kW", 2.1), ("KW", "2,1"), ("W", 2100)])
async def test_power_is_read_in_the_sensors_unit(house, unit, value):
    learned = await learned_from(
        house, daily(3, ("09:00", 0), ("10:00", value), ("11:00", 0)), unit
    )
    assert (learned["peak_power"], learned["energy"]) == (2100, pytest.approx(2.1))


async def test_energy_counter_is_learned_through_its_daily_reset(house):
    ticks = [(f"{10 + n // 12}:{n % 12 * 5:02}", n / 6) for n in range(1, 19)]
    learned = await learned_from(house, daily(4, ("00:00", 0), *ticks), "kWh")
    assert (learned["cycles"], learned["duration_minutes"]) == (4, 90)
    assert learned["peak_power"] == pytest.approx(2000, abs=2)


async def test_operation_state_gives_the_length_of_a_run(house):
    day = [("08:00", "ready"), ("09:00", "delayedstart"), ("10:00", "run")]
    day += [("10:30", "pause"), ("11:20", "run"), ("11:40", "finished")]
    learned = await learned_from(house, daily(3, *day), unit=None)
    assert (learned["cycles"], learned["duration_minutes"]) == (3, 100)


async def test_short_history_is_used_said_so_and_outlasts_the_recorder(house, hass):
    readings = daily(10, ("18:00", 0), ("20:00", 2000), ("21:00", 0))
    learned = await learned_from(house, readings)
    assert (learned["cycles"], learned["history_days"]) == (10, 10)
    await hass.services.async_call("recorder", "purge", {"keep_days": 0}, blocking=True)
    await async_wait_purge_done(hass)
    await house.restart()
    assert (await house.call("learn"))["appliances"] == [learned]
    assert house.state("sensor.machine_learned_runs") == "10"


async def test_only_new_history_is_read_after_a_restart(house):
    await learned_from(house, daily(10, ("20:00", 2000), ("21:00", 0)))
    with patch.object(recorded, "read_reports", wraps=recorded.read_reports) as read:
        await house.restart()
    # A read with a limit takes a few states from before, to know the sensor's pace.
    firsts = [call.args[2] for call in read.call_args_list if call.args[4] is None]
    assert min(firsts) >= at("12:00").timestamp()


async def test_reset_goes_back_to_the_defaults_for_good(house):
    await learned_from(house, daily(5, ("20:00", 2000), ("21:30", 0)))
    await house.call("reset_learning", "machine")
    await house.restart()
    (learned,) = (await house.call("learn"))["appliances"]
    assert (learned["cycles"], learned["on_defaults"], learned["preference"]) == (
        0,
        True,
        None,
    )
    assert house.attributes("sensor.machine_learned_runs")["planned_minutes"] == 60


async def test_older_habits_come_from_long_term_statistics(house, hass):
    hours = [at("00:00") - timedelta(hours=back) for back in range(30 * 24, 24, -1)]
    rows = [{"start": hour, "mean": 900 * (hour.hour == 20)} for hour in hours]
    metadata = {
        "statistic_id": "sensor.machine",
        "source": "recorder",
        "name": None,
        "mean_type": StatisticMeanType.ARITHMETIC,
        "has_sum": False,
        "unit_class": "power",
        "unit_of_measurement": "W",
    }
    async_import_statistics(hass, metadata, rows)
    learned = await learned_from(house, [(at("00:00"), 0)])
    assert learned["on_defaults"]
    assert "20:45" <= learned["usual_start"] <= "21:30"


@pytest.mark.parametrize(("by_hand", "learns"), [(False, False), (True, True)])
async def test_only_an_hour_that_the_household_chose_becomes_a_habit(
    house, by_hand, learns
):
    await house.create("flat")
    await house.machine("Dishwasher", duration=30)
    await house.advance("18:05")
    await house.call("start_now" if by_hand else "request_run", "dishwasher")
    await house.advance("19:30")
    await house.restart()
    (learned,) = (await house.call("learn"))["appliances"]
    assert learned["cycles"] == 1
    assert (learned["preference"] is not None) is learns


async def test_base_load_leaves_less_room_and_excludes_appliances(house):
    meter = daily(
        7,
        ("00:00", 300),
        ("02:00", 2300),
        ("04:00", 300),
        ("05:00", 2300),
        ("06:00", 300),
    )
    await house.record("sensor.meter", meter, unit_of_measurement="W")
    await house.record(
        "sensor.heater",
        daily(7, ("00:00", 0), ("05:00", 2000), ("06:00", 0)),
        unit_of_measurement="W",
    )
    await house.create(power_sensor="sensor.meter")
    await house.machine("Dishwasher")
    plan = await house.call(
        "request_run", "dishwasher", earliest_start="02:00", finish_by="06:00"
    )
    assert plan["unplanned"][0]["reason"] == "no_room_under_limit"
    await house.add("Heater", "water_heater", power_sensor="sensor.heater")
    assert spans(await house.call("get_plan")) == [(at("+04:00"), at("+06:00"))]
