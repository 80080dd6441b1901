"""The base class of a kind of load. `kinds/` lists one instance of each."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import EntityDescription

from ..forms.form import Form
from ..notation.errors import InputError
from ..notation.supply import USUAL_VOLTS
from ..sources.evidence import Readings
from ..storage.codec import decode
from .load import Load
from .settings import LoadSettings


@dataclass(frozen=True, slots=True)
class FormContext:
    """A load that is being added or changed."""

    hass: HomeAssistant
    values: Mapping[str, Any]  # as they stand in the form
    own_id: str | None  # None while it is being added
    others: Sequence[LoadSettings]
    limit: float  # the most W that the home's supply ever allows
    has_three_phases: bool = False
    volts: float = USUAL_VOLTS  # of each phase

    def check_free(self, entity_id: str) -> None:
        """Refuse an entity that another load writes to."""
        if any(entity_id in other.commanded for other in self.others):
            raise InputError("switch_taken", entity=entity_id)


class LoadKind[S: LoadSettings, M](ABC):
    """A kind's settings, form, memory, entities and behaviour."""

    subentry_type: str
    types: Collection[str] = ("",)  # the stored values of `type` that are this kind's
    settings: type[S]
    memory: type[M]
    entities: Mapping[Platform, Sequence[EntityDescription]]

    @abstractmethod
    def form(self, context: FormContext) -> Form:
        """Return its form. That has a required field `name`."""

    @abstractmethod
    def create(self, settings: S, memory: M, seen: Readings) -> Load:
        """Return one of its loads."""

    def read(self, subentry: ConfigSubentry) -> S:
        """Return a subentry's settings."""
        own = {"id": subentry.subentry_id, "name": subentry.title}
        return decode(self.settings, {**subentry.data, **own})

    async def async_prefilled(self, context: FormContext) -> dict[str, Any]:
        """Return the values with which the form opens."""
        return dict(context.values)

    async def async_check(self, form: Form, context: FormContext) -> None:  # noqa: B027
        """Put on the form what is wrong with its values."""

    def to_store(self, context: FormContext) -> dict[str, Any]:
        """Return the values of a valid form as they are to be stored."""
        return dict(context.values)

    def migrate(self, settings: S, stored: Any) -> Any:
        """Return what version 1 of the state store holds for a load, as `memory`."""
        return stored
