"""The studies of weights (Table 2, Figure 4) and of parameters (Table 3)."""

from itertools import product
from pathlib import Path

from .instances import NAMES, SLOT_MINUTES, instance, weights
from .published import TABLE_2
from .trials import Trial, evolutions, median, print_table, summary, trial

type Pair = tuple[float, float]
type Trials = dict[Pair, list[Trial]]

WEIGHED = NAMES[:3]
CHOSEN = (0.65, 1.0)


def study_weights(shared: Path, seeds: int, plot: Path) -> None:
    """Print Table 2, and draw Figure 4 for the last of its instances."""
    header = ["Alpha", "Beta"]
    rows: dict[Pair, list[object]] = {pair: [*map(str, pair)] for pair in TABLE_2}
    exact: Trials = {}
    evolved: Trials = {}
    for index, name in enumerate(WEIGHED):
        header += [f"{name}: exact", "evolutionary", "paper"]
        for pair, published in TABLE_2.items():
            document = instance(shared, name) | {"weights": weights(*pair)}
            exact[pair] = [trial(document, "exact", gap=0)]
            evolved[pair] = evolutions(document, seeds)
            rows[pair] += median(exact[pair]), summary(evolved[pair]), published[index]
    print_table(
        "Table 2: weights",
        f"Fitness with `runs: any`. Evolutionary: median (IQR); seeds: {seeds}. "
        "The paper used 30, as `--weight-seeds 30` does.",
        header,
        rows.values(),
    )
    _draw(exact, evolved, plot)


def _point(trials: list[Trial]) -> Pair:
    cost = median(trials, "cost") + median(trials, "penalty")
    return cost, median(trials, "comfort") * SLOT_MINUTES


def _draw(exact: Trials, evolved: Trials, path: Path) -> None:
    # Imported here, so that the tables need no plotting library.
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    front = sorted(map(_point, exact.values()))
    axes.plot(*zip(*front, strict=True), "o-", label="exact")
    points = map(_point, evolved.values())
    axes.plot(*zip(*points, strict=True), "x", label="evolutionary (median)")
    by_ratio = sorted(exact, key=lambda pair: pair[0] / pair[1])
    for pair in (by_ratio[0], CHOSEN, (1.0, 1.0), (1.0, 0.5), by_ratio[-1]):
        axes.annotate(
            str(pair), _point(exact[pair]), (8, -14), textcoords="offset points"
        )
    axes.margins(0.1)
    axes.set(
        title=f"{WEIGHED[-1]} under 15 pairs of weights (alpha, beta)",
        xlabel="Cost and penalty (UYU)",
        ylabel="Preference, summed over minutes",
    )
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110)


def study_parameters(shared: Path, seeds: int) -> None:
    """Print Table 3, on an instance that the comparison does not use."""
    document = instance(shared, "tuning.1")
    optimum = trial(document, "exact", gap=0).plan.objective
    names = ("generations", "crossover_probability", "mutation_probability")
    grid = product((2500, 5000, 10_000), (0.1, 0.25, 0.5), (0.01, 0.05, 0.1))
    settings = (dict(zip(names, values, strict=True)) for values in grid)
    print_table(
        "Table 3: parameters",
        f"Seeds: {seeds}. The optimum, with `runs: any`, is {optimum:.2f}.",
        ["Generations", "Crossover", "Mutation", "Median fitness (IQR)"],
        (
            [*one.values(), summary(evolutions(document, seeds, evolution=one))]
            for one in settings
        ),
    )
