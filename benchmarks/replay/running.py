"""Lets the integration run a simulated home."""

import asyncio
import copy
import logging
import math
from dataclasses import dataclass
from typing import Any

from homeassistant.core import HomeAssistant

from custom_components.appliance_planner.notation.numerals import parse_number

from .clock import SimulatedLoop
from .devices import Action, Panels
from .home import SimulatedHome
from .instance import add_home, add_load, home_assistant
from .replayed_sun import async_add_forecast
from .series import HOUR, MINUTE
from .wiring import PRICE_ENTITY, Wiring

# While no load can be used, the clock leaps up to this far at once.
LEAP = 4 * HOUR
# It stops leaping this long before one can, and starts this long after.
LEAP_MARGIN = 5 * MINUTE
SETTLING = 0.01  # seconds


@dataclass(frozen=True)
class Replayed:
    """A home at the end, and what the integration said."""

    home: SimulatedHome
    claimed: dict[str, float]  # by each load's savings sensor; NaN if it shows none
    errors: list[str]  # that were logged


class _ErrorLog(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(self.format(record))


def replay(home: SimulatedHome) -> Replayed:
    """Return a copy of a home that has lived to its end under the integration."""
    home, log = copy.deepcopy(home), _ErrorLog()
    loop = SimulatedLoop(home.begins)
    logging.getLogger().addHandler(log)
    try:
        with loop.as_wall_clock():
            claimed = asyncio.run(_run(loop, home), loop_factory=lambda: loop)
    finally:
        logging.getLogger().removeHandler(log)
    return Replayed(home, claimed, log.messages)


async def _run(loop: SimulatedLoop, home: SimulatedHome) -> dict[str, float]:
    wiring = Wiring(home)
    async with home_assistant(loop, wiring.entity_ids) as hass:
        await wiring.async_connect(hass)
        fields = home.fields()
        for device in home.devices:
            if isinstance(device, Panels) and device.is_forecast:
                fields["solar_forecasts"] = [await async_add_forecast(hass, device)]
        loop.is_racing = True
        wiring.publish()
        for now in home.live(home.installed):
            loop.now = now
            wiring.publish()
        await _install(hass, home, fields)
        await _live(hass, loop, home, wiring)
        return {
            device.name: _number(hass, f"sensor.{device.name}_savings")
            for device in home.devices
            if device.subentry_type
        }


async def _install(
    hass: HomeAssistant, home: SimulatedHome, fields: dict[str, Any]
) -> None:
    loads = [device for device in home.devices if device.subentry_type]
    groups = {"Home": loads}
    if home.plans_apart:
        groups = {f"Home of {device.name}": [device] for device in loads}
    for name, devices in groups.items():
        entry = await add_home(hass, fields | {"name": name}, PRICE_ENTITY)
        for device in devices:
            await asyncio.sleep(SETTLING)
            await add_load(hass, entry, device)
            device.is_planned = True
    await asyncio.sleep(SETTLING)
    for device in loads:
        await _act(hass, device.first_actions())


async def _act(hass: HomeAssistant, actions: list[Action]) -> None:
    for domain, action, data in actions:
        if not hass.states.get(data["entity_id"]):
            raise LookupError(f"There is no {data['entity_id']}.")
        await hass.services.async_call(domain, action, data, blocking=True)


async def _live(
    hass: HomeAssistant, loop: SimulatedLoop, home: SimulatedHome, wiring: Wiring
) -> None:
    mattered = home.now
    while home.now < home.ends:
        matters = min(device.matters_from(home.now) for device in home.devices)
        if matters <= home.now:
            mattered = home.now
        rest = min(matters - LEAP_MARGIN, home.now + LEAP, home.ends)
        if home.now >= mattered + LEAP_MARGIN and rest > home.now:
            # Sensors are still recorded each minute, but no timer fires meanwhile.
            for now in home.live(int(rest)):
                if now % MINUTE == 0:
                    loop.now = now
                    wiring.publish()
        await asyncio.sleep(home.now + home.step_seconds - loop.now)
        for _ in home.live(min(home.now + home.step_seconds, home.ends)):
            wiring.publish()
        for device in home.devices:
            await _act(hass, device.due_actions(home.now))
    await asyncio.sleep(SETTLING)


def _number(hass: HomeAssistant, entity_id: str) -> float:
    state = hass.states.get(entity_id)
    value = parse_number(state.state) if state else None
    return math.nan if value is None else value
