"""What can happen to a load. A load passes over the events that it has no use for."""

from dataclasses import dataclass
from datetime import date, datetime

from .commands import Command, Outcome
from .schedule import Recommendation, Schedule

type When = datetime | int  # a moment, or a minute of the local day


@dataclass(frozen=True, slots=True)
class LoadEvent:
    """The base of all events."""


@dataclass(frozen=True, slots=True)
class Tick(LoadEvent):
    """Time has passed, or a reading has changed."""


@dataclass(frozen=True, slots=True)
class WatchBegan(LoadEvent):
    """The device is watched again, after a time in which it was not."""

    after_restart: bool  # Home Assistant itself was down, as in a power cut


@dataclass(frozen=True, slots=True)
class SwitchLost(LoadEvent):
    """The switch was unavailable, if only for a moment."""


@dataclass(frozen=True, slots=True)
class Answered(LoadEvent):
    """A command has been dealt with."""

    command: Command
    outcome: Outcome


@dataclass(frozen=True, slots=True)
class Planned(LoadEvent):
    """The home has a new plan."""

    schedule: Schedule
    chosen: bool = False  # a person picked this plan


@dataclass(frozen=True, slots=True)
class Unpin(LoadEvent):
    """A person wants everything planned afresh, also what they had placed."""


@dataclass(frozen=True, slots=True)
class OtherEnded(LoadEvent):
    """Another load's run is over."""

    load_id: str
    finished_at: datetime | None  # None if it failed


@dataclass(frozen=True, slots=True)
class Pause(LoadEvent):
    """The supply is overloaded, and this load is to make room."""


@dataclass(frozen=True, slots=True)
class Resume(LoadEvent):
    """There is room again for a load that was paused."""


@dataclass(frozen=True, slots=True)
class Granted(LoadEvent):
    """The load may draw this much of what it claims, until it is told otherwise."""

    watts: float
    protects: bool = False  # it is a cut for the supply's sake, and cannot wait
    is_limited: bool = False  # a limit keeps it under what it has planned


@dataclass(frozen=True, slots=True)
class Recommended(LoadEvent):
    """These are the runs that habit now makes likely."""

    recommendations: tuple[Recommendation, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Request(LoadEvent):
    """A person asks for a run. The load's own settings fill in what is not said."""

    earliest_start: When | None = None
    finish_by: When | None = None
    minutes: float | None = None
    energy: float | None = None  # kWh


@dataclass(frozen=True, slots=True)
class Cancel(LoadEvent):
    """A person withdraws the run or, without one, the next recommendation."""


@dataclass(frozen=True, slots=True)
class StartNow(LoadEvent):
    """A person wants it to run at once, whatever the plan says."""


@dataclass(frozen=True, slots=True)
class Move(LoadEvent):
    """A person wants the run to begin at the first slot from a moment on."""

    start: datetime


@dataclass(frozen=True, slots=True)
class Accept(LoadEvent):
    """A person turns a day's recommendation, or the next one, into a run."""

    day: date | None


@dataclass(frozen=True, slots=True)
class SetReadyBy(LoadEvent):
    """A person changes the usual deadline."""

    minute: int  # of the local day
