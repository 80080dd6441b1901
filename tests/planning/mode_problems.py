"""Problems with batteries in modes, and an inverter that is simulated on its own."""

import random
from dataclasses import replace
from datetime import timedelta

import numpy as np

from custom_components.appliance_planner.planning.document.reading import read_problem
from custom_components.appliance_planner.planning.problem import ModeRules, StoreMode
from custom_components.appliance_planner.planning.solve import solve

from .problems import START
from .store_problems import battery, store, with_stores

NORMAL, HOLD, CHARGE, EXPORT = StoreMode
WATCHED = frozenset({NORMAL})
USUAL = frozenset({NORMAL, HOLD, CHARGE})
ALL = frozenset(StoreMode)


def in_modes(data, **rules):
    """Return the problem and options, with modes for the stores that are named."""
    problem, options = read_problem(data)
    (home,) = problem.homes
    stores = tuple(
        replace(s, modes=ModeRules(**{"allowed": USUAL} | rules[s.name]))
        if s.name in rules
        else s
        for s in home.stores
    )
    return replace(problem, homes=(replace(home, stores=stores),)), options


def planned(prices, base, *others, fields=None, rules=None, home=None, **more):
    """Return the plan of a home with one battery, which is its first store."""
    own = battery(**fields or {})
    home = {"base_load": base} | (home or {})
    data = with_stores(prices, own, *others, home=home, **more)
    return solve(*in_modes(data, battery=rules or {}))


def letters(plan, index=0):
    return "".join(each.mode[0].upper() for each in plan.stores[index].settings)


def inverter(own, settings, net, hours):
    """Return the W and levels of a battery that sees this net load."""
    level, powers, levels = own.level, [], []
    for n, (mode, watts) in enumerate(settings):
        level *= (1 - own.loss_per_hour) ** hours[n]
        want = {CHARGE: watts, EXPORT: -watts}.get(mode, -net[n])
        power = 0
        if want > 0 and level < own.max_level[n]:
            fits = (own.max_level[n] - level) / own.charge_efficiency[n]
            power = min(want, own.charge_power[n], 1000 * fits / hours[n])
            level += power * hours[n] * own.charge_efficiency[n] / 1000
        elif want < 0 and mode is not HOLD and level > own.min_level[n]:
            has = (level - own.min_level[n]) * own.discharge_efficiency[n]
            power = -min(-want, own.discharge_power[n], 1000 * has / hours[n])
            level += power * hours[n] / own.discharge_efficiency[n] / 1000
        powers.append(power)
        levels.append(level)
    return np.array(powers), np.array(levels)


def bill(problem, net):
    limit = problem.homes[0].export_limit
    sold = np.clip(-net, 0, np.inf if limit is None else limit)
    money = np.maximum(net, 0) @ problem.prices - sold @ problem.export_prices
    return money * problem.slot_minutes / 60_000


def run_watts(problem, plan, names=None):
    """Return the mean W of the runs, which all draw evenly."""
    watts, slot = np.zeros(problem.slot_count), problem.slot_minutes
    begins = np.arange(problem.slot_count) * slot
    for run in plan.runs:
        if names is None or run.appliance in names:
            first, last = problem.minute_of(run.start), problem.minute_of(run.end)
            inside = np.minimum(begins + slot, last) - np.maximum(begins, first)
            watts += inside.clip(0) / slot * run.energy * 60_000 / (last - first)
    return watts


def mode_problem(seed):
    """Return a home that mixes one or two batteries with every feature."""
    rng = random.Random(f"modes {seed}")
    count, slot = rng.randint(4, 10), rng.choice([30, 60])

    def series(*values):
        return rng.choices(values, k=count)

    def sometimes(chance, **fields):
        return fields if rng.random() < chance else {}

    batteries = [
        battery(
            name=f"b{n}",
            level=rng.choice([0, 0.4, 2, 4.5]),
            min_level=rng.choice([0, 0.5]),
            max_level=4,
            charge_power=rng.choice([1000, 2500]),
            discharge_power=rng.choice([1000, 2500]),
            charge_efficiency=rng.choice([0.9, 1]),
            discharge_efficiency=rng.choice([0.9, 1]),
            end_value=rng.choice([0, 0.12]),
            **sometimes(0.3, wear_cost=0.03),
            **sometimes(0.2, loss_per_hour=0.02),
            **sometimes(0.2, charge_from_grid=False),
            **sometimes(0.3, discharge_to_grid=False),
        )
        for n in range(rng.choice([1, 1, 2]))
    ]
    car = store(
        "car",
        max_level=6,
        min_level=[0] * (count - 1) + [rng.choice([1, 5])],
        charge_power=3000,
        **sometimes(0.5, min_power=1400),
        **sometimes(0.25, charge_from_grid=False),
    )
    runs = [
        {
            "name": f"a{n}",
            "power": rng.choice([800, 2200]),
            "duration": {"minutes": slot * rng.choice([0.5, 1, 2])},
        }
        for n in range(rng.randint(0, 2))
    ]
    capacity = {"price": 3, "window_minutes": 60, "reached": rng.choice([500, 2500])}
    home = (
        {
            "contracted_power": rng.choice([2000, 3000, 9000]),
            "base_load": series(-2500, -600, 300, 300, 900, 1800),
        }
        | sometimes(0.25, export_limit=rng.choice([0, 1200]))
        | sometimes(0.25, capacity=capacity)
    )
    data = with_stores(
        series(-0.05, 0.08, 0.1, 0.2, 0.35),
        *batteries,
        *[car] * (rng.random() < 0.5),
        appliances=runs,
        home=home,
        slot_minutes=slot,
        export_prices=rng.choice([0, 0.05, series(-0.02, 0.05, 0.3)]),
        solver=rng.choice(["exact", "exact", "exact", "greedy"]),
        **sometimes(0.3, now=START + timedelta(minutes=slot / 3)),
    )
    rules = {
        each["name"]: {
            "allowed": rng.choice([WATCHED, USUAL, USUAL, ALL, WATCHED | {HOLD}]),
            "sets_power": rng.random() < 0.7,
            "unfed": frozenset(rng.choice([(), ("car",), ("car", "a0")])),
            "in_force": tuple(rng.choice([(), (), series(NORMAL, HOLD, CHARGE)])),
            "load_spread": np.full(count, 300.0 * (seed % 2)),
        }
        for each in batteries
    }
    return in_modes(data, **rules)
