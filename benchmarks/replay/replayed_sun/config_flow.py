"""Adds the forecast without a question."""

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult

from . import DOMAIN


class ReplayedSunFlow(ConfigFlow, domain=DOMAIN):
    """There is nothing to choose."""

    async def async_step_user(self, _: object = None) -> ConfigFlowResult:
        return self.async_create_entry(title="Roof", data={})
