"""A home's prices, whatever they come from."""

from collections.abc import Callable

import numpy as np
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..errors import InputError
from ..settings import HomeSettings
from ..tariffs.attributes import read_attributes
from ..tariffs.estimate import HISTORY_DAYS, complete
from ..tariffs.series import PriceSeries, Rates
from ..tariffs.timetable import Timetable
from ..wallclock import DAY, epoch_minute


def read_price_entity(hass: HomeAssistant, entity_id: str) -> PriceSeries:
    """Return the prices that an entity publishes now."""
    if (state := hass.states.get(entity_id)) is None:
        raise InputError("entity_not_found", entity=entity_id)
    return read_attributes(state.attributes, dt_util.get_default_time_zone())


class Tariff:
    """Gives a price for any minute."""

    def __init__(self, hass: HomeAssistant, settings: HomeSettings) -> None:
        self._hass = hass
        self._entity_id = settings.price_entity
        self._series = PriceSeries()
        all_day = {"start": 0, "end": 24, "price": settings.price}
        self._timetable = Timetable.of(settings.periods or [all_day])

    def rates(self, first: int, count: int) -> Rates:
        """Return the price of `count` minutes from the epoch minute `first`."""
        zone = dt_util.get_default_time_zone()
        if self._series.rows:
            return complete(self._series, first, count, zone)
        estimated = np.full(count, self._entity_id is not None)
        return Rates(self._timetable.prices(first, count, zone), estimated)

    def price_at(self, minute: int) -> float | None:
        """Return the price of an epoch minute, if it is known for certain."""
        rates = self.rates(minute, 1)
        return None if rates.estimated[0] else float(rates.prices[0])

    @callback
    def async_follow(self, changed: Callable[[], None]) -> CALLBACK_TYPE:
        """Read the source now and whenever it changes."""
        if (entity_id := self._entity_id) is None:
            return lambda: None

        @callback
        def read(_: object = None) -> None:
            try:
                newer = read_price_entity(self._hass, entity_id)
            except InputError as error:
                LOGGER.debug("No prices from %s: %s", entity_id, error)
                return
            oldest = epoch_minute(dt_util.utcnow()) - HISTORY_DAYS * DAY
            if (series := self._series.updated(newer, oldest)) != self._series:
                self._series = series
                changed()

        read()
        return async_track_state_change_event(self._hass, entity_id, read)
