"""What makes the exact solver fast changes neither a bound's truth nor a footprint."""

import numpy as np
import pytest

from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.plan import Status
from custom_components.appliance_planner.planning.profile import Profile
from custom_components.appliance_planner.planning.solve import solve
from custom_components.appliance_planner.planning.solvers.exact.milp import Formulation

from .problems import crowded_document


def assert_within_gap(document, gap, best):
    plan = solve(*read_problem(document | {"gap": gap}))
    assert plan.status is Status.OPTIMAL
    assert best - gap * abs(best) - 1e-8 <= plan.objective <= best + 1e-8
    assert plan.bound >= best - 1e-8


@pytest.mark.parametrize("seed", range(20))
def test_a_search_that_stops_at_a_gap_keeps_a_true_bound(seed):
    document = crowded_document(seed)
    best = solve(*read_problem(document | {"gap": 0})).objective
    for gap in (0.002, 0.05):
        assert_within_gap(document, gap, best)


@pytest.mark.parametrize("seed", range(6))
def test_following_the_relaxation_keeps_a_true_bound(seed, monkeypatch):
    apart = crowded_document(seed, appliances=2, homes=3) | {"gap": 0}
    document = apart | {"shared_power_limit": 4500}
    with monkeypatch.context() as patch:
        patch.setattr(Formulation, "relax", lambda *_: None)
        best = solve(*read_problem(document)).objective
    assert best < solve(*read_problem(apart)).objective
    for gap in (0, 0.03):
        assert_within_gap(document, gap, best)


@pytest.mark.parametrize("minutes", [31, 44.5, 45])
def test_a_profile_in_whole_slots_falls_as_it_does_in_minutes(minutes):
    mean, peak = np.array([1900.0, 0, 700]), np.array([2100.0, 0, 900])
    steps = int(np.ceil(minutes))
    fine = Profile(mean.repeat(15)[:steps], peak.repeat(15)[:steps], 1, minutes)
    coarse = Profile(mean, peak, 15, minutes)
    np.testing.assert_allclose(coarse.footprint(15), fine.footprint(15))
