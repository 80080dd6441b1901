"""What people do to a home, and what they hear from it."""

import asyncio
from datetime import timedelta

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import (
    EVENT_HOMEASSISTANT_FINAL_WRITE,
    EVENT_HOMEASSISTANT_STOP,
)
from homeassistant.core import CoreState

from tests.household import at, folded

REMOVALS = ("remove_appliance", "remove_home", "disable")
INTERRUPTIONS = (None, "restart", "kill")


async def let_go(house, name, how):
    """Take an appliance, or its switch, away from the planner."""
    entries, entry = house.hass.config_entries, house.entry
    if how == "remove_appliance":
        entries.async_remove_subentry(entry, house.subentry_id(name))
    elif how == "remove_home":
        await entries.async_remove(entry.entry_id)
    elif how == "disable":
        await entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    elif how == "swap_switch":
        await reconfigure(house, name, switch=(await house.plug("spare")).entity_id)
    else:
        assert how == "cancel"
        await house.call("cancel_run", name.lower())
    await house.settle()


async def reconfigure(house, name, **changes):
    flows, key = house.hass.config_entries.subentries, house.subentry_id(name)
    form = await flows.async_init(
        (house.entry.entry_id, "appliance"),
        context={"source": "reconfigure", "subentry_id": key},
    )
    old = house.entry.subentries[key].data
    kept = {field: old[field] for field in form["data_schema"].schema if field in old}
    entered = {"name": name} | {str(field): kept[field] for field in kept} | changes
    result = await flows.async_configure(form["flow_id"], folded(form, entered))
    assert result["type"] == "abort", result
    await house.settle()


async def interrupt(house, how, back_at=None):
    """Restart or kill the home or, given None, only let the time pass."""
    if how:
        await getattr(house, how)(back_at)
    elif back_at:
        await house.advance(back_at)


async def shut_down(house):
    """Go through Home Assistant's stages of stopping, and end the process."""
    hass = house.hass
    jobs = [
        hass.async_run_hass_job(each.job, *each.args) for each in hass._shutdown_jobs
    ]
    await asyncio.gather(*filter(None, jobs))
    for task in list(house.entry._background_tasks):
        task.cancel()
    for state, event in (
        (CoreState.stopping, EVENT_HOMEASSISTANT_STOP),
        (CoreState.final_write, EVENT_HOMEASSISTANT_FINAL_WRITE),
    ):
        # The recorder has to live on, because the test has only one.
        listeners = hass.bus._listeners[event]
        spared = [each for each in listeners if "recorder" in repr(each).lower()]
        listeners[:] = [each for each in listeners if each not in spared]
        hass.set_state(state)
        hass.bus.async_fire(event)
        await house.settle()
        hass.bus._listeners[event].extend(spared)
    await house.die()
    hass.set_state(CoreState.running)


async def set_control(house, on, whose="home"):
    action = "turn_on" if on else "turn_off"
    await house.use(f"switch.{whose}_automatic_control", action)


async def skip_to(house, until):
    """Let hours pass in coarse steps."""
    await house.advance(until, step=60)


async def wait_seconds(house, seconds):
    await house.advance(house.now + timedelta(seconds=seconds), step=0.25)


async def keep_meter_at(house, watts, until):
    """Let the meter report about that power, every two minutes."""
    while house.now < at(until):
        house.meter(watts + house.now.minute % 7)
        await house.advance(house.now + timedelta(minutes=2))


def endings(house, key):
    """Return the reason of each failed run, and then "finished" for each other."""
    failures = [each["reason"] for each in house.happened(key, "failed")]
    return failures + ["finished"] * len(house.happened(key, "finished"))


def is_told_of(house, name):
    return any(name in notice for notice in house.notices())
