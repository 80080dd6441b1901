"""Real homes, prices and problems, which are not part of the repository."""

import csv
import gzip
from datetime import datetime
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[1]
SHARED = CHECKOUT.parent / "shared"
SOURCE = CHECKOUT / "custom_components/appliance_planner"


def shared_path(name):
    """Return a file of the `shared` folder beside the checkout, or skip the test."""
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"needs ../shared/{name}, which is not distributed")
    return path


def shared_rows(name, column, first, last):
    """Return (time, text) pairs of one column of a data file, between two ISO times."""
    with gzip.open(shared_path(f"data/{name}.csv.gz"), "rt") as file:
        rows = csv.reader(file)
        index = next(rows).index(column)
        return [
            (datetime.fromisoformat(row[0]), row[index])
            for row in rows
            if first <= row[0] < last
        ]
