"""Order, exclusion, quiet hours, priority and optional runs; and the reasons given."""

import pytest

from tests.household import at, spans

BOTH = ["sensor.washer_status", "sensor.dryer_status"]


def reasons(plan):
    return {run["appliance"]: run["reason"] for run in plan["runs"] + plan["unplanned"]}


async def laundry(house, relation, **fields):
    await house.create(contracted_power=9000)
    washer = await house.machine("Washer")
    key = house.subentry_id("Washer")
    fields |= {"after": key} if relation == "after" else {"not_with": [key]}
    return washer, await house.machine("Dryer", duration=60, **fields)


async def test_dryer_waits_for_a_washer_that_overruns(house):
    washer, dryer = await laundry(house, "after")
    washer.minutes = 150
    plan = await house.call("request_run", entity_id=BOTH)
    assert spans(plan, "Dryer") == [(at("+04:00"), at("+05:00"))]
    assert reasons(plan) == {"Washer": "cheapest", "Dryer": "waits_for_predecessor"}
    await house.advance("+02:00", step=30)
    await house.advance("+06:00")
    assert dryer.commands == [("on", at("+04:30"))]


async def test_longest_wait_holds_after_the_washer_has_finished(house):
    _, dryer = await laundry(house, "after", max_wait=60)
    await house.call("start_now", "washer")
    await house.call("request_run", "dryer")
    await house.advance("+03:00", step=15)
    ((_, started),) = dryer.commands
    assert at("20:00") <= started <= at("21:00")


async def test_dryer_does_not_run_after_a_washer_that_failed(house):
    washer, dryer = await laundry(house, "after")
    washer.failing = True
    await house.call("request_run", entity_id=BOTH)
    await house.advance("+02:00", step=30)
    await house.advance("+05:00")
    assert dryer.commands == []
    assert house.happened("dryer", "failed")[0]["reason"] == "predecessor_failed"


async def test_appliances_that_must_not_overlap_do_not(house):
    await laundry(house, "not_with")
    (_, first_end), (second_start, _) = spans(
        await house.call("request_run", entity_id=BOTH)
    )
    assert first_end <= second_start
    await house.call("start_now", "dryer")
    plan = await house.call("request_run", "washer", finish_by="21:00")
    assert spans(plan, "Washer") == [(at("19:00"), at("21:00"))]


async def test_quiet_hours_are_kept(house):
    await house.create()
    await house.machine("Washer", quiet_hours="23:00-5:00")
    assert spans(await house.call("request_run", "washer")) == [
        (at("+05:00"), at("+07:00"))
    ]


async def test_priority_decides_when_not_all_fits(house):
    await house.create()
    await house.machine("Washer", duration=60)
    await house.machine("Dryer", priority="high")
    plan = await house.call(
        "request_run", entity_id=BOTH, earliest_start="02:00", finish_by="04:00"
    )
    assert reasons(plan) == {"Dryer": "cheapest", "Washer": "no_room_under_limit"}
    assert house.notices() == [
        "Washer could not be planned. No room under the contracted power."
    ]


@pytest.mark.parametrize(
    ("ceiling", "reason"), [(0.5, "cheapest"), (0.3, "too_expensive")]
)
async def test_optional_run_is_skipped_quietly_above_its_ceiling(
    house, ceiling, reason
):
    await house.create()
    await house.machine("Washer", max_cost=ceiling)
    assert reasons(await house.call("request_run", "washer")) == {"Washer": reason}
    assert house.notices() == []


async def test_reasons_name_the_limit_and_the_usual_hour(house):
    await house.create()
    for name in ("Washer", "Dryer"):
        await house.machine(name)
    await house.machine("Oven", preferred_hours="19-21")
    await house.use("number.home_comfort", "set_value", value=150)
    await house.call("request_run", "oven")
    plan = await house.call("request_run", entity_id=BOTH, finish_by="04:00")
    assert sorted(reasons(plan).values()) == [
        "cheapest",
        "no_room_when_cheaper",
        "usual_hour",
    ]
    assert house.attributes("sensor.oven_status")["reason"] == "usual_hour"


@pytest.mark.parametrize("mishap", [None, "control_off", "plug_fails"])
async def test_a_start_waits_for_the_block_before_it_to_really_end(house, mishap):
    await house.create()
    washer = await house.machine("Washer")
    heater = await house.machine("Heater", "other_runtime", duration=60)
    for key, start in (("heater", "02:00"), ("washer", "03:00")):
        await house.call("request_run", key)
        await house.call("move_run", key, start=start)
    await house.advance("+02:30", step=30)
    heater.failing = mishap == "plug_fails"
    if mishap == "control_off":
        await house.use("switch.heater_automatic_control", "turn_off")

    await house.advance("+03:20")
    assert heater.is_on == bool(mishap)
    assert washer.commands == ([] if mishap else [("on", at("+03:00"))])
    heater.press(on=False)
    await house.advance("+06:00")
    assert len(washer.commands) == 1
