"""The states of a run. Each is stored under its class's name, in lower case."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum, auto

from ...loads.commands import Outcome
from ...storage.codec import Tagged


class Owner(StrEnum):
    """Whose run it is. Only the first two are ever switched off by us."""

    PLANNER = auto()
    CALLER = auto()  # we switch it, at a time that a person chose with Start now
    PERSON = auto()


@dataclass(frozen=True, slots=True)
class Waiting(Tagged):
    """Its time has not come, or it has none yet."""


@dataclass(frozen=True, slots=True)
class Missed(Tagged):
    """Its time has passed. The next plan shows whether it still fits."""


@dataclass(frozen=True, slots=True)
class Due(Tagged):
    """Its time has come, but starting it is up to a person."""


@dataclass(frozen=True, slots=True)
class Called(Tagged):
    """A person pressed Start now. It starts as soon as the gate opens."""


@dataclass(frozen=True, slots=True)
class Catching(Tagged):
    """A person started it, and the next plan shows whether waiting is of use."""

    woke_at: datetime


@dataclass(frozen=True, slots=True)
class Cutting(Tagged):
    """Its plug has been told to switch off, and has not yet been seen to."""

    woke_at: datetime
    commanded_at: datetime


@dataclass(frozen=True, slots=True)
class Held(Tagged):
    """We keep its plug off until its time comes."""


@dataclass(frozen=True, slots=True)
class Delegated(Tagged):
    """The machine's own timer will start it."""

    start: datetime


@dataclass(frozen=True, slots=True)
class Recalling(Tagged):
    """The machine has been told to clear its timer."""

    start: datetime


@dataclass(frozen=True, slots=True)
class Starting(Tagged):
    """It has been commanded, and has not yet been seen to run."""

    commanded_at: datetime
    owner: Owner = Owner.PLANNER
    attempts: int = 1
    outcome: Outcome | None = None  # of the last attempt
    wakings: int = 0  # how often it was switched off and on in this block


@dataclass(frozen=True, slots=True)
class Unconfirmed(Tagged):
    """It has been commanded, and nothing that could show a start is available."""

    start: Starting


@dataclass(frozen=True, slots=True)
class Running(Tagged):
    """It is on."""

    since: datetime
    owner: Owner = Owner.PLANNER
    wakings: int = 0


@dataclass(frozen=True, slots=True)
class Interrupted(Tagged):
    """A running cycle's plug has dropped out, and the cycle has not drawn since."""

    running: Running
    lost_at: datetime
    back_at: datetime | None = None  # since when its plug has been on again


@dataclass(frozen=True, slots=True)
class Waking(Tagged):
    """It was on and drew nothing, so it is switched off and on again."""

    running: Running
    since: datetime


@dataclass(frozen=True, slots=True)
class Paused(Tagged):
    """The overload guard keeps it off."""

    since: datetime


@dataclass(frozen=True, slots=True)
class Resting(Tagged):
    """A person switched it off, so it is left off for a while."""

    until: datetime


@dataclass(frozen=True, slots=True)
class Stopping(Tagged):
    """Its block is over, and it has not yet been seen to be off."""


type RunState = (
    Waiting
    | Missed
    | Due
    | Called
    | Catching
    | Cutting
    | Held
    | Delegated
    | Recalling
    | Starting
    | Unconfirmed
    | Running
    | Interrupted
    | Waking
    | Paused
    | Resting
    | Stopping
)

# In these states the device has been told to run, or may be drawing for the run.
UNDER_WAY = (
    *(Delegated, Recalling, Starting, Unconfirmed),
    *(Running, Interrupted, Waking, Stopping),
)
