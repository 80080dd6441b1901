"""Chooses when a tank is to be full, weighing prices against the risk of cold water.

Only a full tank is known to be full, and a layered one that is half heated is
lukewarm. So each heating goes on to the top, and the choice is a shortest path.
"""

from dataclasses import dataclass

import numpy as np

from ...notation.wallclock import Floats, Ints, Mask
from .model import TankModel

# What a kWh past the usable heat is taken to cost, in kWh at the mean price.
COLD_COST = 2.2
# A probe that warns in time turns most of that into heating at a high price.
WARNED_COLD_COST = 1.5
HOLD_COST = 0.012  # of a day's energy: a hold must be worth its two commands
LONGEST_HOURS = 36.0  # between two fulls
LEAST_PRICE = 1e-3


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class FillProblem:
    """A tank now, and the slots ahead."""

    hours: Floats  # of each slot
    prices: Floats
    draws: Floats  # kWh that are expected in each slot
    deficit: float
    unseen: float  # kWh of that which are expected draws, not known ones
    hours_since_full: float
    is_released: bool


def choose_fills(model: TankModel, problem: FillProblem) -> Mask:
    """Return the slots in which its own thermostat should be in charge."""
    count = len(problem.hours)
    time = np.append(0, np.cumsum(problem.hours))
    costs, opens, ending = _edges(model, problem, time)
    best, came_from = np.zeros(count + 1), np.zeros(count + 1, dtype=np.int64)
    for end in range(1, count + 1):
        totals = best[:end] + costs[:end, end]
        came_from[end] = first = totals.argmin()
        best[end] = totals[first]
    released = np.zeros(count, dtype=np.bool_)
    if not np.isfinite((best + ending).min()):
        return ~released
    end = int((best + ending).argmin())
    while end:
        first = came_from[end]
        released[opens[first, end] : end] = True
        end = int(first)
    return released


def _edges(
    model: TankModel, problem: FillProblem, time: Floats
) -> tuple[Floats, Ints, Floats]:
    """Return the cost and first slot of a fill between any two fulls, and of none."""
    kilowatts, prices, hours = model.watts / 1000, problem.prices, problem.hours
    drawn = np.append(0, np.cumsum(problem.draws))
    spent = drawn + time * model.loss / 1000
    typical = max(float(np.abs(prices).mean()), LEAST_PRICE)
    # Each row is a slot's end at which it is full. The first is now, when it is not.
    drawn_at, spent_at, full_at = drawn.copy(), spent.copy(), time.copy()
    drawn_at[0], spent_at[0] = -problem.unseen, -problem.deficit
    full_at[0] = -problem.hours_since_full
    energy = np.maximum(spent - spent_at[:, None], 1e-6)
    length, span = energy / kilowatts, time - time[:, None]
    rows = np.arange(len(time))[:, None]
    opens = np.maximum(np.searchsorted(time, time - length + 1e-9, "right") - 1, rows)
    begins, is_hold = time[opens], opens > rows

    paid = np.append(0, np.cumsum(prices * hours))
    reach = np.append(time, time[-1] + 24), np.append(paid, paid[-1] + 24 * prices[-1])
    # A light day's heating ends sooner than the mean, and a heavy day's later.
    spread = np.sqrt(model.burst * np.maximum(drawn - drawn_at[:, None], 0))
    swing = np.minimum(0.7 * spread, energy) / kilowatts * is_hold
    ends = (np.interp(begins + length + each, *reach) for each in (-swing, swing))
    bill = kilowatts * (sum(ends) / 2 - paid[opens])

    is_warned = model.probe_top is not None and not model.curve.is_low
    cold = typical * (WARNED_COLD_COST if is_warned else COLD_COST)

    def risk(until: Floats) -> Floats:
        unseen = np.maximum(np.interp(until, time, drawn) - drawn_at[:, None], 0)
        sure = np.interp(until, time, spent) - spent_at[:, None] - unseen
        return cold * _expected_excess(unseen, model.usable - sure, model.burst)

    hold = HOLD_COST * typical * (model.daily + model.loss * 0.024)
    # Heat that goes in at the bottom takes a while to be of use at the top.
    costs = bill + risk((begins + time) / 2)
    costs += hold * is_hold
    # A tank that is partly cold loses less.
    costs -= typical * model.loss / 1000 * span * energy / (2 * model.capacity)
    costs[0] += hold * (not problem.is_released) * ~is_hold[0]
    # Of equal hours, the first is the safer one.
    costs += energy * typical * 2e-4 * begins
    is_late = (time - full_at[:, None] > LONGEST_HOURS) & is_hold
    is_short = length > span + 1e-9
    is_short[np.arange(1, len(hours)), np.arange(2, len(time))] = False
    costs[is_late | is_short] = np.inf

    refill = float(np.quantile(prices, 0.1)) + typical * 2e-4 * time[-1]
    ending = energy[:, -1] * refill + risk(time[-1:] + length[:, -1:] / 2)[:, 0] + hold
    ending[time[-1] - full_at > LONGEST_HOURS] = np.inf
    return costs, opens, ending


def _expected_excess(mean: Floats, room: Floats, burst: float) -> Floats:
    """Return by how much draws that come in random lumps pass a limit, on average."""
    lump = burst / 2
    # The square root of such a sum is close to normal.
    z = np.maximum(np.sqrt(np.maximum(room, 0)) - np.sqrt(mean), 0) / np.sqrt(lump / 2)
    chance = np.exp(-z * (0.717 + 0.416 * z)) / 2 * -np.expm1(-mean / lump)
    size = lump + np.sqrt(burst * mean) / (1.25 + z)
    return np.asarray(chance * size + np.maximum(mean - room, 0))
