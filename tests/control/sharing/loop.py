"""A closed loop round the sharer: devices and meters that lag."""

import math
from collections import deque
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

from custom_components.appliance_planner.control.sharing.batteries import (
    BatteryAllowance,
)
from custom_components.appliance_planner.control.sharing.inputs import (
    BatteryFlow,
    Gauge,
    Member,
    SupplyView,
)
from custom_components.appliance_planner.control.sharing.sharer import Sharer
from custom_components.appliance_planner.loads.load import Claim, Flexibility

VOLTS = 230
PHASES = ("l1", "l2", "l3")
START = datetime(2027, 6, 1, tzinfo=UTC)


@dataclass(kw_only=True)
class Device:
    """Takes its grants at the pace of a gate, and follows them late."""

    id: str
    least: float
    most: float
    step: float = 0
    planned: float = 0
    takes_surplus: bool = False
    wired: tuple = ("l1",)
    phase: str | None = None  # as its settings say
    rank: int = 0
    delay: int = 5  # seconds until it follows
    pace: int = 30
    sensor_delay: int | None = 0  # None without a sensor
    appetite: float = math.inf  # the most that it really takes
    obeys: bool = True
    granted: float = 0
    protects: bool = False
    commanded: float = 0
    level: float = 0
    writes: list = field(default_factory=list)  # (second, W)
    _coming: deque = field(default_factory=deque)
    _past: deque = field(default_factory=deque)

    @property
    def power(self):
        return min(self.level, self.appetite)

    @property
    def levels(self):
        return [watts for _, watts in self.writes]

    def send(self, second):
        is_open = not self.writes or second >= self.writes[-1][0] + self.pace
        if self.granted != self.commanded and (is_open or self.protects):
            self.commanded = self.granted
            self.writes.append((second, self.granted))
            if self.obeys:
                self._coming.append((second + self.delay, self.granted))

    def move(self, second):
        while self._coming and self._coming[0][0] <= second:
            self.level = self._coming.popleft()[1]
        remember(self._past, second, self.power, self.sensor_delay or 0)

    def member(self):
        claim = Claim(
            least=self.least,
            most=self.most,
            step=self.step,
            planned=self.planned,
            takes_surplus=self.takes_surplus,
            drawn=self.commanded,
            commanded=self.commanded,
            phase_count=len(self.wired),
        )
        return Member(
            id=self.id,
            offer=Flexibility(claim=claim, rank=self.rank),
            phase=self.phase,
            measured=None if self.sensor_delay is None else self._past[0][1],
        )


def remember(past, second, value, delay):
    """Keep values so that the first is the one from `delay` seconds ago."""
    past.append((second, value))
    while len(past) > 1 and past[1][0] <= second - delay:
        past.popleft()


def car(phases=1, least=6, most=16, **fields):
    step = VOLTS * phases
    fields = {"id": "car", "wired": PHASES[:phases]} | fields
    if not fields.get("takes_surplus"):
        fields.setdefault("planned", most * step)
    return Device(least=least * step, most=most * step, step=step, **fields)


def tank(watts=2000, **fields):
    fields = {"id": "tank", "delay": 0} | fields
    if not fields.get("takes_surplus"):
        fields.setdefault("planned", watts)
    return Device(least=watts, most=watts, **fields)


@dataclass(kw_only=True)
class FollowingBattery:
    """Brings the meter to 0 within a reading, as far as its power allows."""

    takes: float = 3000
    gives: float = 3000
    yields_sun: bool = False
    has_sensor: bool = True
    flow: float = 0
    given: float = 0  # watt-seconds

    def answer(self, flows, seconds):
        self.flow = min(max(sum(flows), -self.takes), self.gives)
        self.given += max(self.flow, 0) * seconds
        return [each - self.flow / 3 for each in flows]

    def member(self):
        watts = self.flow if self.has_sensor else math.nan
        return Member(
            id="battery",
            offer=Flexibility(yields_sun=self.yields_sun),
            battery=BatteryFlow(watts=watts, is_following=True),
        )


class Loop:
    def __init__(self, *devices, limit=math.inf, fuse=None, every=5, meter_delay=0):
        self.battery, self._allowance = None, BatteryAllowance()
        self.devices = {each.id: each for each in devices}
        self.limit, self.fuse, self.every = limit, fuse, every
        self.meter_delay = meter_delay
        self.sharer, self.second, self.events = Sharer(), 0, 0
        self.flows = []  # the true W of each phase, at each reading
        self._past = deque()

    def run(self, seconds, house):
        """`house` is the other W: in all or by phase, fixed or by the second."""
        for _ in range(seconds // self.every):
            self.read(house(self.second) if callable(house) else house)
        return self

    def read(self, house):
        second, devices = self.second, self.devices.values()
        flows = list(house) if isinstance(house, tuple) else [house / 3] * 3
        for each in devices:
            each.move(second)
            for phase in each.wired:
                flows[PHASES.index(phase)] += each.power / len(each.wired)
        if self.battery:
            flows = self.battery.answer(flows, self.every)
        self.flows.append(flows)
        remember(self._past, second, flows, self.meter_delay)
        now, shown = START + timedelta(seconds=second), self._past[0][1]
        gauges = [Gauge(watts=sum(shown), at=now, limit=self.limit)]
        if self.fuse:
            gauges += [
                Gauge(phase=phase, watts=watts, at=now, limit=self.fuse * VOLTS)
                for phase, watts in zip(PHASES, shown, strict=True)
            ]
        view = SupplyView(gauges=tuple(gauges), surplus=-sum(shown))
        members = [each.member() for each in (*devices, self.battery) if each]
        view = self._allowance.made(view, members)
        self.verdict = self.sharer.look(view, members, now)
        for key, granted in self.verdict.events:
            self.events += 1
            self.devices[key].granted = granted.watts
            self.devices[key].protects = granted.protects
        for each in devices:
            each.send(second)
        self.second += self.every
