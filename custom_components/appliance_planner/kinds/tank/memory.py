"""What is stored for a tank. Energy is in kWh at the meter."""

from dataclasses import dataclass, field
from datetime import datetime

from ..stores.orders import Orders

type Holds = tuple[tuple[datetime, datetime | None], ...]  # from and until


@dataclass(frozen=True, slots=True, kw_only=True)
class ProbeReading:
    """The temperature that is believed."""

    celsius: float | None = None
    changed_at: datetime | None = None
    lost_at: datetime | None = None
    # A reading far from the last waits here for a second one.
    leap: float | None = None
    leap_at: datetime | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Climb:
    """What the probe has shown since the tank was released or last drawn from."""

    since: datetime
    lowest: float
    highest: float
    rose_at: datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class HeatEstimate:
    """How far the tank is from full."""

    at: datetime | None = None
    deficit: float = 0.0
    unseen: float = 0.0  # expected draws that no reading has borne out
    watts: float = 0.0  # since `at`
    heated_at: datetime | None = None  # when it was last seen to heat
    idle_since: datetime | None = None  # released, and not heating
    full_at: datetime | None = None  # None while the estimate has no anchor
    is_full: bool = False
    is_unproven: bool = False  # it took nothing when it should have taken much
    rest_fall: float = 0.0  # the probe's fall that draws do not explain
    climb: Climb | None = None
    deepest_fall: float = 0.0  # of the probe in this heating
    put_in: float = 0.0  # since the probe began to rise from there


@dataclass(frozen=True, slots=True, kw_only=True)
class Household:
    """How the household has set the device. Never what the planner wrote."""

    set_point: float | None = None  # °C
    mode: str | None = None
    hands_off_until: datetime | None = None
    left_on: bool | None = None  # how a person left it; None if the device did
    outage_until: datetime | None = None  # until then, a change is no person's


@dataclass(frozen=True, slots=True, kw_only=True)
class Hygiene:
    """Where disinfection stands."""

    counted_from: datetime | None = None
    confirmed_at: datetime | None = None
    hot_since: datetime | None = None
    began_at: datetime | None = None
    full_since: datetime | None = None
    lows: tuple[float, ...] = ()  # the lowest price of each day of the count
    has_told: bool = False  # that it cannot be confirmed


@dataclass(frozen=True, slots=True, kw_only=True)
class Account:
    """The heating since the tank was last full."""

    since: datetime | None = None
    heatings: tuple[tuple[datetime, datetime, float], ...] = ()  # with their W
    was_held: bool = False
    has_started: bool = False
    is_announced: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class TankMemory:
    """All of it."""

    orders: Orders = field(default_factory=Orders)
    probe: ProbeReading = field(default_factory=ProbeReading)
    heat: HeatEstimate = field(default_factory=HeatEstimate)
    household: Household = field(default_factory=Household)
    hygiene: Hygiene = field(default_factory=Hygiene)
    account: Account = field(default_factory=Account)
    boost_since: datetime | None = None
    is_running_cold: bool = False
    holds: Holds = ()  # of the last days
