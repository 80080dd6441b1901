"""The homes that are replayed: which recording, on which hardware, and when."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

from .battery_device import SimulatedBattery
from .battery_score import score_battery
from .car_score import score_car
from .devices import Panels, RecordedLoad, SimulatedCar, SimulatedTank, Stay
from .dishwasher_device import SimulatedDishwasher
from .home import SimulatedHome
from .home_score import score_home
from .physics.car import CarBuild
from .physics.tank import TankBuild
from .room_device import SimulatedRoom
from .room_score import score_room
from .running import Replayed
from .scores import Score
from .series import DAY, HOUR, MINUTE, Steps, moment, pvpc, rows_of, second_of
from .store_homes import (
    BATTERIES,
    EXPORT_PRICE,
    HISTORY,
    HOUSES,
    IRELAND,
    SMALL,
    Recording,
    battery_home,
    room_home,
)
from .supply_scores import score_fuses, score_sun
from .tank_score import score_tank

WEEK = 7 * DAY
RECORDER_DAYS = 10  # what Home Assistant keeps by default
CAR_LEARNING_DAYS = 28
FUSE_AMPS = 20
TIGHT_WATTS = 5750
KETTLE_WATTS = 2000.0
KETTLES_A_DAY = 24  # on each phase


@dataclass(frozen=True)
class Case:
    """A home for a number of days, and how it is scored."""

    name: str  # its scenario, a slash, and its own
    build: Callable[[Path, int], SimulatedHome]
    score: Callable[[SimulatedHome, Replayed], Score]
    days: int
    most_days: int  # for which there are data


@dataclass(frozen=True)
class HotWater:
    """A recording of draws, and the tank that suits it."""

    file: str
    columns: tuple[str, ...]
    zone: str
    monday: str  # of its first week
    build: TankBuild
    factor: float = 1.0  # from a row to litres a minute

    def draws(self, data: Path, monday: int) -> Steps:
        """Return litres a minute, moved so that its first week starts then."""
        shift = monday - moment(self.monday, self.zone)
        name = f"hot_water/{self.file}"
        return Steps.read(data, name, *self.columns, shift=shift).scaled(self.factor)


HOT_WATER = {
    "neea": HotWater(
        "neea_10292",
        ("hot_water_l",),
        "America/Los_Angeles",
        "2013-01-07",
        TankBuild(250, 3000),
    ),
    "china": HotWater(
        "china_heater",
        ("water_l",),
        "Asia/Shanghai",
        "2014-10-20",
        TankBuild(100, 1500, set_point=70),
    ),
    # One person's taps, by five minutes, are tripled to make a small household.
    "naples": HotWater(
        "weusedto_taps",
        ("shower_l", "washbasin_l", "kitchen_l", "bidet_l"),
        "Europe/Rome",
        "2019-04-01",
        TankBuild(150, 2000, set_point=62),
        factor=3 / 5,
    ),
}
PROBES = {"low": 0.25, "high": 0.7, "none": None}  # shares of the height
DRIVERS = {
    "AdO1-3": CarBuild(75, 32),
    "AsO2-1": CarBuild(40, 16),
    "AdO1-2": CarBuild(30, 14),
    "Bl2-3": CarBuild(75, 32),
    "AdO3-3": CarBuild(50, 16),
    "UT15-2": CarBuild(40, 16),
}


def tank_home(source: str, probe: str, data: Path, days: int) -> SimulatedHome:
    """Return a home with a tank."""
    water, begins = HOT_WATER[source], moment("2026-02-02")
    installed = begins + RECORDER_DAYS * DAY
    draws = water.draws(data, begins)
    return SimulatedHome(
        devices=[SimulatedTank("tank", water.build, draws, PROBES[probe])],
        prices=pvpc(data),
        begins=begins,
        installed=installed,
        ends=installed + days * DAY,
    )


def car_home(driver: str, level: str, data: Path, days: int) -> SimulatedHome:
    """Return a home with a car. Oslo's clocks are Madrid's, and change that week."""
    installed = moment("2025-11-03 12:00")
    shift = installed - moment("2019-11-04 12:00")
    begins, ends = installed - CAR_LEARNING_DAYS * DAY, installed + days * DAY
    stays: list[Stay] = []
    rows = rows_of(data, "ev/norway_sessions")
    for row in sorted(rows, key=lambda row: row["plug_in"]):
        if row["user"] != driver or not row["plug_out"]:
            continue
        arrives, leaves = (second_of(row[k]) + shift for k in ("plug_in", "plug_out"))
        arrives = max(arrives, stays[-1].leaves + MINUTE) if stays else arrives
        # A stay across either end of the measured days could not be scored.
        is_whole = leaves <= installed or (installed <= arrives and leaves <= ends)
        if begins < arrives < leaves and is_whole:
            stays.append(Stay(arrives, leaves, float(row["energy_kwh"])))
    car = SimulatedCar("car", DRIVERS[driver], stays, shows_level=level == "level")
    return SimulatedHome(
        devices=[car], prices=pvpc(data), begins=begins, installed=installed, ends=ends
    )


def sun_home(source: str, data: Path, days: int) -> SimulatedHome:
    """Return a home with panels, and a car that is there all day and never fills."""
    installed = moment("2026-06-02")
    house, name = Steps.flat(300), f"pv_fast/{source}"
    hours = 7 * HOUR, 21 * HOUR
    if source == "givenergy_uk":
        shift = installed - moment("2025-06-02")
        sun = Steps.read(data, name, "pv_w", shift=shift)
        house = Steps.read(data, name, "consumption_w", shift=shift)
    elif source == "bangkok_1min":
        # Madrid's sun is two hours behind its clocks.
        shift = installed + 2 * HOUR - moment("2023-07-03", "Asia/Bangkok")
        sun = Steps.read(data, name, "pv_w", shift=shift)
    else:
        hours = 13 * HOUR, 14 * HOUR
        shift = installed + hours[0] - moment("2013-09-08 09:15", "UTC")
        sensors = (f"irradiance_{number}_w_m2" for number in (1, 2, 3))
        hour = Steps.read(data, name, *sensors, shift=shift).scaled(4 / 3)  # 4 kWp
        sun = Steps([0, *hour.seconds, hour.seconds[-1] + 1], [0, *hour.values, 0])
    midnights = range(installed, installed + days * DAY, DAY)
    stays = [Stay(each + hours[0], each + hours[1], 55) for each in midnights]
    car = SimulatedCar("car", CarBuild(120, 16), stays, mode="sun_only")
    return SimulatedHome(
        devices=[car, RecordedLoad("house", house), Panels("roof", sun)],
        prices=pvpc(data),
        begins=installed - DAY,
        installed=installed,
        ends=installed + days * DAY,
        supply="9.2 kW",
        step_seconds=5,
        meter_seconds=10,
    )


def fuse_home(variant: str, data: Path, days: int) -> SimulatedHome:
    """Return a home on three phases, with two cars and a tank."""
    begins = moment("2026-01-12 16:00")
    installed = begins + DAY
    ends, shift = installed + days * DAY, 52 * WEEK
    evenings = range(installed + HOUR, ends, DAY)
    mode = "now" if variant in ("now", "slow") else None
    small = [Stay(each, each + 14 * HOUR, 14) for each in evenings]
    large = [Stay(each + HOUR, each + 15 * HOUR, 30) for each in evenings]
    water = HOT_WATER["neea"]
    draws = water.draws(data, moment("2026-01-12"))
    one = SimulatedCar("small_car", CarBuild(40, 16), small, mode=mode)
    three = SimulatedCar("large_car", CarBuild(75, 16, phases=3), large, mode=mode)
    tank = SimulatedTank("tank", water.build, draws, PROBES["low"], phase=1)
    if variant == "named":
        one.more_fields, tank.more_fields = {"phase": "l1"}, {"phase": "l2"}
    house = []
    for phase in range(3):
        column = f"l{phase + 1}_w"
        power = Steps.read(data, "three_phase/shelly_3em", column, shift=shift)
        house.append(RecordedLoad(column, power, (phase,)))
        house.append(RecordedLoad("kettle", _kettle(phase, begins, ends), (phase,)))
    return SimulatedHome(
        devices=[one, three, tank, *house],
        prices=pvpc(data),
        begins=begins,
        installed=installed,
        ends=ends,
        supply=f"3 x {FUSE_AMPS} A",
        step_seconds=5,
        meter_seconds=10,
        meter_lag=int(variant == "slow"),
        meters_phases=True,
    )


def whole_home(planning: str, data: Path, days: int) -> SimulatedHome:
    """Return a home with panels and a load of each kind, on one small supply."""
    weather, house_build = HOUSES["air"]
    recording = Recording(*IRELAND, "2024-01-15", weather.becomes)
    installed = moment(f"{weather.becomes} 12:00")
    begins, ends = installed - HISTORY, installed + days * DAY
    noons, water = range(begins, ends, DAY), HOT_WATER["neea"]
    stays = [Stay(each + 6 * HOUR, each + 19 * HOUR + 1800, 12) for each in noons]
    draws = water.draws(data, begins - 12 * HOUR)
    return SimulatedHome(
        devices=[
            *recording.house(data, has_panels=True),
            SimulatedDishwasher("dishwasher", [each + 9 * HOUR for each in noons]),
            SimulatedTank("tank", water.build, draws, PROBES["low"]),
            SimulatedCar("car", CarBuild(50, 16), stays),
            SimulatedRoom("room", house_build, weather.weather(data)),
            SimulatedBattery("battery", SMALL),
        ],
        prices=pvpc(data),
        export_price=EXPORT_PRICE,
        begins=begins,
        installed=installed,
        ends=ends,
        supply=f"{TIGHT_WATTS} W",
        meter_seconds=MINUTE,
        plans_apart=planning == "apart",
    )


def _kettle(seed: int, begins: int, ends: int) -> Steps:
    """Return steps of one to five minutes, at any hour since that is when we charge."""
    random, seconds = Random(seed), [begins]
    while seconds[-1] < ends:
        starts = seconds[-1] + 1 + int(random.expovariate(KETTLES_A_DAY / DAY))
        seconds += [starts, starts + random.randint(MINUTE, 5 * MINUTE)]
    return Steps(seconds, [KETTLE_WATTS * (n % 2) for n in range(len(seconds))])


def _tank(source: str, probe: str, days: int) -> Case:
    most_days = 11 if source == "china" else 28
    return Case(
        f"tank/{source}-{probe}",
        partial(tank_home, source, probe),
        lambda home, run: score_tank(home, run.home, run.claimed["tank"]),
        min(days, most_days),
        most_days,
    )


def _car(driver: str, level: str) -> Case:
    return Case(
        f"car/{driver}-{level}",
        partial(car_home, driver, level),
        lambda home, run: score_car(home, run.home, run.claimed["car"]),
        21,
        84,
    )


def _sun(source: str, days: int, most_days: int) -> Case:
    return Case(
        f"sun/{source.partition('_')[0]}",
        partial(sun_home, source),
        lambda _, run: score_sun(run.home),
        days,
        most_days,
    )


def _fuses(variant: str) -> Case:
    return Case(
        f"fuses/{variant}",
        partial(fuse_home, variant),
        lambda home, run: score_fuses(home, run.home, FUSE_AMPS),
        1,
        28,
    )


def _battery(name: str) -> Case:
    return Case(
        f"battery/{name}",
        partial(battery_home, name),
        lambda home, run: score_battery(home, run.home, run.claimed["battery"]),
        3,
        28,
    )


def _room(name: str) -> Case:
    return Case(
        f"room/{name}",
        partial(room_home, name),
        lambda home, run: score_room(home, run.home, run.claimed["room"]),
        7,
        14 if name == "light" else 28,
    )


def _whole(planning: str) -> Case:
    return Case(
        f"home/{planning}",
        partial(whole_home, planning),
        lambda home, run: score_home(
            home, run.home, sum(run.claimed.values()), TIGHT_WATTS
        ),
        1,
        21,
    )


CASES = {
    case.name: case
    for case in (
        _tank("neea", "low", 14),
        _tank("china", "high", 14),
        _tank("naples", "none", 14),
        _tank("neea", "high", 7),
        _tank("china", "none", 7),
        _tank("naples", "low", 7),
        *(_car(driver, level) for level in ("level", "blind") for driver in DRIVERS),
        _sun("bangkok_1min", 3, 12),
        _sun("givenergy_uk", 3, 8),
        _sun("melpitz_1s", 1, 1),
        *map(_fuses, ("now", "planned", "named", "slow")),
        *map(_battery, BATTERIES),
        *map(_room, HOUSES),
        *map(_whole, ("together", "apart")),
    )
}
