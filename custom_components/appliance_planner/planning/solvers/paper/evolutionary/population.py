"""Selection, crossover and mutation, each over a whole population at once."""

import numpy as np

from ....budget import Budget
from ....problem import Evolution
from ....profile import Mask
from ...pieces import Ints
from .encoding import Encoding
from .fitness import Fitness


def evolve(
    encoding: Encoding, settings: Evolution, rng: np.random.Generator, budget: Budget
) -> Mask:
    """Return the best genes seen. Without time for any, nothing is switched on."""
    if budget.spent:
        return np.zeros(encoding.shape, dtype=np.bool_)
    population = Population(encoding, settings, rng)
    for _ in range(settings.generations):
        if budget.spent:
            break
        population.advance()
    return population.best


class Population:
    """Individuals by tasks by slots. Each group of tasks is selected on its own."""

    def __init__(
        self, encoding: Encoding, settings: Evolution, rng: np.random.Generator
    ) -> None:
        self._settings, self._rng = settings, rng
        self._fitness = fitness = Fitness(encoding)
        self.genes = np.empty((settings.population, *encoding.shape), dtype=np.bool_)
        for individual in self.genes:
            individual[:] = rng.random(encoding.shape) < settings.initial_probability
        self._faults, self._values = fitness.rate(self.genes)
        self._tasks, self._slots = map(np.arange, encoding.shape)
        self._groups = np.arange(self._values.shape[1])
        counts = fitness.task_counts
        self._first_tasks = (counts.cumsum() - counts)[counts > 0]
        self._task_counts = counts[counts > 0]
        self.best: Mask = self.genes[0].copy()
        self._best_faults = self._faults[0].copy()
        self._best_values = self._values[0].copy()
        self._remember()

    def advance(self) -> None:
        """Replace the population by its children, and rate those that changed."""
        self._select()
        changed = np.zeros(len(self.genes), dtype=np.bool_)
        changed[self._cross()] = True
        changed[self._mutate()] = True
        if changed.any():
            rated = self._fitness.rate(self.genes[changed])
            self._faults[changed], self._values[changed] = rated
            self._remember()

    def _select(self) -> None:
        """Fill each place with the winner of a tournament of two."""
        rivals = self._draw(len(self.genes), 2, *self._values.shape)
        cells = rivals * len(self._groups) + self._groups
        faults, values = self._faults.take(cells), self._values.take(cells)
        wins = np.where(
            faults[0] == faults[1], values[0] >= values[1], faults[0] < faults[1]
        )
        self._faults = np.where(wins, faults[0], faults[1])
        self._values = np.where(wins, values[0], values[1])
        parents = np.where(wins, rivals[0], rivals[1])[:, self._fitness.group_of_task]
        rows = parents * len(self._tasks) + self._tasks
        self.genes = self.genes.reshape(-1, len(self._slots)).take(rows, axis=0)

    def _cross(self) -> Ints:
        """Let some pairs swap all that follows a time, drawn for each home."""
        pairs = self._some(len(self.genes) // 2, self._settings.crossover_probability)
        one, other = 2 * pairs, 2 * pairs + 1
        homes = len(self._fitness.task_counts)
        cuts = 1 + self._draw(len(self._slots) - 1, len(pairs), homes)
        tails = (self._slots >= cuts[:, :, None])[:, self._fitness.home_of_task]
        swapped = (self.genes[one] ^ self.genes[other]) & tails
        self.genes[one] ^= swapped
        self.genes[other] ^= swapped
        differ = swapped.any(axis=(1, 2))
        return np.concatenate((one[differ], other[differ]))

    def _mutate(self) -> Ints:
        """In each home of some individuals, switch one appliance for an interval."""
        mutants = self._some(len(self.genes), self._settings.mutation_probability)
        shape = (len(mutants), len(self._task_counts))
        rows = (
            mutants[:, None],
            self._first_tasks + self._draw(self._task_counts, *shape),
        )
        ends = self._draw(len(self._slots), 2, *shape)
        first, last = np.minimum(*ends), np.maximum(*ends)
        inside = (self._slots >= first[:, :, None]) & (self._slots <= last[:, :, None])
        state = ~self.genes[*rows, first][:, :, None]
        self.genes[rows] = self.genes[rows] & ~inside | inside & state
        return mutants

    def _remember(self) -> None:
        fewest = self._faults.min(axis=0)
        contenders = np.where(self._faults == fewest, self._values, -np.inf)
        values = contenders.max(axis=0)
        better = np.where(
            fewest == self._best_faults,
            values > self._best_values,
            fewest < self._best_faults,
        )
        if better.any():
            groups = self._fitness.group_of_task
            tasks = self._tasks[better[groups]]
            leaders = contenders.argmax(axis=0)[groups[tasks]]
            self.best[tasks] = self.genes[leaders, tasks]
            self._best_faults[better] = fewest[better]
            self._best_values[better] = values[better]

    def _some(self, count: int, probability: float) -> Ints:
        return np.flatnonzero(self._rng.random(count) < probability)

    def _draw(self, below: int | Ints, *shape: int) -> Ints:
        # Quicker than Generator.integers on arrays this small.
        return (self._rng.random(shape) * below).astype(np.intp)
