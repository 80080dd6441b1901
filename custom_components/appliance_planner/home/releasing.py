"""Lets go of the devices that a home no longer has."""

from collections.abc import Mapping

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..control.monitor import Monitor
from ..control.release import Release
from ..control.runner import Runner
from ..kinds import configured_loads
from ..loads.load import Load
from ..loads.settings import LoadSettings
from ..loads.step import Step
from ..storage.settings import HomeSettings
from .notices import Notices
from .state import StateFile, StoredLoad


@callback
def async_release_what_is_gone(
    hass: HomeAssistant,
    entry: ConfigEntry,
    runners: Mapping[str, Runner],
    notices: Notices,
    automatic: bool,
) -> dict[str, StoredLoad]:
    """Let go of what was removed, rewired or disabled. Return what to store for it."""
    kept, released = {each.id: each for _, each in configured_loads(entry)}, {}
    for key, runner in runners.items():
        load, new = runner.load, kept.get(key)
        is_allowed = automatic and runner.automatic
        is_gone = new is None or _is_rewired(hass, load.settings, new)
        # With control off, a disabled home keeps its debts until it is enabled again.
        if is_gone or (entry.disabled_by and is_allowed):
            runner.async_abandon_command()
            left = _async_release(hass, load, notices, is_allowed)
            memory = left.memory_after_release(same_device=not is_gone)
            released[key] = StoredLoad(runner.automatic, memory)
    return released


async def async_release_home(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Let go of all devices of a home that is being deleted, and delete its state."""
    file = StateFile(hass, entry)
    stored, notices = (
        await file.async_read(),
        Notices(hass, HomeSettings.of(entry).notify),
    )
    for kind, settings in file.configured:
        kept = stored.loads[settings.id]
        seen = Monitor(hass, settings).readings(dt_util.utcnow())
        is_allowed = stored.state.automatic and kept.automatic
        if not entry.disabled_by or not is_allowed:
            _async_release(
                hass, kind.create(settings, kept.memory, seen), notices, is_allowed
            )
    await file.async_remove()


def _is_rewired(hass: HomeAssistant, old: LoadSettings, new: LoadSettings) -> bool:
    if old.commanded:
        # A renamed switch is the same switch: the old name no longer exists.
        is_swapped = any(
            not new.commanded or hass.states.get(each) is not None
            for each in old.commanded
            if each not in new.commanded
        )
    else:
        is_swapped = old.can_be_started and (
            bool(new.commanded) or not new.can_be_started
        )
    return is_swapped or not new.keeps_debts_of(old)


def _async_release(
    hass: HomeAssistant, load: Load, notices: Notices, is_allowed: bool
) -> Load:
    @callback
    def announce(step: Step) -> None:
        notices.async_show(f"{load.id}_released", load.name, step.troubles)

    notices.async_dismiss(load.id)
    notices.async_show(load.id, load.name, {})
    monitor = Monitor(hass, load.settings)
    return Release(hass, load, monitor, announce, automatic=is_allowed).async_start()
