"""What a battery's two sensors show of it, in history and live."""

import random
from datetime import timedelta

import pytest

from tests.household import at
from tests.kinds.battery.cellar import (
    ACTIONS,
    LEVEL,
    PERCENT,
    POWER,
    WATTS,
    Cellar,
    cellar_at,
)


async def record_days(house, *, sign, efficiency, floor, capacity, seed):
    """Record four days on which the sun fills it, and the evening empties it."""
    chance, level, flows, levels = random.Random(seed), floor, [], []
    for half in range(4 * 48):
        when = at("00:00") - timedelta(days=4) + timedelta(minutes=30 * half)
        is_sunny = 18 <= half % 48 < 32
        rise = chance.uniform(4, 10) if is_sunny else -chance.uniform(2, 7)
        rise = min(max(rise, floor - level), 100 - level)
        watts = -rise * capacity * 20 * (1 / efficiency if rise > 0 else efficiency)
        flows.append((when, round(watts * sign)))
        levels.append((when, round(level)))
        level += rise
    await house.record(POWER, [*flows, (at("00:00"), 0)], **WATTS)
    await house.record(LEVEL, [*levels, (at("00:00"), round(level))], **PERCENT)
    return level


@pytest.mark.parametrize(
    ("seed", "sign", "efficiency", "floor", "capacity"),
    [(1, 1, 0.9, 12, 10), (2, -1, 0.96, 20, 8.5)],
)
async def test_history_shows_sign_efficiency_capacity_and_floor(
    house, seed, sign, efficiency, floor, capacity
):
    house.jump(at("00:05"))
    level = await record_days(
        house,
        sign=sign,
        efficiency=efficiency,
        floor=floor,
        capacity=capacity,
        seed=seed,
    )
    cellar = Cellar(house, level)
    cellar.sign = sign
    await cellar.build(without=ACTIONS)
    assert cellar.learned == {
        "efficiency": pytest.approx(efficiency**2, abs=0.015),
        "capacity": pytest.approx(capacity, rel=0.03),
        "floor": floor,
        "power": None,
        "sign_reversed": sign < 0,
    }
    assert ["reverse" in each for each in house.notices()] == [True] * (sign < 0)
    assert cellar.course.level[0] == pytest.approx(level * capacity / 100, abs=0.2)


@pytest.mark.parametrize("is_set", [False, True])
async def test_a_reversed_sign_is_found_live_and_used(house, is_set):
    house.jump(at("+06:00"))
    cellar = Cellar(house, 5)
    cellar.sign = -1
    await (await cellar.with_history()).build(positive_is_charging=is_set)
    await cellar.run("+06:40", step=2)
    assert (cellar.sent, cellar.load.facts.flow < 0) == (["charge"], True)
    assert ["reverse" in each for each in house.notices()] == [True] * (not is_set)


async def test_the_floor_is_where_it_stops_while_the_house_buys(house):
    cellar = await cellar_at(house, "18:00", 24, house_watts=1500)
    cellar.floor = 20
    await cellar.run("18:50")
    assert (cellar.learned["floor"], min(cellar.course.level)) == (20, 2)
    cellar.floor = 10
    await cellar.run("20:00")
    assert cellar.learned["floor"] == 10


async def test_a_sudden_0_percent_is_not_planned_on(house):
    cellar = await cellar_at(house, "+07:00", 100, house_watts=100)
    cellar.silent.add(LEVEL)
    house.hass.states.async_set(LEVEL, 0, PERCENT)
    await cellar.run("+07:10")
    assert ("charge" in cellar.sent, cellar.status) == (False, "no_reading")
