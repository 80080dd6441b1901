"""Reads the recordings, and moves them onto the calendar of the prices."""

import csv
import gzip
from bisect import bisect_right
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Self
from zoneinfo import ZoneInfo

import numpy as np

MINUTE = 60
HOUR = 3600
DAY = 86400
ZONE = ZoneInfo("Europe/Madrid")
PRICES = "prices/es_pvpc_60min"


def moment(text: str, zone: str = ZONE.key) -> int:
    """Return the epoch second of a local date, or date and time."""
    return int(datetime.fromisoformat(text).replace(tzinfo=ZoneInfo(zone)).timestamp())


def second_of(text: str) -> int:
    """Return the epoch second of a recording's timestamp."""
    return int(datetime.fromisoformat(text).timestamp())


def local_hours(seconds: np.ndarray) -> np.ndarray:
    """Return the hour that the clock shows at each of many times."""
    return np.array(
        [datetime.fromtimestamp(each, ZONE).hour for each in seconds.tolist()]
    )


def are_weekdays(seconds: np.ndarray) -> np.ndarray:
    """Tell for each of many times whether it is from Monday to Friday."""
    days = (datetime.fromtimestamp(each, ZONE).weekday() for each in seconds.tolist())
    return np.array(list(days)) < 5


def file_of(data: Path, name: str) -> Path:
    """Return where a recording is."""
    return data / f"{name}.csv.gz"


def rows_of(data: Path, name: str) -> list[dict[str, str]]:
    """Return a recording's rows."""
    with gzip.open(file_of(data, name), "rt") as file:
        return list(csv.DictReader(file))


@dataclass(frozen=True)
class Steps:
    """Values that each hold from their epoch second to the next."""

    seconds: list[int]
    values: list[float]

    @classmethod
    def read(
        cls,
        data: Path,
        name: str,
        *columns: str,
        shift: int = 0,
        bridges_gaps: bool = False,
    ) -> Self:
        """Return columns' sum, `shift` seconds later. A gap is 0, unless bridged."""
        with gzip.open(file_of(data, name), "rt") as file:
            header, *rows = csv.reader(file)
        places = [header.index(column) for column in columns]
        if bridges_gaps:
            rows = [row for row in rows if all(row[place] for place in places)]
        return cls(
            [second_of(row[0]) + shift for row in rows],
            [sum(float(row[place] or 0) for place in places) for row in rows],
        )

    @classmethod
    def flat(cls, value: float) -> Self:
        """Return a value that always holds."""
        return cls([0], [value])

    def __deepcopy__(self, _: object) -> Self:
        return self

    def scaled(self, factor: float) -> Steps:
        """Return every value times a factor."""
        return Steps(self.seconds, [value * factor for value in self.values])

    def at(self, second: float) -> float:
        """Return the value at a time. The first also holds before its time."""
        return self.values[max(bisect_right(self.seconds, second) - 1, 0)]

    def over(self, seconds: np.ndarray) -> np.ndarray:
        """Return the value at each of many times."""
        places = np.searchsorted(self.seconds, seconds, "right") - 1
        return np.array(self.values)[np.maximum(places, 0)]


@cache
def pvpc(data: Path) -> Steps:
    """Return the price of a kWh."""
    return Steps.read(data, PRICES, "price")
