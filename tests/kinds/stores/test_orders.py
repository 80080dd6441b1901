import random
from datetime import UTC, datetime, timedelta

import pytest

from custom_components.appliance_planner.kinds.stores.orders import (
    Orders,
    Steering,
    Wish,
)
from custom_components.appliance_planner.loads.commands import Outcome, Purpose
from custom_components.appliance_planner.loads.events import Answered, Tick
from custom_components.appliance_planner.loads.step import Mode, Situation
from custom_components.appliance_planner.loads.writes import Perform, SetMode
from custom_components.appliance_planner.sources.evidence import Readings
from custom_components.appliance_planner.sources.observation import Observation


def wish(option, **more):
    return Wish(key=option, writes=(SetMode("select.a", option),), on=True, **more)


NORMAL, HOLD = wish("normal"), wish("hold")


class Device:
    """Shows a command after `delay` minutes, or never if that is None."""

    def __init__(self, delay=0, normal=NORMAL):
        self.state, self.delay, self.normal = "normal", delay, normal
        self.orders, self.minute = Orders(), 0
        self.sent, self.coming, self.outcome = [], [], Outcome.ACCEPTED
        self.mode, self.may_command = Mode.CONTROLLING, True

    def follow(self, wanted, minutes=1):
        for _ in range(minutes):
            if command := self._step(Tick(), wanted):
                self.sent.append(command)
                if self.delay is not None and self.outcome is not Outcome.WITHHELD:
                    self.coming.append((self.minute + self.delay, command.writes[0]))
                self._step(Answered(command, self.outcome), wanted, is_open=False)
            self.minute += 1

    def _step(self, event, wanted, is_open=True):
        while self.coming and self.coming[0][0] <= self.minute:
            self.state = getattr(self.coming.pop(0)[1], "option", self.state)
        situation = Situation(
            now=datetime(2027, 1, 1, tzinfo=UTC) + timedelta(minutes=self.minute),
            zone=UTC,
            home=None,
            mode=self.mode,
            may_command=self.may_command,
            sendable=frozenset(Purpose if is_open and self.state else ()),
            awaits_answer=False,
        )
        seen = Readings(entities={"select.a": Observation(state=self.state)})
        done = Steering(event, seen, situation, self.normal).follow(self.orders, wanted)
        self.orders = done.orders
        self.troubles = [each.key for each in done.troubles.values()]
        return done.command


@pytest.mark.parametrize("mode", [Mode.SUSPENDING, Mode.RELEASING])
def test_a_debt_is_settled_once(mode):
    device = Device()
    device.follow(HOLD, 20)
    assert device.orders.owes
    device.mode = mode
    device.follow(HOLD, 20)
    assert [c.purpose for c in device.sent] == ["follow_plan", "return_to_normal"]
    assert (device.state, device.orders.owes) == ("normal", False)


def test_a_debt_waits_for_control_to_come_back():
    device = Device()
    device.follow(HOLD)
    device.may_command = False
    device.follow(HOLD, 20)
    assert (len(device.sent), device.troubles) == (1, ["store_left_held"])
    device.may_command = True
    device.follow(None)
    assert (device.state, device.troubles) == ("normal", [])


def test_a_command_that_lands_after_letting_go_is_undone():
    device = Device(delay=2)
    device.follow(HOLD)
    device.follow(None, 10)
    assert (device.state, len(device.sent), device.orders.owes) == ("normal", 2, False)


def test_a_dead_device_is_reported_and_tried_seldom():
    device = Device(delay=None)
    device.follow(HOLD, 60)
    assert (len(device.sent), device.troubles) == (4, ["store_not_obeyed"])


def test_a_dead_device_is_reported_although_the_wish_keeps_changing():
    device = Device(delay=None)
    for number in range(4):
        device.follow(wish(str(number)), 3)
    assert device.troubles == ["store_not_obeyed"]


def test_a_device_that_undoes_every_command_is_not_fought():
    device = Device()
    for _ in range(60):
        device.follow(HOLD)
        device.state = "normal"
    assert len(device.sent) <= 6


def test_a_cut_that_is_undone_is_sent_again_at_once():
    device = Device()
    device.follow(wish("hold", protects=True))
    device.state = "normal"
    device.follow(wish("hold", protects=True))
    assert [each.purpose for each in device.sent] == ["protect_supply"] * 2


def test_actions_are_repeated_only_until_they_are_accepted():
    device = Device()
    acting = Wish(key="hold", writes=(Perform([]),), on=False)
    device.outcome = Outcome.FAILED
    device.follow(acting, 3)
    device.outcome = Outcome.ACCEPTED
    device.follow(acting, 60)
    assert len(device.sent) == 2


@pytest.mark.parametrize("seed", range(30))
def test_whatever_went_before_letting_go_leaves_it_normal(seed):
    chance = random.Random(seed)
    device = Device(delay=chance.randrange(3))
    for _ in range(30):
        device.outcome = chance.choice(list(Outcome))
        device.follow(
            chance.choice([HOLD, NORMAL, wish("x"), None]), chance.randint(1, 4)
        )
    device.outcome = Outcome.ACCEPTED
    device.follow(None, 40)
    assert (device.state, device.orders.owes, device.troubles) == ("normal", False, [])
