"""Learning from the real recorder."""

from datetime import timedelta

import pytest

from tests.household import at


def daily(days, *steps):
    """Return readings for the same (time, state) steps on each of the last days."""
    return [
        (at(time) - timedelta(days=back), state)
        for back in range(days, 0, -1)
        for time, state in steps
    ]


async def test_switch_history_serves_without_a_power_sensor(house):
    await house.record("switch.old", daily(7, ("20:00", "on"), ("21:30", "off")))
    await house.create()
    await house.add("Dryer", switch="switch.old", power=2000)
    (learned,) = (await house.call("learn"))["appliances"]
    assert (learned["cycles"], learned["duration_minutes"]) == (7, 90)
    assert learned["energy"] == pytest.approx(3)


async def test_preference_is_the_share_of_days_with_weekends_apart(house):
    readings = daily(14, ("00:00", 0), ("20:00", 2000), ("21:00", 0))
    readings = [(t, w * (t.weekday() in (0, 1, 5))) for t, w in readings]
    await house.record("sensor.power", readings, unit_of_measurement="W")
    await house.create()
    await house.add("Oven", power_sensor="sensor.power")
    (learned,) = (await house.call("learn"))["appliances"]
    assert learned["preference"]["weekday"][79:85] == [0, 0.4, 0.4, 0.4, 0.4, 0]
    assert learned["preference"]["weekend"][79:85] == [0, 0.5, 0.5, 0.5, 0.5, 0]
