"""The meters, the tank's probe, the levels and the price."""

from typing import Any

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import (
    PERCENTAGE,
    Platform,
    UnitOfEnergy,
    UnitOfPower,
    UnitOfTemperature,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .coordinator import DemoHomeEntry
from .entity import SimulatedEntity
from .model import PROGRAMMES
from .prices import published_prices

POWER = SensorEntityDescription(
    key="power",
    device_class=SensorDeviceClass.POWER,
    state_class=SensorStateClass.MEASUREMENT,
    native_unit_of_measurement=UnitOfPower.WATT,
    suggested_display_precision=0,
)
ENERGY = SensorEntityDescription(
    key="energy",
    device_class=SensorDeviceClass.ENERGY,
    state_class=SensorStateClass.TOTAL_INCREASING,
    native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
)
TEMPERATURE = SensorEntityDescription(
    key="temperature",
    device_class=SensorDeviceClass.TEMPERATURE,
    state_class=SensorStateClass.MEASUREMENT,
    native_unit_of_measurement=UnitOfTemperature.CELSIUS,
)
LEVEL = SensorEntityDescription(
    key="level",
    device_class=SensorDeviceClass.BATTERY,
    state_class=SensorStateClass.MEASUREMENT,
    native_unit_of_measurement=PERCENTAGE,
)
PRICE = SensorEntityDescription(
    key="price", name="Price", icon="mdi:cash", native_unit_of_measurement="EUR/kWh"
)
OF_INSTALLATION = [
    *((device, POWER) for device in ("grid", "solar", "battery", "heat_pump")),
    ("battery", LEVEL),
]
OF_STORES = [("tank", POWER), ("tank", TEMPERATURE), ("car", POWER), ("car", LEVEL)]


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the meters."""
    meters = [(kind, meter) for kind in PROGRAMMES for meter in (POWER, ENERGY)]
    if entry.runtime_data.has_stores:
        meters += OF_STORES
    if entry.runtime_data.has_installation:
        meters += OF_INSTALLATION
        add([Price(entry.runtime_data, "grid", PRICE)])
    add(Meter(entry.runtime_data, *meter) for meter in [*meters, ("house", POWER)])


class Meter(SimulatedEntity, SensorEntity):
    """A reading that is a number."""

    domain = Platform.SENSOR

    @property
    def native_value(self) -> float:
        return self.reading


class Price(Meter):
    """This hour's price, with the list of those that are published."""

    _unrecorded_attributes = frozenset({"prices"})

    @property
    def extra_state_attributes(self) -> dict[str, Any]:
        return {"prices": published_prices(dt_util.now())}
