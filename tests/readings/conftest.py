import pytest

from tests.readings.watched import Watched


@pytest.fixture
async def watch(house):
    """Return a function that watches a 2 kW machine, as control does."""
    made = []

    async def start(*, recall=True, longest=120, **settings):
        made.append(watched := Watched(house, longest, **settings))
        if recall:
            await watched.recall()
        return watched

    yield start
    for watched in made:
        watched.stop()
