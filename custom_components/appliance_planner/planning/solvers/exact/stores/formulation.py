"""Jobs, stores and meters as one program."""

from collections.abc import Mapping

import numpy as np

from ....budget import Budget
from ....plan import StorePowers
from ....problem import Problem
from ....profile import Floats, Mask
from ...model import HomeSlots, Model, Task
from ...objectives import comfort_of_pieces
from ...pieces import Ints
from ..milp import Formulation
from ..program import Term
from ..risk_rows import charge_risk
from .exclusions import ZERO, Exclusions
from .levels import KW, StoreColumns, add_store
from .limit_rows import add_limits
from .meter_rows import Loads, add_meter

# A kWh outside the levels for one slot counts this many times what any kWh is worth.
LEVELS_FIRST = 1000.0


class StoreFormulation(Formulation):
    """Its gains, plus `offset`, are the objective less a charge on missed levels."""

    def __init__(self, model: Model, keep: Mapping[Task, Mask]) -> None:
        super().__init__(model, keep)
        self.program, self.blocks = self._program, self._blocks
        self.exclusions = Exclusions()
        self.stores: dict[tuple[str, str], StoreColumns] = {}
        self.offset = 0.0
        self.money_per_kwh = _money_per_kwh(model)
        self._level_price = LEVELS_FIRST * max(
            self.money_per_kwh, _most_at_stake(model)
        )
        self._bill: list[Ints] = []
        self._base_bill = 0.0

    def add_everything(self, budget: Budget) -> bool:
        """Add all rows, and return whether there was time to."""
        problem, program, homes = self._model.problem, self.program, []
        for meter, tasks in self._model.meters.items():
            for task in tasks:
                if budget.spent:
                    return False
                self._add_task_rows(self.blocks[task], None)
            charge_risk(program, [self.blocks[t] for t in tasks], problem.slot_minutes)
            homes.append(loads := self._loads(meter))
            bill, alone = add_meter(program, self.exclusions, problem, loads)
            self._bill += bill, *(each.discharging for each in loads.stores)
            self._base_bill += alone
        add_limits(program, self.exclusions, problem, homes)
        self.exclusions.keep_possible(program.column_bounds()[1])
        stores = self.stores.values()
        self._outside = np.concatenate([[], *(s.outside for s in stores)]).astype(
            np.intp
        )
        for column in self._outside.tolist():
            program.gains[column] -= self._level_price
        first = sum(each.store.end_value * each.store.level for each in stores)
        self.offset = self._base_bill - problem.weights.cost * first
        return not budget.spent

    def unhinted(self) -> Ints:
        """Return the charging that hints leave out, up to each one's last slot."""
        found = [np.zeros(0, dtype=np.intp)]
        for each in self.stores.values():
            if (hint := each.store.hint) is not None and each.store.min_power.any():
                is_before_last = hint[::-1].cumsum()[::-1] > 0
                found.append(each.charging[is_before_last & ~hint])
        return np.concatenate(found)

    def level_charge(self, point: Floats) -> float:
        """Return what the gains take off for missed levels."""
        return self._level_price * float(point[self._outside].sum())

    def money_moved(self, point: Floats, gains: Floats) -> float:
        """Return no more than the money that the scorer finds to move, weighted."""
        if not self.stores:
            return 0.0
        bill = np.concatenate(self._bill)
        stored = sum(
            each.store.end_value
            * (
                np.sum(point[each.last_level.columns] * each.last_level.factors)
                - each.store.level
            )
            for each in self.stores.values()
        )
        cost = gains[bill] @ point[bill] + self._base_bill
        return float(abs(cost) + self._model.problem.weights.cost * abs(stored))

    def powers(self, point: Floats) -> StorePowers:
        """Return each store's W, with the solver's rounding taken out."""
        _, upper = self.program.column_bounds()
        clean = np.where(point > ZERO, np.minimum(point, upper), 0)
        return {
            key: each.power(clean).round(9) + 0.0 for key, each in self.stores.items()
        }

    def _loads(self, meter: HomeSlots) -> Loads:
        problem, home = self._model.problem, meter.home
        means, peaks, limits = [], [], []
        most = np.zeros((2, problem.slot_count))
        for task in self._model.meters[meter]:
            block = self.blocks[task]
            pieces, columns = block.pieces, block.columns
            slots, mean = pieces.slots, pieces.mean
            # The meter's rows price the energy, which leaves a piece just its comfort.
            comfort = problem.weights.comfort * comfort_of_pieces(task)[block.rows]
            if len(columns):
                self.program.gains[columns[0] : columns[-1] + 1] = comfort.tolist()
            cells = slots.ravel(), columns.repeat(slots.shape[1])
            means.append(Term(*cells, mean.ravel() / KW))
            peaks.append(Term(*cells, pieces.peak.ravel() / KW))
            own = np.zeros_like(most)
            own[:, slots.ravel()] = [
                [pieces.means.max(initial=0) / KW],
                [pieces.peaks.max(initial=0) / KW],
            ]
            most += own
            limits.append((task.appliance.name, own[1]))
        stores = [add_store(self.program, problem, store) for store in home.stores]
        self.stores |= {(home.name, each.store.name): each for each in stores}
        return Loads(home, stores, means, peaks, most[0], most[1], limits)


def _money_per_kwh(model: Model) -> float:
    """Return the size of the prices, in units of the objective; never zero."""
    problem: Problem = model.problem
    stores = [store for meter in model.meters for store in meter.home.stores]
    most = max(
        float(np.abs(problem.prices).max()),
        float(np.abs(problem.export_prices).max()),
        *(max(store.wear_cost, abs(store.end_value)) for store in stores),
        *(float(np.abs(s.surcharge).max()) for s in stores if s.surcharge is not None),
        *(float(s.lack_price.max()) for s in stores if s.lack_price is not None),
    )
    return problem.weights.cost * most or problem.weights.comfort or 1.0


def _most_at_stake(model: Model) -> float:
    """Return the largest sum that could outweigh a level: a run, peak or penalty."""
    return max(
        [task.scale for task in model.tasks]
        + [max(meter.penalty, meter.peak_price * KW) for meter in model.meters]
    )
