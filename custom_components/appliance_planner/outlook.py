"""What a home's supply looks like over a span of time."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from .planning.profile import Profile
from .settings import HomeSettings
from .sources.tariff import Tariff
from .wallclock import Floats, Mask, epoch_minute


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Outlook:
    """One value for each minute."""

    prices: Floats
    estimated: Mask
    export_prices: Floats
    limit: Floats
    base_load: Floats
    base_peak: Floats


@dataclass(frozen=True, slots=True)
class Supply:
    """Brings together the tariff, the contract and the home's other load."""

    settings: HomeSettings
    tariff: Tariff

    def outlook(self, first: int, count: int) -> Outlook:
        """Return `count` minutes from the epoch minute `first`."""
        rates = self.tariff.rates(first, count)
        return Outlook(
            prices=rates.prices,
            estimated=rates.estimated,
            export_prices=np.zeros(count),
            limit=np.full(count, self.settings.contracted_power),
            base_load=np.zeros(count),
            base_peak=np.zeros(count),
        )

    def cost_of_load(self, first: int, watts: Floats) -> float:
        """Return what a power for each minute from `first` adds to the bill."""
        outlook = self.outlook(first, len(watts))
        solar = np.clip(-outlook.base_load, 0, watts)
        bought = (watts - solar) @ outlook.prices
        return float(bought + solar @ outlook.export_prices) / 60_000

    def cost_of_run(self, profile: Profile, start: datetime) -> float:
        """Return what a run from that moment adds to the bill."""
        watts = profile.footprint(1, start.timestamp() % 60 / 60).mean
        return self.cost_of_load(epoch_minute(start), watts)
