"""An inverter that keeps its last mode for ever. Its twin only follows the house."""

import asyncio

from benchmarks.replay.physics.battery import BatteryBuild, asked_in
from tests.simulation.clock import HOUR, MINUTE
from tests.simulation.devices import US
from tests.simulation.journal import MISLEADING, OUT_OF_CONTROL
from tests.simulation.stores.store import SimulatedStore

PERCENT = {"unit_of_measurement": "%", "device_class": "battery"}
BUILD = BatteryBuild(5, 2500, 2500)
FIRST_LEVEL = 40.0
STATUSES = {"hold": "holding", "charge": "charging"}
# What is left in it at the end is worth no more than a cheap hour's price.
LEFT_OVER_PRICE = 0.1


class SimulatedBattery(SimulatedStore):
    kind = "battery"
    first_seed = 3000
    households = (("battery",), ("battery", "dryer"), ("battery", "tank"))
    mishaps = (("stop", 0.5),)
    most_daily_commands = 12
    has_write_budget = True
    days_to_save = 2

    def __init__(self, world):
        # Its return to normal takes no room under the limit.
        super().__init__(world, 0)
        self.plug = None
        self.mode, self.power = "normal", 0
        self.level = self._twin_level = FIRST_LEVEL
        self._house = self._asked = 0
        self.gauge = self.add_gauge(
            "level", "sensor.inverter_battery", self._read_level, PERCENT, 5 * MINUTE
        )
        world.hass.services.async_register("inverter", "set", self._receive)
        world.meter.followers.append(self._follow_house)

    def _read_level(self):
        return round(self.level)

    def _measure(self):
        return -super()._measure()

    @property
    def controls(self):
        return []

    @property
    def is_normal(self):
        return self.mode == "normal"

    @property
    def is_steered(self):
        return not self.is_normal

    @property
    def is_unused(self):
        """Whether it is in a mode that the planner does not own up to."""
        status = self.world.hass.states.get("sensor.battery_status")
        return status is None or status.state != STATUSES.get(self.mode)

    @property
    def saving(self):
        """How much less each kWh of its capacity has cost than its twin's."""
        left = (self.level - self._twin_level) / 100 * LEFT_OVER_PRICE
        return (self.tally["twin cost"] - self.tally["cost"]) / BUILD.capacity + left

    def fields(self):
        def actions(mode, power=0):
            return [{"action": "inverter.set", "data": {"mode": mode, "power": power}}]

        return {
            "level_sensor": self.gauge.entity_id,
            "power_sensor": self.sensor.entity_id,
            "capacity": BUILD.capacity,
            "charge_power": BUILD.charge_watts,
            "discharge_power": BUILD.discharge_watts,
            "normal_actions": actions("normal"),
            "hold_actions": actions("hold"),
            "charge_actions": actions("charge", "{{ power }}"),
        }

    async def _receive(self, call):
        mode, power = call.data["mode"], call.data["power"]
        self.journal.note_command(self.key, f"{mode} {power} W")
        self.is_returning = mode == "normal"
        self.world.on_command(self, None)
        await self.deliver(self._set_mode, mode, power)

    def _set_mode(self, mode, power):
        self.mode, self.power = mode, power
        self.switched_by, self.switched_at = US, self.clock.now
        self.journal.note(self.key, f"is in {mode} at {self.level:.1f} %")
        self.update()

    def _rest_of_house(self):
        return self.world.true_watts - self.watts

    def _follow_house(self):
        if self._house != self._rest_of_house():
            self.update()

    def live_through(self, seconds):
        if seconds:
            self.level = float(BUILD.flow(self.level, self._asked, seconds)[0])
            twin = BUILD.flow(self._twin_level, self._twin_asked, seconds)
            self._twin_level = float(twin[0])

    def draws(self):
        self._house = self._rest_of_house()
        self._asked = asked_in(self.mode, self.power, self._house) * self.has_power
        self._twin_asked = -self._house * self.has_power
        return (
            float(BUILD.flow(self.level, self._asked, MINUTE)[1]),
            float(BUILD.flow(self._twin_level, self._twin_asked, MINUTE)[1]),
        )

    async def be_used(self, dice):
        """Count its hours, and those in which no fault excused anything."""
        while True:
            await asyncio.sleep(HOUR)
            is_excused = self.had({*OUT_OF_CONTROL, *MISLEADING}, HOUR)
            self.tally.update(uses=1, held=not is_excused)

    async def be_switched(self, dice):
        """Leave it alone: the planner cannot read an inverter's mode."""
