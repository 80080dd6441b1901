"""Shows a simulated home as entities, and passes commands back to it."""

from datetime import datetime, time, timedelta
from functools import partial
from typing import Any

from homeassistant.components.number import NumberDeviceClass, NumberEntity
from homeassistant.components.switch import SwitchEntity
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers.entity import Entity

from .devices import Hardware, Shown
from .home import METER, PHASE_METERS, SimulatedHome
from .instance import commit_soon
from .room_device import SimulatedRoom
from .room_entities import PolledThermostat, WeatherService
from .series import HOUR, ZONE, Steps

PRICE_ENTITY = "sensor.pvpc"
PUBLISHED = time(20, 15)  # the next day's prices
# A commit takes time by the square of the states in it.
STATES_A_COMMIT = 100


class _Relay(SwitchEntity):
    _attr_should_poll = False
    _attr_is_on = True

    def __init__(self, entity_id: str, device: Hardware) -> None:
        self.entity_id, self._device = entity_id, device

    async def async_turn_on(self, **_: Any) -> None:
        self._turn(on=True)

    async def async_turn_off(self, **_: Any) -> None:
        self._turn(on=False)

    def _turn(self, *, on: bool) -> None:
        self._device.obey(self.entity_id, on, self.hass.loop.time())
        self._attr_is_on = on
        self.async_write_ha_state()


class _CurrentSetting(NumberEntity):
    _attr_should_poll = False
    _attr_device_class = NumberDeviceClass.CURRENT
    _attr_native_unit_of_measurement = "A"
    _attr_native_step = 1

    def __init__(
        self, entity_id: str, device: Hardware, span: tuple[float, float]
    ) -> None:
        self.entity_id, self._device = entity_id, device
        self._attr_native_min_value, self._attr_native_max_value = span
        self._attr_native_value = span[1]

    async def async_set_native_value(self, value: float) -> None:
        self._attr_native_value = int(value)
        self._device.obey(self.entity_id, int(value), self.hass.loop.time())
        self.async_write_ha_state()


@callback
def _perform(device: Hardware, call: ServiceCall) -> None:
    device.perform(call.service, call.data, call.hass.loop.time())


def known_prices(prices: Steps, now: int) -> list[dict[str, Any]]:
    """Return the hours that are published by now, from the start of today."""
    local = datetime.fromtimestamp(now, ZONE)
    first = datetime.combine(local.date(), time(), ZONE)
    last = first + timedelta(days=1 + (local.time() >= PUBLISHED))
    return [
        {
            "start": datetime.fromtimestamp(second, ZONE),
            "end": datetime.fromtimestamp(second + HOUR, ZONE),
            "value": prices.at(second),
        }
        for second in range(int(first.timestamp()), int(last.timestamp()), HOUR)
    ]


class Wiring:
    """Sensors are written when they change, and the meter whenever it reports."""

    _hass: HomeAssistant

    def __init__(self, home: SimulatedHome) -> None:
        self._home = home
        self._states: dict[str, object] = {}
        self._price_quarter = self._written = 0
        self._polled: list[PolledThermostat | WeatherService] = []
        for device in home.devices:
            if isinstance(device, SimulatedRoom):
                self._polled += [PolledThermostat(device), WeatherService(device)]

    @property
    def entity_ids(self) -> list[str]:
        """All that a recorder would keep of the home."""
        home = self._home
        controls = [each for device in home.devices for each in device.controls()]
        polled = [entity.entity_id for entity in self._polled]
        return [*home.sensors(), *controls, *polled, METER, *PHASE_METERS]

    async def async_connect(self, hass: HomeAssistant) -> None:
        """Add the devices' actions, and their entities other than sensors."""
        self._hass = hass
        entities: list[Entity] = [*self._polled]
        for device in self._home.devices:
            for action in device.actions:
                perform = partial(_perform, device)
                hass.services.async_register(device.name, action, perform)
            for entity_id, span in device.controls().items():
                entity = (
                    _CurrentSetting(entity_id, device, span)
                    if span
                    else _Relay(entity_id, device)
                )
                entities.append(entity)
        for entity in entities:
            domain = entity.entity_id.partition(".")[0]
            await hass.data[domain].async_add_entities([entity])

    def publish(self) -> None:
        """Show the home as it is now."""
        now = self._home.now
        changed = {
            entity_id: shown
            for entity_id, shown in self._home.sensors().items()
            if self._states.get(entity_id) != shown[0]
        }
        self._write(changed | self._home.meter_readings())
        for entity in self._polled:
            entity.show(now)
        if now // 900 != self._price_quarter and now >= self._home.installed:
            self._price_quarter = now // 900
            rows = known_prices(self._home.prices, now)
            attributes = {"raw_today": rows, "unit_of_measurement": "EUR/kWh"}
            self._write({PRICE_ENTITY: (self._home.prices.at(now), attributes)})

    def _write(self, shown: Shown) -> None:
        for entity_id, (state, attributes) in shown.items():
            self._states[entity_id] = state
            self._hass.states.async_set(entity_id, str(state), attributes)
            self._written += 1
            if self._written % STATES_A_COMMIT == 0:
                commit_soon(self._hass)
