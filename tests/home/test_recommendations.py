"""Runs that are recommended by habit."""

import pytest
from homeassistant.exceptions import ServiceValidationError

from tests.household import at, daily, spans


def recommended(plan):
    return spans({"runs": plan["recommendations"]})


@pytest.fixture
async def plug(house):
    """A machine that has run at 20:00 on each of the last 14 days."""
    plug = await house.plug("oven", minutes=60)
    evenings = daily(14, ("00:00", 0), ("20:00", 2000), ("21:00", 0))
    await house.record(plug.sensor, evenings, unit_of_measurement="W")
    await house.create()
    return plug


async def test_recommendation_switches_nothing_until_it_is_accepted(house, plug):
    await house.add(
        "Oven", power_sensor=plug.sensor, switch=plug.entity_id, when="habit"
    )
    plan = await house.call("get_plan")
    today, tomorrow = recommended(plan)
    assert (plan["runs"], house.status("oven")) == ([], "recommended")
    assert at("19:45") <= today[0] <= at("20:15")
    assert at("+02:00") <= tomorrow[0] < at("+08:00")
    await house.advance("23:30", step=30)
    assert plug.commands == []
    await house.call("accept_recommendation", "oven", date="2027-01-12")
    (accepted,) = spans(await house.call("get_plan"))
    await house.advance(accepted[1], step=15)
    await house.advance("+09:00", step=15)
    assert plug.commands == [("on", accepted[0])]
    assert float(house.state("sensor.home_savings")) == pytest.approx(2 * 0.2)


async def test_appliance_started_by_hand_is_recommended_only_in_its_usual_hours(
    house, plug
):
    await house.add("Oven", power_sensor=plug.sensor, when="habit")
    _, tomorrow = recommended(await house.call("get_plan"))
    assert at("+17:00") < tomorrow[0] < at("+23:00")


async def test_dismissed_recommendation_stays_away(house, plug):
    await house.add("Oven", power_sensor=plug.sensor, when="habit")
    await house.call("cancel_run", "oven")
    await house.restart()
    plan = await house.call("get_plan")
    assert [each["date"] for each in plan["recommendations"]] == ["2027-01-12"]
    with pytest.raises(ServiceValidationError, match="No run of Oven"):
        await house.call("accept_recommendation", "oven", date="2027-01-11")


async def test_nothing_is_recommended_without_a_habit(house):
    await house.create()
    await house.machine("Oven", when="habit")
    assert (await house.call("get_plan"))["recommendations"] == []
