"""What one probe, at a height that nobody tells us, says of a layered tank.

A fall runs from 0, as hot as when full, to 1, as cold as the mains. Deficits are
shares of the tank's capacity.
"""

from dataclasses import dataclass

import numpy as np

from ...notation.wallclock import Floats

# Cooling at rest and the thermostat's hysteresis explain any smaller fall.
LEAST_FALL = 0.12
CLEAR_FALL = 0.3
FEWEST_FALLS = 2
FEWEST_MEANS = 6


@dataclass(frozen=True, slots=True, kw_only=True)
class ProbeCurve:
    """Bounds on the deficit. The defaults take the probe to be near the top."""

    blind: float = 0.8  # the most that can be missing while it shows no fall
    onset: float = 0.55  # the least that is missing once a draw makes it fall clearly
    depth: float = 0.8  # the least that is missing for each unit of fall
    is_known: bool = False
    is_mixed: bool = False  # it shows the mean, as in a tank that a pump stirs

    @property
    def is_low(self) -> bool:
        """Whether it shows cold water while much of the tank is still hot."""
        return self.depth < 0.75

    def bounds(self, fall: float, fresh_fall: float) -> tuple[float, float]:
        """Return the least and most that is missing. `fresh_fall` is since heating."""
        # The water under the probe is colder than it, and the water above is hotter.
        most = self.blind + fall * (1 - self.blind)
        clear = min(max((fresh_fall - LEAST_FALL) / (CLEAR_FALL - LEAST_FALL), 0), 1)
        return min(max(fall * self.depth, clear * self.onset), most), most


def fit_probe(samples: Floats) -> ProbeCurve:
    """Return the curve for rows of a fall and the deficit that went with it."""
    falls, deficits = samples[samples[:, 0] >= 0.2].T
    if len(falls) < FEWEST_FALLS:
        return ProbeCurve()
    warm, missing = samples[samples[:, 0] < 0.7].T
    hidden = np.append((missing - warm) / (1 - warm), 0)
    # A probe that is quite cold shows no more, however much else is drawn.
    at_onset = deficits - (falls - CLEAR_FALL) / 2
    blind = max(np.quantile(hidden, 0.95), np.quantile(at_onset, 0.3) - 0.15) + 0.05
    # In layers, the probe is well behind or ahead of the mean, for small draws too.
    shown, real = samples[samples[:, 1] >= 0.1].T
    is_mean = abs(shown / real - 1) < 0.25
    return ProbeCurve(
        is_mixed=len(real) >= FEWEST_MEANS and bool(is_mean.mean() >= 0.8),
        blind=float(np.clip(blind, 0.1, 0.9)),
        onset=float(np.clip(np.quantile(at_onset, 0.3), 0, 0.8)),
        depth=float(np.clip(np.quantile(deficits / falls, 0.25), 0.05, 1)),
        is_known=True,
    )
