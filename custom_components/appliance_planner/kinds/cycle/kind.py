"""The cycle as a kind of load."""

from typing import Any

from homeassistant.helpers import selector

from ...forms.form import Form
from ...loads.kind import FormContext
from ...sources.evidence import Readings
from ...sources.readings import Measure, signal_of
from ..runs.form import run_form
from ..runs.kind import RunKind
from ..runs.memory import RunMemory
from ..runs.migration import from_version_1
from .load import CycleLoad
from .settings import CYCLE_TYPES, CycleSettings


class CycleKind(RunKind[CycleSettings]):
    """One unbroken run."""

    types = CYCLE_TYPES
    settings = CycleSettings

    def form(self, context: FormContext) -> Form:
        flag = selector.BooleanSelector()
        return run_form(context, {"hand_over": flag, "catch_start": flag}, {})

    def create(
        self, settings: CycleSettings, memory: RunMemory, seen: Readings
    ) -> CycleLoad:
        return CycleLoad(settings=settings, memory=memory, seen=seen)

    def check_own_fields(self, form: Form, context: FormContext) -> None:
        values = context.values
        has_timer = "start_actions" in values or not values.get("hand_over")
        form.require("hand_over", has_timer, "hand_over_needs_actions")
        if values.get("catch_start"):
            signal = signal_of(context.hass.states.get(values.get("power_sensor", "")))
            is_quick = signal is not None and signal.measure is Measure.POWER
            form.require(
                "catch_start", is_quick and "switch" in values, "catch_needs_plug"
            )

    def migrate(self, settings: CycleSettings, stored: Any) -> Any:
        return from_version_1(settings, stored, owes_off=False)
