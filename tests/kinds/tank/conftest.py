import pytest

from tests.kinds.tank.boiler import Boiler


@pytest.fixture
async def held(house):
    """A tank on a relay, with a week of history, that is held off at 19:00."""
    await house.create()
    boiler = await Boiler(house, height=0.25).install(history_days=7)
    await boiler.add()
    await boiler.run("19:00")
    assert boiler.sent == ["off"]
    return boiler
