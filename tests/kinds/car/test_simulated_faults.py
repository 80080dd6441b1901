"""Faults that the seeded simulation has found in a car."""

import pytest

from tests.kinds.car.garage import LEVEL, PERCENT


@pytest.mark.parametrize("spike", [85, 100])
async def test_a_level_that_spikes_does_not_end_the_charge(house, garage, spike):
    await garage.build()
    await garage.choose("now")
    await garage.plug_in(77.5)
    house.hass.states.async_set(LEVEL, spike, PERCENT)
    await house.settle()
    await garage.run("19:00")
    assert garage.level >= 80
    assert garage.status == "charged"
