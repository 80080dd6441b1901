"""How a charger is read and commanded, whichever make it is."""

import math
from collections.abc import Callable

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, STATE_HOME, STATE_ON
from homeassistant.core import HomeAssistant

from ...loads.writes import Perform, SetMode, SetNumber, SetSwitch, Write
from ...notation.numerals import parse_number
from ...sources.observation import Observation
from .settings import CarSettings
from .statuses import Cable as Cable
from .statuses import meaning_of, spelled

type Lookup = Callable[[str | None], Observation]  # such as `Readings.of`

# How many of a number's own unit make an ampere.
UNITS_PER_AMP = {"": 1, "a": 1, "amp": 1, "amps": 1, "ma": 1000}
ROUNDING = 1e-6  # of a step


def cable_of(
    settings: CarSettings, status: Observation, place: Observation | None = None
) -> Cable | None:
    """Return what a state of `plugged_in` means; None if it says nothing.

    `place` is the state of `home_entity`. A cable elsewhere is not this home's.
    """
    is_home = True if place is None else _is_at_home(settings, place)
    if is_home is False:
        return Cable.UNPLUGGED
    cable = None if status.state is None else _named_by(settings, status.state)
    return cable if is_home or cable is Cable.UNPLUGGED else None


def cable_now(settings: CarSettings, seen: Lookup) -> Cable | None:
    """Return whether the car is plugged in at this home; None if that is not known."""
    return cable_of(settings, seen(settings.plugged_in), seen(settings.home_entity))


def current_range(settings: CarSettings, seen: Lookup) -> tuple[float, float, float]:
    """Return the least and most A that can be set, and the step between."""
    if not settings.sets_current:
        return settings.max_current, settings.max_current, 1.0
    low, high, step = bounds_of(seen(settings.current))
    above = (min(settings.max_current, high) - low) / step
    most = low + step * max(math.floor(above + ROUNDING), 0)
    least = low + step * max(
        math.ceil((settings.min_current - low) / step - ROUNDING), 0
    )
    return round(min(least, most), 6), round(most, 6), step


def bounds_of(number: Observation) -> tuple[float, float, float]:
    """Return a number's own min, max and step in A. An outage does not hide them."""
    low, high, step = (
        max(parse_number(str(number.attributes.get(name))) or 0, 0) / _scale(number)
        for name in ("min", "max", "step")
    )
    # Some report a maximum of 0 until they have heard from the charger.
    return low, high or math.inf, step or 1.0


def amps_of(number: Observation) -> float:
    """Return what a number for the current is set to, in A; NaN if it is not known."""
    return number.number() / _scale(number)


def observed(hass: HomeAssistant, entity_id: str | None) -> Observation:
    """Return an entity as it is now, for a form."""
    state = hass.states.get(entity_id) if entity_id else None
    return Observation.of(state, hass.config.units.temperature_unit)


def unit_of(entity: Observation) -> str:
    """Return an entity's unit in lower case; empty if it has none."""
    return str(entity.attributes.get(ATTR_UNIT_OF_MEASUREMENT) or "").strip().lower()


def writes_for(settings: CarSettings, seen: Lookup, amps: float) -> tuple[Write, ...]:
    """Return what offers the car that current, or stops it at 0.

    There is nothing to write to a car that may be charging somewhere else.
    """
    if not _is_at_home(settings, seen(settings.home_entity)):
        return ()
    if amps <= 0:
        return _switching(settings, on=False) or _limiting(settings, seen, 0)
    least, most, step = current_range(settings, seen)
    steps = math.floor((min(max(amps, least), most) - least) / step + ROUNDING)
    # The current goes first: a charger starts at the one that it remembers.
    limit = _limiting(settings, seen, round(least + steps * step, 6))
    return limit + _switching(settings, on=True)


def _named_by(settings: CarSettings, state: str) -> Cable | None:
    word = spelled(state)
    if word in map(spelled, settings.unplugged_states):
        return Cable.UNPLUGGED
    usual = meaning_of(state, settings.status_platform)
    is_named = word in map(spelled, settings.plugged_states)
    return Cable.PLUGGED if is_named and usual in (None, Cable.UNPLUGGED) else usual


def _is_at_home(settings: CarSettings, place: Observation) -> bool | None:
    if not settings.home_entity:
        return True
    return None if place.state is None else place.state in (STATE_HOME, STATE_ON)


def _scale(number: Observation) -> float:
    return UNITS_PER_AMP.get(unit_of(number), 1)


def _limiting(settings: CarSettings, seen: Lookup, amps: float) -> tuple[Write, ...]:
    if settings.current:
        value = round(amps * _scale(seen(settings.current)), 6)
        return (SetNumber(settings.current, value),)
    if settings.current_actions:
        # An action that takes whole amperes may refuse "16.0".
        current = int(amps) if amps.is_integer() else amps
        return (Perform(settings.current_actions, {"current": current}),)
    return ()


def _switching(settings: CarSettings, *, on: bool) -> tuple[Write, ...]:
    if not settings.switch:
        actions = settings.start_actions if on else settings.stop_actions
        return (Perform(actions),) if actions else ()
    if option := settings.on_option if on else settings.off_option:
        return (SetMode(settings.switch, option),)
    return (SetSwitch(settings.switch, on),)
