"""A tank leaves runs the cheap hours that it only likes to have."""

from tests.household import at, spans
from tests.kinds.tank.boiler import Boiler


async def test_a_washer_shares_the_cheap_night_and_can_be_moved(house):
    await house.create()
    boiler = await Boiler(house).install(history_days=7)
    await boiler.add()
    await house.machine("Washer")
    await boiler.run("22:00", step=15)
    plan = await house.call("request_run", "washer", finish_by="12:00")
    ((start, end),) = spans(plan)
    assert at("+02:00") <= start < end <= at("+08:00")
    assert plan["stores"][0]["blocks"]
    for hour in ("02:00", "04:00", "06:00"):
        await house.call("move_run", "washer", start=hour)
        assert spans(await house.call("get_plan"))[0][0] == at(f"+{hour}")
