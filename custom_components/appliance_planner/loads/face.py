"""How a store presents itself on the cards, which know no kind."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time
from enum import StrEnum, auto

from homeassistant.const import Platform


class Quantity(StrEnum):
    """What a figure measures. Cards show it in the user's own units and format."""

    CELSIUS = auto()
    KELVIN = auto()  # a difference of temperatures
    PERCENT = auto()
    KWH = auto()
    WATT = auto()
    AMPERE = auto()
    LITRE = auto()
    MINUTES = auto()
    NUMBER = auto()


@dataclass(frozen=True, slots=True)
class Figure:
    """A number, and what it measures."""

    value: float
    quantity: Quantity = Quantity.NUMBER


@dataclass(frozen=True, slots=True)
class Phrase:
    """A key of the cards' texts, and what fills it in. A time is the home's."""

    key: str
    values: Mapping[str, Figure | datetime | time] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, kw_only=True)
class Dial:
    """A level on the scale that people know it by."""

    quantity: Quantity
    low: float
    high: float
    value: float | None  # None while it is not known
    goal: float | None = None
    band: tuple[float, float] | None = None  # that it is kept within


@dataclass(frozen=True, slots=True, kw_only=True)
class Face:
    """What the appliance card shows of a store."""

    icon: str
    summary: Phrase  # what it is doing, or will do next
    # Why. Of a store that is kept in a band, a value `time` marks its next change.
    detail: Phrase | None = None
    warning: Phrase | None = None
    dial: Dial | None = None
    controls: tuple[tuple[Platform, str], ...] = ()  # keys of its entities
    # The key of the button that unsets a control, by the key of that control.
    withdrawals: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, kw_only=True)
class Lessons:
    """What the habits card shows of a store."""

    history_days: float
    on_defaults: bool
    facts: tuple[Phrase, ...] = ()
    week: Sequence[Sequence[float]] | None = None  # from Monday, and by hour
    week_title: str | None = None  # a key of the cards' texts
