"""Tells automations what happens to the runs."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send

from ..const import EVENT_RUN
from ..loads.load import Load
from ..loads.schedule import Schedule
from ..messages.texts import local_iso
from .entity_ids import entity_id_of


def run_signal(load_id: str) -> str:
    """Return the signal on which a load's event entity listens."""
    return f"{EVENT_RUN}_{load_id}"


@callback
def async_announce(
    hass: HomeAssistant,
    load: Load,
    event: str,
    data: Mapping[str, Any],
    context: Context | None,
) -> None:
    """Fire an event on the bus and on the load's event entity."""
    data = describe_schedule(load.schedule) if event == "planned" else dict(data)
    hass.bus.async_fire(EVENT_RUN, identify(hass, load, event) | data, context=context)
    async_dispatcher_send(hass, run_signal(load.id), event, data)


def identify(hass: HomeAssistant, load: Load, event: str) -> dict[str, Any]:
    """Return what every event and trigger says: what happened, and to whom."""
    status = entity_id_of(hass, "sensor", load.id, "status")
    return {"type": event, "appliance": load.name, "entity_id": status}


def describe_schedule(schedule: Schedule) -> dict[str, Any]:
    """Return what an event says of a run that has blocks."""
    return {
        "start": local_iso(schedule.blocks[0].start),
        "end": local_iso(schedule.blocks[-1].end),
        "cost": schedule.cost,
        "reason": schedule.reason and schedule.reason.value,
    }
