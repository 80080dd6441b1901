"""The ways in which a forecast may be wrong, over which modes are chosen.

A kWh too many in a battery costs little, and one too few costs the dearest price.
So the best modes for the mean are not the best on average.
"""

import numpy as np

from ..problem import ModeRules
from ..profile import Floats

# Equally likely days, in standard deviations. Load is skewed, and owes nothing to sun.
LOAD_ERRORS = (-1.1, -0.45, 0.1, 1.45)
SUN_ERRORS = (-0.45, 1.35, -1.35, 0.45)
LEAST_ERROR = 10  # W


def forecast_errors(rules: ModeRules, count: int) -> Floats:
    """Return rows of W by which the net load may differ. They average to zero."""
    errors = np.zeros((len(LOAD_ERRORS), count))
    if rules.load_spread is not None:
        errors += np.outer(LOAD_ERRORS, rules.load_spread)
    if rules.sun_spread is not None:
        errors -= np.outer(SUN_ERRORS, rules.sun_spread)
    return errors if np.abs(errors).max() >= LEAST_ERROR else np.zeros((1, count))
