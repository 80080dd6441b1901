"""Finds the home or the appliances that an action is meant for."""

from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import ATTR_CONFIG_ENTRY_ID
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import service

from ...const import DOMAIN
from ...control.runner import Runner
from ...coordinator import HomeCoordinator, PlannerConfigEntry
from ...home.entity_ids import entity_id_of
from ...home.plan import HomePlan, describe_plan
from ...loads.capabilities import HasLevel, LearnsUse, TakesRequests
from ...notation.errors import InputError
from ..selection import selected_entities


async def async_check_access(
    hass: HomeAssistant, user_id: str | None, entity_id: str, policy: str
) -> None:
    """Refuse a user who may not do the same through the entities."""
    if user_id is None:
        return
    user = await hass.auth.async_get_user(user_id)
    if user is None or not user.permissions.check_entity(entity_id, policy):
        raise Unauthorized(user_id=user_id, entity_id=entity_id, permission=policy)


async def async_home_of(call: ServiceCall, policy: str) -> HomeCoordinator:
    """Return the home that a call names, or the only one."""
    hass, entry_id = call.hass, call.data.get(ATTR_CONFIG_ENTRY_ID)
    entry: PlannerConfigEntry = service.async_get_config_entry(hass, DOMAIN, entry_id)
    if calendar := entity_id_of(hass, "calendar", entry.entry_id, "plan"):
        await async_check_access(hass, call.context.user_id, calendar, policy)
    await entry.runtime_data.async_catch_up()
    return entry.runtime_data


async def async_runners_of(
    call: ServiceCall, able: tuple[type, ...] = (TakesRequests,)
) -> dict[HomeCoordinator, list[Runner]]:
    """Return the targeted loads that have one of some capabilities, by home."""
    refusal = InputError("no_appliance_targeted")
    hass, found = call.hass, dict[HomeCoordinator, list[Runner]]()
    for entity_id in selected_entities(hass, call.data):
        entity = er.async_get(hass).async_get(entity_id)
        if not entity or entity.platform != DOMAIN or not entity.config_subentry_id:
            _refuse_if_named(call, entity_id)
            continue
        entry = service.async_get_config_entry(hass, DOMAIN, entity.config_entry_id)
        home: HomeCoordinator = entry.runtime_data
        runner = home.control.runners[entity.config_subentry_id]
        if not isinstance(runner.load, able):
            if isinstance(runner.load, HasLevel) and LearnsUse not in able:
                refusal = InputError("store_has_no_runs", appliance=runner.load.name)
                _refuse_if_named(call, entity_id, refusal)
            _refuse_if_named(call, entity_id)
        elif runner not in found.setdefault(home, []):
            user_id = call.context.user_id
            await async_check_access(hass, user_id, entity_id, POLICY_CONTROL)
            found[home].append(runner)
    if not found:
        raise refusal
    for home in found:
        home.async_take_control()
        home.control.check_running()
    return found


def _refuse_if_named(
    call: ServiceCall, entity_id: str, error: InputError | None = None
) -> None:
    """Refuse an entity that was named. One that is merely in an area is passed over."""
    if entity_id in call.data.get("entity_id", ()):
        raise error or InputError("not_an_appliance", entity=entity_id)


def describe(home: HomeCoordinator, plan: HomePlan | None = None) -> dict[str, Any]:
    """Return a plan as an action's response; by default the one being carried out."""
    now = home.control.snapshot()
    described = describe_plan(plan or now.plan, now.name, now.loads)
    return described | {"currency": home.hass.config.currency}
