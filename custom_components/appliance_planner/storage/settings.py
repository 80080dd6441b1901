"""What a home's forms saved. Field names are the keys of the stored entry."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry

from ..tariffs.presets import PRESETS
from .codec import decode

PHASE_SENSORS = ("l1_sensor", "l2_sensor", "l3_sensor")


class SourceKind(StrEnum):
    """How a source gives its prices."""

    LIST = "list"
    ACTION = "action"
    NUMBER = "number"


@dataclass(frozen=True, slots=True, kw_only=True)
class PriceSource:
    """What a picked entity was found to stand for. An outage never changes it."""

    picked: str
    entities: list[str]  # that are read, today's first
    export: bool = False
    kind: SourceKind = SourceKind.LIST
    integration: str | None = None
    area: str | None = None
    vat: bool | None = None  # whether it is included; None if that is not known
    prosumer: bool = False  # Poland's selling price: with VAT, and never under 0
    unit: str | None = None  # the user's answer, for a source that names none
    currency: str | None = None
    rate: float | None = None  # what one of `currency` is worth in `rate_currency`
    rate_currency: str | None = None
    store_key: str = ""  # of its known prices, which so outlive a new entity ID


@dataclass(frozen=True, slots=True, kw_only=True)
class HomeSettings:
    """A home's config entry: its data and its options."""

    contracted_power: float
    supply_unit: str = "W"  # as it was given: W, kW, kVA or A
    phases: int | None = None
    amps: float | None = None  # of each phase
    volts: float | None = None  # of each phase
    power_sensor: str | None = None
    l1_sensor: str | None = None  # of the phase's current or power
    l2_sensor: str | None = None
    l3_sensor: str | None = None

    tariff: str
    price: float = 0.0
    periods: list[dict[str, Any]] = field(default_factory=list)
    preset: dict[str, Any] = field(default_factory=dict)  # not stored: see `read`
    holidays: str = ""
    holiday_calendar: str | None = None
    in_utc: bool = False
    colour_today: str | None = None
    colour_tomorrow: str | None = None
    price_entity: str | None = None
    price_unit: str | None = None
    price_rate: float | None = None
    # Not compared: a home from before these were stored adds them while it runs.
    price_source: PriceSource | None = field(default=None, compare=False)
    fee: float = 0.0
    vat: float = 0.0

    solar_forecasts: list[str] = field(default_factory=list)
    solar_sensor: str | None = None
    net_metering: bool = False
    export_price: float = 0.0
    export_entity: str | None = None
    export_unit: str | None = None
    export_rate: float | None = None
    export_source: PriceSource | None = field(default=None, compare=False)

    capacity_price: float = 0.0
    capacity_window: int = 15
    capacity_included: float = 0.0
    # Each has the `power` in W up to which it holds, and its `price` for a month.
    capacity_steps: list[dict[str, Any]] = field(default_factory=list)
    capacity_peaks: int = 3  # how many days' peaks the steps take the mean of
    peak_sensor: str | None = None

    solver: str = "exact"
    habits: str = "smoothed"
    slot_minutes: int = 15
    overload_penalty: float | None = None
    guard: bool = True
    notify: str | None = None

    @property
    def phase_sensors(self) -> tuple[str, ...]:
        """The sensors of the three phases, or none."""
        named = tuple(filter(None, (self.l1_sensor, self.l2_sensor, self.l3_sensor)))
        return named if len(named) == self.phases == len(PHASE_SENSORS) else ()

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
