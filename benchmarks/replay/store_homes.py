"""The homes with a battery or a heated room."""

from dataclasses import dataclass
from pathlib import Path

from .battery_device import SimulatedBattery
from .devices import Hardware, Panels, RecordedLoad
from .home import SimulatedHome
from .physics.battery import BatteryBuild
from .physics.house import HouseBuild
from .room_device import RecordedWeather, SimulatedRoom
from .series import DAY, MINUTE, Steps, moment, pvpc

HISTORY = 7 * DAY
EXPORT_PRICE = 0.04


@dataclass(frozen=True)
class Recording:
    """A file, and the day in it that becomes the first one measured."""

    file: str
    zone: str
    day: str
    becomes: str

    def column(self, data: Path, name: str) -> Steps:
        """Return a column on the calendar of the prices, at its own clock times."""
        shift = moment(self.becomes) - moment(self.day, self.zone)
        return Steps.read(data, self.file, name, shift=shift, bridges_gaps=True)

    def house(self, data: Path, *, has_panels: bool) -> list[Hardware]:
        """Return the load that it holds, and perhaps its roof."""
        load = RecordedLoad("house", self.column(data, "consumption_w"))
        if not has_panels:
            return [load]
        return [load, Panels("roof", self.column(data, "pv_w"), is_forecast=True)]

    def weather(self, data: Path) -> RecordedWeather:
        """Return the weather that it holds."""
        names = "outdoor_temp_c", "irradiance_w_m2"
        return RecordedWeather(*(self.column(data, name) for name in names))


FRANCE, IRELAND = ("pv/emhass_fr", "Europe/Paris"), ("pv/ireland_a", "Europe/Dublin")
DUTCH = "heating/dutch_2", "Europe/Amsterdam"
PURDUE = "heating/purdue", "America/Indiana/Indianapolis"
LARGE, SMALL = BatteryBuild(10, 4000, 4000), BatteryBuild(5, 2500, 2500)
BATTERIES = {
    "france-none": (Recording(*FRANCE, "2025-01-13", "2026-01-12"), LARGE),
    "ireland-none": (Recording(*IRELAND, "2023-11-06", "2025-11-03"), SMALL),
    "france-panels": (Recording(*FRANCE, "2025-01-27", "2026-01-26"), LARGE),
    "ireland-panels": (Recording(*IRELAND, "2024-02-26", "2026-02-23"), SMALL),
}
HOUSES = {
    "air": (
        Recording(*DUTCH, "2021-12-06", "2026-01-12"),
        HouseBuild(150, 3, 12, 900, 2000),
    ),
    "floor": (
        Recording(*DUTCH, "2021-11-22", "2025-12-08"),
        HouseBuild(180, 2.5, 10, 1200, 2500, into_floor=0.9, hysteresis=0.3),
    ),
    "light": (
        Recording(*PURDUE, "2023-01-02", "2026-02-09"),
        HouseBuild(130, 2, 6, 600, 2500, hysteresis=0.3, cop_at_7=3.2),
    ),
}


def battery_home(name: str, data: Path, days: int) -> SimulatedHome:
    """Return a home with a battery, a meter, and perhaps panels."""
    recording, build = BATTERIES[name]
    has_panels, installed = name.endswith("panels"), moment(recording.becomes)
    house = recording.house(data, has_panels=has_panels)
    return SimulatedHome(
        devices=[*house, SimulatedBattery("battery", build)],
        prices=pvpc(data),
        export_price=EXPORT_PRICE * has_panels,
        begins=installed - HISTORY,
        installed=installed,
        ends=installed + days * DAY,
        meter_seconds=MINUTE,
    )


def room_home(name: str, data: Path, days: int) -> SimulatedHome:
    """Return a home with a heat pump, which has only ever kept one set point."""
    recording, build = HOUSES[name]
    installed = moment(recording.becomes)
    return SimulatedHome(
        devices=[SimulatedRoom("room", build, recording.weather(data))],
        prices=pvpc(data),
        begins=installed - HISTORY,
        installed=installed,
        ends=installed + days * DAY,
    )
