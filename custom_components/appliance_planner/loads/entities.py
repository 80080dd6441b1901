"""How a kind describes its entities: what each reads of a load, or does to it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, time
from typing import Any

from homeassistant.components.binary_sensor import BinarySensorEntityDescription
from homeassistant.components.button import ButtonEntityDescription
from homeassistant.components.datetime import DateTimeEntityDescription
from homeassistant.components.number import NumberEntityDescription
from homeassistant.components.select import SelectEntityDescription
from homeassistant.components.sensor import SensorEntityDescription
from homeassistant.components.switch import SwitchEntityDescription
from homeassistant.components.time import TimeEntityDescription
from homeassistant.helpers.typing import StateType

from .events import LoadEvent


@dataclass(frozen=True, kw_only=True)
class SensorOf[T](SensorEntityDescription):
    """A value of a load, or of a home."""

    value_fn: Callable[[T], StateType | datetime]
    attributes_fn: Callable[[T], dict[str, Any]] = lambda _: {}
    money_unit: str | None = None  # a pattern for the currency


@dataclass(frozen=True, kw_only=True)
class BinarySensorOf[T](BinarySensorEntityDescription):
    """Something that holds for a load at a moment."""

    is_on_fn: Callable[[T, datetime], bool]


@dataclass(frozen=True, kw_only=True)
class SwitchOf[T](SwitchEntityDescription):
    """A switch that sends its load an event when it is turned the other way."""

    is_on_fn: Callable[[T], bool]
    turn_on: LoadEvent
    turn_off: LoadEvent


@dataclass(frozen=True, kw_only=True)
class TimeOf[T](TimeEntityDescription):
    """A time of day that a person can set."""

    value_fn: Callable[[T], time]
    set_fn: Callable[[time], LoadEvent]


@dataclass(frozen=True, kw_only=True)
class NumberOf[T](NumberEntityDescription):
    """A figure that a person can set."""

    value_fn: Callable[[T], float | None]
    set_fn: Callable[[float], LoadEvent]


@dataclass(frozen=True, kw_only=True)
class SelectOf[T](SelectEntityDescription):
    """A choice that a person can make."""

    value_fn: Callable[[T], str]
    set_fn: Callable[[str], LoadEvent]


@dataclass(frozen=True, kw_only=True)
class DateTimeOf[T](DateTimeEntityDescription):
    """A moment that a person can set."""

    value_fn: Callable[[T], datetime | None]
    set_fn: Callable[[datetime], LoadEvent]


@dataclass(frozen=True, kw_only=True)
class EventButton(ButtonEntityDescription):
    """A button that sends its load an event."""

    event: LoadEvent
