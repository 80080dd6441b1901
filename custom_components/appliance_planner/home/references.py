"""Follows the entities that a home's settings name: renamed, or gone."""

from collections.abc import Iterator, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Event, HomeAssistant, callback, valid_entity_id
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.start import async_at_started

from ..const import DOMAIN
from ..kinds import configured_loads
from ..messages.texts import as_markdown
from ..storage.settings import PHASE_SENSORS

# Price sources raise a repair of their own.
WATCHED = (
    *("power_sensor", "switch", "ready_entity", "solar_sensor", "peak_sensor"),
    *("holiday_calendar", "notify", "entity_id", *PHASE_SENSORS),
)


@callback
def async_follow_renames(hass: HomeAssistant) -> None:
    """Rewrite every home's settings when an entity gets a new ID, loaded or not."""

    @callback
    def rename(event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if not (old := event.data.get("old_entity_id")):
            return
        names, entries = {old: event.data["entity_id"]}, hass.config_entries
        for entry in entries.async_entries(DOMAIN):
            data, options = _renamed(entry.data, names), _renamed(entry.options, names)
            entries.async_update_entry(entry, data=data, options=options)
            for subentry in list(entry.subentries.values()):
                data = _renamed(subentry.data, names)
                entries.async_update_subentry(entry, subentry, data=data)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, rename)


@callback
def async_watch_for_missing(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Keep a repair open for each entity that is named but does not exist."""
    owners = [(entry.title, {**entry.data, **entry.options})]
    owners += [(each.title, dict(each.data)) for each in entry.subentries.values()]
    users = {entity_id: name for name, data in owners for entity_id in _named(data)}
    users |= {e: s.name for _, s in configured_loads(entry) for e in s.watched}

    def issue_id(entity_id: str) -> str:
        return f"missing_{entry.entry_id}_{entity_id}"

    @callback
    def review(entity_id: str) -> None:
        if hass.states.get(entity_id):
            ir.async_delete_issue(hass, DOMAIN, issue_id(entity_id))
        elif hass.is_running and not hass.is_stopping:
            ir.async_create_issue(
                hass,
                DOMAIN,
                issue_id(entity_id),
                is_fixable=False,
                severity=ir.IssueSeverity.ERROR,
                translation_key="missing_entity",
                translation_placeholders={
                    "entity": entity_id,
                    "name": as_markdown(users[entity_id]),
                },
            )

    @callback
    def review_all(_: HomeAssistant) -> None:
        for entity_id in users:
            review(entity_id)

    @callback
    def changed(event: Event[Any]) -> None:
        if not (event.data["old_state"] and event.data["new_state"]):
            review(event.data["entity_id"])

    @callback
    def clear() -> None:
        for entity_id in users:
            ir.async_delete_issue(hass, DOMAIN, issue_id(entity_id))

    entry.async_on_unload(async_at_started(hass, review_all))
    entry.async_on_unload(async_track_state_change_event(hass, list(users), changed))
    entry.async_on_unload(clear)


def _renamed(value: Any, names: Mapping[Any, str]) -> Any:
    if isinstance(value, Mapping):
        return {key: _renamed(item, names) for key, item in value.items()}
    if isinstance(value, list):
        return [_renamed(item, names) for item in value]
    return names.get(value, value)


def _named(value: Any, key: str = "") -> Iterator[str]:
    if isinstance(value, Mapping):
        for inner, item in value.items():
            yield from _named(item, inner)
    elif isinstance(value, list):
        for item in value:
            yield from _named(item, key)
    elif key in WATCHED and isinstance(value, str) and valid_entity_id(value):
        yield value
