"""Finds and proves the best valid point of a program with exclusions."""

import heapq
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import count

import numpy as np

from ....budget import Budget
from ....profile import Floats, Mask
from ...model import Choice, Task
from ...pieces import Ints
from .formulation import StoreFormulation
from .linear import LinearProgram, Vertex
from .mixed import solve_mixed

# A count, not a time, so that a slow machine gives the same plan as a fast one.
MOST_NODES = 60
WHOLE = 1e-8
EQUAL = 1e-8  # of the scaled gains
# Of the time and of the gap, what HiGHS gets. The rest is for making its point valid.
MIXED_SHARE = 0.9

type Bounds = tuple[Floats, Floats]


class Tree:
    """Dives for a valid point, branches a little, and leaves the rest to HiGHS."""

    def __init__(
        self, formulation: StoreFormulation, gains: Floats, factor: float
    ) -> None:
        self.linear = LinearProgram(formulation.program, gains, factor)
        self.best: Vertex | None = None
        self.bound = np.inf
        self.formulation, self._exclusions = formulation, formulation.exclusions
        self._integers = np.flatnonzero(formulation.program.integers)
        self._singles = [
            b.columns for t, b in formulation.blocks.items() if t.is_single
        ]
        self._bounds = formulation.program.column_bounds()
        self._root: Vertex | None = None
        self._troubled: Mask = np.zeros(self._exclusions.pairs.shape[1], np.bool_)

    def begin(self, budget: Budget) -> None:
        """Solve the relaxation, and look for a valid point near it."""
        self.relax(budget)
        self.dive(budget)

    def relax(self, budget: Budget) -> bool:
        """Solve the relaxation, and tell whether its point breaks a rule."""
        self._root = self.linear.solve(*self._bounds, budget)
        self.bound = -np.inf if self._root is None else self._root.value
        return self._root is not None and not self._is_valid(self._root)

    def dive(self, budget: Budget) -> None:
        """Look for a valid point near the relaxation's."""
        self._dive(self._root, budget)

    def try_choices(
        self, choices: Mapping[Task, Choice], budget: Budget, idle: Ints | None = None
    ) -> None:
        """Look for a valid point with just these pieces, and the `idle` at zero."""
        lower, upper = (each.copy() for each in self._bounds)
        if idle is not None:
            upper[idle] = 0
        for task, choice in choices.items():
            block = self.formulation.blocks[task]
            lower[block.columns] = upper[block.columns] = np.isin(block.rows, choice)
        self._dive(self.linear.solve(lower, upper, budget), budget)

    def prefer(self, choices: Mapping[Task, Choice], budget: Budget) -> None:
        """Take these choices in place of the best point's, if they do as well."""
        best, root = self.best, self._root
        if best is None or root is None:
            return
        blocks = self.formulation.blocks
        taken = [
            blocks[t].columns[np.isin(blocks[t].rows, c)] for t, c in choices.items()
        ]
        columns = np.concatenate([np.zeros(0, dtype=np.intp), *taken])
        least = best.value - EQUAL / self.linear.factor
        most = root.value - np.maximum(root.regrets[columns], 0).sum()
        if most < least or (best.point[columns] > 0.5).all():
            return
        self.best = rival = replace(best, value=least)
        try:
            self.try_choices(choices, budget)
        finally:
            if self.best is rival:
                self.best = best

    def try_point(self, point: Floats, budget: Budget) -> None:
        """Take up a point that is valid under other gains."""
        self._follow(point, self._exclusions.pairs, budget)

    def is_within(self, slack: Callable[[Vertex], float]) -> bool:
        """Tell whether the best point is as near to the bound as it has to be."""
        return self.best is not None and self.bound <= self._cutoff(slack)

    def branch(self, slack: Callable[[Vertex], float], budget: Budget) -> None:
        """Split the most promising relaxation again and again, for a while."""
        if self._root is None:
            return
        turn, closed = count(), -np.inf
        open_nodes = [(-self._root.value, next(turn), self._root)]
        for _ in range(MOST_NODES // 2):
            if not open_nodes or -open_nodes[0][0] <= self._cutoff(slack):
                break
            node = heapq.heappop(open_nodes)[2]
            for bounds in self._halves(node):
                if (child := self.linear.solve(*bounds, budget)) is None:
                    continue
                if self._is_valid(child):
                    self._offer(child)
                    closed = max(closed, child.value)
                else:
                    heapq.heappush(open_nodes, (-child.value, next(turn), child))
            self.bound = min(
                self.bound, max(closed, -open_nodes[0][0] if open_nodes else closed)
            )
        if open_nodes and not self.is_within(slack):
            self._dive(open_nodes[0][2], budget)

    def finish(self, slack: Callable[[Vertex], float], budget: Budget) -> None:
        """Have HiGHS branch, with a binary for each pair that has ever broken."""
        while self._root and not self.is_within(slack) and not budget.spent:
            pairs, best = self._exclusions.pairs[:, self._troubled], self.best
            point, bound = solve_mixed(
                self.formulation.program,
                self.linear,
                self._worth_trying(self._root),
                pairs,
                None if best is None else best.point,
                0 if best is None else slack(best) * MIXED_SHARE,
                budget.less((1 - MIXED_SHARE) * budget.remaining),
            )
            self.bound = min(self.bound, max(bound, best.value if best else -np.inf))
            if point is None:
                return
            self._troubled[self._exclusions.broken(point)] = True
            # The best point so far is worth finishing, even when the time is up.
            self._follow(point, pairs, budget.with_grace())
            if self._troubled.sum() == pairs.shape[1]:
                return

    def _follow(self, point: Floats, pairs: Ints, budget: Budget) -> None:
        """Dive from a point's integers, and from its side of some pairs."""
        lower, upper = (each.copy() for each in self._bounds)
        lower[self._integers] = upper[self._integers] = point[self._integers].round()
        upper[np.where(point[pairs[0]] < point[pairs[1]], *pairs)] = 0
        self._dive(self.linear.solve(lower, upper, budget), budget)

    def _cutoff(self, slack: Callable[[Vertex], float]) -> float:
        return -np.inf if self.best is None else self.best.value + slack(self.best)

    def _offer(self, vertex: Vertex) -> None:
        if self.best is None or vertex.value > self.best.value:
            self.best = vertex

    def _fractions(self, vertex: Vertex) -> Ints:
        values = vertex.point[self._integers]
        return np.asarray(self._integers[np.abs(values - values.round()) > WHOLE])

    def _is_valid(self, vertex: Vertex) -> bool:
        broken = self._exclusions.broken(vertex.point)
        self._troubled[broken] = True
        is_whole = not len(self._fractions(vertex))
        return is_whole and not len(broken)

    def _dive(self, vertex: Vertex | None, budget: Budget) -> None:
        """Round the surest fraction, or mend all pairs, until the point is valid."""
        while vertex is not None and not self._is_valid(vertex):
            if self.best is not None and vertex.value <= self.best.value:
                return
            solved = (
                self.linear.solve(*each, budget) for each in self._roundings(vertex)
            )
            vertex = next(filter(None, solved), None)
        if vertex is not None:
            self._offer(vertex)

    def _roundings(self, vertex: Vertex) -> Iterator[Bounds]:
        point = vertex.point
        if len(fractions := self._fractions(vertex)):
            surest = fractions[point[fractions].argmax()]
            yield _raised(vertex, surest), vertex.upper
            yield vertex.lower, _zeroed(vertex, surest)
            return
        broken = self._exclusions.broken(point)
        yield vertex.lower, _zeroed(vertex, self._exclusions.smaller(point, broken))
        yield vertex.lower, _zeroed(vertex, self._exclusions.pairs[0, broken])
        yield vertex.lower, _zeroed(vertex, self._exclusions.pairs[1, broken[0]])
        yield vertex.lower, _zeroed(vertex, self._exclusions.pairs[0, broken[0]])

    def _halves(self, vertex: Vertex) -> tuple[Bounds, ...]:
        point = vertex.point
        if len(fractions := self._fractions(vertex)):
            split = [own for own in self._singles if (point[own] > WHOLE).sum() > 1]
            if not split:
                column = fractions[np.abs(point[fractions] - 0.5).argmin()]
                return (_raised(vertex, column), vertex.upper), (
                    vertex.lower,
                    _zeroed(vertex, column),
                )
            # A run starts either up to its mean start, or after it.
            own = max(split, key=lambda own: np.ptp(np.flatnonzero(point[own] > WHOLE)))
            (used,) = (point[own] > WHOLE).nonzero()
            mean = int(np.average(used, weights=point[own[used]]))
            sides = np.split(own, [min(max(mean, used[0]), used[-1] - 1) + 1])
        elif len(broken := self._exclusions.broken(point)):
            pairs = self._exclusions.pairs[:, broken]
            sides = list(pairs[:, point[pairs].min(axis=0).argmax()])
        else:
            return ()
        return tuple((vertex.lower, _zeroed(vertex, side)) for side in sides)

    def _worth_trying(self, root: Vertex) -> Bounds:
        """Return bounds without the integers whose regret alone loses to the best."""
        if self.best is None:
            return self._bounds
        lower, upper = (each.copy() for each in self._bounds)
        at, lead = (
            self._integers,
            root.value - self.best.value + WHOLE / self.linear.factor,
        )
        upper[at[(root.regrets[at] > lead) & (self.best.point[at] < WHOLE)]] = 0
        return lower, upper


def _raised(vertex: Vertex, columns: Ints) -> Floats:
    lower = vertex.lower.copy()
    lower[columns] = 1
    return lower


def _zeroed(vertex: Vertex, columns: Ints) -> Floats:
    upper = vertex.upper.copy()
    upper[columns] = 0
    return upper
