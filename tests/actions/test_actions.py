"""Targets, fields and responses of the actions."""

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import label_registry as lr

from tests.household import DOMAIN, at, spans

PROBLEM = {
    "start": "2027-01-12T18:00:00+01:00",
    "slot_minutes": 60,
    "prices": [0.3, 0.1, 0.2],
    "homes": [
        {
            "name": "flat",
            "contracted_power": 3700,
            "appliances": [{"name": "dishwasher", "profile": [1000, 500]}],
        }
    ],
}


@pytest.fixture
async def plug(house):
    await house.create()
    return await house.machine("Dishwasher")


@pytest.mark.parametrize("way", ["entity_id", "device_id", "area_id", "label_id"])
async def test_appliance_is_found_by_any_target(house, plug, hass, way):
    entity = er.async_get(hass).async_get("time.dishwasher_ready_by")
    area = ar.async_get(hass).async_create("Kitchen").id
    label = lr.async_get(hass).async_create("Wet").label_id
    dr.async_get(hass).async_update_device(
        entity.device_id, area_id=area, labels={label}
    )
    targets = {
        "entity_id": entity.entity_id,
        "device_id": entity.device_id,
        "area_id": area,
        "label_id": label,
    }
    plan = await house.call("request_run", **{way: targets[way]})
    assert [run["appliance"] for run in plan["runs"]] == ["Dishwasher"]


@pytest.mark.parametrize(
    ("action", "data", "named"),
    [
        ("request_run", {"finish_by": "soon"}, "finish_by"),
        ("request_run", {"finish_by": "2027-01-11 17:00"}, "finish_by"),
        ("request_run", {"finish_by": "2027-01-14 17:00"}, "finish_by"),
        ("request_run", {"earliest_start": "2027-02-01 17:00"}, "earliest_start"),
        ("request_run", {"earliest_start": "2027-13-01 17:00"}, "earliest_start"),
        (
            "request_run",
            {"earliest_start": "2027-01-12 17:00", "finish_by": "2027-01-12 10:00"},
            "earliest_start",
        ),
        ("request_run", {"duration": "-01:00"}, "duration"),
        ("request_run", {"duration": "long"}, "duration"),
        ("request_run", {"duration": {"hours": 49}}, "duration"),
        ("request_run", {"energy": "nan"}, "energy"),
        ("request_run", {"entity_id": "sensor.home_savings"}, "sensor.home_savings"),
        ("start_now", {"entity_id": "none"}, "no appliance"),
        ("plan", {"comfort": -1}, "comfort"),
        ("plan", {"solver": "magic"}, "solver"),
        ("solve", PROBLEM | {"prices": [0.1, float("nan")]}, "prices"),
    ],
)
async def test_wrong_field_is_named_and_nothing_is_lost(
    house, plug, action, data, named
):
    before = await house.call("request_run", "dishwasher")
    if action == "request_run":
        data = {"entity_id": "sensor.dishwasher_status"} | data
    with pytest.raises(ServiceValidationError, match=named):
        await house.call(action, **data)
    assert await house.call("get_plan") == before


@pytest.mark.parametrize(
    "finish_by", ["3:00", "03:00:00", "3am", "2027-01-12 03:00", "2027-01-12T02:00:00Z"]
)
async def test_times_are_read_as_people_write_them(house, plug, finish_by):
    plan = await house.call("request_run", "dishwasher", finish_by=finish_by, energy="")
    assert spans(plan) == [(at("+01:00"), at("+03:00"))]


async def test_duration_and_energy_replace_the_usual_ones(house, plug):
    plan = await house.call("request_run", "dishwasher", duration="0:50", energy="1,5")
    assert spans(plan) == [(at("+02:00"), at("+02:50"))]
    assert plan["runs"][0]["energy"] == pytest.approx(1.5)


async def test_dry_run_changes_nothing_and_a_real_one_lasts(house):
    await house.create()
    plug = await house.machine("Dishwasher", preferred_hours="21-23")
    cheap = await house.call("request_run", "dishwasher")
    comfortable = await house.call("plan", comfort=150, dry_run=True)
    assert spans(comfortable) == [(at("21:00"), at("23:00"))]
    assert await house.call("get_plan") == cheap
    assert await house.call("plan", comfort=150) == comfortable
    await house.advance("+00:00")
    assert plug.commands == [("on", at("21:00"))]
    assert spans(await house.call("request_run", "dishwasher")) == spans(cheap)


async def test_second_home_has_to_be_named(house, plug):
    second = await house.create(name="Cabin")
    with pytest.raises(ServiceValidationError):
        await house.call("get_plan")
    assert (await house.call("get_plan", config_entry_id=second.entry_id))["runs"] == []


async def test_solve_returns_a_plan(house, plug):
    plan = await house.call("solve", **PROBLEM)
    assert (plan["status"], plan["cost"]) == ("optimal", pytest.approx(0.2))
    assert plan["runs"][0]["start"] == "2027-01-12T19:00:00+01:00"


@pytest.mark.parametrize(
    ("action", "data"),
    [("start_now", {"entity_id": "sensor.dishwasher_status"}), ("plan", {})],
)
async def test_read_only_user_cannot_control(
    plug, hass, hass_read_only_user, action, data
):
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await hass.services.async_call(DOMAIN, action, data, True, context)
    assert plug.commands == []
