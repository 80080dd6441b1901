"""One state of an entity, live or recorded, as a plain value."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, Self

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, UnitOfTemperature
from homeassistant.core import State
from homeassistant.util.unit_conversion import TemperatureConverter

from ..notation.numerals import parse_number
from .readings import NO_STATE

NEVER = datetime.fromtimestamp(0, UTC)


@dataclass(frozen=True, slots=True, kw_only=True)
class Observation:
    """It is not judged. The default stands for an entity that does not exist."""

    state: str | None = None  # None while it is unavailable or unknown
    attributes: Mapping[str, Any] = field(default_factory=dict)
    at: datetime = NEVER  # when the state or an attribute last changed
    reported_at: datetime = NEVER
    back_at: datetime = NEVER  # when it was last seen to come back from an outage
    by_user: bool = False  # a user's own action caused it
    degrees: str = UnitOfTemperature.CELSIUS  # the unit of temperatures that name none

    @classmethod
    def of(cls, state: State | None, degrees: str, back_at: datetime = NEVER) -> Self:
        """Return a live state."""
        if state is None:
            return cls(degrees=degrees)
        return cls(
            state=None if state.state in NO_STATE else state.state,
            attributes=state.attributes,
            at=state.last_updated,
            reported_at=state.last_reported,
            back_at=back_at,
            by_user=bool(state.context.user_id),
            degrees=degrees,
        )

    def number(self, attribute: str | None = None) -> float:
        """Return the state or an attribute as a number; NaN if it is none."""
        value = self.attributes.get(attribute) if attribute else self.state
        found = None if self.state is None else parse_number(str(value))
        return math.nan if found is None else found

    def celsius(self, attribute: str | None = None) -> float:
        """Return the state or an attribute as a temperature; NaN if it is none."""
        own = "temperature_unit" if attribute else ATTR_UNIT_OF_MEASUREMENT
        unit = self.attributes.get(own) or self.degrees
        if unit not in TemperatureConverter.VALID_UNITS:
            return math.nan
        return TemperatureConverter.convert(
            self.number(attribute), unit, UnitOfTemperature.CELSIUS
        )
