"""Reads an entity's raw states from the recorder's database, in its own threads.

The recorder's `history` functions give a state's unit and its last report only at
several times the cost, and cannot give the states just before a moment.
"""

from collections.abc import Iterator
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
from sqlalchemy import ColumnElement, func, select

from .readings import Report


def read_reports(
    hass: HomeAssistant,
    entity_id: str,
    first: float,
    end: float,
    limit: int | None = None,
) -> Iterator[Report]:
    """Yield the states between two epoch seconds in order, or the last so many."""
    updated = States.last_updated_ts
    query = (
        select(
            updated, States.state, StateAttributes.shared_attrs, States.last_reported_ts
        )
        .outerjoin(
            StateAttributes, States.attributes_id == StateAttributes.attributes_id
        )
        .where(_is_of(entity_id))
        .where(updated >= first, updated < end)
    )
    order = updated, States.state_id
    if limit:
        query = query.order_by(*(column.desc() for column in order)).limit(limit)
    else:
        query = query.order_by(*order)
    with session_scope(hass=hass, read_only=True) as session:
        result = session.connection().execute(query)
        # Rows that live only briefly spare the garbage collector its long pauses.
        for rows in [result.all()[::-1]] if limit else result.partitions(500):
            for second, text, attributes, reported in rows:
                yield Report(second, text or "", _unit_in(attributes), reported or 0.0)


def oldest_second(hass: HomeAssistant, entity_id: str) -> float | None:
    """Return the epoch second of an entity's first state; None if it has none."""
    query = select(func.min(States.last_updated_ts)).where(_is_of(entity_id))
    with session_scope(hass=hass, read_only=True) as session:
        return session.connection().execute(query).scalar()


def _is_of(entity_id: str) -> ColumnElement[bool]:
    entity = select(StatesMeta.metadata_id).where(StatesMeta.entity_id == entity_id)
    return States.metadata_id == entity.scalar_subquery()


@lru_cache(maxsize=32)
def _unit_in(attributes: str | None) -> str | None:
    unit = json_loads_object(attributes or "{}").get(ATTR_UNIT_OF_MEASUREMENT)
    return str(unit) if unit else None
