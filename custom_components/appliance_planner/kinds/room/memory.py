"""What is stored for a room. Temperatures are in °C."""

from dataclasses import dataclass, field
from datetime import datetime

from ..stores.orders import Orders


@dataclass(frozen=True, slots=True, kw_only=True)
class SetPoint:
    """One target of the thermostat, in one of its modes."""

    wish: float  # the household's; never what the planner wrote
    shown: float  # as last reported
    awaited: tuple[tuple[float, datetime], ...] = ()  # written, and not yet reported
    written: float | None = None  # the last write, for which `shown` stands
    written_at: datetime | None = None
    shown_before: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Wishes:
    """How the household has set the thermostat."""

    points: dict[str, SetPoint] = field(default_factory=dict)  # by "mode attribute"
    mode: str | None = None  # the last one in which it could be steered
    changed_at: datetime | None = None  # by a person or by its own schedule
    coarse_step: float = 0.0  # K that it was seen to round to


@dataclass(frozen=True, slots=True, kw_only=True)
class Swing:
    """How far the thermostat lets the room stray from a set point it has reached."""

    # Hours at each tenth of a K, against the way that power moves it, and with it.
    under: tuple[float, ...] = ()
    over: tuple[float, ...] = ()
    bias: float = 0.0  # the mean K
    # K that are kept clear of the low and the high edge, since the room has passed it.
    cautions: tuple[float, float] = (0.0, 0.0)
    moved_at: tuple[datetime | None, datetime | None] = (None, None)  # low, and high
    set_point: float | None = None
    began_under: bool = False
    has_arrived: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Warmth:
    """How the room stands."""

    at: datetime | None = None
    air: float | None = None
    floor: float | None = None  # reckoned from the air
    trend: float = 0.0  # K/h
    fastest: float = 0.0  # K/h, either way, of late
    surplus: float = 0.0  # K·h over a steady set point, the way that power moves it


@dataclass(frozen=True, slots=True, kw_only=True)
class Books:
    """The day whose saving is being measured, by quarter of an hour."""

    first: int | None = None  # an epoch minute
    used: tuple[float, ...] = ()  # Wh
    steady: tuple[float, ...] = ()  # Wh that the model gives a steady set point
    efficiency: tuple[float, ...] = ()
    was_moved: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class RoomMemory:
    """All of it."""

    band: float = 1.0  # K each way
    cools: bool = False
    orders: Orders = field(default_factory=Orders)
    wishes: Wishes = field(default_factory=Wishes)
    swing: Swing = field(default_factory=Swing)
    warmth: Warmth = field(default_factory=Warmth)
    books: Books = field(default_factory=Books)
    paused_at: datetime | None = None
