"""Steps a room's load through days of a simulated house, with no Home Assistant."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import numpy as np

from benchmarks.replay.physics.house import House
from custom_components.appliance_planner.kinds.room.load import RoomLoad
from custom_components.appliance_planner.kinds.room.memory import RoomMemory
from custom_components.appliance_planner.kinds.room.settings import RoomSettings
from custom_components.appliance_planner.loads.commands import Purpose
from custom_components.appliance_planner.loads.events import Planned, Tick
from custom_components.appliance_planner.loads.grid import Grid
from custom_components.appliance_planner.loads.schedule import Schedule, StoreCourse
from custom_components.appliance_planner.loads.step import Mode, Situation
from custom_components.appliance_planner.sources.evidence import Readings
from custom_components.appliance_planner.sources.observation import Observation

START = datetime(2027, 1, 11, tzinfo=UTC)
WISH = 21.0


class Bench:
    """Prices, °C outdoors and W/m² of sun are by the hour. Plans are never cut."""

    def __init__(self, build, prices, outdoor, sun, *, step=0.5, comfort=20, poll=2):
        self.build, self.outdoor, self.sun = build, outdoor, sun
        self.prices = np.repeat(prices, 60)
        self.step, self.comfort, self.poll = step, comfort, poll
        settings = RoomSettings(
            id="room", name="Room", climate="climate.a", outdoor="sensor.b"
        )
        self.load = RoomLoad(
            settings=replace(settings, power=build.watts), memory=RoomMemory()
        )

    def run(self, days, rule=None):
        """Return what came of the load, or of a rule from the minute to an offset."""
        self.set_point, self.writes, self.claimed = WISH, [], 0.0
        house, airs, cost, watts = House.at(self.build, WISH), [], 0.0, 0.0
        for minute in range(0, days * 1440, self.poll):
            if rule:
                self.set_point = WISH + rule(minute)
            else:
                self._step(minute, house, watts)
            weather = self.outdoor[minute // 60], self.sun[minute // 60]
            watts = float(house.step(self.poll * 60, self.set_point, *weather, 300))
            cost += watts * self.prices[minute] * self.poll / 60_000
            airs.append(float(house.air) - WISH)
        left = house.stored_kwh - House.at(self.build, WISH).stored_kwh
        return SimpleNamespace(
            cost=cost - left / self.build.cop_at_7 * self.prices.mean(),
            mean=np.mean(airs),
            distance=np.abs(airs).mean(),
            out=np.mean(np.abs(airs) > 1.1),
            writes=self.writes,
            claimed=self.claimed,
        )

    def _step(self, minute, house, watts):
        attributes = {
            "temperature": self.set_point,
            "current_temperature": round(float(house.sensed), 1),
            "target_temp_step": self.step,
        }
        entities = {
            "climate.a": Observation(state="heat", attributes=attributes),
            "sensor.b": Observation(state=str(self.outdoor[minute // 60])),
        }
        seen = Readings(entities=entities, measures_power=True, power=watts)
        if self._apply(Tick(), seen, minute).replans:
            self._apply(Planned(self._plan(minute)), seen, minute)

    def _apply(self, event, seen, minute):
        recent = [at for at in self.writes if minute - at < 1440]
        is_open = not recent or minute - recent[-1] >= 15
        situation = Situation(
            now=START + timedelta(minutes=minute),
            zone=UTC,
            home=SimpleNamespace(loads={}),
            mode=Mode.CONTROLLING,
            may_command=True,
            sendable=frozenset(Purpose if is_open else ()),
            awaits_answer=False,
        )
        load = replace(self.load, writes_left=24 - len(recent))
        step = load.step(event, seen, situation)
        self.load = step.load
        if step.command:
            self.set_point = step.command.writes[0].celsius
            self.writes.append(minute)
        for report in step.reports:
            first = report.used.first - int(START.timestamp() // 60)
            saved = report.baseline.watts - report.used.watts
            self.claimed += saved @ self.prices[first : first + len(saved)] / 60_000
        return step

    def _plan(self, minute):
        first = minute // 15 * 15
        prices, none = self.prices[first : first + 1440], np.zeros(1440)
        grid = Grid(
            now=START + timedelta(minutes=minute),
            start=START + timedelta(minutes=first),
            slot=15,
            local=np.arange(1440),
            prices=prices,
            import_prices=prices,
            export_prices=none,
            estimated=none > 0,
            surplus=none,
            comfort=self.comfort,
        )
        course = StoreCourse(
            start=grid.start,
            made_at=grid.now,
            slot=15,
            power=(1.0,) * 96,
            level=(0.0,) * 96,
            targets=self.load.demand(grid, {}).targets,
        )
        return Schedule(course=course)
