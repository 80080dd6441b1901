"""Rules on blocks, waiting, company, priority and cost, against trying everything."""

import os
import random
from dataclasses import replace
from itertools import pairwise, product

import pytest

from custom_components.appliance_planner.planning.document import (
    read_problem,
    write_problem,
)
from custom_components.appliance_planner.planning.errors import InvalidProblemError
from custom_components.appliance_planner.planning.solve import solve
from custom_components.appliance_planner.planning.tradeoffs import find_front

from .brute_force import _bill, _options, _value
from .problems import START, at, document, hours_of, load, plan_for

SEEDS = int(os.environ.get("PLANNING_SEEDS", "300"))


def ruled_document(seed, *, gaps=False):
    rng = random.Random(seed)
    count = rng.randint(5, 7)

    def sometimes(chance, **fields):
        return fields if rng.random() < chance else {}

    def common():
        return sometimes(0.3, priority=rng.choice([-1, 1])) | sometimes(
            0.15, max_cost=rng.choice([0.15, 0.5])
        )

    def minutes(*choices):
        return {"minutes": rng.choice(choices)}

    heater = (
        {
            "name": "h",
            "power": 2000,
            "interruptible": True,
            "duration": minutes(60, 120, 180, 200, 240),
        }
        | sometimes(0.6, min_on=minutes(70, 90, 120, 180))
        | sometimes(0.4, min_off=minutes(90, 120))
        | sometimes(0.4, max_starts=rng.randint(1, 2))
        | sometimes(0.3, finish_by=at(count - 0.5))
        | sometimes(0.3, blocked=[rng.random() < 0.2 for _ in range(count)])
    )
    if gaps:
        heater |= {"max_gap": minutes(60, 120, 150)} | sometimes(0.3, last_on=at(-0.5))
    first = {
        "name": "a",
        "power": rng.choice([1000, 2000]),
        "duration": minutes(60, 90),
    }
    second = (
        {"name": "b", "power": 1000, "duration": minutes(60, 120)}
        | sometimes(0.5, after="a", max_wait=minutes(0, 60))
        | sometimes(0.4, not_with=[rng.choice("ah")])
    )
    appliances = (
        [heater, first, second]
        if gaps
        else [each | common() for each in (heater, first, second)]
    )
    return {
        "start": START,
        "slot_minutes": 60,
        "gap": 0,
        "prices": rng.choices([-0.1, 0, 0.1, 0.17, 0.3], k=count),
        "homes": [
            {
                "contracted_power": rng.choices([1500, 3000, 3000, 5000], k=count),
                "appliances": appliances,
            }
        ],
    }


def joined(spans):
    blocks = []
    for start, end in spans:
        blocks.append(
            (blocks.pop()[0] if blocks and blocks[-1][1] == start else start, end)
        )
    return blocks


def keeps_own_rules(problem, item, option):
    blocks = joined(option.spans)
    if item.max_cost is not None:
        for start, end in option.spans:
            own = option.mean.copy()
            own[: start // 60] = own[-(-end // 60) :] = 0
            if (
                _bill(problem, own)
                > item.max_cost * (end - start) / item.profile.minutes + 1e-9
            ):
                return False
    return (
        all(z - a >= min(item.min_on_minutes, item.profile.minutes) for a, z in blocks)
        and all(b[0] - a[1] >= item.min_off_minutes for a, b in pairwise(blocks))
        and len(blocks) <= (item.max_starts or 99)
    )


def keeps_company(chosen):
    spans = {item.name: option.spans for (_, item), option in chosen.items()}
    slots = {
        name: {s for a, z in each for s in range(a // 60, -(-z // 60))}
        for name, each in spans.items()
    }
    for _, item in chosen:
        if any(slots[item.name] & slots[name] for name in item.not_with):
            return False
        if item.max_wait_minutes is not None and spans[item.name] and spans[item.after]:
            waited = spans[item.name][0][0] - spans[item.after][0][1]
            if waited >= item.max_wait_minutes + 60:
                return False
    return True


def by_tier(items, served):
    tiers = sorted({item.tier for item in items}, reverse=True)
    return [
        round(sum(s for i, s in zip(items, served, strict=True) if i.tier == tier), 5)
        for tier in tiers
    ]


def valid_plans(problem):
    (home,) = problem.homes
    owners = [(home, item) for item in home.appliances]
    options = [
        [o for o in _options(problem, i) if keeps_own_rules(problem, i, o)]
        for i in home.appliances
    ]
    for each in product(*options):
        chosen = dict(zip(owners, each, strict=True))
        if keeps_company(chosen) and (value := _value(problem, chosen)) is not None:
            yield (
                by_tier(home.appliances, [option.served for option in each]),
                value,
                each,
            )


def service_of(problem, plan):
    items = problem.homes[0].appliances
    served = [
        sum(
            (r.end - r.start).total_seconds()
            for r in plan.runs
            if r.appliance == i.name
        )
        / 60
        / i.profile.minutes
        for i in items
    ]
    return by_tier(items, served)


def test_exact_agrees_with_brute_force():
    for seed in range(SEEDS):
        problem, options = read_problem(ruled_document(seed))
        plan = solve(problem, options)
        service, value = max(each[:2] for each in valid_plans(problem))
        assert service_of(problem, plan) == service, seed
        assert plan.objective == pytest.approx(value, abs=1e-6), seed


def test_longest_gap_holds_at_least_cost_and_never_costs_service():
    held = 0
    for seed in range(SEEDS // 2):
        problem, options = read_problem(ruled_document(seed, gaps=True))
        plan, plans = solve(problem, options), list(valid_plans(problem))
        assert service_of(problem, plan) == max(each[0] for each in plans), seed
        heater = problem.homes[0].appliances[0]
        if plan.unplanned or heater.blocked is not None:
            continue
        since = problem.minute_of(heater.last_on or START)

        until = problem.window_of(heater)[1]

        def longest(spans, since=since, until=until):
            edges = [
                since,
                *(e for a, z in spans for e in (a, -(-z // 60) * 60)),
                until,
            ]
            return max(z - a for a, z in zip(edges[::2], edges[1::2], strict=True))

        values = [
            v
            for s, v, o in plans
            if s == [3] and longest(o[0].spans) <= heater.max_gap_minutes
        ]
        assert bool(plan.gap_exceeded) is not bool(values), seed
        if values:
            held += 1
            assert plan.objective == pytest.approx(max(values), abs=1e-6), seed
    assert held > SEEDS / 30


@pytest.mark.parametrize("solver", ["greedy", "usual", "evolutionary"])
def test_other_solvers_keep_the_rules(solver):
    # The scorer raises on a broken rule.
    for seed in range(40):
        data = ruled_document(seed, gaps=seed % 2) | {"evolution": {"generations": 10}}
        problem, options = read_problem(data)
        plan, best = (
            solve(problem, replace(options, solver=solver)),
            solve(problem, options),
        )
        assert plan.over_limit or service_of(problem, plan) <= service_of(problem, best)


def test_front_keeps_the_rules_and_the_document_keeps_them_too():
    for seed in range(20):
        problem, options = read_problem(ruled_document(seed))
        plan = solve(problem, options)
        assert find_front(problem, options)[0].cost == pytest.approx(
            plan.cost, abs=1e-3
        )
        assert solve(*read_problem(write_problem(problem, options))) == plan


def test_equal_blocks_are_few_and_early():
    plan = plan_for([1] * 8, load("h", hours=4, interruptible=True, min_on="1:30"))
    assert hours_of(plan, "h") == [(0, 4)]


@pytest.mark.parametrize(
    "wrong",
    [{"min_on": "1:00"}, {"max_wait": "1:00"}, {"not_with": ["x"]}, {"priority": 9}],
)
def test_rule_that_does_not_apply_is_named(wrong):
    with pytest.raises(InvalidProblemError) as caught:
        read_problem(document([1, 1], load("a", **wrong)))
    assert caught.value.placeholders["field"].endswith(next(iter(wrong)))
