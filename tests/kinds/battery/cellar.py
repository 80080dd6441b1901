"""An inverter of plain sensors and actions, which moves several minutes at a time."""

from datetime import timedelta

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError

from tests.household import METER, at

LEVEL, POWER = "sensor.inverter_level", "sensor.inverter_power"
WATTS, PERCENT = {"unit_of_measurement": "W"}, {"unit_of_measurement": "%"}


def actions(mode, *variables):
    data = {"mode": mode} | {name: f"{{{{ {name} }}}}" for name in variables}
    return [{"action": "inverter.set", "data": data}]


FIELDS = {
    "level_sensor": LEVEL,
    "power_sensor": POWER,
    "capacity": 10,
    "charge_power": 5000,
    "discharge_power": 5000,
    "normal_actions": actions("normal"),
    "hold_actions": actions("hold", "duration"),
    "charge_actions": actions("charge", "power", "duration"),
}
ACTIONS = ("normal_actions", "hold_actions", "charge_actions")
EXPORTING = {"export": True, "export_actions": actions("export", "power", "duration")}


class Cellar:
    """It has 10 kWh, and loses 5 % each way. A command with a duration expires."""

    def __init__(self, house, level=50.0):
        self.house, self.hass = house, house.hass
        self.level, self.floor, self.takes, self.sign = level, 5, 5000, 1
        self.house_watts, self.flow, self.bill = 500, 0.0, 0.0
        self.mode, self.watts, self.expires = "normal", 0, None
        self.deaf_to, self.is_failing = set(), False
        self.silent = set()  # entities that it no longer writes
        self.commands, self.expiries, self.metered = [], 0, []
        self._counted, self._bought = house.now, 0.0

    async def build(self, *, without=(), home=None, **fields):
        self.hass.services.async_register("inverter", "set", self._obey)
        self.show()
        usual = {"contracted_power": 9000, "power_sensor": METER}
        await self.house.create(**usual | (home or {}))
        kept = {k: v for k, v in (FIELDS | fields).items() if k not in without}
        await self.house.add_store("battery", "Battery", **kept)
        return self

    async def with_history(self, days=2):
        """Record the house as steady, so that its base load is known."""
        start = self.house.now - timedelta(days=days)
        moments = [start + timedelta(minutes=20 * n) for n in range(days * 72)]
        readings = [(when, self.house_watts + n % 2) for n, when in enumerate(moments)]
        await self.house.record(POWER, [(start, 0)], **WATTS)
        await self.house.record(METER, readings, **WATTS)
        return self

    @callback
    def _obey(self, call):
        self.commands.append((dict(call.data), self.house.now))
        if self.is_failing:
            raise HomeAssistantError("no answer")
        if call.data["mode"] not in self.deaf_to:
            self._count()
            self.mode, self.watts = call.data["mode"], call.data.get("power", 5000)
            minutes = call.data.get("duration")
            self.expires = minutes and self.house.now + timedelta(minutes=minutes)
            self.show()

    @property
    def sent(self):
        return [data["mode"] for data, _ in self.commands]

    @property
    def status(self):
        return self.house.status("battery")

    @property
    def cause(self):
        return self.house.attributes("sensor.battery_status")["cause"]

    @property
    def learned(self):
        return self.load.describe_learning()

    @property
    def load(self):
        return self.house.entry.runtime_data.control.loads[
            self.house.subentry_id("Battery")
        ]

    @property
    def course(self):
        return self.load.schedule.course

    @property
    def saved(self):
        return float(self.house.state("sensor.battery_savings"))

    def _count(self):
        hours = (self.house.now - self._counted).total_seconds() / 3600
        stored = -self.flow / 0.95 if self.flow > 0 else -self.flow * 0.95
        self.level = min(max(self.level + stored * hours / 100, 0), 100)
        if hours:
            self.metered.append((self._counted, self._bought, hours))
        self._counted = self.house.now

    def show(self):
        """Count what has flowed, and report how things stand."""
        self._count()
        if self.expires and self.house.now >= self.expires:
            self.mode, self.expires, self.expiries = "normal", None, self.expiries + 1
        wanted = {
            "normal": self.house_watts,
            "hold": min(self.house_watts, 0),
            "charge": -min(self.watts, self.takes),
            "export": self.watts,
        }[self.mode]
        # It tapers so that it passes neither end within five minutes.
        most_out = max(self.level - self.floor, 0) * 1200 * 0.95
        most_in = (100 - self.level) * 1200 / 0.95
        self.flow = round(max(min(wanted, 5000, most_out), -5000, -most_in))
        self._bought = self.house_watts - self.flow
        for entity_id, value, unit in (
            (POWER, self.flow * self.sign, WATTS),
            (LEVEL, round(self.level), PERCENT),
            (METER, self._bought, WATTS),
        ):
            if entity_id not in self.silent:
                self.hass.states.async_set(entity_id, value, unit)

    def lose(self, entity_id):
        self.silent.add(entity_id)
        self.hass.states.async_set(entity_id, "unavailable")

    async def run(self, until, step=5):
        self.show()
        await self.house.settle()
        while self.house.now < at(until):
            self.house.jump(min(at(until), self.house.now + timedelta(minutes=step)))
            self.show()
            self.house.leap(self.house.now)
            await self.house.advance(self.house.now)


async def cellar_at(house, time, level=50.0, *, house_watts=500, **fields):
    """Return a home with a battery, whose night is cheap from 02:00 to 08:00."""
    house.jump(at(time))
    cellar = Cellar(house, level)
    cellar.house_watts = house_watts
    await cellar.with_history()
    return await cellar.build(**fields)
