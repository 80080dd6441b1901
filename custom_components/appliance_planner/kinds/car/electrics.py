"""What a car's charger shows and offers, and the power that this means."""

import math
from dataclasses import dataclass
from functools import cached_property

from ...learning.charging import DRAWING_WATTS
from ...loads.writes import Perform
from ...sources.observation import Observation
from .charger import Cable, amps_of, cable_now, cable_of, current_range, writes_for
from .moment import CarMoment


@dataclass(frozen=True, eq=False, kw_only=True)
class CarElectrics(CarMoment):
    """A car with its cable, currents and powers."""

    @cached_property
    def cable(self) -> Cable | None:
        """What its status says."""
        return cable_now(self.settings, self.seen.of)

    @cached_property
    def is_drawing(self) -> bool | None:
        """Whether it is charging; None if nothing tells."""
        seen, cable = self.seen, self.cable
        if seen.measures_power and not math.isnan(seen.power):
            return seen.power > DRAWING_WATTS
        if seen.has_sensor and seen.drawing is not None:
            return seen.drawing
        if cable is not Cable.PLUGGED:
            return None if cable is None else cable is Cable.CHARGING
        options = seen.of(self.settings.plugged_in).attributes.get("options")
        words = options if isinstance(options, list) else []
        named = (cable_of(self.settings, Observation(state=str(w))) for w in words)
        return False if Cable.CHARGING in named else None

    @cached_property
    def amp_range(self) -> tuple[float, float, float]:
        """The least and most A that we set, and the step between."""
        least, most, step = current_range(self.settings, self.seen.of)
        if self.memory.stay and (by_hand := self.memory.stay.amps_by_hand):
            most = min(max(by_hand, least), most)
        # A change of less than an ampere is not worth a write.
        return least, most, step * math.ceil(1 / step)

    @cached_property
    def shows_stop(self) -> bool | None:
        """Whether the charger reports that it is off; None if it does not tell."""
        for write in writes_for(self.settings, self.seen.of, 0):
            if not isinstance(write, Perform):
                return write.is_shown_by(self.seen.of(write.entity_id))
        return None

    @cached_property
    def offered_amps(self) -> float:
        """What the charger lets it draw, as reported or else as it was set."""
        sent = self.memory.sent_amps
        if self.shows_stop or (self.shows_stop is None and sent == 0):
            return 0.0
        shown = amps_of(self.seen.of(self.settings.current))
        return (sent or self.amp_range[1]) if math.isnan(shown) else shown

    @cached_property
    def watts_per_amp(self) -> float:
        """What it draws of each A: as seen in this stay, as learned, or as typed."""
        settings, stay = self.settings, self.memory.stay
        seen = stay.intake.on_whole_phases(settings.volts) if stay else None
        return seen or self.habits.watts_per_amp or settings.volts * settings.phases

    @property
    def phases(self) -> int:
        """How many it really uses."""
        return round(self.watts_per_amp / self.settings.volts)

    @cached_property
    def top_watts(self) -> float:
        """What it draws when it is offered the most."""
        top, stay = self.habits.top_watts, self.memory.stay
        if stay and stay.intake.peak_watts:
            is_passed = stay.intake.peak_watts > (top or 0)
            top = stay.intake.top_watts or (None if is_passed else top)
        return min(top or math.inf, self.amp_range[1] * self.watts_per_amp)

    def watts_at(self, amps: float) -> float:
        """Return what an offer holds of the supply."""
        if amps and not self.settings.sets_current:
            return self.top_watts
        return amps * self.watts_per_amp
