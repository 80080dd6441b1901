"""What a battery does under an inverter's settings, beside a given net load."""

from collections.abc import Sequence

import numpy as np

from ..plan import Setting
from ..problem import Problem, Store, StoreMode
from ..profile import Floats

NORMAL, HOLD = Setting(StoreMode.NORMAL), Setting(StoreMode.HOLD)
LEAST_POWER = 1e-4  # W; less is rounding


class Inverter:
    """A battery in a home. `net` is the W that the meter would show without it."""

    def __init__(self, problem: Problem, store: Store, net: Floats) -> None:
        self.store, self.net = store, net
        self.hours = hours = problem.store_hours
        self.kept: Floats = (1 - store.loss_per_hour) ** hours
        self.drawn: Floats = hours * store.draw / 1000
        # The kWh by which a W moves the level.
        self.kwh_in: Floats = hours * store.charge_efficiency / 1000
        self.kwh_out: Floats = hours / store.discharge_efficiency / 1000
        columns = self.kept, self.drawn, self.kwh_in, self.kwh_out
        rows = np.column_stack((*columns, store.min_level, store.max_level))
        self._listed: list[list[float]] = rows.tolist()

    def asked(self, setting: Setting) -> Floats:
        """Return the W in each slot, were it never full or empty."""
        watts = {
            StoreMode.NORMAL: -self.net,
            StoreMode.HOLD: np.maximum(-self.net, 0),
            StoreMode.CHARGE: np.array(setting.power),
            StoreMode.EXPORT: np.array(-setting.power),
        }[setting.mode]
        return np.clip(watts, -self.store.discharge_power, self.store.charge_power)

    def step(self, slot: int, level: float, asked: float) -> tuple[float, float]:
        """Return the W that flow in a slot, and the level after it."""
        kept, drawn, kwh_in, kwh_out, lowest, highest = self._listed[slot]
        level = level * kept - drawn
        if asked > 0:
            watts = min(asked, (highest - level) / kwh_in)
            return (
                (watts, level + watts * kwh_in) if watts > LEAST_POWER else (0, level)
            )
        watts = min(-asked, (level - lowest) / kwh_out)
        return (-watts, level - watts * kwh_out) if watts > LEAST_POWER else (0, level)

    def steps(self, levels: Floats, asked: Floats) -> tuple[Floats, Floats]:
        """Do `step` for each level, setting and slot. Slots are the last axis."""
        store, idle = self.store, levels * self.kept - self.drawn
        most = np.maximum(store.max_level - idle, 0) / self.kwh_in
        least = np.minimum(store.min_level - idle, 0) / self.kwh_out
        watts = np.minimum(np.maximum(asked, least), most)
        return watts, idle + watts * np.where(asked > 0, self.kwh_in, self.kwh_out)

    def follow(self, settings: Sequence[Setting]) -> tuple[Floats, Floats]:
        """Return the W and the level of each slot."""
        asked = {each: self.asked(each).tolist() for each in set(settings)}
        level, course = self.store.level, []
        for slot, setting in enumerate(settings):
            watts, level = self.step(slot, level, asked[setting][slot])
            course.append((watts, level))
        power, levels = np.array(course, dtype=np.float64).T
        return power, levels

    def follow_each(self) -> tuple[Floats, Floats]:
        """Return the W and the last level in normal, where `net` has several rows."""
        asked, level = self.asked(NORMAL), np.full(len(self.net), self.store.level)
        per_watt = np.where(asked > 0, self.kwh_in, self.kwh_out)
        moved = (asked * per_watt).T.copy()
        for own, (kept, drawn, _, _, low, high) in zip(
            moved, self._listed, strict=True
        ):
            level = level * kept - drawn
            np.maximum(own, np.minimum(low - level, 0), out=own)
            level += np.minimum(own, np.maximum(high - level, 0), out=own)
        return moved.T / per_watt, level

    def reach(self) -> tuple[Floats, Floats]:
        """Return the lowest and highest level that each slot can end on."""
        low = high = self.store.level
        bounds = []
        for kept, drawn, _, _, lowest, highest in self._listed:
            low = min(lowest, low * kept - drawn)
            high = max(highest, high * kept - drawn)
            bounds.append((low, high))
        lows, highs = np.array(bounds).T
        return lows, highs
