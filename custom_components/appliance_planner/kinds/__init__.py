"""The kinds of load, one folder for each."""

from ..sources.evidence import Readings
from ..storage.settings import ApplianceSettings
from .cycle.load import CycleLoad
from .runs.load import RunLoad
from .runs.memory import RunMemory
from .runs.settings import APPLIANCE_TYPES, Kind
from .runtime.load import RuntimeLoad
from .runtime.normally_on import NormallyOnLoad


def create_load(
    settings: ApplianceSettings, memory: RunMemory, seen: Readings
) -> RunLoad:
    """Return the load that an appliance's settings describe."""
    if settings.kind is Kind.CYCLE:
        return CycleLoad(settings=settings, memory=memory, seen=seen)
    if APPLIANCE_TYPES[settings.type].is_normally_on:
        return NormallyOnLoad(settings=settings, memory=memory, seen=seen)
    return RuntimeLoad(settings=settings, memory=memory, seen=seen)
