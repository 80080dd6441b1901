"""A layered tank with a thermostat of its own, and the entities that show it."""

from datetime import timedelta

import numpy as np
from homeassistant.components.switch import SwitchEntity
from homeassistant.components.water_heater import (
    WaterHeaterEntity,
    WaterHeaterEntityFeature,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from tests.household import at

PROBE, POWER = "sensor.boiler_temperature", "sensor.boiler_power"
LAYERS = 10
MAINS, TAP = 12.0, 40.0
# Litres at the tap, by the local time of day.
FAMILY = {"07:00": 50, "07:30": 40, "13:00": 10, "20:00": 20, "21:30": 40}


class Water:
    """The element and the thermostat are at the bottom."""

    def __init__(self, litres=200, watts=2000, top=62.0, height=0.5, loss=60):
        self.litres, self.watts, self.top, self.loss = litres, watts, top, loss
        self.layers = np.full(LAYERS, float(top))
        self.probe_layer = min(int(height * LAYERS), LAYERS - 1)
        self.is_calling = False
        self.drawn = self.cold = 0.0

    @property
    def probe(self):
        return round(float(self.layers[self.probe_layer]), 1)

    def power(self, is_on):
        if self.layers[1] < self.top - 4:
            self.is_calling = True
        return self.watts * (is_on and self.is_calling)

    def draw(self, litres):
        size = self.litres / LAYERS
        while litres > 1e-9:
            mixed, top = min(litres, size / 2), self.layers[-1]
            hot = mixed * min((TAP - MAINS) / max(top - MAINS, 1), 1)
            self.layers += (
                (np.append(MAINS, self.layers[:-1]) - self.layers) * hot / size
            )
            self.drawn += mixed
            self.cold += mixed * (top < TAP)
            litres -= mixed

    def pass_minutes(self, minutes, is_on):
        per_layer = self.litres / LAYERS * 1.163 * 60
        self.layers -= (
            (self.layers - 20) / 40 * self.loss * minutes / per_layer / LAYERS
        )
        if self.power(is_on):
            self.layers[0] += self.watts * minutes / per_layer
            means = np.cumsum(self.layers) / np.arange(1, LAYERS + 1)
            mixed = int(np.argmin(means)) + 1
            self.layers[:mixed] = means[mixed - 1]
        if self.layers[1] >= self.top:
            self.is_calling = False


class Relay(SwitchEntity):
    _attr_should_poll = False
    _attr_is_on = True
    entity_id = "switch.boiler"

    def __init__(self):
        self.commands, self.is_deaf = [], False

    async def async_turn_on(self, **kwargs):
        self._obey(True)

    async def async_turn_off(self, **kwargs):
        self._obey(False)

    def _obey(self, on):
        self.commands.append(("on" if on else "off", dt_util.utcnow()))
        if self.is_deaf:
            raise HomeAssistantError("no answer")
        self.set(is_on=on)

    def set(self, **attributes):
        for name, value in attributes.items():
            setattr(self, f"_attr_{name}", value)
        self.async_write_ha_state()

    def follow(self, water):
        return self.is_on


class Thermostat(WaterHeaterEntity):
    _attr_should_poll = False
    _attr_temperature_unit = "°C"
    _attr_current_operation = "eco"
    _attr_current_temperature = 55
    _attr_target_temperature = 55
    _attr_max_temp = 75
    entity_id = "water_heater.boiler"
    set = Relay.set

    def __init__(self, lowest=30, features=3, modes=("off", "eco", "performance")):
        self._attr_min_temp, self._attr_operation_list = lowest, list(modes)
        self._attr_supported_features = WaterHeaterEntityFeature(features)
        self.commands = []

    async def async_set_temperature(self, **kwargs):
        self.commands.append((round(kwargs["temperature"], 1), dt_util.utcnow()))
        self.set(target_temperature=kwargs["temperature"])

    async def async_set_operation_mode(self, operation_mode):
        self.commands.append((operation_mode, dt_util.utcnow()))
        self.set(current_operation=operation_mode)

    def follow(self, water):
        water.top = self.target_temperature
        water.is_calling &= bool(water.layers[1] < water.top)
        self.set(current_temperature=water.probe)
        return self.current_operation != "off"


class Boiler:
    """Lives in a test's household, and is moved on by its clock."""

    def __init__(self, house, device=None, draws=FAMILY, **water):
        self.house, self.device, self.draws = house, device or Relay(), draws
        self.water, self.at = Water(**water), house.now
        self.forced = {}  # what a sensor shows, whatever is true
        self.heated = []  # the moments at which it drew power
        self.is_on, self.on_tick = True, lambda: None

    async def install(self, history_days=0):
        hass, domain = self.house.hass, self.device.entity_id.split(".")[0]
        assert await async_setup_component(hass, domain, {})
        if history_days:
            await self._record(history_days)
        await hass.data[domain].async_add_entities([self.device])
        self.house.plugs.append(self)
        self.tick()
        return self

    async def add(self, **fields):
        fields = {
            "switch": self.device.entity_id,
            "temperature_sensor": PROBE,
            "power_sensor": POWER,
            "power": self.water.watts,
            "volume": self.water.litres,
        } | fields
        given = {name: value for name, value in fields.items() if value is not None}
        await self.house.add_store("tank", "Tank", **given)
        return self

    async def _record(self, days):
        now, probe, power = self.at, [], []
        self.at -= timedelta(days=days)
        while self.at < now - timedelta(minutes=5):
            self._live_until(self.at + timedelta(minutes=5))
            if not power or power[-1][1] != self.water.power(True):
                power.append((self.at, self.water.power(True)))
            if not probe or abs(probe[-1][1] - self.water.probe) >= 0.3:
                probe.append((self.at, self.water.probe))
        await self.house.record(PROBE, probe, unit_of_measurement="°C")
        await self.house.record(POWER, power, unit_of_measurement="W")
        self.heated.clear()

    def _live_until(self, moment):
        while self.at < moment:
            if self.water.power(self.is_on):
                self.heated.append(self.at)
            self.water.pass_minutes(1, self.is_on)
            self.at += timedelta(minutes=1)
            self.water.draw(self.draws.get(f"{dt_util.as_local(self.at):%H:%M}", 0))

    def tick(self):
        self.is_on = self.device.follow(self.water)
        self._live_until(self.house.now)
        self.device.follow(self.water)
        shown = {PROBE: self.water.probe, POWER: self.water.power(self.is_on)}
        for (sensor, value), unit in zip(shown.items(), ("°C", "W"), strict=True):
            self.house.hass.states.async_set(
                sensor, self.forced.get(sensor, value), {"unit_of_measurement": unit}
            )
        self.on_tick()

    async def run(self, until, step=5):
        """Let time pass, with a recorder that keeps up."""
        until = at(until) if isinstance(until, str) else until
        while self.house.now < until:
            await self.house.advance(
                min(until, self.house.now + timedelta(hours=1)), step
            )
            await async_wait_recording_done(self.house.hass)

    @property
    def sent(self):
        return [command for command, _ in self.device.commands]

    def minutes_heated(self, first, end):
        return sum(at(first) <= moment < at(end) for moment in self.heated)
