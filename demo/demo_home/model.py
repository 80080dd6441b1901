"""What the simulated home draws. The live plugs and the generated history share it."""

import math
from dataclasses import dataclass
from datetime import datetime
from itertools import accumulate
from typing import Any, NamedTuple


class Phase(NamedTuple):
    """A stretch of a programme at one power."""

    minutes: float
    watts: float


PROGRAMMES = {
    # Pre-wash, heat, wash, drain, hot rinse, dry.
    "dishwasher": (
        Phase(10, 70),
        Phase(18, 2050),
        Phase(38, 95),
        Phase(6, 40),
        Phase(16, 2020),
        Phase(22, 30),
    ),
    # Fill, heat, wash, rinse, spin, loosen.
    "washing_machine": (
        Phase(5, 45),
        Phase(20, 2080),
        Phase(32, 170),
        Phase(20, 120),
        Phase(10, 480),
        Phase(3, 35),
    ),
    # Heat, then the thermostat cycles, then cool down.
    "dryer": (
        Phase(38, 2150),
        Phase(5, 210),
        Phase(12, 2150),
        Phase(6, 210),
        Phase(8, 2150),
        Phase(11, 190),
    ),
    "water_heater": (Phase(math.inf, 2000),),
}
# Lights, cooking and electronics, in W for each hour of the day.
HOURLY_BASE_LOAD = (
    *(150, 130, 120, 120, 120, 130, 170, 340, 380, 240, 200, 200),
    *(230, 420, 520, 300, 230, 260, 340, 450, 600, 640, 420, 240),
)
SEED = 2020
FRIDGE_WATTS = 85
WATT_SECONDS_PER_KWH = 3_600_000


def ripple(timestamp: float) -> float:
    """Return the factor by which the wandering mains voltage changes a load."""
    return 1 + 0.012 * math.sin(timestamp / 97) + 0.008 * math.sin(timestamp / 1013)


def base_load(local: datetime) -> float:
    """Return what the house draws without what can be planned, in W."""
    timestamp = local.timestamp()
    fridge = FRIDGE_WATTS if timestamp % 3300 < 1200 else 0
    bustle = 1 + 0.15 * math.sin(timestamp / 1700)
    return HOURLY_BASE_LOAD[local.hour] * bustle + fridge


@dataclass
class Machine:
    """An appliance behind a metering plug. Times are Unix timestamps."""

    kind: str
    clock: float
    on: bool = False
    # Seconds into the programme. A cut plug keeps it, which is what pauses a run.
    progress: float = 0
    energy: float = 0

    @property
    def phase_ends(self) -> list[float]:
        """The seconds into the programme at which each phase ends."""
        return list(accumulate(phase.minutes * 60 for phase in PROGRAMMES[self.kind]))

    @property
    def power(self) -> float:
        """What the plug measures now, in W."""
        return self._phase()[0].watts * ripple(self.clock) if self.on else 0

    def advance(self, now: float) -> None:
        """Run up to `now`, however long ago the last step was."""
        seconds, self.clock = now - self.clock, now
        while self.on and seconds > 0:
            phase, end = self._phase()
            step = min(seconds, end - self.progress)
            self.energy += phase.watts * step / WATT_SECONDS_PER_KWH
            self.progress = min(self.progress + seconds, end)
            seconds -= step
            if self.progress == self.phase_ends[-1]:
                self.on, self.progress = False, 0

    def _phase(self) -> tuple[Phase, float]:
        phases = zip(PROGRAMMES[self.kind], self.phase_ends, strict=True)
        return next((phase, end) for phase, end in phases if self.progress < end)


class Report(NamedTuple):
    """The state of an entity that is no number, with the attributes that change."""

    state: str
    attributes: dict[str, Any]


type Readings = dict[str, Any]  # a bool, a number or a `Report`

HOUSE_POWER = "sensor.demo_house_power"


def read_meters(machines: dict[str, Machine], local: datetime) -> Readings:
    """Return what each of the home's entities shows, by entity ID."""
    readings: Readings = {}
    for kind, machine in machines.items():
        readings[f"switch.demo_{kind}_plug"] = machine.on
        readings[f"sensor.demo_{kind}_power"] = round(float(machine.power), 1)
        readings[f"sensor.demo_{kind}_energy"] = round(float(machine.energy), 2)
    appliances = sum(machine.power for machine in machines.values())
    readings[HOUSE_POWER] = round(base_load(local) + appliances, 1)
    return readings
