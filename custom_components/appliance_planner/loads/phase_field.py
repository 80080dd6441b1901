"""The field in which a load of any kind names the phase that it is on."""

from ..forms.form import Fields, choice
from .kind import FormContext
from .settings import ALL_PHASES, PHASES


def phase_field(context: FormContext) -> Fields:
    """Return the field `phase`, or nothing in a home without three phases."""
    if not context.has_three_phases:
        return {}
    return {"phase": choice("phase", (*PHASES, ALL_PHASES))}
