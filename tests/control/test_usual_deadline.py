"""A request without a deadline gets the first "ready by" time that it can meet."""

from datetime import datetime, timedelta
from random import Random

import pytest

from tests.household import at, spans

TODAY, TOMORROW = "+07:00", "++07:00"
LAUNDRY = ["sensor.dryer_status", "sensor.washer_status"]


def deadline(house, key):
    finish_by = house.attributes(f"sensor.{key}_status")["finish_by"]
    return datetime.fromisoformat(str(finish_by))


async def laundry(house, now):
    await house.create()
    await house.machine("Washer", duration=80)
    await house.machine("Dryer", duration=70, after=house.subentry_id("Washer"))
    await house.advance(now, step=600)


@pytest.mark.parametrize(
    ("now", "washer", "dryer"),
    [
        ("+04:25", TODAY, TODAY),
        # The washer would end at 05:46, and the next slot begins at 06:00.
        ("+04:26", TODAY, TOMORROW),
        ("+05:45", TOMORROW, TOMORROW),
    ],
)
async def test_the_wait_for_the_washer_counts(house, now, washer, dryer):
    await laundry(house, now)
    plan = await house.call("request_run", entity_id=LAUNDRY)
    assert plan["unplanned"] == []
    assert deadline(house, "washer") == at(washer)
    assert deadline(house, "dryer") == at(dryer)


@pytest.mark.parametrize(("began", "due"), [("+04:25", TODAY), ("+04:40", TOMORROW)])
async def test_only_the_rest_of_a_running_washer_counts(house, began, due):
    await laundry(house, began)
    await house.call("start_now", "washer")
    await house.advance("+05:30")
    assert (await house.call("request_run", "dryer"))["unplanned"] == []
    assert deadline(house, "dryer") == at(due)


async def test_a_washer_that_may_not_start_yet_takes_the_dryer_along(house):
    await laundry(house, "19:00")
    await house.call("request_run", "washer", earliest_start="10:00")
    assert (await house.call("request_run", "dryer"))["unplanned"] == []
    assert deadline(house, "dryer") == at(TOMORROW)


async def test_a_dryer_whose_wash_is_done_does_not_wait_for_the_next(house):
    await laundry(house, "19:00")
    await house.call("start_now", "washer")
    await house.call("request_run", "dryer")
    await house.advance("22:00")
    await house.call("request_run", "washer", earliest_start="10:00")
    await house.use("time.dryer_ready_by", "set_value", time="06:00")
    assert deadline(house, "dryer") == at("+06:00")


async def test_a_deadline_that_was_asked_for_is_never_put_off(house):
    await laundry(house, "+05:00")
    plan = await house.call("request_run", entity_id=LAUNDRY, finish_by="07:00")
    assert [left["appliance"] for left in plan["unplanned"]] == ["Dryer"]
    assert deadline(house, "dryer") == at(TODAY)


@pytest.mark.parametrize(("opens", "due"), [("05:00", TODAY), ("05:05", TOMORROW)])
async def test_a_later_start_waits_for_a_slot(house, opens, due):
    await house.create()
    await house.machine("Dishwasher", duration=110)
    plan = await house.call("request_run", "dishwasher", earliest_start=opens)
    assert plan["unplanned"] == []
    assert deadline(house, "dishwasher") == at(due)


async def test_what_a_heater_has_run_counts_when_its_deadline_changes(house):
    await house.create()
    await house.machine("Heater", "other_runtime")
    await house.advance("+04:00", step=600)
    await house.call("start_now", "heater")
    await house.advance("+05:30")
    await house.use("time.heater_ready_by", "set_value", time="06:30")
    assert deadline(house, "heater") == at("+06:30")


async def test_a_chain_of_three_is_planned_whole_at_any_minute(house):
    await house.create(contracted_power=9000)
    keys, after = ["washer", "dryer", "airer"], {}
    for key, kind, minutes in zip(
        keys, ("other_cycle", "other_cycle", "other_runtime"), (83, 71, 50), strict=True
    ):
        await house.machine(key, kind, duration=minutes, **after)
        after = {"after": house.subentry_id(key)}
    await house.use("switch.home_automatic_control", "turn_off")
    statuses, random = [f"sensor.{key}_status" for key in keys], Random(7)
    for minute in sorted(random.sample(range(2 * 60, 7 * 60), 25)):
        house.jump(at("+00:00") + timedelta(minutes=minute, seconds=20))
        plan = await house.call("request_run", entity_id=statuses)
        assert plan["unplanned"] == [], minute
        assert all(spans(plan, key) for key in keys)
        await house.call("cancel_run", entity_id=statuses)
