"""The flow for how a home is planned."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow

from ..planning.limits import SLOT_MINUTES
from ..planning.solve import SOLVERS
from ..settings import HomeSettings
from .form import Form, choice, number
from .tariff import MOST_PRICE


class HomeOptionsFlow(OptionsFlow):
    """Settings that most homes leave alone."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        settings = HomeSettings.of(self.config_entry)
        form = Form(
            {
                "solver": choice("solver", SOLVERS),
                "slot_minutes": choice("slot_minutes", map(str, SLOT_MINUTES)),
                "overload_penalty": number(0, MOST_PRICE, self.hass.config.currency),
            },
            required=("solver", "slot_minutes"),
        )
        values = {
            **self.config_entry.options,
            "solver": settings.solver,
            "slot_minutes": str(settings.slot_minutes),
        }
        if user_input is None:
            return self.async_show_form(step_id="init", **form.shown(values))
        values = form.read(user_input, values)
        values["slot_minutes"] = int(values["slot_minutes"])
        return self.async_create_entry(data=values)
