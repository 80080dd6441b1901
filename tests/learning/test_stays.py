"""Departures and energies, on made-up drivers."""

from zoneinfo import ZoneInfo

import numpy as np
import pytest

from custom_components.appliance_planner.learning.charging import Intake
from custom_components.appliance_planner.learning.departures import (
    chance_gone,
    learn_departures,
)
from custom_components.appliance_planner.learning.stays import PastStay, appetite_of

ZONE = ZoneInfo("UTC")
MONDAY = (4 + 7 * 2900) * 1440  # an epoch minute


def minute(day, hour):
    return MONDAY + round(day * 1440 + hour * 60)


def nights(leaves, count=28, **fields):
    return [
        PastStay(came=minute(day, 18), left=minute(day + 1, leaves(day + 1)), **fields)
        for day in range(count)
    ]


def hour_of_leaving(stays, day, since=18):
    likely = learn_departures(stays, ZONE).likely_minute
    return (likely(minute(day, 18), minute(day, since), ZONE) - minute(day + 1, 0)) / 60


@pytest.mark.parametrize("seed", range(5))
def test_working_days_and_weekends_have_their_own_departures(seed):
    rng = np.random.default_rng(seed)
    early, late = rng.uniform(3, 8), rng.uniform(10, 13)
    stays = nights(lambda day: (early if day % 7 < 5 else late) + rng.normal(0, 0.2))
    assert hour_of_leaving(stays, 28) == pytest.approx(early, abs=0.5)
    assert hour_of_leaving(stays, 32) == pytest.approx(late, abs=0.75)


def test_a_car_that_is_still_here_is_expected_to_leave_later():
    stays = nights(lambda day: 13 if day % 3 == 0 else 7)
    assert hour_of_leaving(stays, 28) == pytest.approx(7, abs=0.6)
    assert hour_of_leaving(stays, 28, since=24 + 9) == pytest.approx(13, abs=1)


def test_a_departure_that_was_not_seen_is_none():
    stays = nights(lambda _: 1, was_seen_leaving=False)
    assert hour_of_leaving(stays, 28) > 6


def test_a_car_that_is_not_known_is_planned_with_more_caution():
    rates, prices = np.full(96, 0.02), np.linspace(0.1, 0.3, 96)
    new = learn_departures([], ZONE).surcharge(rates, prices, 15)
    known = learn_departures(nights(lambda _: 7), ZONE).surcharge(rates, prices, 15)
    assert (new > known * 1.5).all()
    assert (np.diff(chance_gone(rates, 15)) > 0).all()


@pytest.mark.parametrize("seed", range(5))
def test_stays_that_were_cut_short_do_not_lower_the_usual_energy(seed):
    rng = np.random.default_rng(seed)
    needs, cuts = rng.uniform(5, 25, 150), rng.uniform(0, 35, 150)

    def usual(limits):
        stays = [
            PastStay(
                came=minute(day, 18),
                left=minute(day + 1, 7),
                energy=min(need, limit),
                was_filled=need <= limit,
            )
            for day, (need, limit) in enumerate(zip(needs, limits, strict=True))
        ]
        return appetite_of(stays, minute(150, 18), ZONE, 20).usual()

    assert usual(cuts) == pytest.approx(usual(needs), abs=1.5)


def test_a_car_that_still_draws_is_always_expected_to_take_more():
    stays = nights(lambda _: 7, energy=10, was_filled=True)
    appetite = appetite_of(stays, minute(28, 18), ZONE, 20)
    assert appetite.usual() == 10
    assert all(appetite.usual(taken) > taken for taken in range(100))


@pytest.mark.parametrize(
    ("watts", "amps", "per_amp", "top"),
    [
        (7070, 16, 441.9, None),  # two phases
        (11_000, 32, None, 11_000),  # its own limit hides its phases
        (3680, 25, None, 3680),
        (2200, 7, None, None),  # some cars take little of a low offer
    ],
)
def test_steady_charging_shows_phases_or_a_limit(watts, amps, per_amp, top):
    drawn = np.array([0, 25_000, *[watts] * 4, watts / 2, watts / 4], dtype=float)
    intake = Intake().with_minutes(drawn, np.full(8, float(amps)), 32, 230)
    assert (intake.on_whole_phases(230), intake.top_watts) == (per_amp, top)
