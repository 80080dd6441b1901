"""A charger and a car of plain entities, which move a minute or several at a time."""

from datetime import timedelta

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import callback
from homeassistant.setup import async_setup_component

from tests.household import METER, at

PLUG, POWER, LEVEL = "binary_sensor.cable", "sensor.charger_power", "sensor.battery"
SWITCH, CURRENT = "input_boolean.charger", "input_number.amps"
MODE, DEPARTURE = "select.car_mode", "datetime.car_departure"
WATTS, PERCENT = {"unit_of_measurement": "W"}, {"unit_of_measurement": "%"}


class Garage:
    """The car has 50 kWh, of which each takes 1 / 0.9 at the meter."""

    def __init__(self, house):
        self.house, self.hass = house, house.hass
        self.level, self.own_limit, self.phases = 50.0, 100, 1
        self.most_watts, self.efficiency = 25_000, 0.9
        self.is_plugged = self.is_asleep = False
        self.silent = set()  # entities that the garage no longer writes
        self.house_watts = None  # with it, the meter is written too
        self.commands, self.minutes = [], []
        self._is_by_hand, self._watts, self._counted = False, 0, house.now

    async def build(self, *, amps=16, most=16, without=(), home=None, **fields):
        number = {"min": 6, "max": most, "initial": amps, "unit_of_measurement": "A"}
        for domain, config in (
            ("input_boolean", {"charger": {"initial": True}}),
            ("input_number", {"amps": number}),
        ):
            assert await async_setup_component(self.hass, domain, {domain: config})
        self.hass.bus.async_listen(EVENT_CALL_SERVICE, self._note)
        self.show()
        await self.house.create(**{"contracted_power": 15_000} | (home or {}))
        fields = {
            "plugged_in": PLUG,
            "switch": SWITCH,
            "current": CURRENT,
            "power_sensor": POWER,
            "level_sensor": LEVEL,
            "capacity": 50,
            "phases": str(self.phases),
            "max_current": 16,
        } | fields
        kept = {key: value for key, value in fields.items() if key not in without}
        await self.house.add_store("car", "Car", **kept)
        return self

    def with_panels(self):
        """Return the fields of a home whose meter is believed when it exports."""
        self.hass.states.async_set("sensor.solar", 7000, WATTS)
        return {"power_sensor": METER, "solar_sensor": "sensor.solar"}

    @callback
    def _note(self, event):
        data, service = event.data["service_data"], event.data["service"]
        if event.data["domain"].startswith("input_") and not self._is_by_hand:
            what = data.get("value", service.removeprefix("turn_"))
            self.commands.append((what, self.house.now))

    @property
    def sent(self):
        return [what for what, _ in self.commands]

    @property
    def is_on(self):
        return self.house.state(SWITCH) == "on"

    @property
    def amps(self):
        return float(self.house.state(CURRENT))

    @property
    def status(self):
        return self.house.status("car")

    def energy(self, start="00:00", end="++23:59"):
        """Return the kWh that were drawn between two times."""
        return sum(kwh for when, kwh in self.minutes if at(start) <= when < at(end))

    def show(self):
        """Count what was drawn, and report how things stand."""
        now = self.house.now
        if energy := self._watts * (now - self._counted).total_seconds() / 3.6e6:
            self.minutes.append((self._counted, energy))
            room = max(self.own_limit - self.level, 0)
            self.level += min(energy * self.efficiency * 2, room)
        takes = self.is_plugged and not self.is_asleep and self.level < self.own_limit
        offered = self.amps * 230 * self.phases if takes and self.is_on else 0
        self._watts, self._counted = min(offered, self.most_watts), now
        for entity_id, state, attributes in (
            (LEVEL, int(self.level), PERCENT),
            (PLUG, "on" if self.is_plugged else "off", {}),
            (POWER, self._watts, WATTS),
        ):
            if entity_id not in self.silent:
                self.hass.states.async_set(entity_id, state, attributes)
        if self.house_watts is not None:
            self.house.meter(self.house_watts + self._watts)

    async def settle(self):
        for _ in range(2):
            self.show()
            await self.house.settle()

    async def run(self, until, step=5):
        until = at(until) if isinstance(until, str) else until
        await self.settle()
        while self.house.now < until:
            pause = timedelta(minutes=step)
            await self.house.advance(min(self.house.now + pause, until), step)
            await self.settle()

    async def skip(self, until):
        """Get to a time in one go."""
        self.house.leap(at(until))
        await self.settle()

    async def plug_in(self, level=None):
        self.is_plugged, self.level = True, self.level if level is None else level
        await self.settle()

    async def unplug(self):
        self.is_plugged = False
        await self.settle()

    async def lose(self, entity_id):
        self.silent.add(entity_id)
        self.hass.states.async_set(entity_id, "unavailable")
        await self.settle()

    async def by_itself(self, entity_id, action, **data):
        """Change the charger as its own button, its app or its firmware would."""
        domain, data = entity_id.split(".")[0], {"entity_id": entity_id, **data}
        self._is_by_hand = True
        await self.hass.services.async_call(domain, action, data, blocking=True)
        self._is_by_hand = False
        await self.settle()

    async def choose(self, mode):
        await self.house.use(MODE, "select_option", option=mode)
        await self.settle()

    async def leave_at(self, time):
        await self.house.use(DEPARTURE, "set_value", datetime=at(time))
        await self.settle()

    async def set(self, key, value):
        await self.house.use(f"number.car_{key}", "set_value", value=value)
        await self.settle()

    async def remember(self, stays, watts=3680, points_per_kwh=1.8, full_at=80):
        """Record (came, left, kWh) stays, each charged at once until it stopped."""
        plug, power, level = [], [], []
        for came, left, energy in stays:
            ended = min(came + timedelta(hours=energy * 1000 / watts), left)
            plug += [(came, "on"), (left, "off")]
            minutes = range(0, int((ended - came).total_seconds() / 60), 5)
            power += [(came + timedelta(minutes=m), watts + m % 2) for m in minutes]
            power.append((ended, 0))
            level += [
                (came, round(full_at - energy * points_per_kwh)),
                (ended, full_at),
            ]
        await self.house.record(PLUG, plug)
        await self.house.record(POWER, power, **WATTS)
        await self.house.record(LEVEL, level, **PERCENT)


def commutes(came="18:00", left="+07:30", energy=11, days=9):
    """Return the same stay on each of the days up to yesterday's."""
    backs = (timedelta(days=back) for back in range(days, 0, -1))
    return [(at(came) - back, at(left) - back, energy) for back in backs]
