"""Sensors for the plan, the price and each load."""

from datetime import datetime
from typing import Any

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorStateClass,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.event import async_track_utc_time_change
from homeassistant.helpers.typing import StateType
from homeassistant.util import dt as dt_util

from .coordinator import HomeCoordinator, PlannerConfigEntry
from .entity import HomeEntity, LoadEntity, add_load_entities
from .loads.entities import SensorOf
from .loads.load import Load
from .notation.wallclock import epoch_minute

PARALLEL_UPDATES = 0


def _price_now(home: HomeCoordinator) -> float | None:
    return home.supply.tariff.price_at(epoch_minute(dt_util.utcnow()))


PRICE = SensorOf[HomeCoordinator](
    key="price_now",
    money_unit="{}/kWh",
    state_class=SensorStateClass.MEASUREMENT,
    suggested_display_precision=4,
    value_fn=_price_now,
)

SAVINGS = SensorOf[HomeCoordinator](
    key="savings",
    device_class=SensorDeviceClass.MONETARY,
    money_unit="{}",
    state_class=SensorStateClass.TOTAL,
    suggested_display_precision=2,
    value_fn=lambda home: home.data.savings,
)

HOME_SENSORS: tuple[SensorOf[HomeCoordinator], ...] = (
    SensorOf(
        key="planned_cost",
        device_class=SensorDeviceClass.MONETARY,
        money_unit="{}",
        suggested_display_precision=2,
        value_fn=lambda home: home.data.plan.cost,
        attributes_fn=lambda home: {
            "provisional": home.data.summary.rests_on_estimates
        },
    ),
    SAVINGS,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    async_add_entities(
        [PriceSensor(home, PRICE), *(HomeSensor(home, each) for each in HOME_SENSORS)]
    )
    add_load_entities(home, async_add_entities, LoadSensor, Platform.SENSOR)
    add_load_entities(home, async_add_entities, LoadSavings, [SAVINGS])


class HomeSensor(HomeEntity, SensorEntity):
    """A value of the home."""

    entity_description: SensorOf[Any]

    @property
    def _subject(self) -> HomeCoordinator | Load:
        return self.coordinator

    @property
    def native_value(self) -> StateType | datetime:
        value = self.entity_description.value_fn(self._subject)
        return round(value, 6) if isinstance(value, float) else value

    @property
    def native_unit_of_measurement(self) -> str | None:
        pattern = self.entity_description.money_unit
        if pattern is None:
            return self.entity_description.native_unit_of_measurement
        return pattern.format(self.hass.config.currency)

    @property
    def extra_state_attributes(self) -> dict[str, Any]:
        return self.entity_description.attributes_fn(self._subject)


class LoadSensor(LoadEntity, HomeSensor):
    """A value of a load."""

    entity_description: SensorOf[Any]

    @property
    def _subject(self) -> Load:
        return self.load


class LoadSavings(LoadSensor):
    """A load's part of the home's savings."""

    @property
    def native_value(self) -> float:
        return round(self.coordinator.data.savings_by_load.get(self.load_id, 0.0), 6)


class PriceSensor(HomeSensor):
    """The price now. A timetable can change it at any minute."""

    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(
            async_track_utc_time_change(self.hass, self._tick, second=0)
        )

    @callback
    def _tick(self, _: datetime) -> None:
        self.async_write_ha_state()
