import logging

import pytest

# Imported first, so that Home Assistant finds it in place of the plugin's examples.
import custom_components.appliance_planner  # noqa: F401
from tests.household import Household


def pytest_configure():
    # The plugin logs every SQL statement, which buries failures and slows tests.
    logging.getLogger("sqlalchemy.engine").setLevel(logging.WARNING)


@pytest.fixture
async def house(recorder_mock, enable_custom_integrations, hass, freezer):
    """An empty Home Assistant in Madrid, at 18:00 on Monday 11 January 2027."""
    household = Household(hass, freezer)
    await household.begin()
    yield household
    await household.end()


@pytest.fixture(autouse=True)
def enable_event_loop_debug():
    """Leave asyncio's debug mode off: it takes a stack trace for every timer."""
