"""Plans household appliances against the tariff and the contracted power."""

from homeassistant.config_entries import UpdateListenerType
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HassJob, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.typing import ConfigType

from .api.cards.bundle import async_register_cards
from .api.cards.websocket import async_setup_websocket
from .api.services import async_setup_services
from .const import DOMAIN
from .control.ledger import ledger_of
from .coordinator import HomeCoordinator, PlannerConfigEntry
from .home.learned_store import learned_store
from .home.references import async_follow_renames, async_watch_for_missing
from .home.releasing import async_release_home
from .home.supply import supply_store
from .sources.prices.feeds import DECISION_KEYS

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.CALENDAR,
    Platform.DATETIME,
    Platform.EVENT,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.TIME,
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions and the cards, which exist with or without a home."""
    async_setup_services(hass)
    async_setup_websocket(hass)
    async_follow_renames(hass)
    await async_register_cards(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: PlannerConfigEntry) -> bool:
    """Set up a home."""
    await ledger_of(hass).async_load()
    home = entry.runtime_data = HomeCoordinator(hass, entry)
    await home.async_load()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)

    # Until Home Assistant has started, plugs and prices may be missing.
    @callback
    def start(_: HomeAssistant) -> None:
        home.async_take_control()

    async def stop(_: Event | None = None) -> None:
        await home.async_stop()
        await home.control.async_wait_for_returns()

    # Shutdown jobs run while plugs still work, so a fridge can be put back on.
    entry.async_on_unload(hass.async_add_shutdown_job(HassJob(stop)))
    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, stop))
    async_watch_for_missing(hass, entry)
    entry.async_on_unload(async_at_started(hass, start))
    entry.async_on_unload(entry.add_update_listener(_reloader(entry)))
    if home.is_outdated:
        hass.config_entries.async_schedule_reload(entry.entry_id)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: PlannerConfigEntry) -> bool:
    """Unload a home."""
    await entry.runtime_data.async_stop()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: PlannerConfigEntry) -> None:
    """Let go of a home's appliances, and delete what was stored for it."""
    await ledger_of(hass).async_load()
    await async_release_home(hass, entry)
    await ledger_of(hass).async_remove_if_unused()
    for store in (supply_store, learned_store):
        await store(hass, entry.entry_id).async_remove()


def _reloader(entry: PlannerConfigEntry) -> UpdateListenerType:
    """Return what reloads a home, unless it only wrote down its price source."""

    def settings() -> dict[str, object]:
        loads = [subentry.as_dict() for subentry in entry.subentries.values()]
        return {**entry.data, "": (entry.title, entry.options, loads)}

    seen = settings()

    async def reload(hass: HomeAssistant, _: PlannerConfigEntry) -> None:
        nonlocal seen
        before, seen = seen, settings()
        added = {key: seen[key] for key in DECISION_KEYS.values() if key in seen}
        if seen != added | before:
            hass.config_entries.async_schedule_reload(entry.entry_id)

    return reload
