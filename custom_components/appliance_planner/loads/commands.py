"""What can be sent to a device, and what can come of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto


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
    """An order to switch a device on or off."""

    on: bool
    purpose: Purpose
    doubts_switch: bool = False  # the sensor contradicts what the switch reports
    variables: Mapping[str, int] = field(default_factory=dict)  # for start actions
