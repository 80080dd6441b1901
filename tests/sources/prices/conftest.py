import pytest

from tests.sources.prices.market import TODAY, Market


@pytest.fixture
async def market(hass, freezer):
    await hass.config.async_set_time_zone("Europe/Berlin")
    market = Market(hass, freezer)
    market.set_clock(TODAY)
    yield market
    for feed in market.feeds:
        feed.async_stop()
