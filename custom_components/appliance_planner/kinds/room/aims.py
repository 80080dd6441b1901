"""What a room is after, and the word for where it stands."""

from enum import StrEnum, auto


class RoomAim(StrEnum):
    """Why its set point is where it is."""

    PLAN = auto()
    MAKE_ROOM = auto()  # for an overload, or for another load's run
    RECOVER = auto()  # it is outside its band
    NEW_WISH = auto()
    FALL_BACK = auto()
    HANDS_OFF = auto()


class RoomStatus(StrEnum):
    """The states of its status sensor."""

    STEADY = auto()
    PREHEATING = auto()
    PRECOOLING = auto()
    COASTING = auto()
    PAUSED = auto()
    NORMAL = auto()
    OFF = auto()
    NO_READING = auto()
    UNREACHABLE = auto()
