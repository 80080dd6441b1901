"""Dataclasses to JSON values and back, checked against their annotations."""

import dataclasses
import math
from datetime import UTC, datetime
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeAliasType, cast, get_args, get_origin, get_type_hints

TAG = "phase"
PLAIN = (str, int, float, bool, NoneType)


class Tagged:
    """One of a union of dataclasses. It is stored with its class's name."""

    __slots__ = ()


class UnknownNameError(ValueError):
    """A value of an enum, or a member of a union, that this release does not know."""


def encode(value: Any) -> Any:
    """Return a copy made only of what JSON holds."""
    if type(value) in PLAIN:
        return value
    if dataclasses.is_dataclass(value):
        tag: dict[str, Any] = (
            {TAG: _tag_of(type(value))} if isinstance(value, Tagged) else {}
        )
        names = value.__dataclass_fields__
        return tag | {name: encode(getattr(value, name)) for name in names}
    if isinstance(value, dict):
        return {key: encode(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [encode(item) for item in value]
    if isinstance(value, datetime):
        return value.isoformat()
    return value.value if isinstance(value, Enum) else value


def decode[T](kind: type[T], data: object, faults: list[Exception] | None = None) -> T:
    """Rebuild a `kind`. Raises TypeError or ValueError if the data is not one.

    A missing field takes its default and an unknown one is passed over, so a
    format can gain fields without a migration. Given a list of `faults`, a field
    that cannot be read takes its default too, and the error is added to the list.
    """
    return cast("T", _decode(kind, data, faults))


def _decode(kind: Any, data: Any, faults: list[Exception] | None) -> Any:
    if isinstance(kind, TypeAliasType):
        return _decode(kind.__value__, data, faults)
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is UnionType:
        is_absent = data is None and NoneType in arguments
        return None if is_absent else _decode(_member(arguments, data), data, faults)
    if origin is dict:
        pairs = _expect(dict, data).items()
        return {key: _decode(arguments[1], item, faults) for key, item in pairs}
    if origin in (list, tuple):
        items = _expect(list, data)
        if origin is list or arguments[-1] is ...:
            arguments = arguments[:1] * len(items)
        typed = zip(arguments, items, strict=True)
        return origin(_decode(each, item, faults) for each, item in typed)
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        return _decode_fields(kind, _expect(dict, data), faults)
    return _decode_scalar(kind, data)


def _decode_fields(kind: type, data: Any, faults: list[Exception] | None) -> Any:
    values = {}
    for name, hint in _hints(kind).items():
        try:
            if name in data:
                values[name] = _decode(hint, data[name], faults)
        except (TypeError, ValueError, OverflowError) as error:
            if faults is None:
                raise
            faults.append(error)
    return kind(**values)


def _member(members: tuple[Any, ...], data: Any) -> Any:
    others = [each for each in members if each is not NoneType]
    if len(others) == 1:
        return others[0]
    tag = _expect(dict, data).get(TAG)
    if found := next((each for each in others if _tag_of(each) == tag), None):
        return found
    raise UnknownNameError(tag)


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
    if not issubclass(kind, Enum):
        return _expect(kind, data)
    if _expect(str, data) not in kind:
        raise UnknownNameError(data)
    return kind(data)


def _expect(kind: type, data: object) -> Any:
    if not isinstance(data, kind):
        raise TypeError(f"expected {kind.__name__}, found {type(data).__name__}")
    return data


def _tag_of(kind: type) -> str:
    return kind.__name__.lower()


@cache
def _hints(kind: type) -> dict[str, Any]:
    return get_type_hints(kind)
