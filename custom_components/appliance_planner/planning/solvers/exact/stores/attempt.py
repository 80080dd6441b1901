"""The best plan so far for homes with stores, and the ways to better it or prove it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial

import numpy as np

from ....budget import Budget
from ....plan import Solution
from ....problem import Home
from ....profile import Floats
from ...model import Choice, Model, Task, total
from ...objectives import comfort_of_pieces
from ...plain_stores import plain_powers
from ...schedule import SERVICE_TOLERANCE, Assignment
from ..attempt import PROOF_TOLERANCE
from ..milp import MAX_CELLS
from .formulation import StoreFormulation
from .linear import NoAnswerError, Vertex
from .steadying import steadied
from .tree import Tree

# The dearest kWh is scaled to this, far above HiGHS's tolerances.
KWH_SIZE = 100.0


def needs_flows(home: Home) -> bool:
    """Tell whether a home has a store, a circuit or curtailing, beside its runs."""
    limit = home.export_limit
    return bool(home.stores or home.circuits) or (
        limit is not None and bool((home.base_load < -limit).any())
    )


class StoreAttempt:
    """Serves the most runs, then keeps nearest the levels, then gains the most."""

    def __init__(
        self, model: Model, budget: Budget, least_comfort: float = 0.0
    ) -> None:
        self.model = model
        # With idle stores it keeps every rule, so there is always a plan.
        self._plain = plain = Assignment(model)
        plain.fill(budget)
        self.value = plain.value
        # No plan beats it that serves as many runs and keeps as near the levels.
        self.bound = np.inf
        self._least_comfort = least_comfort
        self._tree: Tree | None = None
        self._is_over = self._is_proven = False
        # Among many homes the time may run out, so each has its plan ready.
        self._found = self._plainly() if len(model.problem.homes) > 1 else None
        cells = sum(len(t.pieces) * t.pieces.means.shape[1] for t in model.tasks)
        # Where the runs are too many for HiGHS, only the stores are fitted round them.
        self._is_whole = cells <= MAX_CELLS
        self._serves_most = all(
            task.is_complete(choice) or not len(task.pieces)
            for task, choice in plain.choices.items()
        )

    def is_proven(self, gap: float) -> bool:
        """Return whether it has found a plan within the gap that it was given."""
        return self._is_proven

    def search(self, gap: float, budget: Budget) -> None:
        """Dive and branch a little, from the relaxation and from the last plan."""
        if self._tree is None and not self._is_over:
            with self._working(gap, budget):
                self._begin(self._plain.choices, None, gap, budget)

    def optimise(self, gap: float, budget: Budget) -> None:
        """Have HiGHS serve the most runs, and then get the most value from them."""
        if self._is_over:
            return
        with self._working(gap, budget):
            if not self._serves_most and self._is_whole:
                self._serve_most(gap, budget)
            if self._tree:
                self._tree.finish(partial(self._slack, self._tree, gap), budget)

    def solution(self, budget: Budget) -> Solution:
        """Return its plan, or else the plain behaviour of the stores."""
        self._conclude(budget)
        return self._found or self._plainly()

    def _plainly(self) -> Solution:
        problem = self.model.problem
        placements = self.model.all_placements(self._plain.choices)
        if problem.shared_power_limit is None:
            problem = replace(problem, homes=tuple(m.home for m in self.model.meters))
        return Solution(placements, powers=plain_powers(problem, placements))

    @contextmanager
    def _working(self, gap: float, budget: Budget) -> Iterator[None]:
        """Take stock after a stretch of work."""
        try:
            yield
        except NoAnswerError:
            self._is_over = True
        if (tree := self._tree) and (best := tree.best):
            self.value = _objective(tree, best)
            if self._is_whole:
                self.bound = self.value + max(tree.bound - best.value, 0)
            is_within = tree.is_within(partial(self._slack, tree, gap))
            self._is_proven = self._serves_most and is_within
        if self._is_proven or self._is_over:
            self._conclude(budget.with_grace())

    def _conclude(self, budget: Budget) -> None:
        """Steady the best plan, and free the program's memory for the next home."""
        tree, self._tree, self._is_over = self._tree, None, True
        if not tree:
            return
        if tree.best:
            point, formulation = tree.best.point, tree.formulation
            with suppress(NoAnswerError):
                point = steadied(formulation, tree.linear, tree.best, budget)
            placements = self.model.all_placements(formulation.choices(point))
            self._found = Solution(placements, powers=formulation.powers(point))
        tree.linear.close()

    def _begin(
        self,
        choices: Mapping[Task, Choice],
        point: Floats | None,
        gap: float,
        budget: Budget,
    ) -> None:
        """Start a tree for the plans that serve as much as these choices."""
        formulation = self._formulate(budget)
        if service := sum(total(t.service, c) for t, c in choices.items()):
            formulation.require_service(service, short_by=1e-12 * service)
        if self._least_comfort:
            blocks = formulation.blocks.items()
            terms = ((b.columns, comfort_of_pieces(t)[b.rows]) for t, b in blocks)
            formulation.program.add_row(*terms, lower=self._least_comfort)
        gains = np.array(formulation.program.gains)
        tree = Tree(formulation, gains, KWH_SIZE / formulation.money_per_kwh)
        slack = partial(self._slack, tree, gap)
        try:
            hints = {task: task.hint for task in self.model.tasks if task.hint}
            # Where loads vie for room, a new dive would deal the slots out anew.
            if tree.relax(budget) and len(idle := formulation.unhinted()):
                tree.try_choices(hints, budget, idle)
            if not tree.is_within(slack):
                tree.dive(budget)
            if hints and not tree.is_within(slack):
                tree.try_choices(hints, budget)
            if tree.best is None:
                tree.try_choices(choices, budget)
            if tree.best is None and point is not None:
                tree.try_point(point, budget)
            tree.branch(slack, budget)
            # As without stores: among equals the last plan wins, or else the earliest.
            tree.prefer({**choices, **hints}, budget)
        finally:
            if tree.best or not self._tree:
                self._tree, unused = tree, self._tree
            else:
                self._serves_most, unused = False, tree
            if unused:
                unused.linear.close()

    def _formulate(self, budget: Budget) -> StoreFormulation:
        keep = {}
        for task, choice in self._plain.choices.items():
            keep[task] = np.full(len(task.pieces), self._is_whole)
            keep[task][choice] = True
        formulation = StoreFormulation(self.model, keep)
        if not formulation.add_everything(budget):
            raise NoAnswerError
        return formulation

    def _serve_most(self, gap: float, budget: Budget) -> None:
        """Discharging makes room, so this too is a question for the whole program."""
        formulation, share = self._formulate(budget), budget.share(2)
        tree = Tree(formulation, formulation.service(), KWH_SIZE)

        def slack(_: Vertex) -> float:
            return SERVICE_TOLERANCE

        with suppress(NoAnswerError):
            tree.try_choices(self._plain.choices, share)
            tree.begin(share)
            tree.finish(slack, share)
        tree.linear.close()
        self._serves_most = tree.is_within(slack)
        if tree.best:
            choices = formulation.choices(tree.best.point)
            service = sum(total(t.service, c) for t, c in choices.items())
            if not self._tree or service > self._plain.service + SERVICE_TOLERANCE:
                self._begin(choices, tree.best.point, gap, budget)

    @staticmethod
    def _slack(tree: Tree, gap: float, vertex: Vertex) -> float:
        formulation = tree.formulation
        moved = formulation.money_moved(vertex.point, tree.linear.gains)
        scale = max(abs(_objective(tree, vertex)), moved)
        return gap * scale + PROOF_TOLERANCE * max(scale, formulation.money_per_kwh)


def _objective(tree: Tree, vertex: Vertex) -> float:
    formulation = tree.formulation
    return vertex.value + formulation.offset + formulation.level_charge(vertex.point)
