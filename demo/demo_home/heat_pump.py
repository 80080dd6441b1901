"""A modulating heat pump in a house with air and a heavy floor."""

from dataclasses import dataclass
from random import Random

from .model import SEED, WATT_SECONDS_PER_KWH
from .sky import DAY, HOUR, forecast_watts, outdoor_celsius, summer

MOST_WATTS = 1500
AIR_KWH_PER_KELVIN, FLOOR_KWH_PER_KELVIN = 1.5, 7.0  # the air's includes furniture
LOSS_WATTS_PER_KELVIN, FLOOR_WATTS_PER_KELVIN = 130, 600
PEOPLE_WATTS = 250
WINDOWS_PER_PANELS = 0.2  # the sun's heat indoors, as a share of the panels' power
# What its controller adds for each kelvin that the air is off the set point.
CONTROL_WATTS_PER_KELVIN = 3000
WISHES = {"heat": 21.0, "cool": 25.0}  # °C
COOLS_ABOVE_SUMMER = 0.4  # from mid-May to late September


def mode_of_season(timestamp: float) -> str:
    """Return whether the household heats or cools at that time of year."""
    return "cool" if summer(timestamp) > COOLS_ABOVE_SUMMER else "heat"


def past_turn_of_dial(timestamp: float) -> float:
    """Return how far the household had the set point from its wish, in K."""
    # A steady set point would show nothing of the house's mass.
    random = Random(SEED + int(timestamp // DAY))
    since = timestamp % DAY / HOUR - random.uniform(0, 18)
    return random.choice((-2, -1, 1, 1.5)) if 0 < since < random.uniform(3, 6) else 0


@dataclass
class HeatedHouse:
    """Temperatures are in °C, and times are Unix timestamps."""

    mode: str = "heat"  # or `cool`, or `off`
    set_point: float = WISHES["heat"]
    air: float = WISHES["heat"]
    floor: float = WISHES["heat"]

    def power(self, timestamp: float) -> float:
        """Return what the heat pump draws, in W."""
        outdoor = outdoor_celsius(timestamp)
        return self._drawn(outdoor, self._unaided(timestamp, outdoor))

    def run(self, seconds: float, timestamp: float) -> float:
        """Let a few minutes at most pass, and return the W that were drawn."""
        outdoor = outdoor_celsius(timestamp)
        unaided = self._unaided(timestamp, outdoor)
        watts = self._drawn(outdoor, unaided)
        kwh_per_watt = seconds / WATT_SECONDS_PER_KWH
        self.floor += self._into_floor * kwh_per_watt / FLOOR_KWH_PER_KELVIN
        heat = unaided + watts * self._heat_per_watt(outdoor)
        self.air += heat * kwh_per_watt / AIR_KWH_PER_KELVIN
        return watts

    @property
    def _into_floor(self) -> float:
        return FLOOR_WATTS_PER_KELVIN * (self.air - self.floor)

    def _unaided(self, timestamp: float, outdoor: float) -> float:
        """Return the W that the air gains without the heat pump."""
        gains = PEOPLE_WATTS + WINDOWS_PER_PANELS * forecast_watts(timestamp)
        return gains - LOSS_WATTS_PER_KELVIN * (self.air - outdoor) - self._into_floor

    def _heat_per_watt(self, outdoor: float) -> float:
        if self.mode == "cool":
            return -(4 - 0.08 * (outdoor - 27))
        return 3.5 + 0.08 * (outdoor - 7)

    def _drawn(self, outdoor: float, unaided: float) -> float:
        if self.mode == "off":
            return 0
        wanted = CONTROL_WATTS_PER_KELVIN * (self.set_point - self.air) - unaided
        return min(max(wanted / self._heat_per_watt(outdoor), 0), MOST_WATTS)
