import json

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from tests.household import METER, spans


async def test_the_last_problem_replays_through_solve(house, hass_client):
    house.meter(300)
    await house.create(power_sensor=METER)
    await house.machine("Washer of Ana", preferred_hours="20:00-23:00")
    await house.machine("Heater", "other_runtime", min_on=30)
    await house.call("request_run", "washer_of_ana")
    plan = await house.call("request_run", "heater")

    found = await get_diagnostics_for_config_entry(house.hass, hass_client, house.entry)
    replayed = await house.call("solve", **found["problem"])

    assert len(plan["runs"]) >= 2
    assert sorted(spans(replayed)) == sorted(spans(plan))
    assert replayed["cost"] == pytest.approx(plan["cost"])
    for private in ("Ana", "_ana_", METER, "heater_plug"):
        assert private not in json.dumps(found)


async def test_a_home_that_has_never_planned_has_no_problem(house, hass_client):
    await house.create()
    found = await get_diagnostics_for_config_entry(house.hass, hass_client, house.entry)
    assert found["problem"] is None
    assert found["settings"]["contracted_power"] == 3500
