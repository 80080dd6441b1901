"""Measures a battery against a shadow of itself that only follows the house.

The shadow is kept as a difference from the real one, so an error in the model saves
nothing while nobody steers. What that difference holds is valued at what it cost.
"""

import math

from ...planning.problem import StoreMode
from .facts import BatteryFacts
from .memory import LeadOnShadow
from .settings import FULL

NOTHING_KWH = 1e-6
ROUNDING_POINTS = 1.0  # of the level's sensor


def count(
    battery: BatteryFacts, hours: float, prices: tuple[float, float]
) -> tuple[LeadOnShadow, float]:
    """Return the lead after some hours like this moment, and what they saved."""
    lead, mode, flow = battery.memory.lead, battery.memory.mode, battery.flow
    is_normal = mode is StoreMode.NORMAL
    if hours <= 0 or math.isnan(flow) or (is_normal and not lead.energy):
        return lead, 0.0
    lead, saving = _within_levels(battery, lead)
    house = _house(battery)
    shadow = _shadow_flow(battery, lead, house, hours)
    gained = (_stored(battery, flow) - _stored(battery, shadow)) * hours / 1000
    rate = _cost(battery, house, flow, prices) - _cost(battery, house, shadow, prices)
    cost = rate * hours / 1000
    if gained * lead.energy < 0:
        undone = min(abs(gained), abs(lead.energy))
        kept, part = 1 - undone / abs(lead.energy), undone / abs(gained)
        saving -= cost * part + lead.cost * (1 - kept)
        lead = LeadOnShadow(energy=lead.energy * kept, cost=lead.cost * kept)
        gained, cost = gained * (1 - part), cost * (1 - part)
    # While both follow the house, their levels can only come closer.
    if not is_normal:
        lead = LeadOnShadow(energy=lead.energy + gained, cost=lead.cost + cost)
    if abs(lead.energy) < NOTHING_KWH:
        return LeadOnShadow(), saving - lead.cost
    return lead, saving


def _within_levels(
    battery: BatteryFacts, lead: LeadOnShadow
) -> tuple[LeadOnShadow, float]:
    """Write off what the level shows to be gone, such as losses beyond the model's."""
    points = battery.level - battery.floor if lead.energy > 0 else FULL - battery.level
    most = (max(points, 0) + ROUNDING_POINTS) * battery.kwh_per_point
    if abs(lead.energy) <= most:
        return lead, 0.0
    kept = most / abs(lead.energy)
    left = LeadOnShadow(energy=lead.energy * kept, cost=lead.cost * kept)
    return left, min(left.cost - lead.cost, 0)


def _house(battery: BatteryFacts) -> float:
    """Return the house's W. Without a meter, only what the battery's flow proves."""
    if not math.isnan(battery.house):
        return battery.house
    if battery.memory.mode is StoreMode.NORMAL:
        return battery.flow
    return min(battery.flow, 0) if battery.memory.mode is StoreMode.HOLD else 0.0


def _shadow_flow(
    battery: BatteryFacts, lead: LeadOnShadow, house: float, hours: float
) -> float:
    settings, size = battery.settings, battery.kwh_per_point
    level = battery.level * size - lead.energy
    if house > 0:
        left = max(level - battery.floor * size, 0) * battery.efficiency
        return min(house, settings.discharge_power, left * 1000 / hours)
    room = max(FULL * size - level, 0) / battery.efficiency
    return -min(-house, settings.charge_power, room * 1000 / hours)


def _stored(battery: BatteryFacts, flow: float) -> float:
    return -flow / battery.efficiency if flow > 0 else -flow * battery.efficiency


def _cost(
    battery: BatteryFacts, house: float, flow: float, prices: tuple[float, float]
) -> float:
    """Return the meter's W times their price, and the wear."""
    bought = house - flow
    return bought * prices[bought < 0] + max(flow, 0) * battery.settings.wear
