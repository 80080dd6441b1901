"""Devices with the quirks of real ones, and what they were sent."""

import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util
from homeassistant.util import slugify

from tests.household import at

WATTS = {"unit_of_measurement": "W"}
DAILY = {
    "when": "weekdays",
    "weekdays": ["mon", "tue", "wed", "thu", "fri", "sat", "sun"],
}


def sent(device):
    """Return a device's commands to the minute, such as "on +02:00"."""
    texts = []
    for command, time in device.commands:
        local = dt_util.as_local(time)
        days = (local.date() - dt_util.as_local(at("12:00")).date()).days
        texts.append(f"{command} {'+' * days}{local:%H:%M}")
    return texts


def names(device):
    return [command for command, _ in device.commands]


def minutes_on(device):
    """Return how long a device was on, which was switched on and off in turn."""
    times = [time for _, time in device.commands]
    assert names(device) == ["on", "off"] * (len(times) // 2)
    blocks = zip(times[::2], times[1::2], strict=True)
    return sum((off - on).total_seconds() for on, off in blocks) / 60


async def always_on(house, name, kind, watts, **fields):
    """Add an appliance whose plug was on before."""
    plug = await house.plug(slugify(name), watts)
    plug.press(on=True)
    await house.add(
        name, kind, switch=plug.entity_id, power_sensor=plug.sensor, **fields
    )
    return plug


def switch_as(user, plug, on):
    """Switch a plug as a user does in the app."""
    plug.async_set_context(Context(user_id=user.id))
    plug.press(on)


def drop_out(plug):
    plug.set_available(False)
    plug.ends_at = None
    plug.hass.states.async_set(plug.sensor, "unavailable", WATTS)


def reappear(plug, on):
    plug._attr_is_on = on
    plug.set_available(True)
    plug.press(on)


def freeze_sensor(plug):
    plug.draw = lambda watts, minutes=None: None


def make_slow(plug):
    """Have a plug answer only once the returned event is set."""
    may_answer, obey = asyncio.Event(), plug.async_turn_on
    plug.was_asked = False

    async def turn_on(**kwargs):
        plug.was_asked = True
        await may_answer.wait()
        await obey()

    plug.async_turn_on = turn_on
    return may_answer


class CloudMachine:
    """A machine that is started and stopped by actions, and reports a state."""

    def __init__(self, hass, key, working="run", resting="ready", attributes=None):
        self.hass, self.key = hass, key
        self.sensor = f"sensor.{key}_operation"
        self.working, self.resting, self.attributes = working, resting, attributes
        self.commands, self.calls = [], []
        self.failing = False
        for command in ("on", "off", "wake"):
            hass.services.async_register(key, command, self._obey)
        self.show(resting)

    @property
    def is_on(self):
        return self.hass.states.get(self.sensor).state == self.working

    async def add_to(self, house, kind, **fields):
        usual = {
            "power": 2000,
            "duration": 120,
            "power_sensor": self.sensor,
            "start_actions": [{"action": f"{self.key}.on"}],
            "stop_actions": [{"action": f"{self.key}.off"}],
        }
        await house.add(self.key.title(), kind, **usual | fields)
        return self

    def show(self, state):
        self.hass.states.async_set(self.sensor, state, self.attributes)

    async def _obey(self, call):
        self.commands.append((call.service, dt_util.utcnow()))
        self.calls.append(call)
        if self.failing:
            raise HomeAssistantError("no answer")
        if call.data.get("start_in"):
            self.show("delayedstart")
        elif call.service != "wake":
            self.show(self.working if call.service == "on" else self.resting)


async def heater_on(house, means, **fields):
    """Add a water heater that is switched by a "plug" or by "actions"."""
    if means == "plug":
        return await house.machine("Heater", "water_heater", **fields)
    machine = CloudMachine(house.hass, "heater", "heating", "idle")
    return await machine.add_to(house, "water_heater", **fields)
