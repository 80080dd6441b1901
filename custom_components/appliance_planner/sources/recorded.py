"""Reads an entity's raw states from the recorder's database, in its own threads.

The recorder's `history` functions give a state's unit and its last report only at
several times the cost, and cannot give the states just before a moment.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import chain
from typing import Any

from homeassistant.components.recorder.db_schema import (
    StateAttributes,
    States,
    StatesMeta,
)
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import session_scope
from homeassistant.util import dt as dt_util
from homeassistant.util.json import json_loads_object
from sqlalchemy import ColumnElement, func, select

from .observation import Observation
from .readings import NO_STATE, Report


def read_reports(
    hass: HomeAssistant,
    entity_id: str,
    first: float,
    end: float,
    limit: int | None = None,
) -> Iterator[Report]:
    """Yield the states between two epoch seconds in order, or the last so many."""
    for second, text, attributes, reported in _rows(hass, entity_id, first, end, limit):
        yield Report(second, text or "", _unit_in(attributes), reported or 0.0)


def read_observations(
    hass: HomeAssistant, degrees: str, entity_id: str, first: float, end: float
) -> list[Observation]:
    """Return the states between two epoch seconds, after the one that held before."""
    rows = chain(
        _rows(hass, entity_id, 0, first, 1), _rows(hass, entity_id, first, end)
    )
    return [
        Observation(
            state=None if (text or "") in NO_STATE else text,
            attributes=_attributes_in(attributes),
            at=dt_util.utc_from_timestamp(second),
            reported_at=dt_util.utc_from_timestamp(reported or second),
            degrees=degrees,
        )
        for second, text, attributes, reported in rows
    ]


def _rows(
    hass: HomeAssistant,
    entity_id: str,
    first: float,
    end: float,
    limit: int | None = None,
) -> Iterator[Any]:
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
            yield from rows


def oldest_second(hass: HomeAssistant, entity_id: str) -> float | None:
    """Return the epoch second of an entity's first state; None if it has none."""
    query = select(func.min(States.last_updated_ts)).where(_is_of(entity_id))
    with session_scope(hass=hass, read_only=True) as session:
        return session.connection().execute(query).scalar()


def _is_of(entity_id: str) -> ColumnElement[bool]:
    entity = select(StatesMeta.metadata_id).where(StatesMeta.entity_id == entity_id)
    return States.metadata_id == entity.scalar_subquery()


@lru_cache(maxsize=32)
def _attributes_in(attributes: str | None) -> Mapping[str, Any]:
    return json_loads_object(attributes or "{}")


@lru_cache(maxsize=32)
def _unit_in(attributes: str | None) -> str | None:
    unit = _attributes_in(attributes).get(ATTR_UNIT_OF_MEASUREMENT)
    return str(unit) if unit else None
