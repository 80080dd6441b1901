"""The condition that an appliance should be running."""

from typing import Unpack, cast

import probatio
from homeassistant.const import CONF_OPTIONS, CONF_TARGET
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.condition import (
    Condition,
    ConditionCheckParams,
    ConditionConfig,
)
from homeassistant.helpers.typing import ConfigType
from homeassistant.util import dt as dt_util

from .api.selection import selected_appliances
from .loads.capabilities import HasLevel, TakesRequests

BEHAVIORS = {"any": any, "all": all}
SCHEMA = probatio.Schema(
    {
        probatio.Optional(CONF_TARGET): cv.TARGET_FIELDS,
        probatio.Optional(CONF_OPTIONS): {
            probatio.Optional("behavior"): probatio.In(BEHAVIORS)
        },
    }
)


class ShouldRunCondition(Condition):
    """Holds while the plan has the target running, whatever the device does."""

    @classmethod
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        return cast("ConfigType", SCHEMA(config))

    def __init__(self, hass: HomeAssistant, config: ConditionConfig) -> None:
        super().__init__(hass, config)
        self._target = config.target
        self._combine = BEHAVIORS[(config.options or {}).get("behavior", "any")]

    def _async_check(self, **kwargs: Unpack[ConditionCheckParams]) -> bool:
        appliances = selected_appliances(self._hass, self._target).values()
        now = dt_util.utcnow()
        answers = [
            a.should_run(now) for a in appliances if isinstance(a, TakesRequests)
        ]
        if self._target:
            stores = (each for each in appliances if isinstance(each, HasLevel))
            answers += [each.schedule.block_at(now) is not None for each in stores]
        # An automation that switches something must not pass on no appliance at all.
        return bool(answers) and self._combine(answers)


async def async_get_conditions(hass: HomeAssistant) -> dict[str, type[Condition]]:
    """Return the conditions by name."""
    return {"should_run": ShouldRunCondition}
