"""Reads a CSV file of times and numbers, plain or gzipped."""

import codecs
import csv
import gzip
import io
import math
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path

import numpy as np

from custom_components.appliance_planner.learning.trace import Trace
from custom_components.appliance_planner.notation.numerals import parse_number
from custom_components.appliance_planner.notation.wallclock import DAY, Floats

TIME_NAMES = ("timestamp", "start", "time", "datetime")
UNKNOWN = frozenset(("", "nan", "na", "n/a", "null", "none", "unknown", "unavailable"))
LONGEST_SPAN_DAYS = 20 * 365
# A reading holds until the next, unless that is this many usual intervals away.
GAP_INTERVALS = 3
_EPOCH_SECONDS = re.compile(r"\d{9,10}(\.\d+)?")
_GROUPED = re.compile(r"-?[1-9]\d{0,2},\d{3}")


class BacktestError(Exception):
    """Input that cannot be replayed. The message names the cause."""


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """Columns of numbers in order of time. NaN is unknown."""

    seconds: Floats
    columns: dict[str, Floats]

    def trace(self, name: str) -> Trace:
        """Return a column by the minute, unknown where rows are missing."""
        steps = np.diff(self.seconds)
        # The interval may change within a file, as when a market moves to 15 minutes.
        around = np.lib.stride_tricks.sliding_window_view(
            np.pad(steps, 3, "reflect"), 7
        )
        usual = np.median(around, axis=1)
        is_gap = np.append(steps > np.maximum(usual * GAP_INTERVALS, 60), True)
        lapses = (self.seconds + np.append(usual, usual[-1]))[is_gap]
        after = np.flatnonzero(is_gap) + 1
        return Trace.from_readings(
            np.insert(self.seconds, after, lapses),
            np.insert(self.columns[name], after, np.nan),
            int(self.seconds[0] // 60),
            math.ceil(lapses[-1] / 60),
        )


def read_table(
    path: Path, names: Sequence[str], zone: tzinfo, optional: Sequence[str] = ()
) -> Table:
    """Read the named columns. Times without an offset are local to `zone`."""
    text = _text(path).lstrip()
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    rows = _rows(path, text, delimiter)
    header = [cell.strip() for cell in next(rows, (0, []))[1]]
    folded = [cell.casefold() for cell in header]
    for name in names:
        if (count := folded.count(name.casefold())) != 1:
            raise BacktestError(
                f"{path} has {'more than one' if count else 'no'} column {name!r}. "
                f"Its first row has: {', '.join(header)[:300] or 'nothing'}"
            )
    wanted = {
        name: folded.index(name.casefold())
        for name in (*names, *optional)
        if name.casefold() in folded
    }
    clock = next((folded.index(name) for name in TIME_NAMES if name in folded), 0)
    needed = max(clock, *wanted.values())
    seconds: list[float] = []
    values = []
    for line, row in rows:
        try:
            if len(row) <= needed or "".join(row[len(header) :]).strip():
                raise ValueError(f"{len(row)} fields, but the header has {len(header)}")
            seconds.append(_seconds(row[clock].strip(), zone, seconds[-1:]))
            values.append([_number(row[at], delimiter) for at in wanted.values()])
        except ValueError as error:
            raise BacktestError(f"{path}, line {line}: {error}") from error
    times, firsts = np.unique(seconds, return_index=True)
    if len(times) < 2:
        raise BacktestError(f"{path} needs rows for at least two different times")
    if times[-1] - times[0] > LONGEST_SPAN_DAYS * DAY * 60:
        raise BacktestError(
            f"{path} spans over 20 years: check its first and last time"
        )
    return Table(times, dict(zip(wanted, np.array(values)[firsts].T, strict=True)))


def _text(path: Path) -> str:
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
        is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeError as error:
        raise BacktestError(f"{path} is not text: save it as CSV in UTF-8") from error
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise BacktestError(f"Cannot read {path}: {cause}") from error


def _rows(path: Path, text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True
    )
    try:
        for row in reader:
            if "".join(row).strip():
                yield reader.line_num, row
    except csv.Error as error:
        raise BacktestError(f"{path}, line {reader.line_num}: {error}") from error


def _seconds(text: str, zone: tzinfo, previous: list[float]) -> float:
    if _EPOCH_SECONDS.fullmatch(text):
        return float(text)
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        raise ValueError(
            f"{text!r} is not a time such as 2026-01-12T18:00:00Z"
        ) from None
    if moment.tzinfo:
        return moment.timestamp()
    first = moment.replace(tzinfo=zone).timestamp()
    # The hour that comes twice in autumn is told apart by the order of the rows.
    is_repeat = previous and first <= previous[0]
    return moment.replace(tzinfo=zone, fold=1).timestamp() if is_repeat else first


def _number(text: str, delimiter: str) -> float:
    text = text.strip()
    if text.lower() in UNKNOWN:
        return math.nan
    if delimiter != ";" and _GROUPED.fullmatch(text):
        raise ValueError(f"{text!r} is ambiguous: write it with no comma")
    if (number := parse_number(text)) is None:
        raise ValueError(f"{text!r} is not a number")
    return number
