"""Finds the source behind an entity, and reads it."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta, tzinfo

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from ...notation.errors import InputError
from ...tariffs.formats import (
    Context,
    Reading,
    no_prices_error,
    read_attributes,
    read_rows,
)
from ...tariffs.series import PriceRow, PriceSeries
from .actions import ACTIONS, Action, Pick
from .siblings import INTEGRATIONS, holds_predictions, price_entities

CALL_TIMEOUT = 30  # seconds


@dataclass(frozen=True, slots=True)
class StateSource:
    """Prices in the attributes of one or more entities."""

    hass: HomeAssistant
    entity_ids: Sequence[str]
    export: bool

    def read(self, unit: str | None) -> PriceSeries:
        """Return the prices that the entities show now."""
        states = list(filter(None, map(self.hass.states.get, self.entity_ids)))
        if not states:
            raise InputError("entity_not_found", entity=self.entity_ids[0])
        readings = [_read_state(self.hass, state, self.export) for state in states]
        # Tomorrow's list may be on an entity that cannot have a unit.
        shared = next((r.factor for r in readings if r.factor), None)
        rows: list[PriceRow] = []
        for state, reading in zip(states, readings, strict=True):
            if reading.series.rows:
                own = replace(reading, factor=reading.factor or shared).per_kwh(unit)
                if holds_predictions(self.hass, state.entity_id):
                    rows += [replace(row, estimated=True) for row in own.rows]
                else:
                    rows += own.rows
        if rows:
            return PriceSeries.of(rows)
        if states[0].state == STATE_UNAVAILABLE:
            raise InputError("price_source_unavailable", entity=states[0].entity_id)
        raise no_prices_error(states[0].attributes)


@dataclass(frozen=True, slots=True)
class ActionSource:
    """Prices that an integration gives when it is asked."""

    hass: HomeAssistant
    entity_ids: Sequence[str]
    domain: str
    action: Action
    pick: Pick

    @property
    def zone(self) -> tzinfo:
        return self.action.zone or dt_util.get_default_time_zone()

    def check_loaded(self) -> None:
        """Raise unless the integration can answer."""
        entry = self.hass.config_entries.async_get_entry(self.pick.entry_id or "")
        states = map(self.hass.states.get, self.entity_ids)
        alive = any(state and state.state != STATE_UNAVAILABLE for state in states)
        if not (alive or (entry and entry.state is ConfigEntryState.LOADED)):
            raise InputError("price_source_unavailable", entity=self.entity_ids[0])

    def days(self) -> list[date]:
        """Return the source's days from our midnight to its tomorrow."""
        first = dt_util.start_of_local_day().astimezone(self.zone).date()
        count = (dt_util.now(self.zone).date() - first).days + 2
        return [first + timedelta(days) for days in range(count)]

    async def async_read(self, days: Sequence[date]) -> PriceSeries:
        """Ask for some days. Raises only if none of them has prices."""
        rows: list[PriceRow] = []
        errors = []
        for day in days if self.action.by_day else [dt_util.now(self.zone).date()]:
            try:
                rows += (await self._async_ask(day)).rows
            except InputError as error:
                errors.append(error)
        if rows:
            return PriceSeries.of(rows)
        raise errors[0] if errors else InputError("no_prices_published")

    async def _async_ask(self, day: date) -> PriceSeries:
        action = self.action
        name = (self.pick.export and action.export_name) or action.name
        try:
            async with asyncio.timeout(CALL_TIMEOUT):
                response = await self.hass.services.async_call(
                    self.domain,
                    name,
                    action.data(self.pick, day),
                    blocking=True,
                    return_response=True,
                )
            rows = action.rows(response or {}, self.pick)
        except InputError:
            raise
        except Exception as error:  # some integrations let their library's errors out
            raise InputError(
                "price_action_failed",
                action=f"{self.domain}.{name}",
                error=str(error)[:200] or type(error).__name__,
            ) from error
        context = Context(self.zone, day)
        return read_rows(rows, action.layout, context, estimated=action.predicts)


def find_source(
    hass: HomeAssistant, entity_id: str, export: bool
) -> StateSource | ActionSource:
    """Recognise the source that an entity belongs to."""

    def has_prices(candidate: str) -> bool:
        state = hass.states.get(candidate)
        try:
            return bool(state and _read_state(hass, state, export).series.rows)
        except InputError:
            return False

    entry = er.async_get(hass).async_get(entity_id)
    # A custom integration may share its domain with a core one, but not its action.
    if (
        entry
        and (action := ACTIONS.get(entry.platform))
        and hass.services.has_service(entry.platform, action.name)
        and not has_prices(entity_id)
    ):
        pick = _pick(hass, entry, export)
        return ActionSource(hass, [entity_id], entry.platform, action, pick)
    return StateSource(
        hass, price_entities(hass, entity_id, export, has_prices), export
    )


async def async_read_prices(
    hass: HomeAssistant,
    entity_id: str,
    unit: str | None = None,
    *,
    export: bool = False,
) -> PriceSeries:
    """Read a source once, in currency per kWh.

    `unit` is one of `UNIT_CHOICES`, and counts only if the source names none.
    """
    source = find_source(hass, entity_id, export)
    if isinstance(source, StateSource):
        return source.read(unit)
    source.check_loaded()
    return await source.async_read(source.days())


def _read_state(hass: HomeAssistant, state: State, export: bool) -> Reading:
    entry = er.async_get(hass).async_get(state.entity_id)
    context = Context(
        dt_util.get_default_time_zone(),
        # Just after midnight, "today" in a state may still mean yesterday.
        dt_util.as_local(state.last_updated).date(),
        export,
        trusted=entry is not None and entry.platform in INTEGRATIONS,
    )
    return read_attributes(state.attributes, context)


def _pick(hass: HomeAssistant, entry: er.RegistryEntry, export: bool) -> Pick:
    config = hass.config_entries.async_get_entry(entry.config_entry_id or "")
    return Pick(
        entry.config_entry_id,
        entry.device_id,
        str(entry.unique_id),
        config.options if config else {},
        _home_names(hass, entry),
        export,
    )


def _home_names(hass: HomeAssistant, entry: er.RegistryEntry) -> tuple[str | None, ...]:
    """Return the names by which Tibber may list the home of an entity."""
    # Every unique ID of a home begins with that of its price sensor.
    home_id = str(entry.unique_id).partition("_")[0]
    registry = er.async_get(hass)
    sensor = registry.async_get_entity_id("sensor", entry.platform, home_id)
    names = [
        state.attributes["app_nickname"]
        for state in map(hass.states.get, (entry.entity_id, sensor or entry.entity_id))
        if state and "app_nickname" in state.attributes
    ]
    if entry.device_id and (device := dr.async_get(hass).async_get(entry.device_id)):
        names += [device.name] if device.name else []
    return tuple(names)
