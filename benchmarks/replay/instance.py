"""A real Home Assistant with a recorder, and the forms that a person fills in."""

from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import AsyncMock, Mock

from homeassistant import bootstrap, loader
from homeassistant.components.recorder.tasks import CommitTask
from homeassistant.config_entries import ConfigEntries, ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import recorder as recorder_helper
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

from custom_components.appliance_planner.const import DOMAIN
from tests.household import confirmed, folded

from .clock import SimulatedLoop
from .devices import Hardware
from .series import ZONE

MADRID = 40.4, -3.7
# A flush to disk costs nothing there. Elsewhere the usual folder is taken.
MEMORY = "/dev/shm" if Path("/dev/shm").is_dir() else None


class FormRefusedError(Exception):
    """The integration did not take what was typed."""


@asynccontextmanager
async def home_assistant(
    loop: SimulatedLoop, recorded: Iterable[str]
) -> AsyncIterator[HomeAssistant]:
    """Run one in an empty folder. It has no web server, and contacts nothing."""
    with TemporaryDirectory(dir=MEMORY) as folder:
        hass, zone = HomeAssistant(folder), dt_util.get_default_time_zone()
        hass.config.skip_pip = True
        hass.config.latitude, hass.config.longitude = MADRID
        hass.config.currency, hass.config.country = "EUR", "ES"
        await hass.config.async_set_time_zone(ZONE.key)
        loader.async_setup(hass)
        hass.config_entries = ConfigEntries(hass, {})
        # Calendars depend on the web server, which would listen on a port.
        hass.config.components.add("http")
        hass.http = Mock(async_register_static_paths=AsyncMock())
        try:
            await bootstrap.async_load_base_functionality(hass)
            recorder_helper.async_initialize_recorder(hass)
            config = {"recorder": {"include": {"entities": list(recorded)}}}
            for domain in ("recorder", "switch", "number", "climate", "weather"):
                if not await async_setup_component(hass, domain, config):
                    raise RuntimeError(f"Home Assistant could not set up {domain}.")
            await hass.async_start()
            await _commit_only_for_readers(hass, loop)
            yield hass
        finally:
            loop.is_racing = False
            await hass.async_stop(force=True)
            dt_util.set_default_time_zone(zone)


async def _commit_only_for_readers(hass: HomeAssistant, loop: SimulatedLoop) -> None:
    recorder = recorder_helper.get_instance(hass)
    await recorder.async_recorder_ready.wait()
    await hass.async_add_executor_job(recorder.block_till_done)
    # Commits, statistics and purges by the clock would take most of the CPU.
    for name in ("_commit_listener", "_periodic_listener", "_nightly_listener"):
        getattr(recorder, name)()
        setattr(recorder, name, None)

    def commit() -> None:
        commit_soon(hass)
        recorder.block_till_done()

    loop.preparations[recorder._db_executor] = commit


def commit_soon(hass: HomeAssistant) -> None:
    """Have the recorder commit what it has been given."""
    recorder_helper.get_instance(hass).queue_task(CommitTask())


async def add_home(
    hass: HomeAssistant, fields: dict[str, Any], price_entity: str
) -> ConfigEntry:
    """Set the integration up, with dynamic prices."""
    flows = hass.config_entries.flow
    result = await flows.async_init(DOMAIN, context={"source": "user"})
    home = {"name": "Home", "tariff": "entity"} | fields
    for entered in (home, {"price_entity": price_entity}):
        result = await _submit(flows, result, entered)
    if result["type"] == "menu":
        choice = {"next_step_id": "save"}
        result = await flows.async_configure(result["flow_id"], choice)
    _expect_entry(result)
    hass.config_entries.subentries.async_abort(result["next_flow"][1])
    return result["result"]


async def add_load(hass: HomeAssistant, entry: ConfigEntry, device: Hardware) -> None:
    """Add a load through the first form of its flow."""
    flows = hass.config_entries.subentries
    handler = entry.entry_id, device.subentry_type
    form = await flows.async_init(handler, context={"source": "user"})
    if device.menu_choice:
        choice = {"next_step_id": device.menu_choice}
        form = await flows.async_configure(form["flow_id"], choice)
    fields = {"name": device.name} | device.fields()
    _expect_entry(await _submit(flows, form, fields))


async def _submit(flows: Any, form: Any, entered: dict[str, Any]) -> Any:
    result = await confirmed(flows, form, folded(form, entered))
    if result.get("errors"):
        raise FormRefusedError(f"{entered} gave {result['errors']}")
    return result


def _expect_entry(result: Any) -> None:
    if result["type"] != "create_entry":
        raise FormRefusedError(f"The flow went on to {result.get('step_id', result)}")
