import json

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers.json import json_bytes
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from tests.household import at

WASHER = "sensor.washer_status"


@pytest.fixture
async def card(house, connect):
    await house.create()
    await house.machine("Washer", preferred_hours="20:00-22:00")
    return await connect()


def limit_to(user, policy):
    user.mock_policy({"entities": {"entity_ids": policy}})


async def test_a_request_reaches_the_card_with_its_power_and_saving(house, card):
    await card.subscribe(parts=["timeline"])
    assert (await card.look())["home"]["appliances"][0]["run"] is None

    await house.call("request_run", "washer")

    home = (await card.look())["home"]
    (washer,), axis = home["appliances"], home["timeline"]

    def index(time):
        return int(at(time).timestamp() * 1000 - axis["start"]) // axis["step"]

    assert washer["run"]["blocks"][0]["start"] == at("+02:00").timestamp() * 1000
    assert washer["run"]["cost"] == pytest.approx(4 * 0.1)
    assert washer["run"]["saving"] == pytest.approx(4 * (0.3 - 0.1))
    drawing = [i for i, watts in enumerate(washer["lane"]["power"]) if watts == 2000]
    assert drawing == list(range(index("+02:00"), index("+04:00")))
    liked = [i for i, share in enumerate(washer["lane"]["preference"]) if share]
    assert liked == list(range(index("20:00"), index("22:00")))
    assert axis["prices"][index("+01:45") : index("+02:15")] == [0.3, 0.1]
    assert set(axis["limit"]) == {3500}


async def test_habits_come_by_weekday_and_hour(card):
    await card.subscribe(entity_id="switch.washer_run_requested", parts=["habits"])
    habits = (await card.look())["home"]["appliances"][0]["habits"]
    assert habits["week"] == [[hour in (20, 21) for hour in range(24)]] * 7
    assert habits["on_defaults"]
    assert habits["hours_are_typed"]


async def test_nothing_is_sent_twice_or_after_unsubscribing(house, card):
    answer = await card.subscribe()
    await house.call("plan")
    await card.look()
    assert card.count == 1

    await card.client.send_json_auto_id(
        {"type": "unsubscribe_events", "subscription": answer["id"]}
    )
    assert (await card.client.receive_json())["success"]
    await house.call("request_run", "washer")
    await card.look()
    assert card.count == 1


async def test_a_subscription_outlives_whatever_happens_to_the_home(house, card):
    entries = house.hass.config_entries
    await card.subscribe()
    await house.machine("Dryer")
    assert len((await card.look())["home"]["appliances"]) == 2

    await entries.async_set_disabled_by(house.entry.entry_id, ConfigEntryDisabler.USER)
    assert await card.look() == {"state": "not_loaded"}
    await entries.async_remove(house.entry.entry_id)
    assert await card.look() == {"state": "no_home"}
    await house.create()
    assert (await card.look())["home"]["appliances"] == []
    await house.create(name="Cabin")
    assert await card.look() == {"state": "several_homes"}


@pytest.mark.parametrize(
    ("fields", "state"),
    [
        ({"config_entry_id": "gone"}, "unknown_home"),
        ({"entity_id": "switch.washer_plug"}, "unknown_appliance"),
        ({"entity_id": "calendar.home_plan"}, "unknown_appliance"),
    ],
)
async def test_what_does_not_exist_is_named(card, fields, state):
    await card.subscribe(**fields)
    assert await card.look() == {"state": state}


@pytest.mark.parametrize(
    "fields",
    [{"parts": ["all"]}, {"entity_id": "washer"}, {"config_entry_id": []}, {"x": 1}],
)
async def test_malformed_input_is_refused(card, fields):
    assert (await card.subscribe(**fields))["error"]["code"] == "invalid_format"


async def test_a_user_gets_only_what_the_entities_allow(house, card, hass_admin_user):
    await house.machine("Dryer")
    limit_to(hass_admin_user, {WASHER: {"read": True}})
    for fields in ({}, {"entity_id": "sensor.dryer_status"}):
        assert (await card.subscribe(**fields))["error"]["code"] == "unauthorized"

    await card.subscribe(entity_id=WASHER, parts=["timeline"])
    home = (await card.look())["home"]
    assert [(a["name"], a["may_control"]) for a in home["appliances"]] == [
        ("Washer", False)
    ]
    assert not {"timeline", "savings"} & set(home)

    limit_to(hass_admin_user, {"calendar.home_plan": {"read": True}})
    await house.call("request_run", "washer")
    assert await card.look() == {"state": "unauthorized"}
    await card.subscribe()
    assert (await card.look())["home"]["appliances"] == []


async def test_two_days_of_six_appliances_stay_out_of_attributes(
    house, connect, caplog
):
    house.publish("18:00", [0.1 + slot % 17 / 100 for slot in range(192)], 15)
    await house.create("entity")
    for number in range(6):
        await house.machine(f"Pump {number}", "other_runtime", power=500, duration=600)
        await house.call("request_run", f"pump_{number}", finish_by=at("++18:00"))
    await async_wait_recording_done(house.hass)

    card = await connect()
    await card.subscribe(parts=["timeline", "habits"])
    assert len(json.dumps(await card.look())) > 16_384
    ours = [s for s in house.hass.states.async_all() if s.entity_id != "sensor.prices"]
    assert max(len(json_bytes(state.attributes)) for state in ours) < 1024
    too_large = [line for line in caplog.messages if "exceed maximum size" in line]
    assert [line for line in too_large if "sensor.prices" not in line] == []
