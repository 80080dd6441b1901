"""Lets appliances that have no claim take part in the sharing."""

from collections.abc import Sequence
from datetime import datetime

from .allocate import Bid
from .inputs import Gauge, Member, SupplyView
from .rests import CALM_BEFORE_RESUMING, rest_of


def appliance_bid(
    member: Member, gauges: Sequence[Gauge], view: SupplyView, now: datetime
) -> Bid | None:
    """Return the bid of a load without a claim, if it can give way or needs room."""
    offer, paused_at = member.offer, member.paused_at
    if offer.claim or not member.is_ours:
        return None
    drawn = 0.0
    if offer.pausable:
        watts = drawn = offer.pausable
    elif member.needs_room:
        watts = offer.wanted
    elif paused_at and now >= paused_at + rest_of(offer) - CALM_BEFORE_RESUMING:
        watts = offer.most
    else:
        return None
    return Bid(
        id=member.id,
        # Only a meter holds an appliance back or pauses it.
        parts=member.parts_on(gauges, ()) + (0.0,) * len(view.rooms),
        least=watts,
        wanted=watts,
        granted=drawn,
        drawn=drawn,
        rank=offer.rank,
        is_claim=False,
        was_held=paused_at is not None,
    )
