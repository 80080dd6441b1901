"""The hours and days on which a household likes to use an appliance."""

from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from custom_components.appliance_planner.learning.habits import (
    METHODS,
    best_hours,
    chance_of_use,
    confidence,
    preference,
    usual_start,
)
from custom_components.appliance_planner.learning.use import Use
from custom_components.appliance_planner.notation.wallclock import (
    DAY,
    epoch_minute,
    on_day,
)

ZONE = ZoneInfo("Europe/Madrid")
# A Monday, a week after the clocks went forward.
TODAY = date(2026, 4, 6)


def at(days_ago, hour=0):
    return epoch_minute(on_day(TODAY - timedelta(days_ago), round(hour * 60), ZONE))


def runs(days_ago, hour, minutes=60, **fields):
    return [Use(at(ago, hour), minutes, **fields) for ago in sorted(days_ago)[::-1]]


NOW = at(0)
WATCHED = [(at(56), NOW)]
EVERY_DAY = range(1, 57)
WEEKENDS = [ago for ago in EVERY_DAY if ago % 7 in (1, 2)]
WEEKDAYS = [ago for ago in EVERY_DAY if ago not in WEEKENDS]


def test_the_count_is_the_share_of_observed_days_in_the_last_four_weeks():
    uses = runs([40], 3) + runs([3, 4, 5], 20) + runs([1], 10)
    liking = preference(uses, [(at(56), at(28)), (at(14), NOW)], NOW, ZONE, "count")
    expected = np.zeros((7, 96))
    expected[:5, 80:84], expected[5:, 40:44] = 3 / 10, 1 / 4
    assert liking == pytest.approx(expected)


@pytest.mark.parametrize("method", METHODS)
def test_runs_that_the_planner_moved_are_no_choice_of_hour(method):
    chosen, moved = runs([9, 10], 20), runs(range(1, 9), 3, moved=True)
    assert preference(moved, WATCHED, NOW, ZONE, method) is None
    assert preference(chosen + moved, WATCHED, NOW, ZONE, method) == pytest.approx(
        preference(chosen, WATCHED, NOW, ZONE, method)
    )
    assert usual_start(chosen + moved, NOW, ZONE) == 20 * 60
    assert usual_start(moved, NOW, ZONE) is None
    assert confidence(moved, NOW) == 0


def test_a_habit_follows_the_wall_clock_and_wraps_at_midnight():
    uses = runs(range(2, 20), 23.5, minutes=30)
    monday = preference(uses, WATCHED, NOW, ZONE)[0]
    assert monday.argmax() in (94, 95)
    assert monday[0] == pytest.approx(monday[93])
    assert monday[0] > 0.5 > 0.01 > monday[48]
    assert usual_start(uses, NOW, ZONE) == 23 * 60 + 30


def test_recent_weeks_weigh_more():
    uses = runs(range(29, 57), 8) + runs(range(1, 29), 20)
    assert best_hours(preference(uses, WATCHED, NOW, ZONE), 0, 60)[0] in (19, 20)
    assert usual_start(uses, NOW, ZONE) == 20 * 60


def test_weekdays_and_weekends_share_evidence_but_differ():
    liking = preference(runs(WEEKDAYS, 20) + runs(WEEKENDS, 10), WATCHED, NOW, ZONE)
    assert liking[5, 42] > liking[0, 42] > 0.05
    assert liking[0, 82] > liking[5, 82] > 0.05


def test_hours_are_ranked_for_the_whole_run():
    liking = np.zeros((7, 96))
    liking[6, 88:], liking[0, :8] = 1, 1
    assert best_hours(liking, 6, 195)[0] == 22


def test_confidence_grows_with_evidence_and_fades_slowly():
    one, many = runs([1], 20), runs(EVERY_DAY, 20)
    assert 0 < confidence(one, NOW) < 0.3
    assert 0.8 < confidence(many, NOW + 180 * DAY) < confidence(many, NOW) < 1


def test_the_chance_of_a_run_depends_on_the_weekday_and_counts_moved_runs():
    mondays = runs(range(7, 57, 7), 3, moved=True)
    assert chance_of_use(mondays, WATCHED, TODAY, NOW, ZONE) > 0.6
    assert chance_of_use(mondays, WATCHED, TODAY + timedelta(1), NOW, ZONE) < 0.15


def test_a_single_run_makes_no_day_likely():
    for ago in (1, 3, 7):
        assert chance_of_use(runs([ago], 9), [(at(ago), NOW)], TODAY, NOW, ZONE) < 0.5
    assert chance_of_use([], [], TODAY, NOW, ZONE) == 0


def test_days_that_were_not_observed_are_not_idle_days():
    uses = runs(range(43, 57), 20)
    assert chance_of_use(uses, [(at(56), at(42))], TODAY, NOW, ZONE) > 0.75
    assert chance_of_use(uses, WATCHED, TODAY, NOW, ZONE) < 0.25


def test_an_unknown_method_is_named():
    with pytest.raises(ValueError, match="guess"):
        preference([], [], NOW, ZONE, "guess")


@pytest.mark.parametrize("seed", range(10))
def test_any_history_gives_shares_and_later_runs_change_nothing(seed):
    random = np.random.default_rng(seed)
    starts = np.sort(random.integers(at(400), at(-20), 150)).tolist()
    uses = [Use(s, int(random.integers(1, 720)), moved=s % 5 == 0) for s in starts]
    edges = np.sort(random.integers(at(400), at(-20), 8)).tolist()
    observed = list(zip(edges[::2], edges[1::2], strict=True))
    past = [use for use in uses if use.start < NOW]
    for method in METHODS:
        liking = preference(uses, observed, NOW, ZONE, method)
        assert liking.shape == (7, 96)
        assert 0 <= liking.min() < liking.max() <= 1
        assert np.array_equal(liking, preference(past, observed, NOW, ZONE, method))
    chance = chance_of_use(uses, observed, TODAY, NOW, ZONE)
    assert 0 < chance == chance_of_use(past, observed, TODAY, NOW, ZONE) < 1
