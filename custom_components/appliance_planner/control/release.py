"""Lets go of an appliance that is no longer the planner's."""

from homeassistant.core import HomeAssistant

from ..appliance_types import Kind
from ..settings import ApplianceSettings
from .run import ApplianceState
from .switching import Actuator


async def async_release(
    hass: HomeAssistant,
    settings: ApplianceSettings,
    state: ApplianceState,
    automatic: bool,
) -> None:
    """Undo what only we would have undone later: a cut plug, a heater left on."""
    run, actuator = state.run, Actuator(hass, settings)
    is_on_by_us = run is not None and run.under_way and not run.by_hand
    may_command = automatic and state.automatic and settings.can_be_started
    if state.holding:
        state.holding, state.caught_at = False, None
        await actuator.async_send(on=True)
    elif settings.kind is Kind.RUNTIME and is_on_by_us and may_command:
        await actuator.async_send(on=False)
