"""The flow for how a home is planned."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.helpers import selector

from ..forms.form import Form, choice, entity, price_box
from ..learning.habits import METHODS
from ..planning.limits import SLOT_MINUTES
from ..planning.solve import SOLVERS
from ..storage.settings import HomeSettings


class HomeOptionsFlow(OptionsFlow):
    """Settings that most homes leave alone."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        settings = HomeSettings.of(self.config_entry)
        form = Form(
            {
                "solver": choice("solver", SOLVERS),
                "habits": choice("habits", METHODS),
                "slot_minutes": choice("slot_minutes", map(str, SLOT_MINUTES)),
                "overload_penalty": price_box(self.hass.config.currency, least=0),
                "guard": selector.BooleanSelector(),
                "notify": entity("notify"),
            },
            required=("guard", "solver", "habits", "slot_minutes"),
        )
        values = {
            **self.config_entry.options,
            "solver": settings.solver,
            "guard": settings.guard,
            "habits": settings.habits,
            "slot_minutes": str(settings.slot_minutes),
        }
        if user_input is not None:
            values = form.read(user_input, values)
            if not form.errors:
                return self.async_create_entry(data=values)
        return self.async_show_form(step_id="init", **form.shown(values))
