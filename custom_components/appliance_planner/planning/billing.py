"""What a load adds to the bill, for solvers and homes. The scorer has its own."""

import numpy as np

from .profile import Floats


def priced_watts(
    watts: Floats, base_load: Floats, prices: Floats, export_prices: Floats
) -> Floats:
    """Return W times price. What comes out of solar surplus costs its export price."""
    solar = np.clip(-base_load, 0, watts)
    return np.asarray((watts - solar) * prices + solar * export_prices)
