"""A room as a kind of load."""

from typing import Any

from ...forms.form import Form
from ...loads.kind import FormContext, LoadKind
from ...loads.load import Load
from ...sources.evidence import Readings


class RoomKind(LoadKind[Any, Any]):
    """Not built yet."""

    subentry_type = "room"

    def form(self, context: FormContext) -> Form:
        raise NotImplementedError

    def create(self, settings: Any, memory: Any, seen: Readings) -> Load:
        raise NotImplementedError
