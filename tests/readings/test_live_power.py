"""What is believed of a plug's power as it is reported."""

from datetime import timedelta
from unittest.mock import patch

import numpy as np
import pytest
from homeassistant.helpers import issue_registry as ir

from custom_components.appliance_planner.control.monitor import Monitor
from custom_components.appliance_planner.learning.cycles import Thresholds
from custom_components.appliance_planner.sources import recorded
from tests.household import DOMAIN
from tests.readings.watched import SENSOR, SWITCH, repairs, show, wait


@pytest.fixture
async def plug(house, watch):
    """A plug that is on, with its machine at rest for the last minute."""
    show(house, 0)
    house.hass.states.async_set(SWITCH, "on")
    watched = await watch(name="[a](b)")
    wait(house, 60)
    return watched


async def test_sensor_that_keeps_its_value_when_the_plug_goes_off_draws_nothing(plug):
    await plug.show(2000, 1800)
    await plug.switch("off", 20)
    await plug.show(1990, 3600)
    await plug.show("unavailable", 60)
    await plug.show(1990, 8 * 3600)
    assert (plug.seen.drawing, plug.seen.power) == (False, 0)
    assert plug.kwh == pytest.approx(1)
    assert repairs(plug.house) == []


async def test_left_over_value_is_unknown_until_it_is_reported_again(plug):
    await plug.show(2000, 600)
    await plug.switch("off", 600)
    await plug.switch("unavailable", 10)
    assert plug.seen.drawing is None
    await plug.switch("on", 10)
    assert (plug.seen.drawing, plug.seen.has_sensor) == (None, True)
    calls = plug.calls
    await plug.show(2000)
    assert plug.calls == calls + 1
    assert plug.seen.drawing is True


@pytest.mark.parametrize(
    ("switch", "values"),
    [("input_boolean.x", [2000]), ("climate.x", [2000]), (SWITCH, [2000, 2001])],
)
async def test_fresh_work_is_believed_while_a_remote_control_is_off(
    house, watch, switch, values
):
    show(house, 0)
    house.hass.states.async_set(switch, "off")
    machine = await watch(switch=switch)
    for value in values:
        await machine.show(value, 1800 / len(values))
    assert machine.seen.drawing is True
    assert machine.kwh == pytest.approx(1, abs=0.01)


async def test_sensor_that_falls_silent_at_work_is_frozen_until_it_reports(plug, house):
    await plug.work(10)
    wait(house, 25 * 60)
    assert plug.seen.drawing is True
    house.jump(plug.seen.recheck_at)
    seen = plug.seen
    assert (seen.distrusted, seen.has_sensor, seen.drawing) == (True, False, None)
    assert np.isnan(seen.trace.mean[-29:]).all()
    assert repairs(house) == [("sensor_frozen", SENSOR)]
    issue = ir.async_get(house.hass).async_get_issue(DOMAIN, "doubted_sensor_m")
    assert issue.translation_placeholders["name"] == r"\[a\]\(b\)"
    await plug.show(0)
    assert (plug.seen.has_sensor, plug.seen.drawing) == (True, False)
    assert repairs(house) == []


@pytest.mark.parametrize(("watts", "hours"), [(2000, 200 / 60), (0, 70)])
async def test_constant_sensor_is_no_trouble(plug, watts, hours):
    await plug.work(0 if watts else 10)
    await plug.show(watts, hours * 3600)
    assert (plug.seen.has_sensor, plug.seen.power) == (True, watts)
    assert repairs(plug.house) == []


async def test_sensor_that_repeats_its_value_is_not_frozen(plug):
    await plug.work(10)
    for _ in range(90):
        await plug.show(2000, 60)
    assert plug.seen.drawing is True


async def test_load_with_no_end_is_never_stuck(plug):
    plug.monitor.longest_minutes = None
    await plug.show(750, 30 * 3600)
    assert (plug.seen.drawing, plug.seen.recheck_at) == (True, None)


@pytest.mark.parametrize("value", ["unavailable", 65535])
@pytest.mark.parametrize("switch", ["on", "off"])
async def test_sensor_without_a_value_is_reported_only_while_on(plug, switch, value):
    await plug.switch(switch)
    await plug.show(value, 3600)
    assert plug.seen.distrusted is (switch == "on")
    assert repairs(plug.house) == [("sensor_unavailable", SENSOR)] * (switch == "on")
    plug.stop()
    assert plug.seen.drawing is (None if switch == "on" else False)
    assert repairs(plug.house) == []


@pytest.mark.parametrize("value", [0, 9000, 65535, -65535, "unavailable"])
async def test_one_wrong_reading_is_not_booked(plug, value):
    await plug.show(2000, 900)
    await plug.show(value, 15)
    await plug.show(2000, 885)
    assert plug.kwh == pytest.approx(1)
    assert plug.seen.trace.peak.max() == 2000


async def test_drum_that_turns_to_and_fro_is_no_string_of_spikes(plug):
    began = plug.house.now
    for _ in range(30):
        await plug.show(200, 10)
        await plug.show(4, 10)
    assert plug.kwh == pytest.approx(0.017, abs=0.001)
    assert plug.seen.woke_at == began


async def test_reversed_sign_is_understood_and_an_offset_is_not(plug):
    await plug.show(-25, 600)
    assert plug.seen.power == 0
    await plug.show(-2000, 600)
    assert plug.seen.power == 2000
    await plug.show(-90)
    assert plug.seen.power == 90


async def test_unit_may_change_during_a_run(plug):
    await plug.show(2000, 600)
    await plug.show(2, 600, "kW")
    await plug.show(2000, 600)
    assert plug.kwh == pytest.approx(1)


@pytest.mark.parametrize(("watts", "seconds"), [(60, 2), (2000, 10)])
async def test_blip_is_no_start_and_does_not_hide_one(plug, house, watts, seconds):
    await plug.show(watts, seconds)
    await plug.show(8, 60)
    assert (plug.seen.woke_at, plug.seen.drew_at) == (None, None)
    began = house.now
    await plug.show(2000, 19)
    seen = plug.seen
    assert (seen.woke_at, seen.recheck_at) == (None, began + timedelta(seconds=20))
    wait(house, 1)
    assert plug.seen.woke_at == began


async def test_slow_sensor_needs_a_second_reading_for_a_start(plug):
    for value in (1, 2, 1, 2, 2000):
        await plug.show(value, 60)
    assert plug.seen.woke_at is None
    await plug.show(1, 60)
    began = plug.house.now
    await plug.show(2000, 60)
    await plug.show(2000)
    assert plug.seen.woke_at == began


async def test_end_of_a_pause_is_no_start(plug):
    began = plug.house.now
    await plug.show(2000, 600)
    await plug.show(2, 1200)
    await plug.show(2000, 60)
    assert plug.seen.woke_at == began


@pytest.mark.parametrize("first", [2000, 2])
async def test_run_that_began_unseen_has_no_start(plug, first):
    await plug.show("unavailable", 900)
    await plug.show(first, 60)
    await plug.show(2001, 60)
    assert (plug.seen.drawing, plug.seen.woke_at) == (True, None)


async def test_history_is_merged_with_what_came_meanwhile(plug, house, watch):
    began = house.now
    await plug.show(2000, 900)
    await plug.show(2, 300)
    reloaded = await watch(recall=False)
    await reloaded.show(2000, 900)
    assert (reloaded.seen.history_pending, reloaded.seen.woke_at) == (True, None)
    calls = reloaded.calls
    await reloaded.recall()
    assert reloaded.calls == calls + 1
    assert (reloaded.seen.history_pending, reloaded.seen.woke_at) == (False, began)
    assert reloaded.kwh == pytest.approx(1, abs=0.001)


async def test_frozen_sensor_stays_frozen_over_a_reload(plug, house, watch):
    await plug.work(10)
    wait(house, 30 * 3600)
    assert (await watch(longest=None)).seen.distrusted


async def test_failing_recorder_leaves_the_live_readings(plug, watch):
    await plug.show(2000, 60)
    with patch.object(recorded, "read_reports", side_effect=OSError):
        seen = (await watch()).seen
    assert (seen.history_pending, seen.power) == (False, 2000)


async def test_readings_need_no_watching(plug, house):
    monitor = Monitor(house.hass, plug.settings)
    show(house, 2000)
    assert monitor.readings(house.now).power == 2000


@pytest.mark.parametrize(
    ("around", "value", "booked"),
    [(150, 2000, 2000), (150, 9000, 151), (2000, 0, 2000), (1, 2000, 2)],
)
async def test_slow_sensors_single_reading_stays_only_if_a_run_explains_it(
    plug, around, value, booked
):
    for watts in (around, around + 1, around, around + 1, value, around):
        await plug.show(watts, 60)
    assert plug.seen.trace.mean[-2] == booked


async def test_steady_run_after_a_silent_rest_is_not_frozen(plug):
    await plug.work(10)
    await plug.show(0, 7200)
    await plug.show(200, 5400)
    assert plug.seen.drawing is True


async def test_start_is_seen_once_a_high_standby_has_been_learned(plug):
    await plug.show(30, 600)
    plug.monitor.thresholds = Thresholds(active=60)
    assert plug.seen.drawing is False
    await plug.show(31, 3600)
    began = plug.house.now
    await plug.show(2000, 30)
    assert plug.seen.woke_at == began
