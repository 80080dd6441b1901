"""A battery's modes and figures, as the cards are sent them."""

from itertools import pairwise

import pytest

from tests.household import at
from tests.kinds.battery.cellar import cellar_at


async def test_its_modes_cover_the_plan_and_its_energy_matches_its_lane(house, connect):
    await cellar_at(house, "22:00", level=20)
    card = await connect()
    await card.subscribe(parts=["timeline"])
    (battery,) = (await card.look())["home"]["appliances"]
    store, power = battery["store"], battery["lane"]["power"]

    for one, following in pairwise(store["modes"]):
        assert one["end"] == following["start"]
        assert one["mode"] != following["mode"]
    charge = next(each for each in store["modes"] if each["mode"] == "charge")
    assert at("+02:00").timestamp() <= charge["start"] / 1000 < at("+08:00").timestamp()
    assert store["energy"] == pytest.approx(sum(w for w in power if w > 0) / 4000, 0.05)
    assert store["given"] == pytest.approx(-sum(w for w in power if w < 0) / 4000, 0.05)
    assert store["cost"] < 0
