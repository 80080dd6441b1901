"""What the form of every kind of load saves. Field names are the stored keys."""

from dataclasses import dataclass, field
from typing import Any

from ..sources.judges.base import Device
from .commands import WritePace

PHASES = ("l1", "l2", "l3")  # as the meter counts them
ALL_PHASES = "all"


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadSettings:
    """A subentry: what the device is, and how it is read and switched."""

    id: str
    name: str
    type: str = ""
    power: float  # W
    power_sensor: str | None = None
    ready_entity: str | None = None
    switch: str | None = None
    phase: str | None = None  # "l1", "l2" or "l3" of the meter, "all", or unknown
    start_actions: list[dict[str, Any]] = field(default_factory=list)
    stop_actions: list[dict[str, Any]] = field(default_factory=list)

    @property
    def can_be_started(self) -> bool:
        """Whether there is any way to start it."""
        return self.switch is not None or bool(self.start_actions)

    @property
    def commanded(self) -> tuple[str, ...]:
        """The entities that it writes to. Without the first, nothing is sent."""
        return (self.switch,) if self.switch else ()

    @property
    def watched(self) -> tuple[str, ...]:
        """The entities whose own states it reads, live and from history."""
        return ()

    @property
    def pace(self) -> WritePace:
        """How often it may be commanded."""
        return WritePace()

    def device(self) -> Device:
        """Return what to expect of the thing that its sensor measures."""
        return Device(power=self.power, switch=self.switch)

    def keeps_debts_of(self, old: LoadSettings) -> bool:
        """Tell whether it would still settle what the old settings made it owe."""
        return True
