"""Reads an entity's raw states from the recorder's database, in its own threads.

The recorder's `history` functions give a state's unit and its last report only at
several times the cost, and cannot give the states just before a moment.
"""

from functools import lru_cache

from homeassistant.components.recorder.db_schema import (
    StateAttributes,
    States,
    StatesMeta,
)
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import session_scope
from homeassistant.util.json import json_loads_object
from sqlalchemy import select

from .readings import Report


def read_reports(
    hass: HomeAssistant,
    entity_id: str,
    first: float,
    end: float,
    limit: int | None = None,
) -> list[Report]:
    """Return the states between two epoch seconds in order, or the last so many."""
    updated = States.last_updated_ts
    entity = select(StatesMeta.metadata_id).where(StatesMeta.entity_id == entity_id)
    query = (
        select(
            updated, States.state, StateAttributes.shared_attrs, States.last_reported_ts
        )
        .outerjoin(
            StateAttributes, States.attributes_id == StateAttributes.attributes_id
        )
        .where(States.metadata_id == entity.scalar_subquery())
        .where(updated >= first, updated < end)
        .order_by(updated.desc(), States.state_id.desc())
        .limit(limit)
    )
    with session_scope(hass=hass, read_only=True) as session:
        rows = session.connection().execute(query).all()
    return [
        Report(second, text or "", _unit_in(attributes), reported or 0.0)
        for second, text, attributes, reported in reversed(rows)
    ]


@lru_cache(maxsize=32)
def _unit_in(attributes: str | None) -> str | None:
    unit = json_loads_object(attributes or "{}").get(ATTR_UNIT_OF_MEASUREMENT)
    return str(unit) if unit else None
