"""Places the runs that habit makes likely today and tomorrow."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta

from homeassistant.util import dt as dt_util

from ..loads.capabilities import LearnsRuns
from ..loads.demand import Reservation
from ..loads.load import Load
from ..loads.schedule import Recommendation, Schedule
from ..notation.wallclock import DAY, on_day
from ..planning.plan import Plan
from .problem import Horizon, block_of
from .store_schedule import reservation_of
from .supply import Supply


class HabitProblem:
    """The likely runs as a problem, in the room that the real plan leaves."""

    @staticmethod
    def is_wanted(loads: Mapping[str, Load]) -> bool:
        """Tell whether any load runs by habit."""
        return any(
            isinstance(load, LearnsRuns) and load.runs_by_habit()
            for load in loads.values()
        )

    def __init__(
        self, supply: Supply, loads: Mapping[str, Load], now: datetime, comfort: float
    ) -> None:
        zone = dt_util.get_default_time_zone()
        today = now.astimezone(zone).date()
        days = (today, today + timedelta(1))
        horizon = Horizon(supply, now, on_day(days[-1], DAY, zone), comfort)
        learned = {k: e for k, e in loads.items() if isinstance(e, LearnsRuns)}
        likely = [
            (key, *found)
            for key, load in learned.items()
            for found in load.likely_jobs(horizon.grid, days, zone)
        ]
        self._load_ids = list(learned)
        self._wanted = {job.name: (key, wanted) for key, job, _, wanted in likely}
        self.problem = horizon.problem(
            [(e.settings.phase, r) for e in loads.values() for r in _reservations(e)],
            {job: confidence for _, job, confidence, _ in likely},
            {job.name: loads[key].settings.phase for key, job, _, _ in likely},
        )

    def read(self, plan: Plan) -> dict[str, list[Recommendation]]:
        """Return each load's recommendations, by its id."""
        found: dict[str, list[Recommendation]] = {key: [] for key in self._load_ids}
        for name, (key, wanted) in self._wanted.items():
            if blocks := tuple(block_of(r) for r in plan.runs if r.appliance == name):
                placed = replace(wanted, schedule=Schedule(blocks=blocks))
                found[key].append(placed)
        return found


def _reservations(load: Load) -> list[Reservation]:
    if course := load.schedule.course:
        return [reservation_of(course)]
    return [load.reservation(block.start, block.end) for block in load.schedule.blocks]
