import random
from datetime import timedelta

import pytest

from custom_components.appliance_planner.kinds.room import wishes
from custom_components.appliance_planner.kinds.room.edges import Band
from custom_components.appliance_planner.kinds.room.memory import Swing, Wishes
from custom_components.appliance_planner.kinds.room.thermostat import Thermostat
from custom_components.appliance_planner.sources.observation import Observation
from tests.kinds.room.bench import START


def test_every_set_point_is_in_the_band_and_one_that_the_entity_takes():
    chance, moved = random.Random(1), 0
    for _ in range(2000):
        degrees, middle = chance.choice([("°C", 21), ("°F", 70)])
        step = chance.choice([0.1, 0.25, 0.5, 1, 2])
        own = {
            "temperature": middle + chance.randint(-2, 2) * 2,
            "min_temp": middle - chance.uniform(4, 8),
            "max_temp": middle + chance.uniform(4, 8),
            "target_temp_step": step,
        }
        seen = Observation(state="heat", attributes=own, degrees=degrees)
        thermostat = Thermostat.of(seen)
        wish, kelvin = thermostat.targets["temperature"], chance.uniform(0, 3)
        band = Band(
            wish=wish,
            kelvin=kelvin,
            sign=chance.choice([-1, 1]),
            thermostat=thermostat,
            swing=Swing(),
            fastest=chance.uniform(0, 3),
        )
        side, air = chance.choice([-1, 1]), wish + chance.uniform(-2, 2)
        found = band.set_point(side, air, chance.uniform(-1, 1), wish, 24)
        assert 0 <= side * band.offset(found) <= kelvin + 0.025
        if found != wish:
            moved += 1
            written = round(found if degrees == "°C" else found * 1.8 + 32, 1)
            assert own["min_temp"] <= written <= own["max_temp"]
            assert written / step == pytest.approx(round(written / step))
    assert moved > 1000


@pytest.mark.parametrize("rounds_to", [0.1, 0.5, 1])
def test_no_lag_or_rounding_makes_our_write_the_wish(rounds_to):
    chance = random.Random(2)
    for _ in range(20):
        known, shown, queue, lag = Wishes(), 21.0, [], chance.randint(1, 45)
        for minute in range(300):
            now = START + timedelta(minutes=minute)
            if queue and queue[0][0] <= minute:
                shown = round(queue.pop(0)[1] / rounds_to) * rounds_to
            thermostat = Thermostat(mode="heat", targets={"temperature": shown})
            known = wishes.observed(
                known, thermostat, now, by_user=False, is_back=False
            )
            if minute % 15 == 0 and chance.random() < 0.5:
                value = chance.choice([20, 20.3, 20.5, 21, 21.5, 21.7, 22])
                known = wishes.with_write(known, {"temperature": value}, now)
                queue.append((minute + lag, value))
            assert wishes.wishes_of(known, thermostat.targets) == {"temperature": 21}
