"""The paper's six instances (section 4.1), rebuilt from REDD."""

import csv
import gzip
from collections import defaultdict
from datetime import date, datetime
from functools import cache
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

type Document = dict[str, Any]
type Readings = list[tuple[datetime, float]]

ZONE = ZoneInfo("America/New_York")
SLOT_MINUTES = 15
SLOTS = 96
ON_WATTS = 50
LONGEST_PAUSE_MINUTES = 5
CONTRACTED_WATTS = 3700
OVERLOAD_PENALTY = 10
# UTE's Triple Horario of 2026, in UYU per kWh before VAT.
VALLEY, FLAT, PEAK = 2.443, 5.172, 12.034

# In the order of the paper's list, with a furnace for air conditioning and a stove
# for an oven. A home of n appliances takes the first n.
CIRCUITS = {
    1: ("dishwasher", "microwave", "washer_dryer", "oven", "fridge"),
    2: ("dishwasher", "microwave", "stove", "fridge"),
    3: ("dishwasher", "microwave", "washer_dryer", "furnace", "fridge"),
    4: ("dishwasher", "washer_dryer", "furnace", "stove"),
    5: ("dishwasher", "microwave"),
    6: ("air_conditioner", "stove", "fridge"),
}
# House: appliances. The parameter study needs homes of its own.
SIZES = {
    "small": {2: 2, 1: 3},
    "medium": {1: 4, 3: 4, 6: 3, 2: 2},
    "large": {1: 5, 3: 5, 2: 4, 4: 4, 6: 3, 5: 2},
    "tuning": {4: 3, 6: 2},
}
NAMES = [f"{size}.{day}" for size in ("small", "medium", "large") for day in (1, 2)]


def house_file(shared: Path, house: int) -> Path:
    """Return where a house's readings are."""
    return shared / "data" / "homes" / f"redd_{house}.csv.gz"


def instance(shared: Path, name: str, runs: int | str = "any") -> Document:
    """Return an instance as `solve` takes it. A name that ends in 2 is a weekend."""
    size, day = name.split(".")
    weekend = day == "2"
    return {
        "start": f"2026-03-{7 if weekend else 2:02}T00:00:00-03:00",
        "slot_minutes": SLOT_MINUTES,
        "prices": [_price(slot * SLOT_MINUTES // 60, weekend) for slot in range(SLOTS)],
        "weights": weights(0.65, 1),
        "homes": [
            {
                "name": f"redd_{house}",
                "contracted_power": CONTRACTED_WATTS,
                "overload_penalty": OVERLOAD_PENALTY,
                "appliances": [
                    _appliance(house_file(shared, house), circuit, weekend)
                    | {"runs": runs}
                    for circuit in CIRCUITS[house][:count]
                ],
            }
            for house, count in SIZES[size].items()
        ],
    }


def weights(alpha: float, beta: float) -> Document:
    """Return the paper's weights in our terms: it sums preference over minutes."""
    return {"comfort": alpha * SLOT_MINUTES, "cost": beta}


def _price(hour: int, weekend: bool) -> float:
    if hour < 7:
        return VALLEY
    return PEAK if 18 <= hour < 22 and not weekend else FLAT


@cache
def _appliance(path: Path, circuit: str, weekend: bool) -> Document:
    with gzip.open(path, "rt") as file:
        readings = [
            (datetime.fromisoformat(row["timestamp"]), float(row[circuit]))
            for row in csv.DictReader(file)
            if row[circuit]
        ]
    uses = _uses(readings)
    return {
        "name": circuit,
        "power": float(np.mean([watts for use in uses for watts in use])),
        "duration": {"minutes": round(float(np.mean([len(use) for use in uses])))},
        "preference": _preference(readings, weekend),
    }


def _uses(readings: Readings) -> list[list[float]]:
    """Return the watts in each minute of each use. A short pause does not end one."""
    on = [index for index, (_, watts) in enumerate(readings) if watts > ON_WATTS]
    minutes = np.array([readings[index][0].timestamp() / 60 for index in on])
    breaks = np.flatnonzero(np.diff(minutes) > LONGEST_PAUSE_MINUTES + 1) + 1
    return [
        [watts for _, watts in readings[use[0] : use[-1] + 1]]
        for use in np.split(np.array(on), breaks)
    ]


def _preference(readings: Readings, weekend: bool) -> list[float]:
    """Return for each slot the share of its recorded days on which it was on."""
    seen: dict[int, set[date]] = defaultdict(set)
    used: dict[int, set[date]] = defaultdict(set)
    for time, watts in readings:
        local = time.astimezone(ZONE)
        if (local.weekday() >= 5) == weekend:
            slot = (local.hour * 60 + local.minute) // SLOT_MINUTES
            seen[slot].add(local.date())
            if watts > ON_WATTS:
                used[slot].add(local.date())
    return [len(used[slot]) / (len(seen[slot]) or 1) for slot in range(SLOTS)]
