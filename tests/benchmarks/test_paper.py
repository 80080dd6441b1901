"""The paper's instances, and the command that repeats its experiment."""

from datetime import UTC, datetime, timedelta
from gzip import compress

import pytest

from benchmarks.paper.__main__ import main
from benchmarks.paper.instances import CIRCUITS, NAMES, house_file, instance
from benchmarks.paper.trials import trial
from custom_components.appliance_planner.planning.plan import Status
from tests.shared import SHARED, shared_path


def test_an_appliance_is_rebuilt_from_its_readings(tmp_path):
    # Monday and Tuesday from 10:00 in New York. It runs on Monday, with one pause.
    monday = datetime(2011, 4, 18, 14, tzinfo=UTC)
    days = [[1000] * 9 + [0] * 2 + [1000] * 9 + [0] * 40, [0] * 60]
    for house, circuits in CIRCUITS.items():
        lines = [",".join(("timestamp", *circuits))] + [
            f"{monday + timedelta(days=day, minutes=minute)}"
            + f",{watts}" * len(circuits)
            for day, readings in enumerate(days)
            for minute, watts in enumerate(readings)
        ]
        path = house_file(tmp_path, house)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(compress("\n".join(lines).encode()))
    weekday, weekend = (
        instance(tmp_path, name)["homes"][0]["appliances"][0] for name in NAMES[:2]
    )
    assert (weekday["power"], weekday["duration"]) == (900, {"minutes": 20})
    assert weekday["preference"] == [0] * 40 + [0.5] * 2 + [0] * 54
    assert not any(weekend["preference"])


def test_a_real_instance_has_the_papers_size_and_is_proven():
    shared_path("data/homes/redd_1.csv.gz")
    document = instance(SHARED, "small.1")
    assert [len(home["appliances"]) for home in document["homes"]] == [2, 3]
    assert trial(document, "exact").plan.status is Status.OPTIMAL


def test_missing_data_is_named(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["--shared", str(tmp_path)])
    assert "redd_1.csv.gz is missing" in capsys.readouterr().err
