"""What a plan does in the situations that people meet."""

import pytest

from custom_components.appliance_planner.planning.plan import Obstacle, Status

from .problems import at, hours_of, load, plan_for


def reasons(plan):
    return [(left.appliance, left.reason) for left in plan.unplanned]


def test_a_slot_that_has_begun_is_billed_from_now():
    waits = plan_for([1, 0.1, 0.1], load("a"), now=at(50 / 60))
    assert hours_of(waits, "a") == [(1, 2)]
    assert waits.cost == pytest.approx(0.1)
    hurried = plan_for([1, 0.1], load("a", finish_by=at(1.9)), now=at(50 / 60))
    assert hurried.runs[0].start == at(50 / 60)
    assert hurried.cost == pytest.approx(0.25)


def test_a_run_ends_by_its_deadline_though_later_is_cheaper():
    plan = plan_for([3] * 5 + [1, 1], load("a", hours=2, finish_by=at(6)))
    assert hours_of(plan, "a") == [(4, 6)]


def test_a_part_slot_may_end_exactly_at_the_deadline():
    plan = plan_for([3, 2, 1], load("a", hours=1.5, finish_by=at(2.5)))
    assert hours_of(plan, "a") == [(1, 2.5)]
    assert plan.cost == pytest.approx(2.5)


@pytest.mark.parametrize("per_hour", [1, 4])
def test_a_run_is_as_long_whatever_the_slots(per_hour):
    prices = [abs(slot // per_hour - 13.5) for slot in range(24 * per_hour)]
    plan = plan_for(prices, load("a", hours=2), slot_minutes=60 // per_hour)
    assert hours_of(plan, "a") == [(13, 15)]
    assert plan.runs[0].energy == pytest.approx(2)


@pytest.mark.parametrize("interruptible", [False, True])
def test_negative_prices_buy_no_more_than_is_needed(interruptible):
    plan = plan_for([0, -0.05, -0.02], load("a", interruptible=interruptible))
    assert hours_of(plan, "a") == [(1, 2)]


def test_what_cannot_fit_gets_what_does_and_a_shortfall():
    heater = load("heater", 600, 3, interruptible=True, finish_by=at(2))
    plan = plan_for([2, 2, 1], heater, load("other"))
    assert plan.status is Status.PARTIAL
    assert (hours_of(plan, "heater"), hours_of(plan, "other")) == ([(0, 2)], [(2, 3)])
    assert reasons(plan) == [("heater", Obstacle.WINDOW_TOO_SHORT)]
    assert plan.unplanned[0].shortfall == pytest.approx(0.6)


def test_loads_that_would_trip_the_supply_take_different_hours():
    plan = plan_for([3, 1, 2], load("a", 2000), load("b", 2000))
    assert [run.start for run in plan.runs] == [at(1), at(2)]


def test_serving_a_run_outweighs_any_price():
    early = load("early", 2000, finish_by=at(1))
    plan = plan_for([0.01, 1e6], load("large", 3000), early)
    assert (hours_of(plan, "early"), hours_of(plan, "large")) == ([(0, 1)], [(1, 2)])


def test_each_run_left_out_has_its_reason():
    plan = plan_for(
        [1, 1],
        load("long", hours=3),
        load("huge", 9000),
        load("next", after="huge"),
        load("thrice", runs=3),
    )
    assert reasons(plan) == [
        ("long", Obstacle.WINDOW_TOO_SHORT),
        ("huge", Obstacle.NO_ROOM),
        ("next", Obstacle.PREDECESSOR_UNPLANNED),
        ("thrice", Obstacle.WINDOW_TOO_SHORT),
    ]


def test_a_predecessor_gives_up_the_cheapest_hour_to_make_way():
    plan = plan_for([3, 2, 1], load("dryer", after="washer"), load("washer"))
    assert [run.appliance for run in plan.runs] == ["washer", "dryer"]
    assert plan.cost == pytest.approx(3)


@pytest.mark.parametrize("price", [-0.1, 0, 0.1])
@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, [(0, 2.5)]),
        ({"runs": 2}, [(0, 2.5), (3, 5.5)]),
        ({"interruptible": True}, [(0, 2.5)]),
        ({"interruptible": True, "blocked": [False, True] + [False] * 6}, [(2, 4.5)]),
    ],
)
def test_ties_go_to_fewer_starts_and_then_earlier_ones(price, fields, expected):
    plan = plan_for([price] * 8, load("a", hours=2.5, **fields))
    assert hours_of(plan, "a") == expected


def test_rivals_at_a_flat_price_leave_no_idle_hour():
    plan = plan_for([0.1] * 8, *(load(name, 2000) for name in "abc"))
    assert [run.start for run in plan.runs] == [at(0), at(1), at(2)]


def test_an_optional_run_that_gains_nothing_is_not_made():
    plan = plan_for([0, -1, 0], load("a", runs="any"))
    assert hours_of(plan, "a") == [(1, 2)]


@pytest.mark.parametrize(
    ("power", "penalty"), [(1000, 0), (1001, 3), (1300, 3), (1301, 10)]
)
def test_overload_is_soft_up_to_130_percent_and_only_where_drawn(power, penalty):
    home = {"contracted_power": 1000, "overload_penalty": 10, "base_load": [0, 5000]}
    plan = plan_for([0, 1], load("a", power), home=home)
    assert plan.penalty == pytest.approx(penalty)


def test_runs_share_the_solar_surplus_by_energy():
    plan = plan_for(
        [0.3],
        load("a", 1000),
        load("b", 3000),
        home={"base_load": -2000},
        export_prices=0.1,
    )
    assert [run.cost for run in plan.runs] == pytest.approx([0.2, 0.6])
