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


APPLIANCE_TYPES = {
    "dishwasher": ApplianceType(Kind.CYCLE, 2000, 120, duty=0.3),
    "washing_machine": ApplianceType(Kind.CYCLE, 2000, 105, duty=0.25),
    "dryer": ApplianceType(Kind.CYCLE, 2200, 90, duty=0.7),
    "oven": ApplianceType(Kind.CYCLE, 2400, 60, duty=0.5),
    "microwave": ApplianceType(Kind.CYCLE, 1200, 5),
    "water_heater": ApplianceType(Kind.RUNTIME, 1500, 180, min_on=30, min_off=15),
    "pool_pump": ApplianceType(Kind.RUNTIME, 750, 360, min_on=30, min_off=15),
    "car": ApplianceType(Kind.RUNTIME, 2300, 360, min_on=30, min_off=15),
    "air_conditioner": ApplianceType(Kind.RUNTIME, 1000, 180, min_on=30, min_off=15),
    "fridge": ApplianceType(Kind.RUNTIME, 100, 480, min_on=30, min_off=15),
    "other_cycle": ApplianceType(Kind.CYCLE, 1000, 60),
    "other_runtime": ApplianceType(Kind.RUNTIME, 1000, 120),
}
