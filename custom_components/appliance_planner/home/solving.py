"""Runs a solver off the event loop."""

import threading
from collections.abc import Callable

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HomeAssistant, callback


async def async_solve[T](
    hass: HomeAssistant, work: Callable[[threading.Event], T]
) -> T:
    """Run work that takes a cancel flag, which is set when nobody waits any more."""
    cancel = threading.Event()

    @callback
    def stop(_: Event) -> None:
        cancel.set()

    if hass.is_stopping:
        cancel.set()
    stop_listening = hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, stop)
    try:
        return await hass.async_add_executor_job(work, cancel)
    finally:
        cancel.set()
        stop_listening()
