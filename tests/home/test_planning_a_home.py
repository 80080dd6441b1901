"""What the plan is, given prices, windows and limits."""

from datetime import timedelta

import pytest

from tests.household import at, spans


async def test_run_across_the_spring_clock_change_keeps_its_length(house):
    house.jump(at("2027-03-28 00:00"))
    prices = [1.0] * 92
    prices[6:14] = [0.1] * 8
    house.publish("2027-03-28 00:00", prices, minutes=15)
    await house.create("entity")
    await house.machine("Dishwasher")
    plan = await house.call("request_run", "dishwasher", finish_by="2027-03-29 00:00")
    (run,) = plan["runs"]
    assert run["start"] == "2027-03-28T01:30:00+01:00"
    assert run["end"] == "2027-03-28T04:30:00+02:00"
    assert not plan["provisional"], "92 quarter hours are the whole day"


async def test_slot_already_begun_is_priced_from_now_and_never_from_its_start(house):
    house.jump(at("12:50"))
    house.publish("12:00", [1.0] + [0.1] * 23)
    await house.create("entity")
    await house.machine("Kiln", power=1000, duration=60)
    plan = await house.call("request_run", "kiln")
    assert spans(plan) == [(at("13:00"), at("14:00"))]
    assert plan["cost"] == pytest.approx(0.10)
    await house.call("start_now", "kiln")
    plan = await house.call("get_plan")
    assert spans(plan) == [(at("12:50"), at("13:50"))]
    assert plan["cost"] == pytest.approx(0.25)


async def test_run_that_only_fits_from_this_minute_starts_at_once(house):
    house.jump(at("18:07"))
    await house.create("flat")
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher", finish_by="20:10")
    assert plug.commands == [("on", at("18:07"))]


async def test_finish_by_is_when_the_run_has_ended(house):
    house.publish("18:00", [0.3] * 11 + [0.1] * 2 + [0.3] * 11)
    await house.create("entity")
    await house.machine("Dishwasher")
    plan = await house.call("request_run", "dishwasher", finish_by="06:00")
    assert spans(plan) == [(at("+04:00"), at("+06:00"))]


@pytest.mark.parametrize("minutes", [15, 60])
async def test_run_is_as_long_on_quarter_hour_prices_as_on_hourly(house, minutes):
    per_hour = 60 // minutes
    hourly = [0.3] * 7 + [0.1] * 2 + [0.3] * 15
    house.publish("18:00", [p for p in hourly for _ in range(per_hour)], minutes)
    await house.create("entity")
    await house.machine("Dishwasher")
    plan = await house.call("request_run", "dishwasher")
    assert spans(plan) == [(at("+01:00"), at("+03:00"))]
    assert plan["cost"] == pytest.approx(0.4)


@pytest.mark.parametrize("kind", ["other_cycle", "other_runtime"])
async def test_negative_prices_give_only_the_slot_that_is_needed(house, kind):
    house.publish("18:00", [0, -0.05, -0.02])
    await house.create("entity")
    await house.machine("Load", kind, duration=60)
    plan = await house.call("request_run", "load", finish_by="21:00")
    assert spans(plan) == [(at("19:00"), at("20:00"))]


async def test_unrequested_appliance_gets_no_run_and_no_power(house):
    await house.create(contracted_power=2000)
    idle = await house.machine("Dryer")
    await house.machine("Dishwasher")
    plan = await house.call("request_run", "dishwasher", finish_by="04:00")
    assert spans(plan) == [(at("+02:00"), at("+04:00"))]
    await house.advance("+08:00", step=15)
    assert (house.status("dryer"), idle.commands) == ("idle", [])


async def test_jobs_that_exceed_the_limit_together_get_different_hours(house):
    await house.create(contracted_power=3500)
    for name in "AB":
        await house.machine(name, duration=60)
    plan = await house.call(
        "request_run", entity_id=["sensor.a_status", "sensor.b_status"]
    )
    assert spans(plan) == [(at("+02:00"), at("+03:00")), (at("+03:00"), at("+04:00"))]


async def test_run_without_room_is_named_and_the_rest_is_planned(house):
    await house.create(contracted_power=3500)
    await house.machine("Sauna", power=6000)
    await house.machine("Dishwasher")
    await house.call("request_run", "sauna")
    plan = await house.call("request_run", "dishwasher")
    assert plan["status"] == "partial"
    assert [(u["appliance"], u["reason"]) for u in plan["unplanned"]] == [
        ("Sauna", "no_room_under_limit")
    ]
    assert (house.status("sauna"), house.status("dishwasher")) == (
        "unplanned",
        "planned",
    )
    await house.advance("+07:00", step=15)
    assert house.happened("sauna", "failed")[0]["reason"] == "deadline_passed"


async def test_horizon_reaches_a_deadline_two_days_off(house):
    house.publish("18:00", [0.3] * 46 + [0.1] * 2)
    await house.create("entity")
    await house.machine("Dishwasher")
    plan = await house.call("request_run", "dishwasher", finish_by=at("++18:00"))
    assert spans(plan) == [(at("++16:00"), at("++18:00"))]


@pytest.mark.parametrize("currency_scale", [1, 150])
async def test_comfort_is_the_premium_paid_for_the_favourite_hour(
    house, currency_scale
):
    # The evening costs 20 % of the mean price more than the rest.
    prices = [1.0] * 2 + [1.2] * 2 + [1.0] * 20
    house.publish("18:00", [price * currency_scale for price in prices])
    await house.create("entity")
    await house.machine("Dishwasher", preferred_hours="20:00-22:00", not_before="19:00")
    await house.call("request_run", "dishwasher")
    for comfort, start in [(0, "22:00"), (18, "22:00"), (22, "20:00")]:
        plan = await house.call("plan", comfort=comfort, dry_run=True)
        assert spans(plan)[0][0] == at(start)


async def test_comfort_decides_on_a_day_of_free_energy(house):
    house.publish("18:00", [0] * 24)
    await house.create("entity")
    await house.machine("Dishwasher", preferred_hours="20-22")
    assert spans(await house.call("request_run", "dishwasher"))[0][0] == at("20:00")


async def test_typed_hours_take_priority_over_learned_ones(house):
    plug = await house.plug("oven")
    evenings = [at("21:00") - timedelta(days=days) for days in range(14, 0, -1)]
    readings = [
        reading
        for start in evenings
        for reading in ((start, 2000), (start + timedelta(hours=1), 0))
    ]
    await house.record(plug.sensor, readings, unit_of_measurement="W")
    await house.create("flat")
    await house.add("Learned", power_sensor=plug.sensor)
    await house.add("Typed", power_sensor=plug.sensor, preferred_hours="23-24")
    await house.call("request_run", "learned")
    plan = await house.call("request_run", "typed")
    assert spans(plan) == [(at("21:00"), at("22:00")), (at("23:00"), at("+00:00"))]
