"""Places the runs that habit makes likely today and tomorrow."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta

from homeassistant.util import dt as dt_util

from ..kinds.runs.habit import likely_jobs
from ..kinds.runs.load import RunLoad
from ..loads.load import Load
from ..loads.schedule import Recommendation, Schedule
from ..notation.wallclock import DAY, on_day
from ..planning.plan import Plan
from .problem import Horizon, block_of
from .supply import Supply


class HabitProblem:
    """The likely runs as a problem, in the room that the real plan leaves."""

    @staticmethod
    def is_wanted(loads: Mapping[str, Load]) -> bool:
        """Tell whether any load runs by habit."""
        return any(
            isinstance(load, RunLoad) and load.settings.when == "habit"
            for load in loads.values()
        )

    def __init__(
        self, supply: Supply, loads: Mapping[str, Load], now: datetime, comfort: float
    ) -> None:
        zone = dt_util.get_default_time_zone()
        today = now.astimezone(zone).date()
        days = (today, today + timedelta(1))
        horizon = Horizon(supply, now, on_day(days[-1], DAY, zone))
        with_runs = [load for load in loads.values() if isinstance(load, RunLoad)]
        likely = [
            (load, job, wanted)
            for load in with_runs
            for job, wanted in likely_jobs(load, horizon.grid, days, zone)
        ]
        self._load_ids = [load.id for load in with_runs]
        self._wanted = {job.name: (load.id, wanted) for load, job, wanted in likely}
        self.problem = horizon.problem(
            [
                e.reservation(b.start, b.end)
                for e in with_runs
                for b in e.schedule.blocks
            ],
            {job: load.confidence for load, job, _ in likely},
            comfort,
        )

    def read(self, plan: Plan) -> dict[str, list[Recommendation]]:
        """Return each load's recommendations, by its id."""
        found: dict[str, list[Recommendation]] = {key: [] for key in self._load_ids}
        for name, (key, wanted) in self._wanted.items():
            if blocks := tuple(block_of(r) for r in plan.runs if r.appliance == name):
                placed = replace(wanted, schedule=Schedule(blocks=blocks))
                found[key].append(placed)
        return found
