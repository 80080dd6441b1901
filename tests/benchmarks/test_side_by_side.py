"""A peer's power per slot is held to our own rules."""

import pytest

from benchmarks.__main__ import main
from benchmarks.side_by_side import score_powers
from custom_components.appliance_planner.planning.errors import InvalidPlanError
from tests.planning.problems import document

TWO_CYCLES = document(
    [0.1, 0.2, 0.3, 0.4],
    {"name": "washer", "profile": [2000, 500]},
    {"name": "dryer", "profile": [3000]},
    slot_minutes=60,
)


def test_a_valid_plan_is_valued():
    plan = score_powers(TWO_CYCLES, [[0, 2000, 500, 0], [3000, 0, 0, 0]])
    assert plan.cost == pytest.approx(0.4 + 0.15 + 0.3)


@pytest.mark.parametrize(
    ("washer", "fault"),
    [
        ([2000, 500, 0, 0], "over the contracted power"),
        ([0, 2000, 0, 500], "does not follow its profile"),
        ([0, 2000, 500, 500], "does not follow its profile"),
        ([], "has no plan"),
    ],
)
def test_a_violation_is_named(washer, fault):
    with pytest.raises(InvalidPlanError, match=fault):
        score_powers(TWO_CYCLES, [washer, [3000, 0, 0, 0]])


def test_missing_problems_are_explained(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["speed", "--shared", str(tmp_path)])
    assert "day_4.jsonl is missing" in capsys.readouterr().err
