"""One past run of an appliance, as it is remembered."""

from dataclasses import dataclass

STEP_MINUTES = 5


@dataclass(frozen=True, slots=True)
class Use:
    """When it ran. Recent runs that were seen whole also keep their shape."""

    start: int  # epoch minute
    minutes: int
    energy: float = 0.0  # kWh
    moved: bool = False  # the planner chose the hour, not the household
    coarse: bool = False  # from hourly statistics: good for habits only
    mean: tuple[int, ...] = ()  # W for each step
    peak: tuple[int, ...] = ()

    @property
    def end(self) -> int:
        """The first minute past the run."""
        return self.start + self.minutes
