"""A layered hot-water tank behind a relay, and the household that empties it."""

from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from random import Random
from typing import NamedTuple
from zoneinfo import ZoneInfo

from .model import SEED, ripple

LITRES = 150
WATTS = 1500
LAYERS = 10  # counted from the bottom, where the element and the inlet are
PROBE_LAYER = 5
THERMOSTAT_LAYER = 1
CUTS_IN, CUTS_OUT = 60.0, 65.0  # °C
INLET, ROOM, TAP = 14.0, 20.0, 40.0  # °C
LOSS_WATTS_PER_KELVIN = 1.2
JOULES_PER_LITRE_KELVIN = 4186
STEP_SECONDS = 60
# After this long it no longer shows how warm it was before.
LONGEST_REPLAY_SECONDS = 3 * 86_400
SHOWER_LITRES, SHOWER_SECONDS = 60, 300
ZONE = ZoneInfo("Europe/Madrid")


class Draw(NamedTuple):
    """Water at the tap's temperature, between two Unix timestamps."""

    start: float
    end: float
    litres: float

    def litres_between(self, start: float, end: float) -> float:
        """Return how much of it runs in a stretch of time."""
        seconds = max(min(end, self.end) - max(start, self.start), 0)
        return self.litres * seconds / (self.end - self.start)


@lru_cache(maxsize=2)
def draws_of_day(day: date) -> tuple[Draw, ...]:
    """Return a day's draws, which are the same for that date at every start."""
    random = Random(SEED * day.toordinal())
    midnight = datetime.combine(day, time(), ZONE)
    morning = 9.5 if day.weekday() >= 5 else 7.0
    # The hour, the chance and the litres: two showers, the dishes, an evening shower.
    uses = ((morning, 1, 45), (morning + 0.5, 0.8, 40), (14.5, 0.6, 12), (21, 0.7, 45))
    draws = []
    for hour, chance, usual in uses:
        start = midnight + timedelta(hours=hour, minutes=random.triangular(-25, 25))
        litres = usual * random.uniform(0.7, 1.3)
        if random.random() < chance:
            begins = start.timestamp()
            draws.append(Draw(begins, begins + litres * 7, litres))
    return tuple(draws)


@dataclass
class LayeredTank:
    """Its own thermostat works while the relay is on. Times are Unix timestamps."""

    clock: float
    on: bool = True
    calls_for_heat: bool = False
    layers: list[float] = field(default_factory=lambda: [CUTS_OUT] * LAYERS)
    shower_until: float = 0  # a visitor's

    @property
    def power(self) -> float:
        """What the relay measures now, in W."""
        return WATTS * ripple(self.clock) if self.on and self.calls_for_heat else 0

    @property
    def temperature(self) -> float:
        """What the probe measures now, in °C."""
        return self.layers[PROBE_LAYER]

    def take_shower(self) -> None:
        """Draw a shower from now on, or after the one that is running."""
        self.shower_until = max(self.shower_until, self.clock) + SHOWER_SECONDS

    def advance(self, now: float) -> None:
        """Run up to `now`, however long ago the last step was."""
        self.clock = max(self.clock, now - LONGEST_REPLAY_SECONDS)
        while self.clock < now:
            end = min(self.clock + STEP_SECONDS, now)
            self._draw(self._litres_until(end))
            self._heat(end - self.clock)
            self.clock = end

    def _litres_until(self, end: float) -> float:
        day = datetime.fromtimestamp(end, UTC).astimezone(ZONE).date()
        usual = sum(draw.litres_between(self.clock, end) for draw in draws_of_day(day))
        showering = max(min(end, self.shower_until) - self.clock, 0)
        return usual + SHOWER_LITRES * showering / SHOWER_SECONDS

    def _draw(self, litres: float) -> None:
        # The tap mixes cold water in, so a hotter tank gives less of its own.
        own = litres * (TAP - INLET) / (max(self.layers[-1], TAP) - INLET)
        while own > 0:
            share = min(own * LAYERS / LITRES, 1)
            below = [INLET, *self.layers[:-1]]
            self.layers = [
                layer + share * (under - layer)
                for layer, under in zip(self.layers, below, strict=True)
            ]
            own -= LITRES / LAYERS

    def _heat(self, seconds: float) -> None:
        kelvin_per_watt = seconds / (LITRES * JOULES_PER_LITRE_KELVIN)
        lost = LOSS_WATTS_PER_KELVIN * kelvin_per_watt
        layers = [layer - lost * (layer - ROOM) for layer in self.layers]
        layers[0] += self.power * kelvin_per_watt * LAYERS
        # Warm water rises, and mixes with every layer above that is colder.
        mixed, total = 1, layers[0]
        while mixed < LAYERS and total / mixed > layers[mixed]:
            mixed, total = mixed + 1, total + layers[mixed]
        self.layers = [total / mixed] * mixed + layers[mixed:]
        limit = CUTS_OUT if self.calls_for_heat else CUTS_IN
        self.calls_for_heat = self.layers[THERMOSTAT_LAYER] < limit
