"""What a load asks of a plan."""

from dataclasses import dataclass
from datetime import datetime

from ..planning import problem as model
from ..planning.explain import Reason
from ..planning.profile import Profile
from .schedule import Stretch


@dataclass(frozen=True, slots=True)
class Reservation:
    """Power that will be drawn from a moment on, whatever the solver does."""

    profile: Profile
    start: datetime
    end: datetime
    is_doubtful: bool = False  # it is given up if it costs another run its place


@dataclass(frozen=True, slots=True)
class Margin:
    """An earlier deadline, which leaves time for a run that takes longer."""

    finish_by: datetime
    worth: float  # the share of the run's typical cost that the margin may add


@dataclass(frozen=True, slots=True, kw_only=True)
class Demand:
    """Power that is spoken for, and the job or store that the solver is to plan."""

    fixed: tuple[Reservation, ...] = ()  # shown as blocks of the plan
    fixed_reason: Reason | None = None
    unforeseen: tuple[Reservation, ...] = ()  # only kept free

    job: model.Appliance | None = None
    confidence: float = 1.0  # in the job's preference, from 0 to 1
    margins: tuple[Margin, ...] = ()  # each earlier than the one before it
    previous: tuple[Stretch, ...] = ()  # where the job was planned
    pinned: bool = False  # a person put it there
    follows: datetime | None = None  # the end of a run under way that it waits for

    store: model.Store | None = None  # named by the load's id
    targets: tuple[float, ...] = ()  # for each slot; handed back in its course
