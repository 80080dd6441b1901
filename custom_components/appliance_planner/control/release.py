"""Settles what is owed to a device that is no longer a home's."""

from collections.abc import Callable, Mapping
from datetime import datetime, timedelta

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..loads.events import WatchBegan
from ..loads.load import Load
from ..loads.step import MeterView, Mode, Step
from .monitor import Monitor
from .runner import Runner

# A command from something that was removed longer ago would be a surprise.
LONGEST_WAIT = timedelta(hours=24)


class Release:
    """Hosts a load on its own until its device is back to normal. Stores nothing."""

    slot_minutes = 15
    is_plan_firm = False
    automatic = True

    def __init__(
        self,
        hass: HomeAssistant,
        load: Load,
        monitor: Monitor,
        announce: Callable[[Step], None],
        *,
        automatic: bool,
    ) -> None:
        self._hass = hass
        self._announce = announce
        self._ends = dt_util.utcnow() + LONGEST_WAIT
        self._runner = Runner(hass, self, load, monitor, automatic=automatic)

    @property
    def loads(self) -> Mapping[str, Load]:
        """The load has no neighbours any more."""
        return {}

    @callback
    def async_start(self) -> Load:
        """Send what is owed, now or when it can be. Return the load as it is left."""
        self._stop_listening = self._hass.bus.async_listen(
            EVENT_HOMEASSISTANT_STOP, self._end
        )
        self._runner.async_start(Mode.RELEASING, WatchBegan(after_restart=False))
        return self._runner.load

    def has_room(self, load: Load, now: datetime) -> bool:
        """Without a planner, a device takes its power whenever it wants to."""
        return True

    def prices_at(self, now: datetime) -> tuple[float, float]:
        """Prices no longer matter."""
        return 0.0, 0.0

    def meter_at(self, now: datetime) -> MeterView:
        """The meter is no longer read."""
        return MeterView()

    async def async_save(self) -> None:
        """A return to normal is safe to lose track of, so it is not stored."""

    @callback
    def async_stepped(self, step: Step, context: Context | None) -> None:
        """Say what is left as it is, and end once nothing is."""
        self._announce(step)
        if not step.load.is_in_debt or dt_util.utcnow() >= self._ends:
            self._end()

    @callback
    def _end(self, _: object = None) -> None:
        self._stop_listening()
        self._runner.async_close()
