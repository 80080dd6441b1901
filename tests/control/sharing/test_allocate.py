"""The pure allocation, on seeded random homes."""

from dataclasses import replace
from random import Random

import pytest

from custom_components.appliance_planner.control.sharing.allocate import (
    Bid,
    Line,
    allocate,
)

# The whole supply and three phases: on one of them, on all, or on an unknown one.
PARTS = [(1, 1, 0, 0), (1, 0, 1, 0), (1, 0, 0, 1), (1, *[1 / 3] * 3), (1, 1, 1, 1)]
SLACK = 0.1


def random_bid(random, key):
    step = random.choice([0, 0, 230, 690])
    least = 6 * step or random.choice([500, 2000, 3000])
    granted, wanted = (
        random.choice([0, 1, 1]) * (least + step * random.randint(0, 10))
        for _ in range(2)
    )
    return Bid(
        id=key,
        parts=random.choice(PARTS),
        least=least,
        step=step,
        wanted=wanted,
        granted=granted,
        drawn=granted,
        rank=random.randint(-1, 1),
        is_planned=random.random() < 0.7,
    )


def homes():
    for seed in range(1500):
        random = Random(seed)
        bids = [random_bid(random, str(n)) for n in range(random.randint(1, 5))]
        rooms = [random.uniform(-2500, 9000) for _ in range(4)]
        lines = [Line(slack=room, spare=room) for room in rooms]
        yield lines, bids, allocate(lines, bids)


@pytest.fixture(scope="module")
def cases():
    return list(homes())


def left_on(index, lines, bids, watts):
    return lines[index].slack - sum(
        bid.parts[index] * (watts[bid.id] - bid.granted) for bid in bids
    )


def test_each_gets_nothing_or_whole_steps_up_to_what_it_wants(cases):
    for _, bids, found in cases:
        for bid in bids:
            if watts := found.watts[bid.id]:
                assert bid.least <= watts <= bid.wanted
                assert (watts - bid.least) % (bid.step or 1) == 0


def test_a_line_stays_over_its_limit_only_with_all_its_loads_off(cases):
    overloads = 0
    for lines, bids, found in cases:
        for index in range(4):
            is_over = left_on(index, lines, bids, found.watts) < -SLACK
            assert is_over == (index in found.overloaded)
            if is_over:
                overloads += 1
                assert not any(found.watts[b.id] for b in bids if b.parts[index])
    assert overloads > 100


def test_rises_fit_even_if_no_cut_has_come_yet(cases):
    for lines, bids, found in cases:
        for index, line in enumerate(lines):
            rises = sum(
                bid.parts[index] * max(found.watts[bid.id] - bid.granted, 0)
                for bid in bids
            )
            assert rises <= max(line.spare, 0) + SLACK


def test_nothing_is_paused_while_turning_down_is_enough(cases):
    cuts = 0
    for lines, bids, _ in cases:
        running = [replace(b, wanted=b.granted) for b in bids if b.granted]
        lowest = {bid.id: bid.least for bid in running}
        if all(left_on(n, lines, running, lowest) >= 0 for n in range(4)):
            found = allocate(lines, running)
            cuts += bool(found.cut)
            assert all(found.watts.values())
    assert cuts > 20


def test_with_room_for_everything_each_gets_what_it_wants(cases):
    for _, bids, _ in cases:
        found = allocate([Line(slack=1e5, spare=1e5)] * 4, bids)
        assert found.watts == {bid.id: bid.wanted for bid in bids}
        assert not found.cut


def test_repeating_it_comes_to_rest(cases):
    for lines, bids, found in cases:
        for _ in range(6):
            rooms = [left_on(n, lines, bids, found.watts) for n in range(4)]
            lines = [Line(slack=room, spare=room) for room in rooms]
            bids = [
                replace(b, granted=found.watts[b.id], drawn=found.watts[b.id])
                for b in bids
            ]
            found = allocate(lines, bids)
        assert found.watts == {bid.id: bid.granted for bid in bids}


def test_the_lowest_rank_is_paused_first():
    bids = [
        Bid(
            id=str(n),
            parts=(1,),
            least=2000,
            wanted=2000,
            granted=2000,
            drawn=2000,
            rank=n,
        )
        for n in (1, -1, 0)
    ]
    found = allocate([Line(slack=-2500, spare=-2500)], bids)
    assert found.cut == {"-1", "0"}
