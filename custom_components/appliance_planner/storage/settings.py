"""What the forms saved. Field names are the keys of the stored entries."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry, ConfigSubentry

from ..kinds.runs.settings import APPLIANCE_TYPES, Kind
from ..tariffs.presets import PRESETS
from .codec import decode

PRIORITIES = {"low": -1, "normal": 0, "high": 1}


@dataclass(frozen=True, slots=True, kw_only=True)
class HomeSettings:
    """A home's config entry: its data and its options."""

    contracted_power: float
    power_sensor: str | None = None

    tariff: str
    price: float = 0.0
    periods: list[dict[str, Any]] = field(default_factory=list)
    preset: dict[str, Any] = field(default_factory=dict)  # not stored: see `read`
    holidays: str = ""
    holiday_calendar: str | None = None
    in_utc: bool = False
    price_entity: str | None = None
    price_unit: str | None = None
    fee: float = 0.0
    vat: float = 0.0

    solar_forecasts: list[str] = field(default_factory=list)
    solar_sensor: str | None = None
    export_price: float = 0.0
    export_entity: str | None = None
    export_unit: str | None = None

    capacity_price: float = 0.0
    capacity_window: int = 15
    capacity_included: float = 0.0
    peak_sensor: str | None = None

    solver: str = "exact"
    habits: str = "smoothed"
    slot_minutes: int = 15
    overload_penalty: float | None = None
    guard: bool = True
    notify: str | None = None

    @classmethod
    def of(cls, entry: ConfigEntry) -> Self:
        """Read a config entry."""
        return cls.read({**entry.data, **entry.options})

    @classmethod
    def read(cls, values: Mapping[str, Any]) -> Self:
        """Read what the forms hold. A preset's own questions are gathered up."""
        preset = PRESETS.get(values["tariff"])
        names = preset.defaults if preset else ()
        answers = {name: values[name] for name in names if name in values}
        return decode(cls, {**values, "preset": answers})


@dataclass(frozen=True, slots=True, kw_only=True)
class ApplianceSettings:
    """An appliance's subentry. Durations are in minutes."""

    id: str
    name: str
    type: str
    power: float
    duration: float
    power_sensor: str | None = None
    switch: str | None = None

    when: str = "on_request"
    weekdays: list[str] = field(default_factory=list)
    preferred_hours: str = ""
    not_before: str | None = None
    quiet_hours: str = ""

    start_actions: list[dict[str, Any]] = field(default_factory=list)
    stop_actions: list[dict[str, Any]] = field(default_factory=list)
    ready_entity: str | None = None
    hand_over: bool = False
    catch_start: bool = False
    pausable: bool = False

    priority: str = "normal"
    max_cost: float | None = None
    after: str | None = None  # a subentry's id
    max_wait: float | None = None
    not_with: list[str] = field(default_factory=list)

    energy: float | None = None  # kWh, in place of the duration
    min_on: float = 0.0
    min_off: float = 0.0
    max_starts: int | None = None
    max_gap: float | None = None

    @classmethod
    def of(cls, subentry: ConfigSubentry) -> Self:
        """Read a subentry."""
        return decode(
            cls, {**subentry.data, "id": subentry.subentry_id, "name": subentry.title}
        )

    @property
    def kind(self) -> Kind:
        """How it is planned."""
        return APPLIANCE_TYPES[self.type].kind

    @property
    def mean_power(self) -> float:
        """What it is assumed to draw over a run, until that is measured."""
        return self.power * APPLIANCE_TYPES[self.type].duty

    @property
    def has_own_duration(self) -> bool:
        """Whether the household changed the duration that was filled in."""
        return self.duration != APPLIANCE_TYPES[self.type].minutes

    @property
    def can_be_started(self) -> bool:
        """Whether there is any way to start it."""
        return self.switch is not None or bool(self.start_actions)

    @property
    def rank(self) -> int:
        """Its priority as a number."""
        return PRIORITIES[self.priority]

    @property
    def history_source(self) -> str | None:
        """The entity that it is learned from."""
        return self.power_sensor or self.switch


def appliances_of(entry: ConfigEntry) -> list[ApplianceSettings]:
    """Read all of a home's appliances."""
    return [ApplianceSettings.of(subentry) for subentry in entry.subentries.values()]
