"""Chooses when a room is set high, to its wish, or low.

Temperatures are K from the wish, counted the way that power moves them: in a room
that is cooled, high is colder. The air answers in minutes and the floor in hours,
so both are states of one dynamic programme.
"""

from dataclasses import dataclass

import numpy as np

from ...notation.wallclock import Floats, Ints

LOW, WISH, HIGH = -1, 0, 1
AIR_POINTS, FLOOR_POINTS = 9, 7


@dataclass(frozen=True, slots=True, kw_only=True)
class Masses:
    """A room as air and a floor. Heat is in the electricity that moves it."""

    loss: float  # kW/K
    air: float  # kWh/K
    floor: float  # kWh/K
    coupling: float  # kW/K between the two


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class TimingProblem:
    """Each array has a value for each step. Power is in kW."""

    masses: Masses
    power: float  # the most
    hours: Floats
    need: Floats  # the heat that holds the wish
    efficiency: Floats
    import_prices: Floats
    export_prices: Floats
    surplus: Floats
    depths: tuple[float, float]  # how far the thermostat can be set low, and high
    air: float
    floor: float
    side: int  # that is in force
    steady_hours: float  # from the start, in which it stays at its wish
    warmth_price: float  # what a K is worth for an hour
    distance_price: float  # per K² and hour
    write_price: float
    end_price: float  # of a kWh of heat that is left


@dataclass(frozen=True, slots=True, eq=False)
class Timing:
    """For each step: the side, the mean kW, and the air at its end."""

    sides: Ints
    power: Floats
    air: Floats


def choose_timing(problem: TimingProblem) -> Timing:
    """Return the sides that cost least, with discomfort and writes counted in."""
    masses, count = problem.masses, len(problem.hours)
    low, high = problem.depths
    targets = np.array([-low, 0.0, high])
    span = -max(low, 0.1), max(high, 0.1)
    airs, floors = np.linspace(*span, AIR_POINTS), np.linspace(*span, FLOOR_POINTS)
    air, floor = (each.ravel() for each in np.meshgrid(airs, floors, indexing="ij"))
    steps = np.arange(count)[:, None, None]
    _, next_air, next_floor, costs = _step(problem, steps, targets[:, None], air, floor)
    corners, weights = _corners(span, next_air, next_floor)
    corners += np.arange(3)[:, None] * len(air)
    # A side that cannot be told from the wish is never chosen.
    changes = problem.write_price * (1 - np.eye(3)) + [low == 0, 0, high == 0]
    values = np.empty((count + 1, 3, len(air)))
    values[count] = -problem.end_price * (masses.air * air + masses.floor * floor)
    for step in reversed(range(count)):
        ahead = values[step + 1].take(corners[:, step]) * weights[:, step]
        totals = costs[step] + ahead.sum(axis=0)
        values[step] = np.minimum(totals, totals.min(axis=0) + problem.write_price)
    timing = Timing(np.zeros(count, np.int64), np.zeros(count), np.zeros(count))
    state, choice = (problem.air, problem.floor), problem.side + 1
    for step in range(count):
        power, air, floor, cost = _step(problem, step, targets, *state)
        corners, weights = _corners(span, air, floor)
        ahead = (values[step + 1][np.arange(3), corners] * weights).sum(axis=0)
        choice = int(np.argmin(cost + ahead + changes[choice]))
        if problem.hours[:step].sum() < problem.steady_hours:
            choice = WISH + 1
        state = air[choice], floor[choice]
        timing.sides[step], timing.power[step] = choice - 1, power[choice]
        timing.air[step] = air[choice]
    return timing


def _step(
    problem: TimingProblem,
    step: Ints | int,
    target: Floats,
    air: Floats | float,
    floor: Floats | float,
) -> tuple[Floats, Floats, Floats, Floats]:
    """Return what a thermostat draws, where it leaves air and floor, and the cost."""
    masses, hours = problem.masses, problem.hours[step]
    efficiency = problem.efficiency[step]
    inertia = masses.air / hours + masses.loss + masses.coupling
    free = masses.air / hours * air + masses.coupling * floor - problem.need[step]
    power = np.minimum(
        np.maximum((inertia * target - free) / efficiency, 0), problem.power
    )
    next_air = (free + efficiency * power) / inertia
    next_floor = floor + (next_air - floor) * (masses.coupling * hours / masses.floor)
    own = np.minimum(power, problem.surplus[step])
    bill = (
        own * problem.export_prices[step] + (power - own) * problem.import_prices[step]
    )
    felt = (problem.distance_price * next_air - problem.warmth_price) * next_air
    return power, next_air, next_floor, hours * (bill + felt)


def _corners(
    span: tuple[float, float], air: Floats, floor: Floats
) -> tuple[Ints, Floats]:
    """Return the four points of the grid round each state, and their weights."""
    cells, parts = [], []
    for value, points in ((air, AIR_POINTS), (floor, FLOOR_POINTS)):
        share = np.minimum(np.maximum((value - span[0]) / (span[1] - span[0]), 0), 1)
        cell = np.minimum((share * (points - 1)).astype(np.int64), points - 2)
        cells.append(cell)
        parts.append(share * (points - 1) - cell)
    first, (a, f) = cells[0] * FLOOR_POINTS + cells[1], parts
    corners = [first, first + 1, first + FLOOR_POINTS, first + FLOOR_POINTS + 1]
    weights = [(1 - a) * (1 - f), (1 - a) * f, a * (1 - f), a * f]
    return np.array(corners), np.array(weights)
