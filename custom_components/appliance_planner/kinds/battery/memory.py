"""What is stored of a battery. Its plan is not: a start without one returns it."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from ...planning.problem import StoreMode
from ..stores.orders import Orders

BUDGET_PERIOD = timedelta(days=1)


@dataclass(frozen=True, slots=True, kw_only=True)
class ModeOrder:
    """A mode other than normal that the inverter is told to be in."""

    mode: StoreMode
    watts: float = 0.0
    since: datetime
    expires: datetime  # if its actions pass the duration on


@dataclass(frozen=True, slots=True, kw_only=True)
class Defiance:
    """A mode that the flow has contradicted."""

    mode: StoreMode
    at: datetime
    count: int = 1


@dataclass(frozen=True, slots=True, kw_only=True)
class Findings:
    """What a battery has shown while it was watched. None is "not seen yet"."""

    sensor: str = ""  # of the flow; another one starts afresh
    positive_is_charging: bool | None = None
    floor: float | None = None  # the % at which it stops by itself
    takes: float | None = None  # W, if that is less than it is told to charge with


@dataclass(frozen=True, slots=True, kw_only=True)
class LeadOnShadow:
    """What it holds beyond a battery that only follows the house."""

    energy: float = 0.0  # kWh; negative after exporting
    cost: float = 0.0  # that this has added to the bill, and is not booked yet


@dataclass(frozen=True, slots=True, kw_only=True)
class BatteryMemory:
    """Field names are the stored keys."""

    orders: Orders = field(default_factory=Orders)
    order: ModeOrder | None = None
    writes: tuple[datetime, ...] = ()  # of the last day
    first_write: datetime | None = None  # history before it shows the inverter's ways
    defiance: Defiance | None = None
    findings: Findings = field(default_factory=Findings)
    lead: LeadOnShadow = field(default_factory=LeadOnShadow)

    @property
    def mode(self) -> StoreMode:
        """The mode that it was last told to be in."""
        return self.order.mode if self.order else StoreMode.NORMAL

    def writes_since(self, moment: datetime) -> int:
        """Count the commands from a moment on."""
        return sum(each >= moment for each in self.writes)
