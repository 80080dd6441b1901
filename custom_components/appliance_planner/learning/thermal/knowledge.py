"""What is stored of a room, and how new history joins it."""

from dataclasses import dataclass, field

import numpy as np

from .fit import fit_room
from .log import STEP_MINUTES, STEPS_A_DAY, RoomLog, RoomSeries
from .model import ThermalModel, default_model


@dataclass(frozen=True, slots=True, kw_only=True)
class RoomKnowledge:
    """A season's model outlasts the log that it came from."""

    log: RoomLog = field(default_factory=RoomLog)
    heating: ThermalModel | None = None
    cooling: ThermalModel | None = None

    @property
    def read_until(self) -> int:
        """The epoch minute at which the log ends."""
        return self.log.end * STEP_MINUTES

    @property
    def history_days(self) -> float:
        """How much of the indoor temperature is known."""
        return float(np.isfinite(self.log.column("indoor")).sum() / STEPS_A_DAY)

    def model(self, power: float, *, cools: bool) -> ThermalModel:
        """Return the model to plan on, for a device of so many W at most."""
        learned = self.cooling if cools else self.heating
        return learned or default_model(power, cools=cools)


def absorb_minutes(
    known: RoomKnowledge,
    power: float,
    start: int,
    minutes: RoomSeries,
) -> RoomKnowledge:
    """Return the knowledge with the minutes from an epoch minute on."""
    log = known.log.with_minutes(start, minutes)
    if log == known.log:
        return known
    series = log.series()

    def refitted(earlier: ThermalModel | None, *, cools: bool) -> ThermalModel | None:
        fit = fit_room(series, log.first, known.model(power, cools=cools))
        return fit.model(earlier) if fit else earlier

    return RoomKnowledge(
        log=log,
        heating=refitted(known.heating, cools=False),
        cooling=refitted(known.cooling, cools=True),
    )
