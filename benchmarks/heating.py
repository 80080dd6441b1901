"""How well a room's fit predicts real homes, six hours ahead and on later days."""

import csv
import gzip
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np

from custom_components.appliance_planner.learning.thermal.dynamics import (
    AHEAD_STEPS,
    STEP_HOURS,
    between,
    six_hours_later,
)
from custom_components.appliance_planner.learning.thermal.fit import fit_room
from custom_components.appliance_planner.learning.thermal.knowledge import (
    RoomKnowledge,
    absorb_minutes,
)
from custom_components.appliance_planner.learning.thermal.log import (
    STEPS_A_DAY,
    RoomSeries,
)
from custom_components.appliance_planner.learning.thermal.model import ThermalModel
from custom_components.appliance_planner.notation.wallclock import DAY, Floats

from .measuring import print_table

# The W of electricity that each column stands for. A boiler's signal has no unit.
HOMES = {
    "purdue": {"heat_pump_w": 1, "fan_and_backup_w": 1},
    "twinhouse": {"heat_w": 1},
    "dutch_1": {"boiler_signal_c": 100},
    "dutch_2": {"boiler_signal_c": 100},
}
FIRST_DAYS = 7  # that are only learned from


@dataclass(frozen=True, slots=True, eq=False)
class PredictedDay:
    """The errors in K from each half hour of a day, by what was learned before it."""

    model: ThermalModel
    errors: Floats  # rows: "stays as it is", the fit, the planner's store


def file_of(shared: Path, home: str) -> Path:
    """Return where a home's recording is."""
    return shared / "data" / "heating" / f"{home}.csv.gz"


def report(shared: Path) -> None:
    """Print each home's errors on all later days, and on those with a trusted fit."""
    print("## Heating\n")
    homes = {home: predicted_days(shared, home) for home in HOMES}
    rows = [
        (f"`{home}`", which, len(chosen), *(f"{e:.2f} K" for e in rms_errors(chosen)))
        for home, days in homes.items()
        for which, chosen in (
            ("all", days),
            ("trusted", [day for day in days if day.model.is_trusted]),
        )
        if chosen
    ]
    print_table(("Home", "Days", "Count", "Stays as it is", "Fit", "Store"), rows)
    print()
    last = {home: days[-1].model for home, days in homes.items()}
    print_table(
        ("Home", "Loss", "Time constant", "Source", "Trusted"),
        (
            (
                f"`{home}`",
                f"{m.loss:.0f} W/K",
                f"{m.hours:.0f} h",
                m.source,
                m.is_trusted,
            )
            for home, m in last.items()
        ),
    )


def rms_errors(days: list[PredictedDay]) -> Floats:
    """Return the root mean square of each kind of error."""
    errors = np.hstack([day.errors for day in days])
    return np.asarray(np.sqrt((errors**2).mean(axis=1)))


def predicted_days(shared: Path, home: str) -> list[PredictedDay]:
    """Learn a day at a time, as the product does, and predict the next."""
    start, minutes = read_minutes(shared, home)
    power = float(np.nanpercentile(minutes.heating, 99))
    known, days = RoomKnowledge(), []
    for day in range(1, len(minutes) // DAY):
        begin = max(day - 2, 0) * DAY
        past = minutes.part(slice(begin, day * DAY))
        before, known = known, absorb_minutes(known, power, start + begin, past)
        if day < FIRST_DAYS:
            continue
        log, model = known.log, known.model(power, cools=False)
        fit = fit_room(log.series(), log.first, before.model(power, cools=False))
        ahead = minutes.part(slice(begin, (day + 2) * DAY))
        later = log.with_minutes(start + begin, ahead)
        series = later.series()
        store = _by_store(model, series)
        fitted = fit.house.predict(series, later.first) if fit else store
        errors = np.array([series.indoor, fitted, store]) - six_hours_later(
            series.indoor
        )
        errors = errors[:, log.end - later.first :][:, :STEPS_A_DAY]
        days.append(PredictedDay(model, errors[:, np.isfinite(errors).all(axis=0)]))
    return days


def _by_store(model: ThermalModel, series: RoomSeries) -> Floats:
    """Return the temperature six hours after each step, by the planner's equation."""
    heat = series.heating * model.efficiency(series.outdoor)
    net = between(heat - model.draw(series.outdoor, 0))
    net = np.append(net, np.full(AHEAD_STEPS, np.nan))
    level = model.level(series.indoor, 0)
    for ahead in range(1, AHEAD_STEPS + 1):
        kept = level * (1 - model.loss_per_hour) ** STEP_HOURS
        level = kept + STEP_HOURS * net[ahead : ahead + len(series)] / 1000
    return model.celsius(level, 0)


def read_minutes(shared: Path, home: str) -> tuple[int, RoomSeries]:
    """Return a recording's first epoch minute, and its minutes."""
    with gzip.open(file_of(shared, home), "rt") as file:
        rows = list(csv.DictReader(file))
    times = np.array(
        [
            int(datetime.fromisoformat(row["timestamp"]).timestamp()) // 60
            for row in rows
        ]
    )
    step = int(np.median(np.diff(times)))
    minutes = np.arange(times[0], times[-1] + step)
    held = np.searchsorted(times, minutes, "right") - 1

    def column(name: str) -> Floats:
        values = np.array([float(row.get(name) or "nan") for row in rows])
        return np.where(minutes - times[held] < step, values[held], np.nan)

    watts = np.sum([column(name) * w for name, w in HOMES[home].items()], axis=0)
    return int(times[0]), RoomSeries(
        indoor=column("indoor_temp_c"),
        outdoor=column("outdoor_temp_c"),
        set_point=column("setpoint_c"),
        heating=watts,
        cooling=np.zeros(len(minutes)),
    )
