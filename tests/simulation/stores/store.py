"""What every simulated store has. Each file in kinds/ adds one subclass."""

import importlib
from collections import Counter
from pathlib import Path

from tests.simulation.clock import HOUR, MINUTE
from tests.simulation.devices import PERSON, Device, Sensor
from tests.simulation.journal import HOME, Fault

BEAT = 2 * MINUTE


def store_kinds():
    """Return the class of each store, by its subentry type."""
    for path in sorted(Path(__file__).with_name("kinds").glob("*.py")):
        importlib.import_module(f"{__package__}.kinds.{path.stem}")
    return {each.kind: each for each in SimulatedStore.__subclasses__()}


class SimulatedStore(Device):
    """A store on a metering relay, beside a twin of it that nobody steers."""

    kind = None
    first_seed = None  # of the thousand seeds that are its own
    households = ()
    mishaps = ()  # (name, times a day) of its own methods
    used_entities = ()  # the endings of the planner's entities that its people use
    most_daily_commands = None
    has_write_budget = False  # after a fault, only a return may pass that number
    days_to_save = 0  # after which it must have paid less than its twin

    def __init__(self, world, watts):
        super().__init__(world, self.kind, watts, is_on=True)
        self.clock, self.journal = world.clock, world.journal
        self.gauges = {}  # sensor: seconds of silence after which it must be let go
        self.tally = Counter()
        self.twin_watts = 0
        self.oracle = None
        self.is_returning = False  # by its latest command
        self._lived_until = self.clock.now

    def add_gauge(self, name, entity_id, read, attributes, patience):
        gauge = Sensor(self.world, f"{self.key} {name}", entity_id, read, attributes)
        self.gauges[gauge] = patience
        return gauge

    @property
    def controls(self):
        return [self.plug]

    @property
    def entities(self):
        return [*self.controls, self.sensor, *self.gauges]

    @property
    def keys(self):
        return [self.key, *(gauge.key for gauge in self.gauges)]

    @property
    def has_power(self):
        return not self.journal.has(HOME, {Fault.POWER_CUT})

    @property
    def is_normal(self):
        """Whether it is as it would be without the planner."""
        return self.is_on

    @property
    def is_steered(self):
        """Whether letting go of it now would take a command."""
        return not self.is_on

    @property
    def can_give_way(self):
        """Whether a command would lessen an overload."""
        return self.is_working

    @property
    def is_unused(self):
        """Whether the planner has no reason to steer it."""
        return False

    @property
    def saving(self):
        """How much less a kWh has cost than its twin's."""
        tally = self.tally
        return tally["twin cost"] / tally["twin kWh"] - tally["cost"] / tally["kWh"]

    def had(self, faults, seconds):
        """Tell whether it, a gauge of it or the home has lately had such a fault."""
        since = self.clock.now - seconds
        return any(self.journal.had(key, faults, since) for key in self.keys)

    def require(self, holds, promise, detail):
        others = [*self.keys, *self.world.everything]
        self.journal.require(holds, promise, self.key, detail, others)

    async def add_to_home(self):
        await self.world.house.add_store(self.kind, self.key, **self.fields())

    def update(self, by=None):
        now = self.clock.now
        seconds, self._lived_until = now - self._lived_until, now
        for whose, watts in (("", self.watts), ("twin ", self.twin_watts)):
            kwh = watts * seconds / HOUR / 1000
            self.tally[f"{whose}kWh"] += kwh
            self.tally[f"{whose}cost"] += kwh * self.world.price_at(now - seconds)
        self.live_through(seconds)
        watts, self.twin_watts = self.draws()
        if watts and not self.is_working:
            self.started_by, self.started_at = by or self.switched_by, now
        self.is_working = watts > 0
        self._draw(round(watts))
        if self._timer:
            self._timer.cancel()
        self._timer = self.world.later(BEAT - now % BEAT, self.update)
        for sensor in (self.sensor, *self.gauges, self.world.meter):
            sensor.report()

    def is_left_by_a_person(self):
        """Tell whether its switch is still as a person has a right to find it."""
        return self.switched_by == PERSON and self.journal.has(
            self.key, {Fault.BY_HAND}
        )

    def fields(self):
        """Return what is typed into its form."""
        raise NotImplementedError

    def live_through(self, seconds):
        """Let time pass for it and its twin, as they were last set."""
        raise NotImplementedError

    def draws(self):
        """Return the W that it and its twin draw from now."""
        raise NotImplementedError

    async def be_used(self, dice):
        """Be used for ever, and check that each use gets what it was promised."""
        raise NotImplementedError

    async def be_switched(self, dice):
        """Have a person at its switch, for as long as that choice holds."""
        raise NotImplementedError
