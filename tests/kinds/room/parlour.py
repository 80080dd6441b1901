"""A room of air and a heavy floor, and the entities that show it."""

from dataclasses import replace
from datetime import timedelta

from homeassistant.components.climate import ClimateEntity, ClimateEntityFeature
from homeassistant.setup import async_setup_component
from homeassistant.util.unit_conversion import TemperatureConverter

from benchmarks.replay.physics.house import House, HouseBuild
from tests.household import at

BUILD = HouseBuild(
    loss=120, air=1.5, floor=15, coupling=900, watts=1500, hysteresis=0.2
)
DEAR_EVENING = [
    {"start": "21:00", "end": "23:00", "price": 0.3},
    {"start": "23:00", "end": "21:00", "price": 0.1},
]
OUTDOOR = "sensor.outdoor"


class Dial(ClimateEntity):
    """A thermostat. It may report a write late, or rounded."""

    _attr_should_poll = False
    _attr_hvac_modes = ("off", "heat", "cool", "heat_cool", "auto", "dry")

    def __init__(self, house, key, unit, **attributes):
        self.house, self.entity_id = house, f"climate.{key}"
        self._attr_unique_id, self._attr_temperature_unit = key, unit
        self._attr_supported_features = ClimateEntityFeature.TARGET_TEMPERATURE
        self.writes, self.queue = [], []
        self.lag, self.rounds_to = timedelta(), None
        for name, value in attributes.items():
            setattr(self, f"_attr_{name}", value)

    async def async_set_temperature(self, **kwargs):
        values = {k: v for k, v in kwargs.items() if k != "entity_id"}
        self.writes.append((self.house.now, values))
        self.queue.append((self.house.now + self.lag, values))
        self.catch_up()

    def catch_up(self):
        while self.queue and self.queue[0][0] <= self.house.now:
            for name, value in self.queue.pop(0)[1].items():
                step = self.rounds_to
                kept = round(value / step) * step if step else value
                own = "target_temperature" + name.partition("target_temp")[2]
                setattr(self, f"_attr_{own}", kept)
        self.async_write_ha_state()

    def set(self, **attributes):
        for name, value in attributes.items():
            setattr(self, f"_attr_{name}", value)
        self.async_write_ha_state()


class Parlour:
    """Lives in a test's household. One that is cooled is a heated one, mirrored."""

    def __init__(self, house, wish=21, air=None, outdoor=5, key="room", **dial):
        self.house, self.key, self.outdoor, self.at = house, key, outdoor, house.now
        self.unit, build = dial.pop("unit", "°C"), dial.pop("build", {})
        self.build = replace(BUILD, **build)
        self.sign = -1 if outdoor > wish else 1
        self.mirror = 0 if self.sign == 1 else outdoor + 7
        usual = {
            "hvac_mode": "heat" if self.sign == 1 else "cool",
            "target_temperature": round(self._own(wish), 1),
        }
        self.dial = Dial(house, key, self.unit, **usual | dial)
        self.inside = House.at(self.build, self._mirrored(air or wish))
        self.sensor, self.watts, self.is_blind = f"sensor.{key}_watts", 0.0, False
        self.past = []  # each minute, with its temperature and W

    async def add(self, **fields):
        hass = self.house.hass
        assert await async_setup_component(hass, "climate", {})
        await hass.data["climate"].async_add_entities([self.dial])
        self.house.plugs.append(self)
        self.tick()
        usual = {
            "climate": self.dial.entity_id,
            "power_sensor": self.sensor,
            "outdoor": OUTDOOR,
            "power": self.build.watts,
        }
        given = {k: v for k, v in (usual | fields).items() if v is not None}
        await self.house.add_store("room", self.key.title(), **given)
        return self

    def _own(self, celsius):
        return TemperatureConverter.convert(celsius, "°C", self.unit)

    def _mirrored(self, celsius):
        return self.mirror + self.sign * celsius

    @property
    def air(self):
        return (float(self.inside.sensed) - self.mirror) * self.sign

    @property
    def set_point(self):
        dial = self.dial
        own = dial.target_temperature
        if own is None:
            own = dial.target_temperature_low
        return TemperatureConverter.convert(own, self.unit, "°C")

    @property
    def sent(self):
        return [values.get("temperature", values) for _, values in self.dial.writes]

    @property
    def wish(self):
        return float(self.house.state(f"number.{self.key}_wish"))

    def tick(self):
        aim = -99 if self.dial.hvac_mode == "off" else self._mirrored(self.set_point)
        while self.at < self.house.now:
            self.watts = float(self.inside.step(60, aim, self._mirrored(self.outdoor)))
            self.past.append((self.at, self.air, self.watts))
            self.at += timedelta(minutes=1)
        shown = None if self.is_blind else round(self._own(self.air), 1)
        self.dial.set(current_temperature=shown)
        self.dial.catch_up()
        states = self.house.hass.states
        states.async_set(self.sensor, round(self.watts), {"unit_of_measurement": "W"})
        states.async_set(OUTDOOR, self.outdoor, {"unit_of_measurement": "°C"})

    def between(self, first, end):
        """Return the temperatures and the W of those minutes."""
        rows = [row[1:] for row in self.past if at(first) <= row[0] < at(end)]
        return tuple(zip(*rows, strict=True))
