"""What a capacity tariff in steps charges for a plan, and the room that it leaves."""

from calendar import monthrange
from dataclasses import dataclass, replace
from datetime import date, tzinfo

import numpy as np

from ..notation.wallclock import Floats, Mask, epoch_minute
from ..planning.capacity import Windows
from ..planning.ledger import Ledger
from ..planning.limits import MAX_MAGNITUDE
from ..planning.plan import Plan, PlannedStore
from ..planning.problem import POWER_TOLERANCE, Appliance, Capacity, Problem
from ..planning.scorer import score
from ..planning.stability import placements_of, powers_of, settings_of
from ..tariffs.capacity_steps import (
    CapacityStep,
    highest_level,
    mean_of_highest,
    step_number,
)

# Solvers know only a price per kW. This one charges a whole step for 10 W too many.
STEEPNESS = 100
# What a step counts for that only later days' runs would bring about.
LATER_STEP_SHARE = 0.5
# A store would fill a step's room to the last W, and any error of the forecast would
# then cost the step. With one in the home, this share of the room stays free.
STORE_MARGIN = 0.03


@dataclass(frozen=True, slots=True, kw_only=True)
class StepTariff:
    """The steps, and the month so far. Power is in W."""

    steps: tuple[CapacityStep, ...]
    count: int  # of the days whose peaks are averaged
    window: int  # minutes
    included: float  # the mean that is billed in any case
    zone: tzinfo
    month: date  # its first day
    peaks: tuple[float, ...]  # of its days
    reported: float  # their mean, as a sensor gives it
    usual_peak: float  # of a day without any run
    open_window: tuple[int, float]  # its first epoch minute, and its mean so far


@dataclass(frozen=True, slots=True, eq=False)
class _Month:
    days: Mask  # which of the horizon's days are in it
    past: list[float]  # the peaks of its days before the horizon
    later: int  # how many of its days come after the horizon, as far as they count


class StepCharge:
    """A step tariff over a problem's horizon. Arrays of peaks have one for each day.

    `later` is the peak that is assumed for each day after the horizon.
    """

    def __init__(self, problem: Problem, tariff: StepTariff) -> None:
        self._problem, self._tariff = problem, tariff
        (self._home,) = problem.homes
        slot, count = problem.slot_minutes, problem.slot_count
        self._capacity = Capacity(
            price=0, window_minutes=tariff.window, reached=np.zeros(count)
        )
        self._windows = windows = Windows(problem, self._home, self._capacity)
        firsts = np.flatnonzero(np.diff(windows.index[0], prepend=-1)).tolist()
        dates = [
            problem.time_at(n * slot).astimezone(tariff.zone).date() for n in firsts
        ]
        days = sorted(set(dates))
        self._day_of = np.array([days.index(each) for each in dates])  # by window

        # Part of the first window has gone, with whatever was drawn in it.
        gone = epoch_minute(problem.start) % tariff.window
        start, mean = tariff.open_window
        if start != epoch_minute(problem.start) - gone or np.isnan(mean):
            mean = max(self._home.base_load[0], 0)
        self._gone = gone / tariff.window
        self._drawn = self._gone * mean

        known = {tariff.month.replace(day=n + 1): w for n, w in enumerate(tariff.peaks)}
        self._recorded = np.array([known.get(day, 0.0) for day in days])
        self._months = [
            self._month(first, days, known)
            for first in sorted({day.replace(day=1) for day in days})
        ]
        self._unaided = self._peaks_under(np.zeros(count))
        batteries = (s.discharge_power for s in self._home.stores if s.modes)
        self.certain = self._peaks_under(-sum(batteries, np.zeros(count)))
        jobs = self._home.appliances
        self.quiet = tariff.usual_peak
        stores = self._home.stores
        # A store can be turned down as far as its least power.
        least = (np.minimum(s.min_power, s.charge_power).max().item() for s in stores)
        self.busy = self.quiet + max((*map(self._own_peak, jobs), *least), default=0.0)
        begins, is_open = np.array(firsts) * slot, np.zeros(len(firsts), dtype=np.bool_)
        for opens, closes in map(problem.window_of, jobs):
            is_open |= (np.append(begins[1:], np.inf) > opens) & (begins < closes)
        for store in stores:
            is_open[windows.index[0][store.charge_power > 0]] = True
        # The days on which any appliance may run, or any store charge.
        self.open_days: list[int] = np.unique(self._day_of[is_open]).tolist()

    def peaks(self, plan: Plan) -> Floats:
        """Return each day's peak under a plan."""
        return np.maximum(self._peaks_under(self._ledger(plan).flow), self.certain)

    def rise(self, peaks: Floats) -> int:
        """Return by how many steps those peaks raise a month, at most."""
        return max(new - old for old, new in self._moves(peaks, self.quiet))

    def least_charge(self, rise: int) -> float:
        """Return the least that a rise by that many steps costs."""
        steps = self._tariff.steps
        return self.charge(self.certain, self.quiet) + min(
            steps[old + rise].price - steps[old].price
            for old, _ in self._moves(self.certain, self.quiet)
            if old + rise < len(steps)
        )

    def charge(self, peaks: Floats, later: float) -> float:
        """Return what those peaks add to the bill. A battery may save a step."""
        steps = self._tariff.steps
        return sum(
            steps[self._step(month, peaks, later)].price
            - steps[self._step(month, self._unaided, later)].price
            for month in self._months
        )

    def weight(self, peaks: Floats) -> float:
        """Return the charge, or part of one that later days' runs could not avoid."""
        return max(
            self.charge(peaks, self.quiet),
            self.charge(peaks, self.busy) * LATER_STEP_SHARE,
        )

    def room(self, rise: int, peaks: Floats, days: list[int], later: float) -> Floats:
        """Return the peaks with those days' as high as a rise by that much allows."""
        tariff, room = self._tariff, peaks.copy()
        for month in self._months:
            rising = month.days & np.isin(np.arange(len(peaks)), days)
            number = self._step(month, self.certain, self.quiet) + rise
            level = MAX_MAGNITUDE
            if number < len(tariff.steps) - 1:
                fixed = self._all_peaks(month, peaks[month.days & ~rising], later)
                most = tariff.steps[number].power
                level = highest_level(fixed, peaks[rising].tolist(), tariff.count, most)
            room[rising] = np.maximum(peaks[rising], level)
        return room

    def capped(self, room: Floats) -> Problem:
        """Return the problem in which passing those peaks is a last resort."""
        reached = room[self._day_of] * (1 - STORE_MARGIN * bool(self._home.stores))
        reached[0] = max(reached[0] - self._drawn, 0) / (1 - self._gone)
        prices = np.array([step.price for step in self._tariff.steps])
        capacity = replace(
            self._capacity,
            price=min(STEEPNESS * float(np.diff(prices).max()), MAX_MAGNITUDE),
            reached=np.minimum(reached, MAX_MAGNITUDE)[self._windows.index[0]],
        )
        return replace(self._problem, homes=(replace(self._home, capacity=capacity),))

    def billed(self, plan: Plan) -> Plan:
        """Return a plan with the steps' charge in place of any price per kW.

        The loads in the peaks that it raises share the charge, by what they add.
        A saving goes to the batteries.
        """
        plain = score(
            self._problem,
            placements_of(plan),
            powers=powers_of(plan),
            settings=settings_of(plan),
            check=False,
        )
        ledger = self._ledger(plan)
        means, peaks = self._means(ledger.flow), self.peaks(plan)
        charge, runs, stores = self.charge(peaks, self.quiet), plain.runs, plain.stores
        share = self._problem.store_hours * 60 / self._problem.slot_minutes
        taken = [share * np.maximum(each.power, 0) for each in stores]
        if charge < 0:
            given = [share * np.minimum(each.power, 0) for each in stores]
            credit = charge / np.sum(given)
            stores = tuple(
                map(_charged, stores, (credit * each for each in given), strict=True)
            )
        elif charge:
            is_raised = (peaks > self._unaided)[self._day_of]
            is_peak = is_raised & (means >= peaks[self._day_of] - POWER_TOLERANCE)
            slots = is_peak[self._windows.index[0]]
            price = slots * charge / (slots @ sum(taken, ledger.mean))
            shares = {
                (name, e.placement.start): float(e.footprint.mean @ price[e.slots])
                for name, entries in ledger.entries.items()
                for e in entries
            }
            runs = tuple(
                replace(run, cost=run.cost + shares[run.appliance, run.start])
                for run in runs
            )
            stores = tuple(
                map(_charged, stores, (price * each for each in taken), strict=True)
            )
        return replace(
            plan,
            runs=runs,
            stores=stores,
            cost=plain.cost + charge,
            capacity_cost=charge,
            objective=plain.objective - self._problem.weights.cost * charge,
        )

    def _month(self, first: date, days: list[date], known: dict[date, float]) -> _Month:
        tariff = self._tariff
        inside = np.array([day.replace(day=1) == first for day in days])
        last = days[int(np.flatnonzero(inside)[-1])]
        later = min(monthrange(first.year, first.month)[1] - last.day, tariff.count)
        if first != tariff.month:
            return _Month(inside, [], later)
        past = [watts for day, watts in known.items() if day not in days]
        if tariff.reported > mean_of_highest(tariff.peaks, tariff.count):
            # The days that the meter has missed are taken to be alike.
            unseen = [0.0] * tariff.count
            level = highest_level(tariff.peaks, unseen, tariff.count, tariff.reported)
            past += [level] * tariff.count
        return _Month(inside, past, later)

    def _own_peak(self, job: Appliance) -> float:
        return float(job.profile.footprint(self._tariff.window).mean.max())

    def _ledger(self, plan: Plan) -> Ledger:
        return Ledger(self._problem, self._home, placements_of(plan), powers_of(plan))

    def _means(self, drawn: Floats) -> Floats:
        means = self._windows.means(self._home.base_load + drawn)
        means[0] = self._drawn + (1 - self._gone) * means[0]
        return means

    def _peaks_under(self, drawn: Floats) -> Floats:
        peaks = self._recorded.copy()
        np.maximum.at(peaks, self._day_of, self._means(drawn))
        return peaks

    def _all_peaks(self, month: _Month, peaks: Floats, later: float) -> list[float]:
        return [*month.past, *peaks.tolist(), *[later] * month.later]

    def _step(self, month: _Month, peaks: Floats, later: float) -> int:
        tariff = self._tariff
        days = self._all_peaks(month, peaks[month.days], later)
        mean = max(mean_of_highest(days, tariff.count), tariff.included)
        return step_number(tariff.steps, mean)

    def _moves(self, peaks: Floats, later: float) -> list[tuple[int, int]]:
        """Return each month's lowest possible step, and with those peaks."""
        return [
            (self._step(month, self.certain, later), self._step(month, peaks, later))
            for month in self._months
        ]


def _charged(store: PlannedStore, costs: Floats) -> PlannedStore:
    return replace(
        store,
        cost=store.cost + float(costs.sum()),
        slot_costs=tuple((costs + store.slot_costs).tolist()),
    )
