"""A car's battery, and the charger that feeds it. Times are in seconds."""

from dataclasses import dataclass, field

VOLTS = 230.0
LEAST_AMPS = 6.0
RECTIFIER = 0.94  # its efficiency
AWAKE_WATTS = 200.0  # what the car itself uses while it charges
TAPER_PERCENT = 2.0  # under its limit, from where the power falls
TAPER_FLOOR = 0.35  # of the full power
AMPS_TAKEN = 0.98  # of those offered
FOLLOW_SECONDS = 4.0
WAKE_SECONDS = 20.0


@dataclass(frozen=True)
class CarBuild:
    """What a car and its charger are made of."""

    capacity: float  # kWh
    amps: float
    phases: int = 1
    limit: float = 80.0  # %, the car's own

    def watts_at(self, amps: float) -> float:
        """Return what it draws when it is offered a current."""
        return min(amps, self.amps) * AMPS_TAKEN * VOLTS * self.phases

    @property
    def most_watts(self) -> float:
        """What it draws at the full current."""
        return self.watts_at(self.amps)

    def level_lacking(self, kwh: float) -> float:
        """Return the level from which it takes about that much at full power."""
        stored = kwh * (RECTIFIER - AWAKE_WATTS / self.most_watts)
        return max(2.0, self.limit - 100 * stored / self.capacity)

    def charge(self, level: float, amps: float, seconds: float) -> tuple[float, float]:
        """Return the level after a while, and the mean W at the meter."""
        room = self.limit - level
        if room <= 0 or amps < LEAST_AMPS:
            return level, 0.0
        taper = TAPER_FLOOR + (1 - TAPER_FLOOR) * room / TAPER_PERCENT
        watts = min(self.watts_at(amps), self.most_watts * taper)
        gain = (watts * RECTIFIER - AWAKE_WATTS) * seconds / 36_000 / self.capacity
        if gain >= room:
            return self.limit, watts * room / gain
        return level + gain, watts


@dataclass
class Charger:
    """It follows its settings late, and later still from a standstill."""

    amps: float
    enabled: bool = True
    _offered: float = 0.0
    _coming: list[tuple[float, float]] = field(default_factory=list)  # when, and A

    def announce(self, now: float) -> None:
        """Tell the car of the present settings."""
        amps = self.amps * self.enabled
        wait = WAKE_SECONDS if amps and not self._offered else FOLLOW_SECONDS
        self._coming = [each for each in self._coming if each[0] <= now + wait]
        self._coming.append((now + wait, amps))

    def offered(self, now: float) -> float:
        """Return the current that the car goes by."""
        while self._coming and self._coming[0][0] <= now:
            self._offered = self._coming.pop(0)[1]
        return self._offered
