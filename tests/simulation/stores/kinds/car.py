"""A car that is home for the night. Its twin charges as soon as it is plugged in."""

import asyncio

from homeassistant.components.number import NumberDeviceClass, NumberEntity

from benchmarks.replay.physics.car import LEAST_AMPS, CarBuild
from tests.simulation.clock import HOUR, MINUTE, local, next_time_of_day
from tests.simulation.devices import ITSELF, OFFLINE, PERSON, US
from tests.simulation.journal import (
    DISOBEDIENT,
    HOME,
    MISLEADING,
    MISREADING,
    OUT_OF_CONTROL,
    UNSEEN,
    Fault,
    Promise,
)
from tests.simulation.people import until
from tests.simulation.stores.store import SimulatedStore
from tests.simulation.world import LIMIT

PERCENT = {"unit_of_measurement": "%", "device_class": "battery"}
TARGET = 80
MOST_AMPS, OLD_AMPS = 16, 13
WRITE_SECONDS = 30
PATIENCE = 30 * MINUTE
IN_THE_WAY = {*OUT_OF_CONTROL, *MISLEADING, Fault.BY_HAND, Fault.ASLEEP}
BUSY_HOUSE = 300  # W of other loads, beside which it can't have its usual current
# For the planner's margin before a departure, and a retry after a fault.
SPARE_TIME = HOUR


class CurrentSetting(NumberEntity):
    _attr_should_poll = False
    _attr_device_class = NumberDeviceClass.CURRENT
    _attr_native_unit_of_measurement = "A"
    _attr_native_min_value, _attr_native_max_value = LEAST_AMPS, MOST_AMPS
    _attr_native_step = 1

    def __init__(self, car):
        self.car, self.entity_id = car, "number.car_amps"

    @property
    def native_value(self):
        return self.car.amps

    @property
    def available(self):
        return not self.car.journal.has(self.car.key, OFFLINE)

    async def async_set_native_value(self, value):
        self.car.check_current(value)
        await self.car.deliver(self.car.set_current, value, US)

    def write(self, *, anew=False):
        if not self.car.journal.has(HOME, {Fault.KILLED}):
            self._attr_force_update = anew
            self.async_write_ha_state()


class SimulatedCar(SimulatedStore):
    kind = "car"
    first_seed = 2000
    households = (
        ("car",),
        ("car", "tank"),
        ("car", "dryer"),
        ("car", "tank", "dishes"),
    )
    households += (("car", "heater"), ("car", "washer"), ("car", "tank", "bread"))
    mishaps = (("fall_asleep", 0.5), ("act_by_itself", 1))
    used_entities = ("_departure",)
    most_daily_commands = 60

    def __init__(self, world):
        choose = world.chance("car").choice
        self.build = CarBuild(30, MOST_AMPS, limit=choose([TARGET, 100]))
        super().__init__(world, self.build.watts_at(OLD_AMPS))
        self.amps, self._own_amps = OLD_AMPS, {OLD_AMPS}
        self.level = self._twin_level = TARGET
        self.plugged_at = None
        self._offered = self._twin_offered = self._raised_at = 0
        self._spare = 0  # seconds, since the last thing that was in its way
        self.number = CurrentSetting(self)
        self.cable = self.add_gauge(
            "cable", "binary_sensor.car_cable", self._read_cable, {}, PATIENCE
        )
        self.battery = (self.build.limit > TARGET or choose([True, False])) and (
            self.add_gauge(
                "level", "sensor.car_battery", self._read_level, PERCENT, PATIENCE
            )
        )

    def _read_cable(self):
        return "on" if self.plugged_at else "off"

    def _read_level(self):
        return int(self.level)

    @property
    def controls(self):
        return [self.plug, self.number]

    @property
    def is_normal(self):
        if self.plugged_at and self.world.is_up and not self.is_removed:
            # With a failed sensor it still gets only what fits, and only if it lacks.
            return self.is_on or self.level >= TARGET - 1
        return self.is_on and self.amps in self._own_amps

    @property
    def is_removed(self):
        return self.journal.has(self.key, {Fault.REMOVED})

    @property
    def is_unused(self):
        return not self.plugged_at and not self.had({*MISLEADING, Fault.LOST}, 0)

    def fields(self):
        self._own_amps.add(self.amps)
        return {
            "plugged_in": self.cable.entity_id,
            "switch": self.plug.entity_id,
            "current": self.number.entity_id,
            "power_sensor": self.sensor.entity_id,
            "capacity": self.build.capacity,
            "max_current": MOST_AMPS,
        } | ({"level_sensor": self.battery.entity_id} if self.battery else {})

    def check_current(self, amps):
        now = self.clock.now
        self.journal.note_command(self.key, f"{amps:g} A")
        self.world.on_command(self, None)
        if amps > self.amps and self.plugged_at and self.world.is_up:
            is_paced = now - self._raised_at >= WRITE_SECONDS
            is_anew = self.is_removed or any(
                spell.fault in UNSEEN and spell.end >= self._raised_at
                for spell in self.journal.spells
            )
            self.require(is_paced or is_anew, Promise.PACE, "is raised again")
            self._raised_at = now

    def set_current(self, amps, by):
        self.amps = amps
        self.journal.note(self.key, f"{amps:g} A, by {by}")
        self.number.write()
        self.update()

    def live_through(self, seconds):
        if not seconds:
            return
        charge = self.build.charge
        self.level, _ = charge(self.level, self._offered, seconds)
        self._twin_level, _ = charge(self._twin_level, self._twin_offered, seconds)
        is_hindered = self.had(IN_THE_WAY, seconds) or self._is_supply_unclear(seconds)
        if is_hindered and not self._offered and self.level < TARGET - 1:
            self._spare = -self._seconds_needed()
        elif self.world.load - self.watts < BUSY_HOUSE:
            self._spare += seconds

    def _is_supply_unclear(self, seconds):
        since = self.clock.now - seconds
        return any(
            self.journal.had(key, {*MISLEADING, *DISOBEDIENT}, since)
            for key in ("meter", *self.world.everything)
        )

    def _seconds_needed(self):
        gain = self.build.charge(0, OLD_AMPS, 1)[0]
        return 1.2 * max(TARGET - self.level, 0) / gain

    def draws(self):
        is_able = bool(self.plugged_at) and self.has_power
        is_awake = self._offered or not self.journal.has(self.key, {Fault.ASLEEP})
        self._offered = self.amps * (is_able and self.is_on and bool(is_awake))
        self._twin_offered = OLD_AMPS * is_able
        return (
            self.build.charge(self.level, self._offered, 1)[1],
            self.build.charge(self._twin_level, self._twin_offered, 1)[1],
        )

    async def be_used(self, dice):
        while True:
            await self._wait_until(17, dice.randint(0, 180))
            self.update()
            self.level = self._twin_level = dice.randint(45, 70)
            self._spare = -self._seconds_needed()
            self._plug(self.clock.now)
            leaves = next_time_of_day(7, self.clock.now) + dice.randint(0, 90) * MINUTE
            await asyncio.sleep(dice.choice([1, 10 * MINUTE]))
            is_typed = dice.random() < 0.8 or self.oracle.is_calm
            if is_typed := is_typed and self.world.is_up and not self.is_removed:
                self.journal.note(self.key, f"is to leave at {local(leaves):%X}")
                await self.world.house.use(
                    "datetime.car_departure", "set_value", datetime=local(leaves)
                )
            await asyncio.sleep(leaves - self.clock.now)
            self.update()
            if is_typed and not self.had({Fault.REMOVED}, leaves - self.plugged_at):
                self._check_departure()
            self._plug(None)

    async def _wait_until(self, hour, minutes):
        now = self.clock.now
        await asyncio.sleep(next_time_of_day(hour, now) + minutes * MINUTE - now)

    def _plug(self, moment):
        self.plugged_at = moment
        what = "comes" if moment else "leaves"
        self.journal.note(self.key, f"{what} with {self.level:.1f} %")
        self.update(PERSON)

    def _check_departure(self):
        is_held, stay = self._spare >= SPARE_TIME, self.clock.now - self.plugged_at
        self.tally.update(uses=1, held=is_held)
        if self.level < TARGET - 1:
            self.require(not is_held, Promise.CHARGED, f"has {self.level:.0f} %")
            is_unknown = self.had({*UNSEEN, *MISLEADING, Fault.CONTROL_OFF}, stay)
            is_chosen = self.had({Fault.BY_HAND}, stay)
            is_told = self.oracle.notices.has_told(self.key, self.plugged_at)
            is_slight = self.level > TARGET - 4
            self.require(
                is_unknown or is_chosen or is_told or is_slight,
                Promise.TOLD,
                f"leaves with {self.level:.0f} %, unannounced",
            )

    async def be_switched(self, dice):
        came = self.plugged_at
        # What changes just after plug-in is taken for the charger's own doing.
        if came and self.clock.now > came + 10 * MINUTE:
            with self.journal.fault(self.key, Fault.BY_HAND):
                self.switch(not self.is_on, PERSON)
                await until(lambda: not self.plugged_at)
                self.switch(True, PERSON)

    def is_left_by_a_person(self):
        # A charge that a person has started may still be cut for the supply.
        world, since = self.world, self.clock.now - HOUR
        is_clear = world.meter.read() <= LIMIT and not any(
            self.journal.had(key, {*MISREADING, Fault.KETTLE}, since)
            for key in ("meter", *world.everything)
        )
        is_clear &= len(world.everything) == 1 or self.clock.now == self.switched_at
        is_theirs = self.plugged_at and super().is_left_by_a_person()
        return is_theirs and (is_clear or not self.is_on)

    async def fall_asleep(self, dice):
        """Take nothing of a new offer for a while."""
        await until(lambda: self.plugged_at and not self.is_working)
        with self.journal.fault(self.key, Fault.ASLEEP):
            await asyncio.sleep(dice.choice([1, 6, 12]) * HOUR)

    async def act_by_itself(self, dice):
        """Switch on, or go to the full current, just after the next plug-in."""
        await until(lambda: not self.plugged_at)
        while not self.plugged_at:  # noqa: ASYNC110
            await asyncio.sleep(2 * MINUTE)
        await asyncio.sleep(dice.choice([1, 45]))
        if self.has_power and dice.random() < 0.5:
            self.switch(True, ITSELF)
        elif self.has_power:
            self._own_amps.add(MOST_AMPS)
            self.set_current(MOST_AMPS, ITSELF)
