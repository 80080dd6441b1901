"""The kinds of load. Nothing outside this package knows which there are."""

from typing import Any

from homeassistant.config_entries import ConfigEntry

from ..loads.kind import LoadKind
from ..loads.settings import LoadSettings
from .battery.kind import BatteryKind
from .car.kind import CarKind
from .cycle.kind import CycleKind
from .room.kind import RoomKind
from .runtime.kind import RuntimeKind
from .tank.kind import TankKind

type AnyKind = LoadKind[Any, Any]

KINDS: list[AnyKind] = [
    CycleKind(),
    RuntimeKind(),
    TankKind(),
    CarKind(),
    RoomKind(),
    BatteryKind(),
]


def kinds_by_type(subentry_type: str) -> dict[str, AnyKind]:
    """Return the kind of each `type` that such a subentry can have."""
    ours = (kind for kind in KINDS if kind.subentry_type == subentry_type)
    return {name: kind for kind in ours for name in kind.types}


def configured_loads(entry: ConfigEntry) -> list[tuple[AnyKind, LoadSettings]]:
    """Return the kind and the settings of each of a home's loads."""
    return [
        (kind, kind.read(each))
        for each in entry.subentries.values()
        for kind in [kinds_by_type(each.subentry_type)[each.data.get("type", "")]]
    ]
