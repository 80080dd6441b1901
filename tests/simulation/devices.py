"""Appliances, plugs and sensors with physics of their own. They know no plan."""

import asyncio
from itertools import accumulate

from homeassistant.components.switch import SwitchEntity
from homeassistant.exceptions import HomeAssistantError

from tests.simulation.clock import MINUTE
from tests.simulation.journal import HOME, Fault

US, PERSON, ITSELF = "the planner", "a person", "itself"
WATTS = {"unit_of_measurement": "W", "device_class": "power"}
OFFLINE = {Fault.POWER_CUT, Fault.LOST}
NO_ANSWER = "no answer"
LAG = 40  # seconds that a late plug takes
SENSOR_DELAY = 90
# Less than this is a display or a pump, and no load worth planning round.
HEAVY = 500


class Sensor:
    """Shows a true value, as its faults let it."""

    def __init__(self, world, key, entity_id, read, attributes=WATTS):
        self.world, self.key, self.entity_id = world, key, entity_id
        self.read, self.attributes = read, attributes
        self.shown = read()
        self.glitch = None  # shown in place of the truth, for a moment

    def report(self, *, again=False):
        """Report a change or, `again`, also a value that is as it was."""
        journal, value = self.world.journal, self.read()
        if journal.has(self.key, {Fault.STUCK, Fault.FROZEN}):
            if again and journal.has(self.key, {Fault.STUCK}):
                self.write()
        elif journal.has(self.key, {Fault.DELAYED}):
            self.world.later(SENSOR_DELAY, self._arrive, value)
        else:
            if journal.has(self.key, {Fault.REVERSED}):
                value = -value
            value = value if self.glitch is None else self.glitch
            if again or value != self.shown:
                self.shown = value
                self.write()

    def _arrive(self, value):
        if self.world.journal.has(self.key, {Fault.DELAYED}):
            self.shown = value
            self.write()

    def write(self, *, anew=False):
        journal = self.world.journal
        if not journal.has(HOME, {Fault.KILLED}):
            state = "unavailable" if journal.has(self.key, OFFLINE) else self.shown
            self.world.hass.states.async_set(
                self.entity_id, state, self.attributes, force_update=anew
            )


class Meter(Sensor):
    """A battery sees a change in the house before the meter shows it."""

    def __init__(self, *args):
        super().__init__(*args)
        self.followers = []

    def report(self, *, again=False):
        for follow in self.followers:
            follow()
        super().report(again=again)


class Plug(SwitchEntity):
    _attr_should_poll = False

    def __init__(self, device):
        self.device = device
        self.entity_id = f"switch.{device.key}_plug"

    @property
    def is_on(self):
        return self.device.is_on

    @property
    def available(self):
        return not self.device.world.journal.has(self.device.key, OFFLINE)

    async def async_turn_on(self, **kwargs):
        await self.device.receive(on=True)

    async def async_turn_off(self, **kwargs):
        await self.device.receive(on=False)

    def write(self, *, anew=False):
        if not self.device.world.journal.has(HOME, {Fault.KILLED}):
            self._attr_force_update = anew
            self.async_write_ha_state()


class Device:
    """A load on a metering plug, which draws for as long as that is on."""

    def __init__(self, world, key, watts, *, is_on=False):
        self.world, self.key, self.rated = world, key, watts
        self.is_on = is_on
        self.switched_by, self.switched_at = PERSON, 0
        self.started_by, self.started_at = PERSON, 0  # of its latest stretch of work
        self.is_working = False
        self.watts = 0
        self._worked, self._counted_until = 0, world.clock.now
        self._timer = None
        self.plug = Plug(self)
        self.sensor = Sensor(world, key, f"sensor.{key}_power", self._measure)

    @property
    def entities(self):
        return [self.plug, self.sensor]

    @property
    def worked(self):
        """The seconds for which it has ever worked."""
        since = self.world.clock.now - self._counted_until
        return self._worked + since * self.is_working

    @property
    def seems_to_work(self):
        shown = self.sensor.shown
        return shown == "run" if isinstance(shown, str) else abs(shown) > 20

    def _measure(self):
        return round(self.watts * self.world.voltage_factor)

    async def receive(self, *, on):
        """Take a command from Home Assistant."""
        self.world.journal.note_command(self.key, "on" if on else "off")
        self.world.on_command(self, on)
        await self.deliver(self.switch, on, US)

    async def deliver(self, action, *args):
        """Carry a command out, as its faults let it."""
        journal = self.world.journal
        if journal.has(self.key, {Fault.FAILING, *OFFLINE}):
            raise HomeAssistantError(NO_ANSWER)
        if journal.has(self.key, {Fault.LAGGING, Fault.SLOW}):
            self.world.later(LAG, self._obey, action, *args)
            if journal.has(self.key, {Fault.SLOW}):
                await asyncio.sleep(LAG)
        elif not journal.has(self.key, {Fault.DEAF}):
            self._obey(action, *args)

    def _obey(self, action, *args):
        if not self.world.journal.has(HOME, {Fault.POWER_CUT}):
            action(*args)

    def switch(self, on, by):
        if on != self.is_on:
            self.is_on = on
            self.switched_by, self.switched_at = by, self.world.clock.now
            self.world.journal.note(self.key, f"{'on' if on else 'off'}, by {by}")
            self.plug.write()
            self.update(by)

    def update(self, by=None):
        """Bring the physics up to date, after a change that `by` made."""
        now, was_working = self.world.clock.now, self.is_working
        self._worked, self._counted_until = self.worked, now
        is_powered = self.is_on and not self.world.journal.has(HOME, {Fault.POWER_CUT})
        watts, seconds = self._stage() if is_powered else (0, None)
        self.is_working = watts > 0
        if self.is_working and not was_working and by:
            self.started_by, self.started_at = by, now
        if self._timer:
            self._timer.cancel()
        self._timer = seconds and self.world.later(seconds, self.update)
        self._draw(watts)
        self.sensor.report()
        self.world.meter.report()

    def _draw(self, watts):
        if watts != self.watts:
            self.world.journal.note(self.key, f"draws {watts} W")
        self.watts = watts

    def _stage(self):
        """Return what it draws when powered, and for how long if that will change."""
        return self.rated, None


class Fridge(Device):
    """Its compressor runs for 20 minutes in each hour of power."""

    def _stage(self):
        past = self.worked % (60 * MINUTE)
        if past < 20 * MINUTE:
            return self.rated, 20 * MINUTE - past
        return 2, 60 * MINUTE - past

    def _draw(self, watts):
        self.watts = watts


class Machine(Device):
    """Goes through a programme of (minutes, watts), and resumes it after a cut."""

    def __init__(self, world, key, programme, **kwargs):
        super().__init__(world, key, max(w for _, w in programme), **kwargs)
        ends = accumulate(minutes * MINUTE for minutes, _ in programme)
        self.stages = [(end, w) for end, (_, w) in zip(ends, programme, strict=True)]
        self.length = self.stages[-1][0]
        self._worked_at_loading = -self.length

    @property
    def progress(self):
        return self.worked - self._worked_at_loading

    @property
    def is_loaded(self):
        return self.progress < self.length

    def load(self):
        """Set a programme, which runs whenever the machine has power."""
        self.world.journal.note(self.key, "is loaded")
        self._worked_at_loading = self.worked
        self.update(PERSON)

    def empty(self):
        self._worked_at_loading = self.worked - self.length
        self.update()

    def _stage(self):
        done = self.progress
        ahead = ((watts, end - done) for end, watts in self.stages if end > done)
        return next(ahead, (0, None))


class RemoteMachine(Machine):
    """Has no plug. Once it is armed, an action starts it, and it shows a state."""

    def __init__(self, world, key, programme):
        self._is_armed = self._is_started = False
        super().__init__(world, key, programme, is_on=True)
        self.plug = None
        self.sensor = Sensor(world, key, f"sensor.{key}_operation", self._measure, {})
        self.ready = Sensor(world, key, f"binary_sensor.{key}_armed", lambda: "off", {})

    @property
    def entities(self):
        return [self.sensor, self.ready]

    def _measure(self):
        return "run" if self._is_started else "ready"

    def load(self):
        self._arm(True)
        super().load()

    def _arm(self, armed):
        self._is_armed, self._is_started = armed, False
        self.ready.shown = "on" if armed else "off"
        self.ready.write()

    def switch(self, on, by):
        if on and self._is_armed:
            self._is_started = True
            self.update(by)

    def _stage(self):
        if self._is_armed and not self.is_loaded:
            self._arm(False)
        return super()._stage() if self._is_started else (0, None)
