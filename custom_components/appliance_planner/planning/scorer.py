"""Values and checks placements. It shares no tables with any solver."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..notation.units import WATT_MINUTES_PER_KWH
from .capacity import Windows
from .errors import InvalidPlanError
from .gaps import exceeds_gap
from .ledger import Ledger, spare_under
from .obstacles import left_out
from .plan import (
    IDLE,
    NO_SETTINGS,
    Placement,
    Plan,
    PlannedRun,
    PlannedStore,
    Status,
    StorePowers,
    StoreSettings,
)
from .problem import POWER_TOLERANCE, SOFT_OVERLOAD, SOFT_PENALTY_SHARE, Problem
from .profile import Floats
from .risk import scenario_weights
from .rules import check_home, check_power

# A bound comes from floating-point algebra, and is only this exact.
RELATIVE_PROOF_TOLERANCE = 1e-7
ABSOLUTE_PROOF_TOLERANCE = 1e-10


def score(
    problem: Problem,
    placements: Iterable[Placement],
    *,
    powers: StorePowers = IDLE,
    settings: StoreSettings = NO_SETTINGS,
    bound: float | None = None,
    gap: float = 0.0,
    check: bool = True,
) -> Plan:
    """Return the plan that placements and powers make, or raise InvalidPlanError.

    With `check` off it values placements that break the rules too, such as what a
    household would have done unaided. They must still start inside the horizon, and
    what lies beyond its end is not counted.
    """
    ledgers = _ledgers(problem, placements, powers)
    shared_spare = _shared_spare(problem, ledgers)
    if check:
        for ledger in ledgers:
            check_home(ledger)
        check_power(shared_spare, "the shared power limit")
    runs: list[PlannedRun] = []
    stores: list[PlannedStore] = []
    capacity_cost = stored_value = unbilled = 0.0
    for ledger in ledgers:
        charge, surcharge = _capacity_charge(ledger)
        capacity_cost += charge
        prices = _blended_prices(ledger) + surcharge
        runs += _runs(ledger, prices)
        if ledger.stores is not None:
            before = ledger.home.base_load + ledger.flow - ledger.stores.batteries
            last = _mean_prices(ledger, before, ledger.stores.batteries) + surcharge
            stores += ledger.stores.planned(prices, last, settings)
            stored_value += ledger.stores.stored_value
            unbilled += ledger.stores.unbilled
    unplanned = tuple(
        missing
        for ledger in ledgers
        for missing in left_out(ledger, np.minimum(ledger.spare_power(), shared_spare))
    )
    costs = [run.cost for run in runs] + [store.cost for store in stores]
    cost = sum(costs, 0.0)
    comfort = sum((run.comfort for run in runs), 0.0)
    penalty = sum((_penalty(ledger) for ledger in ledgers), 0.0)
    weights = problem.weights
    objective = weights.comfort * comfort - weights.cost * (
        cost + penalty + unbilled - stored_value
    )

    status = Status.FEASIBLE
    if bound is not None:
        if settings:
            # Unlike a solver's battery, one that takes surplus needs no room for it.
            bound = max(bound, objective)
        moved = sum(map(abs, costs)) + abs(stored_value)
        money = moved + penalty + abs(unbilled)
        turnover = weights.comfort * comfort + weights.cost * money
        noise = RELATIVE_PROOF_TOLERANCE * turnover + ABSOLUTE_PROOF_TOLERANCE
        if abs(bound - objective) <= noise:
            bound = objective
        if 0 <= bound - objective <= gap * gap_scale(problem, objective, moved) + noise:
            status = Status.OPTIMAL
    return Plan(
        status=Status.PARTIAL if unplanned else status,
        objective=objective,
        bound=bound,
        cost=cost,
        capacity_cost=capacity_cost,
        comfort=comfort,
        penalty=penalty,
        runs=tuple(sorted(runs, key=lambda run: run.start)),
        unplanned=unplanned,
        stores=tuple(stores),
        stored_value=stored_value,
        unbilled=unbilled,
        gap_exceeded=tuple(
            name
            for ledger in ledgers
            for name, appliance in ledger.appliances.items()
            if appliance.max_gap_minutes is not None
            and exceeds_gap(
                problem, appliance, [(e.begins, e.ends) for e in ledger.entries[name]]
            )
        ),
    )


def gap_scale(problem: Problem, objective: float, moved: float) -> float:
    """Return what the gap is a share of. A store can bring the objective to zero."""
    if any(home.stores for home in problem.homes):
        return max(abs(objective), problem.weights.cost * moved)
    return abs(objective)


def _ledgers(
    problem: Problem, placements: Iterable[Placement], powers: StorePowers
) -> list[Ledger]:
    stores = {(home.name, each.name) for home in problem.homes for each in home.stores}
    for home_name, store_name in powers.keys() - stores:
        raise InvalidPlanError(f"{store_name} in {home_name} is not in the problem")
    known = {
        (home.name, appliance.name)
        for home in problem.homes
        for appliance in home.appliances
    }
    horizon = problem.slot_count * problem.slot_minutes
    by_home: dict[str, list[Placement]] = {home.name: [] for home in problem.homes}
    for placement in placements:
        name = f"{placement.appliance} in {placement.home}"
        if (placement.home, placement.appliance) not in known:
            raise InvalidPlanError(f"{name} is not in the problem")
        if not 0 <= problem.minute_of(placement.start) < horizon:
            raise InvalidPlanError(f"{name} starts outside the horizon")
        if not placement.minutes > 0:
            raise InvalidPlanError(f"{name} has a run of the wrong length")
        by_home[placement.home].append(placement)
    return [Ledger(problem, home, by_home[home.name], powers) for home in problem.homes]


def _shared_spare(problem: Problem, ledgers: list[Ledger]) -> Floats:
    if problem.shared_power_limit is None:
        return np.full(problem.slot_count, np.inf)
    base = np.sum([ledger.base for ledger in ledgers], axis=0)
    drawn = np.sum([ledger.drawn for ledger in ledgers], axis=0)
    tolerance = max(ledger.tolerance for ledger in ledgers)
    return spare_under(problem.shared_power_limit, base, drawn, tolerance)


def _blended_prices(ledger: Ledger) -> Floats:
    """Return what a kWh costs in each slot, with the solar surplus shared evenly."""
    problem, drawn = ledger.problem, ledger.mean
    if ledger.stores is not None or ledger.home.export_limit is not None:
        # Loads cost what they would without a battery, which is credited the rest.
        flow = ledger.flow - (ledger.stores.batteries if ledger.stores else 0)
        return _mean_prices(ledger, ledger.home.base_load, flow)
    if ledger.home.base_load.min() >= 0:
        return problem.prices
    solar = np.clip(-ledger.home.base_load, 0, np.maximum(drawn, 0))
    share: Floats = np.divide(solar, drawn, out=np.zeros_like(drawn), where=drawn > 0)
    return share * problem.export_prices + (1 - share) * problem.prices


def _mean_prices(ledger: Ledger, base: Floats, flow: Floats) -> Floats:
    """Return the bill's mean slope where a flow is added to the meter's power."""
    problem, limit = ledger.problem, ledger.home.export_limit
    floor = -np.inf if limit is None else -limit
    net = base + flow
    change = net - base
    bought = np.maximum(net, 0) - np.maximum(base, 0)
    unsold = np.clip(net, floor, 0) - np.clip(base, floor, 0)
    # Where nothing changes, the price is that of one more watt.
    margin = np.where(
        base >= 0, problem.prices, (base >= floor) * problem.export_prices
    )
    money = bought * problem.prices + unsold * problem.export_prices
    prices: Floats = np.divide(money, change, out=margin, where=change != 0)
    return prices


def _capacity_charge(ledger: Ledger) -> tuple[float, Floats | float]:
    """Return the charge, and its price per kWh drawn in the first peak window."""
    if (capacity := ledger.home.capacity) is None:
        return 0.0, 0.0
    windows = Windows(ledger.problem, ledger.home, capacity)
    over = windows.over(ledger.flow)
    excess = max(float(over.max()), windows.lowest)
    charge = capacity.price * excess / 1000
    if not charge or abs(excess) <= POWER_TOLERANCE:
        return 0.0, 0.0
    # A saving is owed to what flows where the base load had its peak.
    height = over if excess > 0 else -windows.free
    peak = (height >= height.max() - POWER_TOLERANCE).argmax()
    weights = (windows.weight * (windows.index == peak)).sum(axis=0)
    energy = (
        float(weights @ ledger.flow)
        * ledger.problem.slot_minutes
        / WATT_MINUTES_PER_KWH
    )
    return charge, weights * charge / energy


def _preferences(ledger: Ledger) -> dict[str, Floats | None]:
    """Return each appliance's preference, with the home's worst days weighted up.

    All share one set of weights, so the runs' comfort adds up to the home's.
    """
    known = {name: item.preference for name, item in ledger.appliances.items()}
    uncertain = {
        name: item.preference_scenarios
        for name, item in ledger.appliances.items()
        if item.preference_scenarios is not None and ledger.entries[name]
    }
    if not (uncertain and ledger.problem.risk):
        return known
    outcomes = np.sum(
        [
            scenarios[:, entry.slots] @ entry.footprint.cover
            for name, scenarios in uncertain.items()
            for entry in ledger.entries[name]
        ],
        axis=0,
    )
    weights = scenario_weights(outcomes, ledger.problem.risk)
    return known | {name: weights @ days for name, days in uncertain.items()}


def _runs(ledger: Ledger, prices: Floats) -> Iterator[PlannedRun]:
    kwh_per_watt = ledger.problem.slot_minutes / WATT_MINUTES_PER_KWH
    preferences = _preferences(ledger)
    for name, entries in ledger.entries.items():
        preference = preferences[name]
        for entry in entries:
            mean, _, cover = entry.footprint
            comfort = 0.0 if preference is None else cover @ preference[entry.slots]
            yield PlannedRun(
                home=ledger.home.name,
                appliance=name,
                start=entry.placement.start,
                end=ledger.problem.time_at(entry.ends),
                energy=float(mean.sum()) * kwh_per_watt,
                cost=float(mean @ prices[entry.slots]) * kwh_per_watt,
                comfort=float(comfort),
            )


def _penalty(ledger: Ledger) -> float:
    home = ledger.home
    if home.overload_penalty is None:
        return 0.0
    limit = home.contracted_power
    soft = ledger.spare_below(limit) < 0
    hard = ledger.spare_below(limit * SOFT_OVERLOAD) < 0
    shares = np.where(hard, 1.0, soft * SOFT_PENALTY_SHARE)
    return home.overload_penalty * float(shares.sum())
