"""Chooses the set points that take a room near its band's edges, and not past them."""

from dataclasses import dataclass

from .memory import Swing
from .swing import reach_of
from .thermostat import Thermostat
from .timing import HIGH, LOW

# A bolder set point is worth its writes only if this much of the band lies unused.
WORTHWHILE_KELVIN = 0.25
READING_KELVIN = 0.1  # a swing of one digit cannot be told from none
GUARD_KELVIN = 0.15  # from the edge, at which a bold set point is taken back
GUARD_HOURS = 0.15  # that the room goes on as it did after that
BOLD_KELVIN = 0.45  # from the edge, beyond which one is written
BOLD_HOURS = 0.4  # for which it must be expected to last
SLOW_KELVIN_HOURLY = 1.2
KNOWN_SLOW_HOURS = 6.0  # at a set point, before a room is believed to be slow
BOLD_WRITES = 8  # that must be left of the day's


@dataclass(frozen=True, slots=True, kw_only=True)
class Band:
    """The temperatures that a room may have, and its thermostat's ways."""

    wish: float
    kelvin: float
    sign: float  # the way that power moves the temperature
    thermostat: Thermostat
    swing: Swing
    fastest: float  # K/h at which the room has changed of late

    def offset(self, celsius: float) -> float:
        """Return the K from the wish, the way that power moves the temperature."""
        return self.sign * (celsius - self.wish)

    def safe(self, side: int) -> float:
        """Return the furthest set point at which the thermostat keeps to the band."""
        return self._towards(side, self._room(side))

    def depth(self, side: int) -> float:
        """Return the K from the wish at which a side holds the room."""
        safe, bold = (abs(self.offset(at(side))) for at in (self.safe, self._bold))
        return (safe + min(bold, self._room(side))) / 2

    def set_point(
        self, side: int, air: float, trend: float, in_force: float, writes_left: int
    ) -> float:
        """Return the set point for a side. `trend` is in K/h.

        Where its steps are too coarse to use the band, it goes one further for as
        long as the measured temperature is clear of the edge.
        """
        if side not in (LOW, HIGH):
            return self.wish
        safe, bold = self.safe(side), self._bold(side)
        left = self._edge(side) - side * self.offset(air)
        speed = max(side * self.sign * trend, 0)
        if abs(in_force - bold) < 0.01:
            return bold if left - speed * GUARD_HOURS > GUARD_KELVIN else safe
        is_clear = left - speed * BOLD_HOURS > BOLD_KELVIN
        return bold if is_clear and writes_left >= BOLD_WRITES else safe

    def _room(self, side: int) -> float:
        reach = reach_of(self.swing.over if side == HIGH else self.swing.under)
        return max(self._edge(side) - reach * (reach > READING_KELVIN), 0)

    def _edge(self, side: int) -> float:
        return self.kelvin - round(self.swing.cautions[side == HIGH], 1)

    def _bold(self, side: int) -> float:
        safe = self.safe(side)
        depth = abs(self.offset(safe))
        # A slow room's relay may rest for hours inside its hysteresis, unless pushed.
        is_sluggish = (
            self.fastest < SLOW_KELVIN_HOURLY
            and reach_of(self.swing.under) > READING_KELVIN
            and sum(self.swing.under) > KNOWN_SLOW_HOURS
        )
        is_worthwhile = self._room(side) - depth >= WORTHWHILE_KELVIN
        if depth and not (is_worthwhile or is_sluggish):
            return safe
        return self._towards(side, min(depth + self.thermostat.step, self.kelvin))

    def _towards(self, side: int, kelvin: float) -> float:
        return self.thermostat.towards(self.wish, side * self.sign * kelvin)
