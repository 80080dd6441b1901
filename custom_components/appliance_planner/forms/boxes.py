"""Boxes for figures. They hold text, as a browser's number box drops a comma."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import Any

import probatio
from homeassistant.helpers import selector

from ..notation.errors import InputError
from ..notation.numerals import parse_number, parse_typed
from ..notation.wallclock import DAY, format_clock, parse_clock

MOST = 1_000_000
MOST_ROWS = 1000
LONGEST_TEXT = 40
# Units that may be typed after a figure, with what each is in the box's own.
OTHER_UNITS: Mapping[str, Mapping[str, float]] = {
    "W": {"kw": 1000, "kva": 1000},
    "min": {"h": 60},
    "s": {"min": 60},
    "kWh": {"wh": 0.001},
}


class Box(ABC):
    """A field that the form reads itself, so that its errors are translated."""

    def __call__(self, data: Any) -> Any:
        """Let anything through the schema."""
        return data

    @abstractmethod
    def read(self, entered: Any) -> Any:
        """Return what is to be stored, or raise InputError."""


class NumberBox(Box, selector.TextSelector):
    """A number within bounds, in a unit."""

    def __init__(self, low: float, high: float, unit: str, *, is_whole: bool) -> None:
        selector.TextSelector.__init__(
            self, selector.TextSelectorConfig(suffix=unit) if unit else None
        )
        self._low, self._high, self._unit, self._is_whole = low, high, unit, is_whole

    def read(self, entered: Any) -> float:
        number = (
            self._parse(entered) if isinstance(entered, str) else parse_number(entered)
        )
        value = str(entered)[:LONGEST_TEXT]
        if number is None:
            raise InputError("invalid_number", value=value)
        if not self._low <= number <= self._high:
            bounds = {"low": f"{self._low:.10g}", "high": f"{self._high:.10g}"}
            raise InputError(
                "number_out_of_range", value=value, unit=self._unit, **bounds
            )
        if self._is_whole and not number.is_integer():
            raise InputError("number_not_whole", value=value)
        return number

    def _parse(self, text: str) -> float | None:
        if len(text) > LONGEST_TEXT:
            return None
        units = {"": 1, self._unit.lower(): 1, **OTHER_UNITS.get(self._unit, {})}
        figure, unit = re.findall(r"(?s)(.*?)(\D*)\Z", text.lower())[0]
        if (factor := units.get(unit.strip())) is None:
            return None
        # In a small unit, or in a count, "1,200" is not 1.2.
        is_small = self._unit in ("W", "min", "s") or (
            self._is_whole and not self._unit
        )
        number = parse_typed(figure, is_large=factor < 1 or (factor == 1 and is_small))
        return None if number is None else round(number * factor, 9)


class ClockBox(Box, selector.TimeSelector):
    """A time of day, to the minute."""

    def __init__(self) -> None:
        selector.TimeSelector.__init__(self)

    def read(self, entered: Any) -> str:
        return format_clock(parse_clock(str(entered)[:LONGEST_TEXT]) % DAY)


class RowsBox(Box, selector.ObjectSelector):
    """A list of rows, each edited in a dialog of its own."""

    def __init__(
        self,
        key: str,
        fields: Mapping[str, selector.Selector[Any]],
        required: Collection[str],
    ) -> None:
        self._fields, self._required = fields, required
        columns: dict[str, selector.ObjectSelectorField] = {
            name: {
                "selector": field.serialize()["selector"],
                "required": name in required,
            }
            for name, field in fields.items()
        }
        selector.ObjectSelector.__init__(
            self,
            selector.ObjectSelectorConfig(
                multiple=True, translation_key=key, fields=columns
            ),
        )

    def read(self, entered: Any) -> list[dict[str, Any]]:
        rows = entered if isinstance(entered, list) else [entered]
        if len(rows) > MOST_ROWS:
            raise InputError("too_many_rows", most=MOST_ROWS)
        return [self._row(number, row) for number, row in enumerate(rows, start=1)]

    def _row(self, number: int, row: Any) -> dict[str, Any]:
        given = row.items() if isinstance(row, Mapping) else ()
        cells = {name: cell for name, cell in given if cell not in (None, "")}
        if not set(self._required) <= set(cells) <= set(self._fields):
            raise InputError("invalid_row", number=number)
        try:
            return {
                name: box.read(cell)
                if isinstance(box := self._fields[name], Box)
                else box(cell)  # type: ignore[operator]
                for name, cell in cells.items()
            }
        except probatio.Invalid as error:
            raise InputError("invalid_row", number=number) from error


class SuggestingBox(Box, selector.SelectSelector):
    """Free text, with a list of usual answers."""

    def __init__(self, usual: Collection[str]) -> None:
        config = selector.SelectSelectorConfig(
            options=list(usual),
            custom_value=True,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
        selector.SelectSelector.__init__(self, config)

    def read(self, entered: Any) -> str:
        # Written out, so that 4.625 is not taken for thousands.
        return f"{entered:f}" if isinstance(entered, float) else str(entered).strip()


def number(
    low: float | None, high: float, unit: str, *, step: int | None = None
) -> NumberBox:
    """Return a box for a number. With a step, it has to be whole."""
    return NumberBox(
        -MOST if low is None else low, high, unit, is_whole=step is not None
    )


def price_box(unit: str, least: float | None = None) -> NumberBox:
    """Return a box for money."""
    return number(least, MOST, unit)


def watts_box() -> NumberBox:
    """Return a box for the power of a supply."""
    return number(0, MOST, "W")
