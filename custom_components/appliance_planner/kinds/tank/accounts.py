"""What a refill took, and what a tank that is always on would have taken."""

from dataclasses import replace
from datetime import datetime, timedelta, tzinfo

import numpy as np

from ...learning.tanks.model import TankModel
from ...learning.trace import Trace
from ...loads.step import Usage
from ...notation.wallclock import epoch_minute, local_span
from .memory import Account, HeatEstimate

LONGEST_ACCOUNT = timedelta(days=3)
MOST_HEATINGS = 100


def with_heating(old: Account, before: HeatEstimate, now: datetime) -> Account:
    """Add what was drawn since the last estimate."""
    if not before.watts or before.at is None or now <= before.at:
        return old
    heatings, first = old.heatings, before.at
    if heatings and heatings[-1][1] == first:
        first, heatings = heatings[-1][0], heatings[:-1]
    heatings = (*heatings, (first, now, before.watts))
    return replace(old, heatings=heatings[-MOST_HEATINGS:])


def usages(
    account: Account, model: TankModel, measured: Trace, now: datetime, zone: tzinfo
) -> tuple[Usage, Usage | None]:
    """Return the power since it was last full and, if it was held, the baseline."""
    since = account.since or (account.heatings[0][0] if account.heatings else now)
    first, end = epoch_minute(max(since, now - LONGEST_ACCOUNT)), epoch_minute(now)
    reckoned = np.zeros(max(end - first, 1))
    for began, ended, watts in account.heatings:
        minutes = (max(epoch_minute(at) - first, 0) for at in (began, ended))
        reckoned[slice(*minutes)] = watts
    known = measured.between(first, first + len(reckoned)).mean
    used = np.where(np.isnan(known), reckoned, known)
    if not account.was_held or account.since is None:
        return Usage(first, used), None
    # The same energy, bought as it left the tank. Lower losses are not counted.
    draws = model.draws_at(local_span(first, len(used), zone)) + 1e-6
    loss = min(model.loss, float(used.mean()))
    baseline = loss + draws * (used.sum() - loss * len(used)) / draws.sum()
    return Usage(first, used), Usage(first, baseline)
