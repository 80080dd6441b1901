"""What happened in a simulation, which faults there were, and what was violated."""

import math
from contextlib import contextmanager
from dataclasses import dataclass
from enum import StrEnum

from tests.simulation.clock import DAY, local

HOME = "home"
TIMELINE_LINES = 250


class Fault(StrEnum):
    KILLED = "Home Assistant is killed"
    UNLOADED = "the home is unloaded"
    POWER_CUT = "the power is cut"
    CONTROL_OFF = "automatic control is off"
    KETTLE = "the kettle is on"
    BY_HAND = "a person has taken over"
    RELOADING = "the home is reloaded for a change"
    REMOVED = "it is removed from the home"
    ASLEEP = "it sleeps"
    POLLED = "it reports its set point late"

    FAILING = "commands raise an error"
    DEAF = "commands are accepted and ignored"
    LOST = "it is unavailable"
    LAGGING = "it obeys late"
    SLOW = "it obeys and answers late"

    FROZEN = "its sensor reports nothing"
    STUCK = "its sensor repeats its last value"
    DELAYED = "its sensor reports late"
    BLINKING = "its sensor blinks"
    SPIKING = "its sensor spikes"
    REVERSED = "its sensor has the wrong sign"


AWAY = {Fault.KILLED, Fault.UNLOADED, Fault.RELOADING}
UNSEEN = {*AWAY, Fault.POWER_CUT, Fault.LOST, Fault.REMOVED}
DISOBEDIENT = {Fault.FAILING, Fault.DEAF}
OUT_OF_CONTROL = {*UNSEEN, *DISOBEDIENT, Fault.CONTROL_OFF}
LATE = {Fault.LAGGING, Fault.SLOW}
# A sensor with one of these can be wrong for long, and look right.
MISLEADING = {Fault.FROZEN, Fault.STUCK, Fault.DELAYED, Fault.REVERSED}
MISREADING = {*MISLEADING, Fault.BLINKING, Fault.SPIKING}


class Promise(StrEnum):
    IN_TIME = "a run that can fit, on a device that works, finishes in time"
    ACCEPTED = "a request for a free appliance is accepted"
    HOT_WATER = "the water is no colder than if the tank were always on"
    CHARGED = "a car with time enough has its target when it leaves"
    WISH = "the household's wish is never lost, and does not drift"
    BAND = "only set points within the band are written"
    COMFORT = "a room's temperature keeps its band"
    CHEAPER = "a store pays less for a kWh than if it were left alone"
    NO_OVERLOAD = "no overload through a store lasts"
    DAILY = "a store gets no more than its daily commands"
    DEBT = "every debt is settled"
    FRIDGE = "a fridge is never held off for over an hour"
    NO_CUT = "no cycle is cut"
    ONE_START = "nothing is started twice, or unasked"
    CONTROL_OFF = "nothing is sent while control is off"
    PERSON_WINS = "what a person switches stays so"
    LIMIT = "nothing is started into an overload"
    RELATIONS = "'runs after' and 'never together with' hold"
    PACE = "a device gets at most three commands a minute"
    TOLD = "every loss is told"
    QUIET = "no notice or repair is raised without a cause"
    NO_ERROR = "no error is logged"


@dataclass
class Spell:
    """The time for which one device, or the whole home, had one fault."""

    key: str
    fault: Fault
    start: float
    end: float = math.inf
    met_a_command: bool = False

    @property
    def matters(self):
        """An instant restart excuses nothing, nor does a fault that nothing met."""
        needs_command = self.fault in DISOBEDIENT or self.fault in LATE
        return self.end > self.start and (self.met_a_command or not needs_command)


@dataclass
class Violation:
    promise: Promise
    report: str


class Journal:
    def __init__(self, clock):
        self.clock = clock
        self.lines = []
        self.spells = []
        self.violations = []

    def note(self, key, text):
        self.lines.append((self.clock.now, key, text))

    @contextmanager
    def fault(self, key, fault):
        """Record that a fault lasts for as long as the block does."""
        spell = Spell(key, fault, self.clock.now)
        recent = [each for each in self.spells if each.end > spell.start - 3 * DAY]
        self.spells = [*recent, spell]
        self.note(key, f"FAULT: {fault}")
        try:
            yield
        finally:
            spell.end = self.clock.now
            self.note(key, f"over: {fault}")

    def note_command(self, key, what):
        self.note(key, f"command: {what}")
        for spell in self._find(key, Fault, math.inf):
            spell.met_a_command = True

    def has(self, key, faults):
        """Tell whether a device or the home has such a fault now."""
        return bool(self._find(key, faults, math.inf))

    def had(self, key, faults, since):
        """Tell whether such a fault, at or after a moment, can excuse anything."""
        return any(spell.matters for spell in self._find(key, faults, since))

    def _find(self, key, faults, since):
        return [
            spell
            for spell in self.spells
            if spell.end >= since and spell.fault in faults and spell.key in (key, HOME)
        ]

    def require(self, holds, promise, key, detail, others=()):
        """Record a promise's first violation, with the timeline of those concerned."""
        if holds or any(each.promise is promise for each in self.violations):
            return
        self.note(key, f"VIOLATION: {detail}")
        timeline = [
            f"  {local(moment):%a %H:%M:%S}  {whose:7} {text}"
            for moment, whose, text in self.lines
            if whose in (key, HOME, "meter", *others)
        ]
        report = "\n".join(
            [f"Broken: {promise}. {key}: {detail}", *timeline[-TIMELINE_LINES:]]
        )
        self.violations.append(Violation(promise, report))
