"""A heated room and its thermostat. Its twin's set point is always the wish."""

import asyncio
import math

import numpy as np
from homeassistant.components.climate import ClimateEntity, ClimateEntityFeature

from benchmarks.replay.physics.house import House, HouseBuild
from tests.simulation.clock import DAY, HOUR, MINUTE, next_time_of_day
from tests.simulation.devices import ITSELF, OFFLINE, PERSON, US, Sensor
from tests.simulation.jobs import TOLERANCE
from tests.simulation.journal import (
    HOME,
    LATE,
    MISLEADING,
    OUT_OF_CONTROL,
    UNSEEN,
    Fault,
    Promise,
)
from tests.simulation.stores.store import SimulatedStore

CELSIUS = {"unit_of_measurement": "°C", "device_class": "temperature"}
WATTS = 1200
BAND, STEP = 1.0, 0.5  # K
SLACK = 0.3  # K, by which the air may pass its band
WISHES = (19.5, 20, 20.5, 21, 21.5, 22)
SCHEDULE = ((6, 21), (23, 20))  # the hour, and its wish
POLL = 10 * MINUTE  # by which a late report is late
RECOVERY = 4 * HOUR


class Thermostat(ClimateEntity):
    _attr_should_poll = False
    _attr_hvac_modes = ("heat",)
    _attr_hvac_mode = "heat"
    _attr_temperature_unit = "°C"
    _attr_target_temperature_step = STEP
    _attr_supported_features = ClimateEntityFeature.TARGET_TEMPERATURE

    def __init__(self, room):
        self.room, self.entity_id = room, "climate.room"

    @property
    def available(self):
        return not self.room.journal.has(self.room.key, OFFLINE)

    @property
    def target_temperature(self):
        return self.room.reported

    @property
    def current_temperature(self):
        air = self.room.thermometer
        is_lost = self.room.journal.has(air.key, OFFLINE) or air.shown == "unknown"
        return None if is_lost else air.shown

    async def async_set_temperature(self, *, temperature, **kwargs):
        self.room.check_set_point(temperature)
        await self.room.deliver(self.room.set_to, temperature, US)

    def write(self, *, anew=False):
        if self.hass and not self.room.journal.has(HOME, {Fault.KILLED}):
            self._attr_force_update = anew
            self.async_write_ha_state()


class Thermometer(Sensor):
    """It is shown as an attribute of its thermostat."""

    def __init__(self, room, read):
        super().__init__(room.world, f"{room.key} air", None, read, CELSIUS)
        self.write = room.thermostat.write


class SimulatedRoom(SimulatedStore):
    kind = "room"
    first_seed = 4000
    households = (("room",), ("room", "dryer"), ("room", "battery"))
    mishaps = (("stop", 0.5), ("report_late", 1), ("be_switched", 1.5))
    used_entities = ("_wish",)
    most_daily_commands = 24
    has_write_budget = True
    days_to_save = 2

    def __init__(self, world):
        # A set point is put back whether or not there is room under the limit.
        super().__init__(world, 0)
        choose = world.chance("room").choice
        build = HouseBuild(120, 2, 8, 700, WATTS, hysteresis=choose([None, 0.3]))
        self._has_schedule = choose([True, False])
        self.plug = None
        self.wish = self.set_point = self.reported = 21
        self.inside = House.at(build, np.full(2, float(self.wish)))
        self._wishes = [(self.wish, math.inf)]  # each, and until when it may be assumed
        self._written = []  # when, and what
        self._last_seen = self._before = self.wish
        self._reports_at = self._unclear_at = 0
        self.thermostat = Thermostat(self)
        self.thermometer = Thermometer(self, self._read_air)
        self.gauges[self.thermometer] = 15 * MINUTE
        self.outdoor = self.add_gauge(
            "outdoor", "sensor.outdoor_probe", self._read_outdoor, CELSIUS, math.inf
        )

    def _read_air(self):
        return round(float(self.inside.sensed[0]), 1)

    def _read_outdoor(self):
        return round(5 - 4 * math.cos(2 * math.pi * (self.clock.now / DAY - 0.15)))

    @property
    def controls(self):
        return [self.thermostat]

    @property
    def is_normal(self):
        return self.set_point == self.wish

    @property
    def is_steered(self):
        return not self.is_normal

    @property
    def can_give_way(self):
        """A thermostat decides by itself when to draw."""
        return False

    def fields(self):
        # A room that is added anew can only take what its thermostat shows.
        self._wish_for(self.set_point)
        return {
            "climate": self.thermostat.entity_id,
            "power_sensor": self.sensor.entity_id,
            "outdoor": self.outdoor.entity_id,
            "power": WATTS,
        }

    def _wish_for(self, celsius):
        known_by = max(self.clock.now, self._reports_at) + MINUTE
        self._wishes = [(wish, min(end, known_by)) for wish, end in self._wishes[-5:]]
        self._wishes.append((celsius, math.inf))
        self.wish = celsius

    def _assumable(self):
        return [wish for wish, end in self._wishes if end >= self.clock.now]

    def check_set_point(self, celsius):
        self.journal.note_command(self.key, f"{celsius:g} °C")
        self._written = [*self._written[-5:], (self.clock.now, celsius)]
        self.is_returning = celsius in self._assumable()
        self.world.on_command(self, None)
        is_within = any(abs(celsius - wish) <= BAND for wish in self._assumable())
        self.require(is_within, Promise.BAND, f"is set far from {self.wish} °C")

    def set_to(self, celsius, by):
        self.update()
        self._before, self.set_point = self.set_point, celsius
        self.switched_by, self.switched_at = by, self.clock.now
        self.journal.note(self.key, f"is at {celsius:g} °C, by {by}")
        # Reports keep their order, also when the lag has just ended.
        lag = POLL * self.journal.has(self.key, {Fault.POLLED})
        if lag or self._reports_at >= self.clock.now:
            self._reports_at = max(self.clock.now + lag, self._reports_at + 1)
            self.world.later(self._reports_at - self.clock.now, self._report, celsius)
        else:
            self._report(celsius)
        if by != US:
            self._wish_for(celsius)
        self.update()

    def _report(self, celsius):
        self.reported = celsius
        if not self.journal.has(self.key, UNSEEN):
            self._last_seen = celsius
        self.thermostat.write()

    def live_through(self, seconds):
        if seconds:
            self.inside.step(seconds, self._aims, self._read_outdoor())

    def draws(self):
        self._aims = np.array([self.set_point, self.wish]) * self.has_power
        return self.inside.step(0, self._aims, self._read_outdoor()).tolist()

    def _draw(self, watts):
        self.watts = watts

    async def be_used(self, dice):
        if self._has_schedule:
            self.world.spawn(self._follow_schedule())
        while True:
            await asyncio.sleep(TOLERANCE)
            self._check_wish()
            self._check_air()

    def _check_wish(self):
        if self.journal.has(self.key, UNSEEN):
            self._unclear_at = self.clock.now
        elif self.clock.now > self._unclear_at + TOLERANCE:
            self._last_seen = self.reported
            shown = self.world.hass.states.get("number.room_wish").state
            self.require(
                shown in [str(float(wish)) for wish in self._assumable()],
                Promise.WISH,
                f"is taken to want {shown} °C, not {self.wish}",
            )

    def _check_air(self):
        """Allow for the time that a new wish takes, which the twin takes too."""
        air, twin = self.inside.air
        recent = [w for w, end in self._wishes if end > self.clock.now - RECOVERY]
        low, high = min(twin, *recent) - BAND, max(twin, *recent) + BAND
        is_excused = self.had({*OUT_OF_CONTROL, *MISLEADING, Fault.POLLED}, RECOVERY)
        self.tally.update(uses=1, held=not is_excused)
        self.require(
            is_excused or low - SLACK <= air <= high + SLACK,
            Promise.COMFORT,
            f"has {air:.2f} °C, and its twin {twin:.2f}",
        )

    async def _follow_schedule(self):
        while True:
            now = self.clock.now
            at, wish = min((next_time_of_day(h, now), wish) for h, wish in SCHEDULE)
            await asyncio.sleep(at - now + 7 * MINUTE)
            self._turn([wish, wish + STEP, wish - STEP], ITSELF)

    async def be_switched(self, dice):
        self._turn(dice.sample(WISHES, len(WISHES)), PERSON)

    def _turn(self, choices, by):
        """Take the first set point that can be told from the planner's own."""
        ours = [value for at, value in self._written if at > self.clock.now - HOUR]
        hidden = {self.set_point, self.reported, self._last_seen, *ours}
        if self.switched_by == US and self.clock.now - self.switched_at <= TOLERANCE:
            # Just after a write, the value from before it may be a stale poll.
            hidden.add(self._before)
        if self.had({*OUT_OF_CONTROL, *LATE}, DAY):
            hidden.update(value for _, value in self._written[-1:])
        visible = [each for each in choices if each not in hidden]
        # A change across an outage is taken for a reset, and undone.
        is_offline = self.journal.had(self.key, OFFLINE, self.clock.now - TOLERANCE)
        if visible and self.has_power and not is_offline:
            self.set_to(visible[0], by)

    async def report_late(self, dice):
        """Show each set point only at the next poll of a cloud."""
        with self.journal.fault(self.key, Fault.POLLED):
            await asyncio.sleep(dice.choice([1, 4, 12]) * HOUR)
