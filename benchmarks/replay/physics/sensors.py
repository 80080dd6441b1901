"""How instruments fall short of the truth. Times are in seconds."""

import math
from dataclasses import dataclass
from random import Random

NOISE = 0.005  # of a power, as a standard deviation
SECONDS_BETWEEN_DROPOUTS = 4 * 86400  # on average
DROPOUT_SECONDS = 120, 1200


@dataclass
class Probe:
    """A thermometer in a pocket."""

    degrees: float
    lag: float = 240.0
    resolution: float = 0.5

    def follow(self, degrees: float, seconds: float) -> None:
        """Let it near the water's temperature."""
        self.degrees += (degrees - self.degrees) * -math.expm1(-seconds / self.lag)

    @property
    def reading(self) -> float:
        """What it shows."""
        return round(self.degrees / self.resolution) * self.resolution


class Dropouts:
    """When a sensor is unavailable. A seed gives the same times however it is asked."""

    def __init__(self, seed: str, start: float) -> None:
        self._random = Random(seed)
        self._from = self._until = start

    def covers(self, now: float) -> bool:
        """Tell whether it is out now. Time must not go back."""
        while now >= self._until:
            gap = self._random.expovariate(1 / SECONDS_BETWEEN_DROPOUTS)
            self._from = self._until + gap
            self._until = self._from + self._random.uniform(*DROPOUT_SECONDS)
        return now >= self._from


class Wattmeter:
    """A noisy one, whose reading holds until the power moves or a while has passed."""

    def __init__(self, seed: str, hold: float = 0.0) -> None:
        self._random = Random(seed)
        self._hold = hold
        self._shown, self._shown_at = 0, -math.inf

    def read(self, watts: float, now: float) -> int:
        """Return what it shows."""
        has_moved = abs(watts - self._shown) > 4 * NOISE * abs(watts)
        if has_moved or now - self._shown_at >= self._hold:
            self._shown = round(watts * self._random.gauss(1, NOISE))
            self._shown_at = now
        return self._shown
