import pytest

from tests.kinds.room.parlour import DEAR_EVENING, Parlour


@pytest.fixture
async def evening(house):
    """A home at 18:00, whose price triples from 21:00 to 23:00."""
    await house.create(details={"periods": DEAR_EVENING})
    return house


@pytest.fixture
async def ahead(evening):
    """A room with a wish of 21 °C, which is set higher at 20:30."""
    room = await Parlour(evening).add()
    await evening.advance("20:30")
    assert room.set_point > 21
    return room
