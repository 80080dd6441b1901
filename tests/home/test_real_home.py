"""The whole path, on a real home's history and a real day's prices."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.household import at, spans
from tests.shared import shared_rows

MACHINES = {"dishwasher": "Dishwasher", "washing_machine": "Washing machine"}


async def test_learns_plans_and_switches_two_real_machines(house):
    # Both are Mondays, so the household's week keeps its shape.
    shift = datetime(2027, 1, 11, tzinfo=UTC) - datetime(2014, 12, 1, tzinfo=UTC)
    plugs = {}
    for key in MACHINES:
        plugs[key] = plug = await house.plug(key, watts=200, minutes=90)
        rows = shared_rows("homes/refit_2", key, "2014-11-03T17", "2014-12-01T17")
        readings = [(time + shift, watts or "unavailable") for time, watts in rows]
        await house.record(plug.sensor, readings, unit_of_measurement="W")
        plug.draw(0)
    day = shared_rows("prices/de_lu_15min", "price", "2026-01-12T17", "2026-01-13T17")
    house.publish("18:00", [float(price) for _, price in day], minutes=15)

    await house.create("entity", contracted_power=3300)
    for key, name in MACHINES.items():
        plug = plugs[key]
        await house.add(name, key, power_sensor=plug.sensor, switch=plug.entity_id)
    dishwasher, washer = (await house.call("learn"))["appliances"]
    assert dishwasher["duration_minutes"] == pytest.approx(111, abs=12)
    assert dishwasher["cycles"] >= 15
    assert dishwasher["peak_power"] + washer["peak_power"] > 3300

    await house.use("number.home_comfort", "set_value", value=0)
    for key in MACHINES:
        plan = await house.call("request_run", key)
    assert plan["status"] == "optimal"
    starts = {key: spans(plan, name)[0][0] for key, name in MACHINES.items()}
    assert starts["dishwasher"] != starts["washing_machine"]
    assert all(at("22:00") < start < at("+06:00") for start in starts.values())

    for key in sorted(starts, key=starts.get):
        await house.advance(starts[key] - timedelta(seconds=1))
        assert house.state(plugs[key].entity_id) == "off"
        await house.advance(starts[key])
        assert house.state(plugs[key].entity_id) == "on"
    await house.advance("+08:00")
    for key, plug in plugs.items():
        assert plug.commands == [("on", starts[key])]
        assert len(house.happened(key, "finished")) == 1
    assert float(house.state("sensor.home_savings")) > 0
