"""Allows for batteries in what the meters show."""

import math
from collections.abc import Sequence
from dataclasses import replace

from .inputs import Gauge, Member, SupplyView

# A battery that follows the house keeps the meter within this many W of 0.
NOISE = 50.0
# A battery is offered this many W more, until export shows that it has enough.
PROBE = 300.0


class BatteryAllowance:
    """One for each home. It remembers how much of the sun each battery would take."""

    def __init__(self) -> None:
        self._appetites: dict[str, float] = {}

    def made(self, view: SupplyView, members: Sequence[Member]) -> SupplyView:
        """Return a view with the surplus that is for others, and with hidden flows."""
        if not (batteries := [each for each in members if each.battery]):
            return view
        surplus = view.surplus
        if surplus is not None:
            surplus -= sum(self._withheld(each, surplus) for each in batteries)
        bought = max(sum(g.watts for g in view.gauges if g.phase is None), 0)
        gauges = tuple(
            replace(gauge, hidden=sum(_hidden(b, gauge, bought) for b in batteries))
            for gauge in view.gauges
        )
        return replace(view, gauges=gauges, surplus=surplus)

    def _withheld(self, member: Member, export: float) -> float:
        """Return by how many W a battery makes the surplus less than the export."""
        assert member.battery
        flow = member.battery.watts
        if math.isnan(flow):
            # A meter at 0 may be its doing, so only lasting export is surplus.
            return PROBE
        if not _is_answering(member):
            return max(flow, 0)
        if member.offer.yields_sun:
            self._appetites.pop(member.id, None)
            return flow
        # A cloud takes from its charging before the meter shows anything.
        charging, appetite = max(-flow, 0), self._appetites.get(member.id, -math.inf)
        if export > NOISE:
            appetite = charging
        elif charging > appetite + NOISE:
            appetite = charging + PROBE
        self._appetites[member.id] = appetite
        return flow + max(appetite, charging)


def _is_answering(member: Member) -> bool:
    """Tell whether its flow answers the house. One that holds still takes the sun."""
    battery, claim = member.battery, member.offer.claim
    if battery is None or math.isnan(battery.watts):
        return False
    is_told_to_charge = claim is not None and claim.commanded > 0
    return battery.is_following or (battery.watts <= 0 and not is_told_to_charge)


def _hidden(member: Member, gauge: Gauge, bought: float) -> float:
    if not (member.battery and _is_answering(member)):
        return 0.0
    if gauge.phase and not member.phase:
        return 0.0
    flow = member.battery.watts
    # Charging from the grid, which goes on for a moment after a cut, hides nothing.
    hidden = flow if flow > 0 else min(flow + bought, 0)
    return hidden * member.part_on(gauge.phase, assume_worst=False)
