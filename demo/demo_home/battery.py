"""A battery behind a hybrid inverter, which keeps its mode until it is told another."""

from dataclasses import dataclass

from .model import WATT_SECONDS_PER_KWH

CAPACITY = 10  # kWh
MOST_WATTS = 3000
EFFICIENCY = 0.95  # each way
LOWEST_LEVEL = 5.0  # %
MODES = ["normal", "hold", "charge"]


@dataclass
class HomeBattery:
    """Its power is positive while it discharges."""

    mode: str = "normal"
    charge_watts: float = MOST_WATTS  # in the mode `charge`
    level: float = 50.0  # %

    def power(self, lacking: float) -> float:
        """Return its answer to a home that lacks so many W after the sun."""
        highest = {"normal": MOST_WATTS, "hold": 0, "charge": -self.charge_watts}
        watts = max(min(lacking, highest[self.mode]), -MOST_WATTS)
        is_at_end = self.level <= LOWEST_LEVEL if watts > 0 else self.level >= 100
        return 0 if is_at_end else watts

    def run(self, seconds: float, lacking: float) -> None:
        """Answer the home for a while."""
        watts = self.power(lacking)
        taken = watts / EFFICIENCY if watts > 0 else watts * EFFICIENCY
        level = self.level - 100 * taken * seconds / WATT_SECONDS_PER_KWH / CAPACITY
        self.level = min(max(level, LOWEST_LEVEL), 100)
