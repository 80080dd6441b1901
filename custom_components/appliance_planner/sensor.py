"""Sensors for the plan, the price and each appliance."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.event import async_track_utc_time_change
from homeassistant.helpers.typing import StateType
from homeassistant.util import dt as dt_util

from .coordinator import HomeCoordinator, PlannerConfigEntry
from .entity import ApplianceEntity, HomeEntity, add_for_each_appliance
from .home.plan import local_iso
from .kinds.runs.learning_report import describe_learning
from .kinds.runs.load import RunLoad, RunStatus
from .notation.wallclock import epoch_minute

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description[T](SensorEntityDescription):
    """A sensor of a home or of an appliance."""

    value_fn: Callable[[T], StateType | datetime]
    attributes_fn: Callable[[T], dict[str, Any]] = lambda _: {}
    money_unit: str | None = None  # a pattern for the currency


def _price_now(home: HomeCoordinator) -> float | None:
    return home.supply.tariff.price_at(epoch_minute(dt_util.utcnow()))


def _status_attributes(appliance: RunLoad) -> dict[str, Any]:
    run, schedule = appliance.run, appliance.schedule
    reason = schedule.reason if schedule.blocks else schedule.obstacle
    attributes: dict[str, Any] = {
        "finish_by": local_iso(run.finish_by) if run and run.requested else None,
        "reason": reason and reason.value,
    }
    if run and appliance.is_interruptible:
        attributes |= {
            "done_minutes": round(run.done_minutes),
            "unknown_minutes": round(run.unknown_minutes),
            "shortfall": round(schedule.shortfall, 3),
        }
    return attributes


PRICE = Description[HomeCoordinator](
    key="price_now",
    money_unit="{}/kWh",
    state_class=SensorStateClass.MEASUREMENT,
    suggested_display_precision=4,
    value_fn=_price_now,
)

HOME_SENSORS: tuple[Description[HomeCoordinator], ...] = (
    Description(
        key="planned_cost",
        device_class=SensorDeviceClass.MONETARY,
        money_unit="{}",
        suggested_display_precision=2,
        value_fn=lambda home: home.plan.cost,
        attributes_fn=lambda home: {"provisional": home.state.summary.provisional},
    ),
    Description(
        key="savings",
        device_class=SensorDeviceClass.MONETARY,
        money_unit="{}",
        state_class=SensorStateClass.TOTAL,
        suggested_display_precision=2,
        value_fn=lambda home: home.state.savings,
    ),
)

APPLIANCE_SENSORS: tuple[Description[RunLoad], ...] = (
    Description(
        key="learned_runs",
        entity_category=EntityCategory.DIAGNOSTIC,
        value_fn=lambda appliance: appliance.learned.runs,
        attributes_fn=describe_learning,
    ),
    Description(
        key="status",
        device_class=SensorDeviceClass.ENUM,
        options=[status.value for status in RunStatus],
        value_fn=lambda appliance: appliance.status.value,
        attributes_fn=_status_attributes,
    ),
    Description(
        key="next_start",
        device_class=SensorDeviceClass.TIMESTAMP,
        value_fn=lambda each: next((b.start for b in each.schedule.blocks), None),
    ),
    Description(
        key="next_end",
        device_class=SensorDeviceClass.TIMESTAMP,
        value_fn=lambda each: next((b.end for b in each.schedule.blocks), None),
    ),
    Description(
        key="cost",
        device_class=SensorDeviceClass.MONETARY,
        money_unit="{}",
        suggested_display_precision=2,
        value_fn=lambda each: each.schedule.cost if each.schedule.blocks else None,
    ),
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
    add_for_each_appliance(home, async_add_entities, ApplianceSensor, APPLIANCE_SENSORS)


class HomeSensor(HomeEntity, SensorEntity):
    """A value of the home."""

    entity_description: Description[Any]

    @property
    def _subject(self) -> HomeCoordinator | RunLoad:
        return self.coordinator

    @property
    def native_value(self) -> StateType | datetime:
        value = self.entity_description.value_fn(self._subject)
        return round(value, 6) if isinstance(value, float) else value

    @property
    def native_unit_of_measurement(self) -> str | None:
        pattern = self.entity_description.money_unit
        return pattern and pattern.format(self.hass.config.currency)

    @property
    def extra_state_attributes(self) -> dict[str, Any]:
        return self.entity_description.attributes_fn(self._subject)


class ApplianceSensor(ApplianceEntity, HomeSensor):
    """A value of an appliance."""

    entity_description: Description[Any]

    @property
    def _subject(self) -> RunLoad:
        return self.appliance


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
