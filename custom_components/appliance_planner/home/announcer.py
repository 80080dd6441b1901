"""Tells automations and people what happens to the runs."""

from typing import Any

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_send

from ..const import DOMAIN, EVENT_RUN, LOGGER
from ..control.appliance import Appliance
from ..control.run import Failure, Run, Schedule
from ..planning.plan import Obstacle
from ..selection import entity_id_of
from ..texts import as_markdown, text
from .plan import local_iso

RUN_EVENTS = ("planned", "started", "finished", "failed")
# The household did these, or asked for them.
NO_NEWS = (Failure.STOPPED_BY_HAND, Failure.TOO_EXPENSIVE)


def run_signal(appliance: Appliance) -> str:
    """Return the signal on which an appliance's event entity listens."""
    return f"{EVENT_RUN}_{appliance.settings.id}"


class Announcer:
    """Events for every turn of a run, and a notification when one is in trouble."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, notify: str | None
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._notify = notify

    @callback
    def async_announce(self, appliance: Appliance, event: str, **data: Any) -> None:
        """Fire an event on the bus and on the appliance's event entity."""
        hass, settings = self._hass, appliance.settings
        hass.bus.async_fire(EVENT_RUN, identify(hass, appliance, event) | data)
        async_dispatcher_send(hass, run_signal(appliance), event, data)
        if event == "failed" and data["reason"] not in NO_NEWS:
            self._tell(
                settings.id, f"failure_{data['reason']}", appliance=settings.name
            )
        elif event == "finished":
            persistent_notification.async_dismiss(hass, f"{DOMAIN}_{settings.id}")

    @callback
    def async_announce_schedule(
        self, appliance: Appliance, run: Run, old: Schedule
    ) -> None:
        """Say that a run has a new time or, once, that it has no room."""
        new, settings = run.schedule, appliance.settings
        if new.blocks and not run.under_way and new.starts != old.starts:
            self.async_announce(appliance, "planned", **describe_schedule(new))
        is_trouble = new.obstacle not in (None, Obstacle.TOO_EXPENSIVE)
        if is_trouble and not run.warned and not (run.missed and not new.blocks):
            run.warned = True
            self._tell(
                settings.id,
                "shortfall" if new.blocks or run.on_times else "unplanned",
                appliance=settings.name,
                energy=f"{new.shortfall:.1f}",
                reason=text(self._hass, f"reason_{new.obstacle}"),
            )

    @callback
    def async_report_overload(self, reading: float, limit: float) -> None:
        """Say that the home is over its limit, and that we can do no more."""
        figures = {"power": f"{reading:.0f}", "limit": f"{limit:.0f}"}
        self._tell(self._entry.entry_id, "overload", home=self._entry.title, **figures)

    def _tell(self, about: str, key: str, **placeholders: str) -> None:
        hass, title = self._hass, "Appliance Planner"
        escaped = {name: as_markdown(value) for name, value in placeholders.items()}
        message = text(hass, key, **escaped)
        persistent_notification.async_create(hass, message, title, f"{DOMAIN}_{about}")
        if self._notify:
            data = {
                "entity_id": self._notify,
                "message": text(hass, key, **placeholders),
            }
            self._entry.async_create_task(hass, self._async_push(data), "notify")

    async def _async_push(self, data: dict[str, str]) -> None:
        try:
            await self._hass.services.async_call(
                "notify", "send_message", data, blocking=True
            )
        except HomeAssistantError as error:
            LOGGER.warning("Could not notify %s: %r", self._notify, error)


def identify(hass: HomeAssistant, appliance: Appliance, event: str) -> dict[str, Any]:
    """Return what every event and trigger says: what happened, and to whom."""
    settings = appliance.settings
    status = entity_id_of(hass, "sensor", settings.id, "status")
    return {"type": event, "appliance": settings.name, "entity_id": status}


def describe_schedule(schedule: Schedule) -> dict[str, Any]:
    """Return what an event says of a run that has blocks."""
    return {
        "start": local_iso(schedule.blocks[0].start),
        "end": local_iso(schedule.blocks[-1].end),
        "cost": schedule.cost,
        "reason": schedule.reason and schedule.reason.value,
    }
