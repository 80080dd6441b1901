"""What is in a simulated home: physics, and the entities that show and command it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any, ClassVar, NamedTuple

from .physics.car import LEAST_AMPS, CarBuild, Charger
from .physics.forecasts import sun_factor
from .physics.sensors import Dropouts, Probe, Wattmeter
from .physics.tank import LAYERS, TankBuild, Water
from .series import HOUR, MINUTE, Steps

POWER = {"unit_of_measurement": "W", "device_class": "power"}
TEMPERATURE = {"unit_of_measurement": "°C", "device_class": "temperature"}
LEVEL = {"unit_of_measurement": "%", "device_class": "battery"}
PLUG = {"device_class": "plug"}
UNAVAILABLE = "unavailable"
POWER_HOLD = 5 * MINUTE
LEVEL_POLL = 10 * MINUTE

type Shown = dict[str, tuple[object, Mapping[str, Any]]]  # state and attributes
type Action = tuple[str, str, dict[str, Any]]  # domain, name and data


class Hardware:
    """Anything that draws or makes power. Times are epoch seconds."""

    subentry_type: ClassVar[str | None] = None  # None if the planner is not told of it
    menu_choice: ClassVar[str | None] = None  # if its flow starts with a menu
    actions: ClassVar[tuple[str, ...]] = ()  # in the domain that is its name

    def __init__(self, name: str, phases: Sequence[int]) -> None:
        self.name = name
        self.phases = phases  # which share its power equally, from 0
        self.watts = 0.0  # in the last step
        self.earlier_watts = 0.0  # of the devices listed before it, in this step
        self.is_planned = False  # the integration has been told of it
        self.commands: list[float] = []  # when each came, needed or not
        self._dropouts: dict[str, Dropouts] = {}

    def step(self, now: int, seconds: int) -> None:
        """Live through the seconds that end now."""
        raise NotImplementedError

    def sensors(self, now: int) -> Shown:
        """Return what its sensors show, by entity ID."""
        return {}

    def controls(self) -> dict[str, tuple[float, float] | None]:
        """Return its switches, and its numbers with their ranges, by entity ID."""
        return {}

    def obey(self, entity_id: str, value: float, now: float) -> None:
        """Take a command. A switch starts on, and a number at its highest."""
        self.commands.append(now)

    def perform(self, action: str, data: Mapping[str, Any], now: float) -> None:
        """Take one of its `actions`."""
        self.commands.append(now)

    def fields(self) -> dict[str, Any]:
        """Return what a person types into its form."""
        return {}

    def first_actions(self) -> list[Action]:
        """Return what a person does once it is added."""
        return []

    def due_actions(self, now: int) -> list[Action]:
        """Return what a person does now."""
        return []

    def matters_from(self, now: int) -> float:
        """Return the time before which nothing that is done to it can matter."""
        return now if self.subentry_type else math.inf

    def _fallible(self, shown: Shown, now: int) -> Shown:
        for entity_id, (_, attributes) in shown.items():
            if entity_id not in self._dropouts:
                self._dropouts[entity_id] = Dropouts(entity_id, now)
            if self._dropouts[entity_id].covers(now):
                shown[entity_id] = UNAVAILABLE, attributes
        return shown


class RecordedLoad(Hardware):
    """The rest of the house."""

    def __init__(self, name: str, power: Steps, phases: Sequence[int] = (0,)) -> None:
        super().__init__(name, phases)
        self._power = power

    def step(self, now: int, seconds: int) -> None:
        self.watts = self._power.at(now - seconds)


class Panels(RecordedLoad):
    """A roof, with the inverter's sensor."""

    def __init__(self, name: str, power: Steps, *, is_forecast: bool = False) -> None:
        super().__init__(name, power)
        self.is_forecast = is_forecast

    def forecast_wh(self, hour: int) -> float:
        """Return what is forecast for the hour that starts then."""
        # A forecast knows the day's weather roughly, but not when each cloud comes.
        around = range(hour - HOUR // 2, hour + 3 * HOUR // 2, HOUR // 2)
        return fmean(map(self._power.at, around)) * sun_factor(hour + HOUR // 2)

    def step(self, now: int, seconds: int) -> None:
        self.watts = -self._power.at(now - seconds)

    def sensors(self, now: int) -> Shown:
        if now % MINUTE:
            return {}
        return {f"sensor.{self.name}_power": (round(-self.watts), POWER)}


class SimulatedTank(Hardware):
    """A tank on a metering relay."""

    subentry_type = "tank"

    def __init__(
        self,
        name: str,
        build: TankBuild,
        litres_a_minute: Steps,
        probe_height: float | None,
        phase: int = 0,
    ) -> None:
        super().__init__(name, (phase,))
        self.water = Water.hot(build)
        self.litres_a_minute = litres_a_minute
        self.more_fields: dict[str, Any] = {}
        self._is_powered = True
        self._layer = None if probe_height is None else int(probe_height * LAYERS)
        self._probe = Probe(build.set_point)
        self._meter = Wattmeter(name, POWER_HOLD)

    def step(self, now: int, seconds: int) -> None:
        litres = self.litres_a_minute.at(now - seconds) * seconds / MINUTE
        self.watts = float(self.water.step(seconds, self._is_powered, litres)[0])
        if self._layer is not None:
            self._probe.follow(float(self.water.degrees[0, self._layer]), seconds)

    def sensors(self, now: int) -> Shown:
        watts = self._meter.read(self.watts, now)
        shown: Shown = {f"sensor.{self.name}_meter": (watts, POWER)}
        if self._layer is not None:
            shown[f"sensor.{self.name}_probe"] = self._probe.reading, TEMPERATURE
        return self._fallible(shown, now)

    def controls(self) -> dict[str, tuple[float, float] | None]:
        return {f"switch.{self.name}_relay": None}

    def obey(self, entity_id: str, value: float, now: float) -> None:
        super().obey(entity_id, value, now)
        self._is_powered = bool(value)

    def fields(self) -> dict[str, Any]:
        fields = {
            "switch": f"switch.{self.name}_relay",
            "power_sensor": f"sensor.{self.name}_meter",
            "power": self.water.build.watts,
            "volume": self.water.build.litres,
        }
        if self._layer is not None:
            fields["temperature_sensor"] = f"sensor.{self.name}_probe"
        return fields | self.more_fields


class Stay(NamedTuple):
    """A car's time at the charger, and the kWh that it lacks."""

    arrives: int
    leaves: int
    kwh: float


@dataclass
class Delivery:
    """What a stay has given the battery."""

    stay: Stay
    percent: float = 0.0


class SimulatedCar(Hardware):
    """A car and its charger. Each stay starts from its own recorded need."""

    subentry_type = "car"

    def __init__(
        self,
        name: str,
        build: CarBuild,
        stays: Sequence[Stay],
        *,
        shows_level: bool = True,
        mode: str | None = None,
        phase: int = 0,
    ) -> None:
        super().__init__(name, (phase,) if build.phases == 1 else (0, 1, 2))
        self.build = build
        self.deliveries: list[Delivery] = []
        self.more_fields: dict[str, Any] = {}
        self._stays = list(stays)  # those that have not ended
        self._shows_level, self._mode = shows_level, mode
        self._is_plugged = False
        self._level = self._polled = self._shown_level = build.limit
        self._poll_at = 0
        self._charger = Charger(build.amps)
        self._charger.announce(0)
        self._meter = Wattmeter(name, POWER_HOLD)

    def step(self, now: int, seconds: int) -> None:
        amps, before = self._charger.offered(now - seconds / 2), self._level
        self.watts = 0.0
        if self._is_plugged:
            self._level, self.watts = self.build.charge(before, amps, seconds)
            self.deliveries[-1].percent += self._level - before
        while self._stays and self._stays[0].leaves <= now:
            del self._stays[0]
            self._is_plugged = False
        if not self._is_plugged and self._stays and self._stays[0].arrives <= now:
            self._is_plugged = True
            self._level = self._polled = self.build.level_lacking(self._stays[0].kwh)
            self.deliveries.append(Delivery(self._stays[0]))
        if now >= self._poll_at:
            # The maker's cloud gives what the car told it one poll ago.
            self._shown_level, self._polled = self._polled, self._level
            self._poll_at = now + LEVEL_POLL

    def sensors(self, now: int) -> Shown:
        watts = self._meter.read(self.watts, now)
        cable = "on" if self._is_plugged else "off"
        shown: Shown = {
            f"sensor.{self.name}_meter": (watts, POWER),
            f"binary_sensor.{self.name}_cable": (cable, PLUG),
        }
        if self._shows_level:
            shown[f"sensor.{self.name}_battery"] = int(self._shown_level), LEVEL
        return self._fallible(shown, now)

    def controls(self) -> dict[str, tuple[float, float] | None]:
        return {
            f"switch.{self.name}_charger": None,
            f"number.{self.name}_amps": (LEAST_AMPS, self.build.amps),
        }

    def obey(self, entity_id: str, value: float, now: float) -> None:
        super().obey(entity_id, value, now)
        if entity_id.startswith("switch."):
            self._charger.enabled = bool(value)
        else:
            self._charger.amps = value
        self._charger.announce(now)

    def fields(self) -> dict[str, Any]:
        fields = {
            "plugged_in": f"binary_sensor.{self.name}_cable",
            "switch": f"switch.{self.name}_charger",
            "current": f"number.{self.name}_amps",
            "power_sensor": f"sensor.{self.name}_meter",
            "capacity": self.build.capacity,
            "phases": str(self.build.phases),
            "max_current": self.build.amps,
        }
        if self._shows_level:
            fields["level_sensor"] = f"sensor.{self.name}_battery"
        return fields | self.more_fields

    def first_actions(self) -> list[Action]:
        data = {"entity_id": f"select.{self.name}_mode", "option": self._mode}
        return [("select", "select_option", data)] if self._mode else []

    def matters_from(self, now: int) -> float:
        if not self._stays:
            return math.inf
        return now if self._is_plugged else self._stays[0].arrives
