"""What a car really draws, of the current that it is offered."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..notation.wallclock import Floats

# A charger's own electronics take less, and the weakest charge takes more.
DRAWING_WATTS = 200.0
STEADY_MINUTES = 3
STEADY_SHARE = 0.9
# What a car that takes all it is offered may draw of it, on whole phases.
WHOLE_SHARES = (0.82, 1.1)
# Under this, some cars take far less than they are offered, and more when it is raised.
TELLING_AMPS = 10.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Intake:
    """What steady charging has shown. 0 stands for nothing yet. This is stored."""

    watts_per_amp: float = 0.0  # the most, also if that is not on whole phases
    peak_watts: float = 0.0
    is_capped: bool = False  # it would take no more than `peak_watts` if offered

    def on_whole_phases(self, volts: float) -> float | None:
        """Return its W for each A, unless a limit of its own hides them."""
        phases = min(max(round(self.watts_per_amp / volts), 1), 3)
        low, high = WHOLE_SHARES
        fits = low <= self.watts_per_amp / volts / phases <= high
        return self.watts_per_amp if fits else None

    @property
    def top_watts(self) -> float | None:
        """The most that it takes, if that has been seen."""
        return self.peak_watts if self.is_capped else None

    def with_minutes(
        self, watts: Floats, amps: Floats, most_amps: float, volts: float
    ) -> Intake:
        """Return it with each minute's draw and offer. Only rises count: cars taper."""
        if len(watts) < STEADY_MINUTES:
            return self
        drawn, offered = (sliding_window_view(a, STEADY_MINUTES) for a in (watts, amps))
        least, offer = drawn.min(axis=1), offered.min(axis=1)
        steady = (least > DRAWING_WATTS) & (least >= drawn.max(axis=1) * STEADY_SHARE)
        steady &= (offer > 0) & (offer == offered.max(axis=1))
        if not steady.any():
            return self
        power, offer = np.median(drawn[steady], axis=1), offer[steady]
        found = Intake(
            watts_per_amp=max(self.watts_per_amp, round(_highest(power / offer), 1)),
            peak_watts=max(self.peak_watts, round(_highest(power))),
        )
        is_refusing = offer.max() >= TELLING_AMPS and not found.on_whole_phases(volts)
        is_capped = self.is_capped and found.peak_watts * STEADY_SHARE < self.peak_watts
        return Intake(
            watts_per_amp=float(found.watts_per_amp),
            peak_watts=float(found.peak_watts),
            is_capped=bool(is_capped or is_refusing or offer.max() >= most_amps),
        )


def _highest(values: Floats) -> float:
    """Return the middle of the highest level, which noise does not raise."""
    return float(np.median(values[values >= values.max() * STEADY_SHARE]))
