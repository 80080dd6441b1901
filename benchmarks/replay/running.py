"""Lets the integration run a simulated home."""

import asyncio
import copy
import logging
import math
from dataclasses import dataclass

from homeassistant.core import HomeAssistant

from custom_components.appliance_planner.notation.numerals import parse_number

from .clock import SimulatedLoop
from .home import METER, PHASE_METERS, SimulatedHome
from .instance import add_home, add_load, home_assistant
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
    controls = [each for device in home.devices for each in device.controls()]
    recorded = [*home.sensors(), *controls, METER, *PHASE_METERS]
    async with home_assistant(loop, recorded) as hass:
        wiring = Wiring(hass, home)
        await wiring.async_add_controls()
        loop.is_racing = True
        wiring.publish()
        for now in home.live(home.installed):
            loop.now = now
            wiring.publish()
        await _install(hass, home)
        await _live(loop, home, wiring)
        return {
            device.name: _number(hass, f"sensor.{device.name}_savings")
            for device in home.devices
            if device.subentry_type
        }


async def _install(hass: HomeAssistant, home: SimulatedHome) -> None:
    entry = await add_home(hass, home.fields(), PRICE_ENTITY)
    for device in home.devices:
        if device.subentry_type:
            await asyncio.sleep(SETTLING)
            fields = {"name": device.name} | device.fields()
            await add_load(hass, entry, device.subentry_type, fields)
    await asyncio.sleep(SETTLING)
    for device in home.devices:
        for domain, action, data in device.first_actions():
            if not hass.states.get(data["entity_id"]):
                raise LookupError(f"There is no {data['entity_id']}.")
            await hass.services.async_call(domain, action, data, blocking=True)


async def _live(loop: SimulatedLoop, home: SimulatedHome, wiring: Wiring) -> None:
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
    await asyncio.sleep(SETTLING)


def _number(hass: HomeAssistant, entity_id: str) -> float:
    state = hass.states.get(entity_id)
    value = parse_number(state.state) if state else None
    return math.nan if value is None else value
