"""Prices from whichever entity of a price integration the user picks."""

from ...tariffs.formats import UNIT_CHOICES
from .feed import PriceFeed
from .reading import async_read_prices

__all__ = ["UNIT_CHOICES", "PriceFeed", "async_read_prices"]
