"""Put generated readings into the real recorder."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from homeassistant.components.recorder.core import Recorder
from homeassistant.components.recorder.db_schema import (
    StateAttributes,
    States,
    StatesMeta,
)
from homeassistant.components.recorder.tasks import RecorderTask, SynchronizeTask
from homeassistant.const import STATE_OFF, STATE_ON
from homeassistant.core import HomeAssistant
from homeassistant.helpers.json import json_dumps
from homeassistant.helpers.recorder import get_instance, session_scope
from homeassistant.util import dt as dt_util
from sqlalchemy import insert
from sqlalchemy.orm import Session

from .habits import live_through_history
from .installation import Installation
from .model import Machine, Readings, Report
from .stores import SimulatedStores

type Samples = list[tuple[datetime, Readings]]

ATTRIBUTES: dict[str, dict[str, str | float]] = {
    "plug": {},
    "relay": {},
    "charger": {},
    "cable": {},
    "mode": {},
    "thermostat": {},
    "weather": {},
    "rate": {"device_class": "power", "unit_of_measurement": "W"},
    "price": {"unit_of_measurement": "EUR/kWh"},
    "connected": {"device_class": "plug"},
    "current": {"device_class": "current", "unit_of_measurement": "A"},
    "level": {"device_class": "battery", "unit_of_measurement": "%"},
    "temperature": {"device_class": "temperature", "unit_of_measurement": "°C"},
    "power": {
        "device_class": "power",
        "state_class": "measurement",
        "unit_of_measurement": "W",
    },
    "energy": {
        "device_class": "energy",
        "state_class": "total_increasing",
        "unit_of_measurement": "kWh",
    },
}


def changes(entity_id: str, samples: Samples) -> Iterator[tuple[float, Report]]:
    """Yield each time that an entity's state would have changed, and to what."""
    previous = None
    for when, readings in samples:
        if (value := readings[entity_id]) == previous:
            continue
        previous = value
        if isinstance(value, bool):
            value = STATE_ON if value else STATE_OFF
        report = value if isinstance(value, Report) else Report(str(value), {})
        yield when.timestamp(), report


def record_entity(session: Session, entity_id: str, samples: Samples) -> None:
    """Write one entity's past."""
    fixed = ATTRIBUTES[entity_id.rpartition("_")[2]]
    rows = [
        (when, state, json_dumps(fixed | changing))
        for when, (state, changing) in changes(entity_id, samples)
    ]
    attributes = {
        shared: StateAttributes(
            shared_attrs=shared,
            hash=StateAttributes.hash_shared_attrs_bytes(shared.encode()),
        )
        for shared in {shared for *_, shared in rows}
    }
    meta = StatesMeta(entity_id=entity_id)
    session.add_all([*attributes.values(), meta])
    session.flush()
    ids = {shared: each.attributes_id for shared, each in attributes.items()}
    common = {"metadata_id": meta.metadata_id, "origin_idx": 0}
    session.connection().execute(
        insert(States),
        [
            common
            | {"state": state, "last_updated_ts": when, "attributes_id": ids[shared]}
            for when, state, shared in rows
        ],
    )


@dataclass(slots=True)
class RecordHistory(RecorderTask):
    """Write in bulk, since ten thousand states as events would slow the start."""

    samples: Samples

    def run(self, instance: Recorder) -> None:
        with session_scope(session=instance.get_session()) as session:
            for entity_id in self.samples[0][1]:
                record_entity(session, entity_id, self.samples)
            # The recorder does not look before what it takes to be its oldest state.
            instance.states_manager.load_from_db(session)


async def async_record_history(
    hass: HomeAssistant,
    machines: dict[str, Machine],
    stores: SimulatedStores,
    installation: Installation,
) -> None:
    """Record four weeks for entities that the recorder has not seen yet."""
    samples = await hass.async_add_executor_job(
        live_through_history, machines, stores, installation, dt_util.now()
    )
    recorder = get_instance(hass)
    recorder.queue_task(RecordHistory(samples))
    # async_block_till_done would not wait for a task that has already begun.
    written = hass.loop.create_future()
    recorder.queue_task(SynchronizeTask(written))
    await written
