"""The subscription from which the cards get their data."""

from typing import Any

import probatio
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.components.websocket_api.decorators import websocket_command
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryState,
)
from homeassistant.const import ATTR_CONFIG_ENTRY_ID, ATTR_ENTITY_ID
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ...const import DOMAIN, LOGGER, SIGNAL_HOME_CHANGED
from ...home.entity_ids import appliance_id_of, entity_id_of
from .snapshot import PARTS, describe_home

# One request changes a home several times in a row. Its cards hear of it once.
GATHER_SECONDS = 0.1


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the command."""
    websocket_api.async_register_command(hass, _subscribe)


@websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe",
        probatio.Optional(ATTR_CONFIG_ENTRY_ID): cv.string,
        probatio.Optional(ATTR_ENTITY_ID): cv.entity_id,
        probatio.Optional("parts", default=list): [probatio.In(PARTS)],
    }
)
@callback
def _subscribe(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    Subscription(hass, connection, message).async_open()


class Subscription:
    """Sends a card its home whenever that changes, also across reloads."""

    def __init__(
        self, hass: HomeAssistant, connection: ActiveConnection, asked: dict[str, Any]
    ) -> None:
        self._hass = hass
        self._connection = connection
        self._asked = asked
        self._sent: dict[str, Any] | None = None
        self._gatherer = Debouncer(
            hass,
            LOGGER,
            cooldown=GATHER_SECONDS,
            immediate=False,
            function=self._async_update,
        )
        self._disconnects: list[CALLBACK_TYPE] = []

    @callback
    def async_open(self) -> None:
        """Send the home as it is, or raise Unauthorized."""
        first = self._read()
        for signal in (SIGNAL_HOME_CHANGED, str(SIGNAL_CONFIG_ENTRY_CHANGED)):
            self._disconnects.append(
                async_dispatcher_connect(self._hass, signal, self._async_note_change)
            )
        self._connection.subscriptions[self._asked["id"]] = self._async_close
        self._connection.send_result(self._asked["id"])
        self._send(first)

    @callback
    def _async_close(self) -> None:
        for disconnect in self._disconnects:
            disconnect()
        self._gatherer.async_shutdown()

    @callback
    def _async_note_change(self, *_: object) -> None:
        self._gatherer.async_schedule_call()

    @callback
    def _async_update(self) -> None:
        try:
            self._send(self._read())
        except Unauthorized:
            self._send({"state": "unauthorized"})

    def _send(self, event: dict[str, Any]) -> None:
        if event != self._sent:
            self._sent = event
            self._connection.send_event(self._asked["id"], event)

    def _read(self) -> dict[str, Any]:
        registry = er.async_get(self._hass)
        entry_id, only = self._asked.get(ATTR_CONFIG_ENTRY_ID), None
        if entity_id := self._asked.get(ATTR_ENTITY_ID):
            self._require_access(entity_id)
            if (only := appliance_id_of(self._hass, entity_id)) is None:
                return {"state": "unknown_appliance"}
            entry_id = registry.entities[entity_id].config_entry_id
        entries = self._homes(entry_id)
        if len(entries) != 1:
            missing = "unknown_home" if entry_id else "no_home"
            return {"state": "several_homes" if entries else missing}
        (entry,) = entries
        calendar = entity_id_of(self._hass, "calendar", entry.entry_id, "plan")
        if calendar and only is None:
            self._require_access(calendar)
        if entry.state is not ConfigEntryState.LOADED or not calendar:
            is_down = entry.disabled_by or entry.state is ConfigEntryState.SETUP_ERROR
            return {"state": "not_loaded" if is_down else "loading"}
        user, parts = self._connection.user, self._asked["parts"]
        return {
            "state": "ready",
            "home": describe_home(entry.runtime_data, user, parts, only),
        }

    def _homes(self, entry_id: str | None) -> list[ConfigEntry]:
        entries = self._hass.config_entries.async_entries(DOMAIN, include_ignore=False)
        if entry_id:
            return [entry for entry in entries if entry.entry_id == entry_id]
        return [entry for entry in entries if not entry.disabled_by] or entries

    def _require_access(self, entity_id: str) -> None:
        if not self._connection.user.permissions.check_entity(entity_id, POLICY_READ):
            raise Unauthorized(entity_id=entity_id, permission=POLICY_READ)
