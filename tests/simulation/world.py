"""The simulated house: which appliances it has, and how they are set up."""

import asyncio
import random
from itertools import count

from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from tests.household import METER
from tests.simulation.clock import HOUR, MINUTE, Clock, local, next_time_of_day
from tests.simulation.devices import Device, Fridge, Machine, Meter, RemoteMachine
from tests.simulation.journal import AWAY, HOME, Fault, Journal
from tests.simulation.stores.store import store_kinds

LIMIT = 3500
BASE_LOAD = 200
KETTLE = 2000
READY_BY = 7
HEATER_MINUTES = 150
APPLIANCES = ("washer", "dryer", "dishes", "bread", "heater", "fridge")
RUNS_AFTER = {"dryer": "washer"}
NOT_WITH = {"bread": "dishes"}
EVERY_DAY = {
    "when": "weekdays",
    "weekdays": ["mon", "tue", "wed", "thu", "fri", "sat", "sun"],
}


class World:
    def __init__(self, house, seed):
        self.house, self.hass, self.seed = house, house.hass, seed
        self.clock = Clock(house)
        self.journal = Journal(self.clock)
        self.devices, self.stores = {}, {}
        self._published = {}
        self.voltage_factor = 1
        self.meter = Meter(self, "meter", METER, self._measure)
        self.on_command = lambda device, on: None
        self.tasks, self.timers = [], []
        choose = self.chance("set-up").choice
        self.has_meter = choose([True, True, True, False])
        self.is_heater_daily = choose([True, False])
        self._soak = choose([15, 40])
        self._has_bread_sensor = choose([True, False])
        self._sensors_repeat = choose([True, False])
        self._tariff = choose(["entity", "timetable"])
        self._prices = self.chance("prices")

    def chance(self, purpose):
        """Return dice for one purpose, so that one actor's luck is not another's."""
        return random.Random(f"{self.seed} {purpose}")

    def spawn(self, coroutine):
        self.tasks.append(self.hass.loop.create_task(coroutine))

    def later(self, seconds, action, *args):
        self.timers.append(self.hass.loop.call_later(seconds, action, *args))
        return self.timers[-1]

    @property
    def is_up(self):
        return not self.journal.has(HOME, AWAY)

    @property
    def everything(self):
        return self.devices | self.stores

    @property
    def load(self):
        """The watts of all appliances and stores."""
        return sum(device.watts for device in self.everything.values())

    def price_at(self, moment):
        if self._tariff == "entity":
            return self._published[moment // HOUR * HOUR]
        return 0.1 if 2 <= local(moment).hour < 8 else 0.3

    @property
    def true_watts(self):
        return BASE_LOAD + KETTLE * self.journal.has(HOME, {Fault.KETTLE}) + self.load

    def _measure(self):
        return round(self.true_watts * self.voltage_factor)

    def are_rivals(self, one, other):
        """Tell whether two appliances can't work at the same time."""
        pairs = {*RUNS_AFTER.items(), *NOT_WITH.items()}
        is_related = {(one.key, other.key), (other.key, one.key)} & pairs
        return bool(is_related) or one.rated + other.rated > LIMIT

    async def set_up(self, appliances, on_new_device):
        house = self.house
        self.publish_prices()
        self.meter.write()
        meter = {"power_sensor": METER} if self.has_meter else {}
        await house.create(self._tariff, contracted_power=LIMIT, **meter)
        kinds = store_kinds()
        for key in appliances:
            if key in kinds:
                await self._add_store(kinds[key](self), on_new_device)
                continue
            device, kind, fields = getattr(self, f"_make_{key}")()
            self.devices[key] = device
            fields = {"power_sensor": device.sensor.entity_id} | fields
            if device.plug:
                await self.hass.data["switch"].async_add_entities([device.plug])
                fields["switch"] = device.plug.entity_id
            if isinstance(device, Machine):
                fields["duration"] = device.length / MINUTE
            if RUNS_AFTER.get(key) in self.devices:
                fields["after"] = house.subentry_id(RUNS_AFTER[key])
            if NOT_WITH.get(key) in self.devices:
                fields["not_with"] = [house.subentry_id(NOT_WITH[key])]
            device.update()
            self.show(device)
            on_new_device(device)
            given = {name: value for name, value in fields.items() if value}
            await house.add(key, kind, power=device.rated, **given)
        self._disable_unused_entities()
        self.spawn(self._keep_reporting())
        self.spawn(self._keep_publishing())

    async def _add_store(self, store, on_new_device):
        self.stores[store.key] = store
        for control in store.controls:
            domain = control.entity_id.partition(".")[0]
            assert await async_setup_component(self.hass, domain, {})
            await self.hass.data[domain].async_add_entities([control])
        store.update()
        self.show(store)
        on_new_device(store)
        await store.add_to_home()

    def _disable_unused_entities(self):
        """Spare the time that writing their states takes, a quarter of the whole."""
        registry = er.async_get(self.hass)
        used = ["_status", "_automatic_control"]
        used += [end for each in self.stores.values() for end in each.used_entities]
        for each in er.async_entries_for_config_entry(
            registry, self.house.entry.entry_id
        ):
            if not each.entity_id.endswith(tuple(used)):
                registry.async_update_entity(
                    each.entity_id, disabled_by=er.RegistryEntryDisabler.USER
                )

    def _make_washer(self):
        programme = [(30, 2100), (self._soak, 3), (20, 2100), (70 - self._soak, 300)]
        washer = Machine(self, "washer", programme, is_on=True)
        return washer, "washing_machine", {"catch_start": True}

    def _make_dryer(self):
        return Machine(self, "dryer", [(50, 2000), (10, 200)]), "dryer", {}

    def _make_dishes(self):
        dishes = RemoteMachine(self, "dishes", [(25, 1900), (45, 100), (20, 1900)])

        async def start(_):
            await dishes.receive(on=True)

        self.hass.services.async_register("cloud", "start", start)
        fields = {
            "start_actions": [{"action": "cloud.start"}],
            "ready_entity": dishes.ready.entity_id,
        }
        return dishes, "dishwasher", fields

    def _make_bread(self):
        fields = {} if self._has_bread_sensor else {"power_sensor": None}
        return Machine(self, "bread", [(50, 1000)]), "other_cycle", fields

    def _make_heater(self):
        fields = {"duration": HEATER_MINUTES, "pausable": True}
        fields |= EVERY_DAY if self.is_heater_daily else {}
        return Device(self, "heater", 1700), "water_heater", fields

    def _make_fridge(self):
        fields = {"duration": 480, **EVERY_DAY}
        return Fridge(self, "fridge", 100, is_on=True), "fridge", fields

    def show(self, *devices, anew=False):
        """Write the states of some devices, or of all. `anew` is as after a boot."""
        entities = [e for d in devices or self.everything.values() for e in d.entities]
        for entity in entities if devices else [*entities, self.meter]:
            entity.write(anew=anew)

    def publish_prices(self):
        """Publish other prices from an hour ago until the end of tomorrow."""
        start = self.clock.now // HOUR * HOUR - HOUR
        hours = 49 - local(self.clock.now).hour
        prices = [round(self._prices.uniform(-0.05, 0.4), 3) for _ in range(hours)]
        self._published |= {start + i * HOUR: p for i, p in enumerate(prices)}
        self.house.publish(local(start).astimezone(self.house.now.tzinfo), prices)

    async def _keep_publishing(self):
        while True:
            await asyncio.sleep(next_time_of_day(13, self.clock.now) - self.clock.now)
            self.publish_prices()

    async def _keep_reporting(self):
        dice = self.chance("voltage")
        for beat in count():
            await asyncio.sleep(2 * MINUTE)
            if beat % 10 == 0:
                self.voltage_factor = dice.uniform(0.99, 1.01)
            self.meter.report(again=True)
            gauges = [g for store in self.stores.values() for g in store.gauges]
            for sensor in (*(d.sensor for d in self.everything.values()), *gauges):
                sensor.report(again=self._sensors_repeat)
