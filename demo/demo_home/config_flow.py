"""Add the simulated home, which has nothing to ask."""

from typing import Any

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult

from .coordinator import DOMAIN


class DemoHomeFlow(ConfigFlow, domain=DOMAIN):
    """Create the entry at once."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        return self.async_create_entry(title="Simulated home", data={})
