"""The command that replays a home."""

import gzip
import json
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from benchmarks.backtest.__main__ import main
from benchmarks.backtest.learning import Recording, learn
from benchmarks.backtest.planning import Timeline, plan_together, requests_of
from benchmarks.backtest.prices import mapped_prices
from benchmarks.backtest.tables import read_table
from custom_components.appliance_planner.learning.trace import Trace
from custom_components.appliance_planner.notation.wallclock import (
    DAY,
    epoch_minute,
    from_epoch_minute,
    local_span,
    weekday_of,
)
from tests.shared import shared_path

START = epoch_minute(datetime(2020, 1, 6, tzinfo=UTC))
MINUTES = np.arange(14 * DAY)
HOUR = MINUTES % DAY // 60
EVENINGS = np.where(HOUR == 20, 2000.0, 0)
PRICES = np.select([HOUR == 2, HOUR == 3], [0.1, 0.12], 0.4)


def write(path, step, start=START, **columns):
    rows = [("timestamp", *columns)] + [
        (from_epoch_minute(start + i).isoformat(), *(c[i] for c in columns.values()))
        for i in range(0, len(next(iter(columns.values()))), step)
    ]
    data = "\n".join(",".join(map(str, row)) for row in rows).encode()
    path.write_bytes(gzip.compress(data) if path.suffix == ".gz" else data)
    return path


@pytest.fixture
def replay(tmp_path, capsys):
    prices = write(tmp_path / "prices.csv", 60, START + 700 * DAY, price=PRICES)

    def run(home, *options):
        common = ["--column", "washer", "--time-zone", "UTC", "--prices", str(prices)]
        main([str(home), *common, *options])
        out = capsys.readouterr().out
        return json.loads(out) if "--json" in options else out

    return run


@pytest.mark.parametrize(("name", "step"), [("home.csv", 1), ("home.csv.gz", 15)])
def test_evening_runs_move_to_the_cheap_hour(tmp_path, replay, name, step):
    report = replay(write(tmp_path / name, step, washer=EVENINGS), "--json")
    assert (report["cycles"], report["median_minutes"]) == (14, 60)
    assert (report["habit_hit_rate"], report["planned_runs"]) == (1, 13)
    assert report["saving_percent"] == report["hindsight_saving_percent"] == 75


def test_planning_together_keeps_to_the_limit(tmp_path, replay):
    dryer = np.roll(EVENINGS, 60)
    mains = EVENINGS + dryer + 200
    home = write(tmp_path / "home.csv", 5, washer=EVENINGS, dryer=dryer, mains=mains)
    report = replay(home, "--column", "dryer", "--contracted-power", "4100", "--json")
    over = {k: each["minutes_over_limit"] for k, each in report["schedules"].items()}
    # The last of the 13 nights lies past the recording, with no base load.
    assert (over["household"], over["each_cheapest"], over["planner"]) == (0, 720, 0)
    assert report["saving_percent"] == 72.5


def test_enough_comfort_keeps_the_usual_hour(tmp_path, replay):
    home = write(tmp_path / "home.csv", 5, washer=EVENINGS)
    lines = replay(home, "--comfort", "500").splitlines()
    *_, cheapest, comfortable, _ = next(x for x in lines if "usual" in x).split("|")
    assert (float(cheapest), float(comfortable)) == (0, 100)


def test_a_longer_run_than_was_learned_misses_its_deadline(tmp_path, replay):
    # Asked for at 14:00, so that the cheap hour is the last one allowed.
    washer = np.roll(EVENINGS, -360)
    washer[10 * DAY + 900 : 10 * DAY + 930] = 2000
    report = replay(write(tmp_path / "home.csv", 5, washer=washer), "--json")
    assert report["schedules"]["planner"]["missed_deadlines"] == 1
    assert report["duration_error_minutes"] == pytest.approx(30 / 13, abs=0.001)


def test_an_idle_appliance_has_no_figures(tmp_path, replay):
    report = replay(write(tmp_path / "home.csv", 60, washer=EVENINGS * 0), "--json")
    assert report["cycles"] == 0
    assert report["habit_hit_rate"] is report["saving_percent"] is None


def test_the_future_changes_nothing_that_was_learned_or_planned():
    cut = 9 * DAY
    local = local_span(START, 16 * DAY, UTC)
    timeline = Timeline(START, local, np.resize(PRICES, len(local)))

    def replayed(watts):
        washer, mains = (Trace(START, each, each) for each in (watts, watts * 2))
        history = learn(Recording({"washer": washer}, mains, UTC))
        starts = plan_together(requests_of(history), timeline, 100, 4500).starts
        return [
            (
                [*day.base.mean, *day.base.high],
                day.known["washer"].typical.mean.tolist(),
                day.known["washer"].preferences["smoothed"].tolist(),
            )
            for day in history.days[1:]
        ], [start for r, start in starts.items() if r.use.start < START + cut]

    known, starts = replayed(EVENINGS)
    other = np.where(cut > MINUTES, EVENINGS, np.roll(EVENINGS, -660) * 1.5)
    other_known, other_starts = replayed(other)
    assert (known[:9], starts) == (other_known[:9], other_starts)
    assert all(a != b for a, b in zip(known[9], other_known[9], strict=True))


def test_prices_keep_their_weekday_and_local_time():
    madrid, york = ZoneInfo("Europe/Madrid"), ZoneInfo("America/New_York")

    def code(local):
        return weekday_of(local) * 100.0 + local % DAY // 60

    prices = code(local_span(START, 23 * DAY, madrid))
    local = local_span(START + 58 * DAY, 40 * DAY, york)  # the clocks go forward
    mapped = mapped_prices(Trace(START, prices, prices), madrid, local)
    assert np.array_equal(mapped, code(local))


def test_missing_rows_are_unknown(tmp_path):
    path = write(tmp_path / "home.csv", 5, washer=np.full(200, 7))
    lines = path.read_text().splitlines()
    path.write_text("\n".join(lines[:11] + lines[21:]))
    watts = read_table(path, ["washer"], UTC).trace("washer").mean
    assert np.flatnonzero(watts != 7).tolist() == list(range(50, 100))
    assert np.isnan(watts[50:100]).all()


def test_a_spreadsheet_export_in_local_time_is_read(tmp_path):
    times = ("01:30", "02:00", "02:30", "02:00", "02:30", "03:00")
    path = tmp_path / "home.csv"
    rows = "".join(f"2025-10-26 {time}; 1,5\r\n" for time in times)
    path.write_text(f"Time;Washer\r\n{rows};\r\n", encoding="utf-16")
    trace = read_table(path, ["washer"], ZoneInfo("Europe/Madrid")).trace("washer")
    assert trace.mean.tolist() == [1.5] * 180


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "Cannot read"),
        (b"", "no column 'washer'"),
        (b"\x1f\x8b\x08", "Cannot read"),
        (b"timestamp,dryer\n", "no column 'washer'.*dryer"),
        (b"timestamp,washer\n", "two different times"),
        (b"timestamp,washer\n01/02/2020,1", "line 2: '01/02/2020' is not a time"),
        (b"timestamp,washer\n2020-01-01,much", "line 2: 'much' is not a number"),
        (b'timestamp,washer\n2020-01-01,"1,500"', "ambiguous"),
        (b"timestamp,washer\n2020-01-01,1,5", "3 fields"),
        (b"timestamp,washer\n2020-01-01,\n2020-01-02,", "no readings"),
    ],
)
def test_a_bad_file_is_explained(tmp_path, replay, content, cause):
    if content is not None:
        (tmp_path / "home.csv").write_bytes(content)
    with pytest.raises(SystemExit, match=cause):
        replay(tmp_path / "home.csv")


def test_a_bad_zone_is_explained(replay, capsys):
    with pytest.raises(SystemExit):
        replay("home.csv", "--time-zone", "Europe")
    assert "'Europe' is not a time zone" in capsys.readouterr().err


def test_a_real_dryer_gets_most_of_what_hindsight_allows(capsys):
    home = shared_path("data/homes/egauge_ma.csv.gz")
    prices = shared_path("data/prices/es_pvpc_60min.csv.gz")
    options = ["--column", "dryer", "--time-zone", "America/New_York", "--json"]
    main([str(home), "--prices", str(prices), *options])
    report = json.loads(capsys.readouterr().out)
    assert report["cycles"] == pytest.approx(43, rel=0.15)
    assert 0.9 <= report["saving_percent"] / report["hindsight_saving_percent"] <= 1
