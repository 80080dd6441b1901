"""Names and limits that several parts share."""

import logging
from datetime import timedelta
from typing import Final

DOMAIN: Final = "appliance_planner"
LOGGER: Final = logging.getLogger(__package__)

EVENT_RUN: Final = f"{DOMAIN}_run"
RUN_EVENTS: Final = ("planned", "started", "finished", "failed")
EVENT_COMMAND: Final = f"{DOMAIN}_command"
SIGNAL_HOME_CHANGED: Final = f"{DOMAIN}_home_changed"

SUBENTRY_APPLIANCE: Final = "appliance"

MAX_HORIZON: Final = timedelta(hours=48)
MAX_POWER: Final = 100_000
DEFAULT_COMFORT: Final = 20.0
MAX_COMFORT: Final = 200.0
