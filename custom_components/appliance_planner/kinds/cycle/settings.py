"""The types and the settings of a cycle."""

from dataclasses import dataclass

from ...loads.settings import LoadSettings
from ..runs.settings import ApplianceType, RunSettings
from ..runs.turn import Turn

CYCLE_TYPES = {
    "dishwasher": ApplianceType(2000, 120, duty=0.3),
    "washing_machine": ApplianceType(2000, 105, duty=0.25),
    "dryer": ApplianceType(2200, 90, duty=0.7),
    "oven": ApplianceType(2400, 60, duty=0.5),
    "microwave": ApplianceType(1200, 5),
    "other_cycle": ApplianceType(1000, 60),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class CycleSettings(RunSettings):
    """A machine that runs a programme."""

    types = CYCLE_TYPES

    hand_over: bool = False  # to the machine's own timer
    catch_start: bool = False

    @property
    def needs_supervision(self) -> bool:
        """Whether it must not get its power back by itself after an outage."""
        return self.type in ("oven", "microwave")

    def keeps_debts_of(self, old: LoadSettings) -> bool:
        return self.catch_start or not (
            isinstance(old, CycleSettings) and old.catch_start
        )


def cycle_settings(turn: Turn) -> CycleSettings:
    """Return the settings in a cycle's turn."""
    assert isinstance(turn.load.settings, CycleSettings)
    return turn.load.settings
