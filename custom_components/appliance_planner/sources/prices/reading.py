"""Reads a source that has been decided."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta, tzinfo
from functools import lru_cache
from typing import NamedTuple

from awesomeversion import AwesomeVersion
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, STATE_UNAVAILABLE
from homeassistant.const import __version__ as installed_version
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from ...notation.errors import InputError
from ...notation.wallclock import DAY, epoch_minute
from ...storage.settings import PriceSource, SourceKind
from ...tariffs.formats import (
    Context,
    Reading,
    currency_in,
    may_be_same,
    no_prices_error,
    read_attributes,
    read_number,
    read_rows,
)
from ...tariffs.series import PriceRow, PriceSeries
from .actions import ACTIONS, Action, Pick
from .integrations import INTEGRATIONS
from .siblings import check_enabled, holds_predictions

CALL_TIMEOUT = 30  # seconds
NUMBER_DAYS = 9  # for which a number's price is taken to hold; past any plan
POLISH_VAT = 0.23


class Prices(NamedTuple):
    """What a source gave, per kWh."""

    series: PriceSeries
    currency: str | None


@dataclass(frozen=True, slots=True)
class StateSource:
    """Prices in the state or the attributes of one or more entities."""

    hass: HomeAssistant
    source: PriceSource

    def read(self) -> Prices:
        """Return the prices that the entities show now."""
        hass, source = self.hass, self.source
        check_enabled(hass, source.entities, both_days=False)
        states = list(filter(None, map(hass.states.get, source.entities)))
        if not states:
            raise InputError("entity_not_found", entity=source.entities[0])
        is_number = source.kind is SourceKind.NUMBER
        readings = [
            read_number_state(state)
            if is_number
            else read_state(hass, state, source.export)
            for state in states
        ]
        if rows := self._rows(states, readings):
            known = INTEGRATIONS.get(source.integration or "")
            stated = [known and known.currency, *(r.currency for r in readings)]
            return _checked(source, PriceSeries.of(rows), currency_in(stated))
        if is_number or states[0].state == STATE_UNAVAILABLE:
            raise InputError("price_source_unavailable", entity=states[0].entity_id)
        raise no_prices_error(states[0].attributes)

    def _rows(
        self, states: Sequence[State], readings: Sequence[Reading]
    ) -> list[PriceRow]:
        # Tomorrow's list may be on an entity that cannot have a unit.
        shared = next((r.factor for r in readings if r.factor), None)
        rows: list[PriceRow] = []
        for state, reading in zip(states, readings, strict=True):
            if reading.series.rows:
                with_unit = replace(reading, factor=reading.factor or shared)
                own = with_unit.per_kwh(self.source.unit)
                if self.source.prosumer:
                    own = self._as_sold(own)
                if holds_predictions(self.hass, state.entity_id):
                    rows += [replace(row, estimated=True) for row in own.rows]
                else:
                    rows += own.rows
        return rows

    def _as_sold(self, market: PriceSeries) -> PriceSeries:
        option = INTEGRATIONS["rce_pse"].vat_option
        is_gross = option_of(self.hass, self.source.entities[0], option)
        rows = tuple(replace(row, price=max(row.price, 0.0)) for row in market.rows)
        return PriceSeries(rows).scaled(1 if is_gross else 1 + POLISH_VAT)


@dataclass(frozen=True, slots=True)
class ActionSource:
    """Prices that an integration gives when it is asked."""

    hass: HomeAssistant
    source: PriceSource
    entry: er.RegistryEntry
    action: Action
    pick: Pick

    @property
    def zone(self) -> tzinfo:
        return self.action.zone or dt_util.get_default_time_zone()

    def check_loaded(self) -> None:
        """Raise unless the integration can answer."""
        hass, entity_id, since = self.hass, self.entry.entity_id, self.action.since
        has_action = hass.services.has_service(self.entry.platform, self.action.name)
        if not has_action and since and AwesomeVersion(installed_version) < since:
            raise InputError(
                "price_needs_version",
                entity=entity_id,
                needed=since,
                installed=installed_version,
            )
        config = hass.config_entries.async_get_entry(self.pick.entry_id or "")
        state = hass.states.get(entity_id)
        alive = state and state.state != STATE_UNAVAILABLE
        is_loaded = config and config.state is ConfigEntryState.LOADED
        if not (has_action and (alive or is_loaded)):
            raise InputError("price_source_unavailable", entity=entity_id)

    def days(self) -> list[date]:
        """Return the source's days from our midnight to its tomorrow."""
        first = dt_util.start_of_local_day().astimezone(self.zone).date()
        count = (dt_util.now(self.zone).date() - first).days + 2
        return [first + timedelta(days) for days in range(count)]

    async def async_read(self, days: Sequence[date]) -> Prices:
        """Ask for some days. Raises only if none of them has prices."""
        rows: list[PriceRow] = []
        errors = []
        for day in days if self.action.by_day else [dt_util.now(self.zone).date()]:
            try:
                rows += (await self._async_ask(day)).rows
            except InputError as error:
                errors.append(error)
        if rows:
            return _checked(self.source, PriceSeries.of(rows), self._currency())
        raise errors[0] if errors else InputError("no_prices_published")

    def _currency(self) -> str | None:
        entity_id = self.entry.entity_id
        setting = option_of(self.hass, entity_id, "currency")
        state = self.hass.states.get(entity_id)
        unit = state and state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
        return currency_in(
            [self.action.currency, setting, unit, self.entry.unit_of_measurement]
        )

    async def _async_ask(self, day: date) -> PriceSeries:
        action = self.action
        name = (self.pick.export and action.export_name) or action.name
        try:
            async with asyncio.timeout(CALL_TIMEOUT):
                response = await self.hass.services.async_call(
                    self.entry.platform,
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
                action=f"{self.entry.platform}.{name}",
                error=str(error)[:200] or type(error).__name__,
            ) from error
        context = Context(self.zone, day)
        return read_rows(rows, action.layout, context, estimated=action.predicts)


def open_source(hass: HomeAssistant, source: PriceSource) -> StateSource | ActionSource:
    """Return what reads a source."""
    if source.kind is not SourceKind.ACTION:
        return StateSource(hass, source)
    entry = er.async_get(hass).async_get(source.entities[0])
    if entry is None or entry.platform != source.integration:
        raise InputError("entity_not_found", entity=source.entities[0])
    config = hass.config_entries.async_get_entry(entry.config_entry_id or "")
    pick = Pick(
        entry.config_entry_id,
        entry.device_id,
        str(entry.unique_id),
        config.options if config else {},
        source.area,
        _home_names(hass, entry),
        len(tibber_homes(hass)) <= 1 if entry.platform == "tibber" else True,
        source.export,
    )
    return ActionSource(hass, source, entry, ACTIONS[entry.platform], pick)


async def async_read_source(hass: HomeAssistant, source: PriceSource) -> Prices:
    """Read a source once."""
    reader = open_source(hass, source)
    if isinstance(reader, StateSource):
        return reader.read()
    reader.check_loaded()
    return await reader.async_read(reader.days())


def has_prices(hass: HomeAssistant, entity_id: str, export: bool) -> bool:
    """Tell whether an entity's own attributes hold prices now."""
    state = hass.states.get(entity_id)
    try:
        return bool(state and read_state(hass, state, export).series.rows)
    except InputError:
        return False


def read_state(hass: HomeAssistant, state: State, export: bool) -> Reading:
    """Read the lists in an entity's attributes."""
    entry = er.async_get(hass).async_get(state.entity_id)
    context = Context(
        dt_util.get_default_time_zone(),
        # Just after midnight, "today" in a state may still mean yesterday.
        dt_util.as_local(state.last_updated).date(),
        export,
        trusted=entry is not None and entry.platform in INTEGRATIONS,
    )
    return _read_once(state, state.last_reported, context)


@lru_cache(maxsize=8)
def _read_once(state: State, reported: datetime, context: Context) -> Reading:
    """An integration that edits its list in place changes only `reported`."""
    return read_attributes(state.attributes, context)


def read_number_state(state: State) -> Reading:
    """Read a number as the price from the hour in which it was set."""
    # In whole days, so that the passing of time alone is rarely a change.
    today = epoch_minute(dt_util.utcnow()) // DAY * DAY
    start = max(epoch_minute(state.last_changed) // 60 * 60, today - DAY)
    unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    return read_number(state.state, unit, start, today + NUMBER_DAYS * DAY)


def option_of(hass: HomeAssistant, entity_id: str, name: str | None) -> object:
    """Return a setting of the integration that provides an entity."""
    entry = er.async_get(hass).async_get(entity_id)
    config = entry and hass.config_entries.async_get_entry(entry.config_entry_id or "")
    return {**config.data, **config.options}.get(name or "") if config else None


def tibber_homes(hass: HomeAssistant) -> list[er.RegistryEntry]:
    """Return each home's price sensor. Its unique ID begins those of the others."""
    registry = er.async_get(hass)
    return [
        entry
        for config in hass.config_entries.async_entries("tibber")
        for entry in er.async_entries_for_config_entry(registry, config.entry_id)
        if entry.domain == "sensor" and "_" not in str(entry.unique_id)
    ]


def _checked(source: PriceSource, series: PriceSeries, currency: str | None) -> Prices:
    if not may_be_same(source.currency, currency):
        raise InputError("price_currency_changed", old=source.currency, new=currency)
    return Prices(series, currency)


def _home_names(hass: HomeAssistant, entry: er.RegistryEntry) -> tuple[str | None, ...]:
    """Return the names by which Tibber may list the home of a price sensor."""
    state = hass.states.get(entry.entity_id)
    attributes = state.attributes if state else {}
    names = [attributes["app_nickname"]] if "app_nickname" in attributes else []
    if entry.device_id and (device := dr.async_get(hass).async_get(entry.device_id)):
        names += [device.name] if device.name else []
    return tuple(names)
