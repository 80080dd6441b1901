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
        gauges = tuple(
            replace(gauge, hidden=sum(_hidden(each, gauge) for each in batteries))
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
        if not member.battery.is_following:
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


def _hidden(member: Member, gauge: Gauge) -> float:
    battery = member.battery
    if not (battery and battery.is_following) or math.isnan(battery.watts):
        return 0.0
    if gauge.phase and not member.phase:
        return 0.0
    return battery.watts * member.part_on(gauge.phase, assume_worst=False)
