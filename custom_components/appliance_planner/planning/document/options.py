"""Read how a problem is to be solved."""

from dataclasses import asdict

from .. import limits
from ..problem import Evolution, Problem, SolverOptions
from ..solve import DEFAULT_OPTIONS, SOLVERS
from ..solvers.paper.batches import batches_of, cells_of
from .section import SHARE, Section, check_size

OPTION_FIELDS = ("solver", "gap", "time_limit", "seed", "evolution")
MIN_POPULATION = 2
MAX_POPULATION = 2000
MAX_GENERATIONS = 1_000_000
# Population times appliances times slots, of a home or of a building. A byte each.
MAX_GENES = 16_000_000


def read_options(top: Section) -> SolverOptions:
    """Return the options among a problem's fields."""
    default = DEFAULT_OPTIONS
    seconds = (0, limits.MAX_TIME_LIMIT)
    return SolverOptions(
        solver=top.choice("solver", SOLVERS, default.solver),
        gap=top.number("gap", SHARE, default.gap),
        time_limit=top.number("time_limit", seconds, default.time_limit),
        seed=top.whole_number("seed", limits.MAX_SEED, default.seed),
        evolution=_evolution(top.get("evolution", {})),
    )


def check_population(problem: Problem, options: SolverOptions) -> None:
    """Refuse a population that would take too much memory."""
    if options.solver == "evolutionary":
        cells = max(cells_of(problem, homes) for homes in batches_of(problem))
        genes = cells * options.evolution.population
        check_size("evolution.population", genes, MAX_GENES)


def _evolution(data: object) -> Evolution:
    defaults = asdict(Evolution())
    section = Section(data, "evolution", defaults)
    return Evolution(
        population=section.whole_number(
            "population", MAX_POPULATION, defaults.pop("population"), MIN_POPULATION
        ),
        generations=section.whole_number(
            "generations", MAX_GENERATIONS, defaults.pop("generations")
        ),
        **{key: section.number(key, SHARE, value) for key, value in defaults.items()},
    )
