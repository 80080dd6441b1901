"""Dataclasses to JSON values and back, checked against their annotations."""

import dataclasses
import math
from datetime import UTC, datetime
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeAliasType, cast, get_args, get_origin, get_type_hints


def encode(value: Any) -> Any:
    """Return a copy made only of what JSON holds."""
    if dataclasses.is_dataclass(value):
        return {
            field.name: encode(getattr(value, field.name))
            for field in dataclasses.fields(value)
        }
    if isinstance(value, dict):
        return {key: encode(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [encode(item) for item in value]
    if isinstance(value, datetime):
        return value.isoformat()
    return value.value if isinstance(value, Enum) else value


def decode[T](kind: type[T], data: object) -> T:
    """Rebuild a `kind`. Raises TypeError or ValueError if the data is not one.

    A missing field takes its default and an unknown one is passed over, so a
    format can gain fields without a migration.
    """
    return cast("T", _decode(kind, data))


def _decode(kind: Any, data: Any) -> Any:
    if isinstance(kind, TypeAliasType):
        return _decode(kind.__value__, data)
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is UnionType:
        (inner,) = (argument for argument in arguments if argument is not NoneType)
        return None if data is None else _decode(inner, data)
    if origin is dict:
        return {k: _decode(arguments[1], v) for k, v in _expect(dict, data).items()}
    if origin in (list, tuple):
        items = _expect(list, data)
        if origin is tuple and arguments[-1] is not ...:
            return tuple(map(_decode, arguments, items, strict=True))
        return origin(_decode(arguments[0], item) for item in items)
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        fields = _expect(dict, data)
        hints = _hints(kind).items()
        return kind(**{n: _decode(hint, fields[n]) for n, hint in hints if n in fields})
    return _decode_scalar(kind, data)


def _decode_scalar(kind: Any, data: Any) -> Any:
    if kind is Any:
        return data
    if issubclass(kind, datetime):
        return datetime.fromisoformat(data).astimezone(UTC)
    if kind in (int, float):
        # A list in a form gives its number as text.
        if not math.isfinite(number := float(data)):
            raise ValueError(f"{data} is not finite")
        return kind(number)
    return kind(data) if issubclass(kind, Enum) else _expect(kind, data)


def _expect(kind: type, data: object) -> Any:
    if not isinstance(data, kind):
        raise TypeError(f"expected {kind.__name__}, found {type(data).__name__}")
    return data


@cache
def _hints(kind: type) -> dict[str, Any]:
    return get_type_hints(kind)
