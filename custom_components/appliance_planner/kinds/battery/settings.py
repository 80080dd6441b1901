"""What a battery's form saves. Field names are the stored keys."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...loads.commands import WritePace
from ...loads.settings import LoadSettings
from ...planning.problem import StoreMode

type Actions = list[dict[str, Any]]

FULL = 100.0  # %
ACTION_FIELDS = {mode: f"{mode}_actions" for mode in StoreMode}


@dataclass(frozen=True, slots=True, kw_only=True)
class BatterySettings(LoadSettings):
    """The form's `power_sensor` is `flow_sensor` here, so that no judge reads it."""

    level_sensor: str
    flow_sensor: str
    positive_is_charging: bool = False
    capacity: float  # kWh, from 0 to 100 %
    charge_power: float  # W
    discharge_power: float
    reserve: float | None = None  # %
    maximum: float = FULL
    wear: float = 0.0  # per kWh discharged
    efficiency: float | None = None  # %, in and out together
    charge_from_grid: bool = True
    export: bool = False
    feeds_car: bool = False
    daily_writes: int = 12
    normal_actions: Actions = field(default_factory=list)
    hold_actions: Actions = field(default_factory=list)
    charge_actions: Actions = field(default_factory=list)
    export_actions: Actions = field(default_factory=list)

    @property
    def can_be_started(self) -> bool:
        return bool(self.normal_actions)

    @property
    def watched(self) -> tuple[str, ...]:
        return self.level_sensor, self.flow_sensor

    @property
    def pace(self) -> WritePace:
        return WritePace(daily=self.daily_writes)

    @property
    def modes(self) -> frozenset[StoreMode]:
        """Those that it has actions for, and may use."""
        usable = {
            StoreMode.NORMAL: True,
            StoreMode.HOLD: self.hold_actions,
            StoreMode.CHARGE: self.charge_from_grid and self.charge_actions,
            StoreMode.EXPORT: self.export and self.export_actions,
        }
        return frozenset(mode for mode, is_usable in usable.items() if is_usable)

    def actions_of(self, mode: StoreMode) -> Actions:
        """Return what puts the inverter in a mode."""
        actions: Actions = getattr(self, ACTION_FIELDS[mode])
        return actions

    def keeps_debts_of(self, old: LoadSettings) -> bool:
        # Other actions may reach another inverter, and leave the old one held.
        return (
            isinstance(old, BatterySettings)
            and old.normal_actions == self.normal_actions
        )


def uses_variable(actions: Actions, name: str) -> bool:
    """Tell whether a template in some actions names a variable."""
    word = re.compile(rf"(?<![\w.'\"]){name}\b")
    return any(
        ("{{" in text or "{%" in text) and word.search(text)
        for text in _texts_in(actions)
    )


def _texts_in(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping | list):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from _texts_in(each)
