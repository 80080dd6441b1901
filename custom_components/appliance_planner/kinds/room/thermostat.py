"""Reads a `climate` entity, and finds the set points that it can take."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from ...loads.writes import SetTemperature
from ...sources.observation import Observation
from ..stores.orders import Wish
from .recorded import INDOOR_RANGE

SINGLE, LOWER, UPPER = "temperature", "target_temp_low", "target_temp_high"
HEAT, COOL, BOTH = "heat", "cool", "heat_cool"
USUAL_STEP = 0.5  # K, of an entity that names none
FAHRENHEIT = 5 / 9  # K
# Thermostats refuse a narrower range, or push its other end along.
NARROWEST_RANGE = 2.0
WORKING = {"heating": True, "preheating": True, "defrosting": True, "cooling": True}
WORKING |= {"idle": False, "off": False, "fan": False}
ROUNDING = 1e-3


@dataclass(frozen=True, slots=True, kw_only=True)
class Thermostat:
    """One state of the entity, in °C."""

    mode: str | None = None  # None while it is unavailable
    targets: Mapping[str, float]  # by attribute; empty if it is not to be steered
    air: float | None = None
    is_working: bool | None = None
    lowest: float = -math.inf
    highest: float = math.inf
    step: float = USUAL_STEP
    origin: float = 0.0  # from which its steps count

    @classmethod
    def of(cls, seen: Observation) -> Self:
        """Return what a state shows."""
        air, step = seen.celsius("current_temperature"), seen.number("target_temp_step")
        lowest, highest = seen.celsius("min_temp"), seen.celsius("max_temp")
        is_celsius = seen.degrees == "°C"
        # In °F, Home Assistant shows whole degrees whatever the device's own step is.
        if not is_celsius:
            step = (math.ceil(step) if step > 1 else 1) * FAHRENHEIT
        elif not step > 0:
            step = USUAL_STEP
        return cls(
            mode=seen.state,
            targets=_targets(seen),
            air=air if INDOOR_RANGE[0] <= air <= INDOOR_RANGE[1] else None,
            is_working=WORKING.get(str(seen.attributes.get("hvac_action"))),
            lowest=-math.inf if math.isnan(lowest) else lowest,
            highest=math.inf if math.isnan(highest) else highest,
            step=step if round(step, 1) == step or not is_celsius else _tenths(step),
            origin=0.0 if is_celsius else -32 * FAHRENHEIT,
        )

    def nearest(self, celsius: float) -> float:
        """Return the set point that is nearest to a temperature."""
        steps = round((celsius - self.origin) / self.step)
        return round(self.origin + steps * self.step, 3)

    def towards(self, wish: float, kelvin: float) -> float:
        """Return the furthest set point within some K of the wish, which may be < 0."""
        aim = min(max(wish + kelvin, self.lowest), self.highest)
        steps = (aim - self.origin) / self.step
        slack = ROUNDING / self.step
        whole = math.floor(steps + slack) if kelvin > 0 else math.ceil(steps - slack)
        found = round(self.origin + whole * self.step, 3)
        return found if (found - wish) * kelvin > ROUNDING else wish


def wish_for(entity_id: str, targets: Mapping[str, float]) -> Wish:
    """Return the order that sets these targets."""
    values = [targets[name] for name in (SINGLE, LOWER, UPPER) if name in targets]
    key = " to ".join(f"{value:.2f}" for value in values)
    return Wish(key=key, writes=(SetTemperature(entity_id, *values),), on=True)


def _targets(seen: Observation) -> dict[str, float]:
    """Return none in `auto`: there, a write ends the thermostat's own schedule."""
    single = seen.celsius(SINGLE)
    if seen.state in (HEAT, COOL) and math.isfinite(single):
        return {SINGLE: single}
    ends = {name: seen.celsius(name) for name in (LOWER, UPPER)}
    is_range = all(map(math.isfinite, ends.values()))
    return ends if is_range and seen.state in (HEAT, COOL, BOTH) else {}


def _tenths(step: float) -> float:
    """Return the least multiple of a step that can be written with one decimal."""
    multiples = (round(step * n, 6) for n in range(1, 101))
    return next((each for each in multiples if round(each, 1) == each), USUAL_STEP)
