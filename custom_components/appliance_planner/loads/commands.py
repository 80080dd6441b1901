"""What can be sent to a device, and what can come of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from enum import StrEnum, auto

from .writes import Write


class Purpose(StrEnum):
    """Why a command is sent. The gate is the less strict, the later one is listed."""

    FOLLOW_PLAN = auto()
    RETURN_TO_NORMAL = auto()
    PROTECT_SUPPLY = auto()


class Outcome(StrEnum):
    """What came of a command."""

    ACCEPTED = auto()
    FAILED = auto()  # it raised or timed out, but may have been obeyed all the same
    WITHHELD = auto()  # the gate had closed by the time that it was stored


@dataclass(frozen=True, slots=True, kw_only=True)
class Command:
    """An order to switch a device on or off or, with `writes`, to set it."""

    on: bool
    purpose: Purpose
    doubts_switch: bool = False  # the sensor contradicts what the switch reports
    variables: Mapping[str, int] = field(default_factory=dict)  # for start actions
    writes: tuple[Write, ...] = ()  # in order; one that fails holds back the rest


@dataclass(frozen=True, slots=True, kw_only=True)
class WritePace:
    """How often a device may be commanded."""

    # A person may correct a slip at once. A loop of automations may not go on.
    burst: int = 3
    interval: timedelta = timedelta(minutes=1)  # from a command to the burst-th after
    daily: int = 150  # commands in any 24 hours; returns to normal may exceed it
    # Writes in any 24 hours by all loads of its account together, returns included.
    shared_daily: int | None = None
