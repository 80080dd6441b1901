"""What is assumed about an appliance until its own runs are known."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    """How an appliance is planned."""

    CYCLE = "cycle"  # one unbroken run
    RUNTIME = "runtime"  # so many hours, in blocks


@dataclass(frozen=True, slots=True)
class ApplianceType:
    """The kind of a type of appliance, and its usual size."""

    kind: Kind
    power: float  # W while it heats or works
    minutes: float
    duty: float = 1.0  # mean power as a share of that
    min_on: float = 0  # minutes; they spare relays and compressors
    min_off: float = 0
    has_thermostat: bool = False  # it may well draw nothing while it is on
    is_normally_on: bool = False
    starts_when_plugged_in: bool = False
    needs_supervision: bool = False  # its power is never restored after an outage


def _in_blocks(power: float, minutes: float, **traits: bool) -> ApplianceType:
    return ApplianceType(Kind.RUNTIME, power, minutes, 1.0, 30, 15, **traits)


APPLIANCE_TYPES = {
    "dishwasher": ApplianceType(Kind.CYCLE, 2000, 120, duty=0.3),
    "washing_machine": ApplianceType(Kind.CYCLE, 2000, 105, duty=0.25),
    "dryer": ApplianceType(Kind.CYCLE, 2200, 90, duty=0.7),
    "oven": ApplianceType(Kind.CYCLE, 2400, 60, duty=0.5, needs_supervision=True),
    "microwave": ApplianceType(Kind.CYCLE, 1200, 5, needs_supervision=True),
    "water_heater": _in_blocks(1500, 180, has_thermostat=True),
    "pool_pump": _in_blocks(750, 360),
    "car": _in_blocks(2300, 360, starts_when_plugged_in=True),
    "air_conditioner": _in_blocks(1000, 180, has_thermostat=True),
    "fridge": _in_blocks(100, 480, has_thermostat=True, is_normally_on=True),
    "other_cycle": ApplianceType(Kind.CYCLE, 1000, 60),
    "other_runtime": ApplianceType(Kind.RUNTIME, 1000, 120),
}
