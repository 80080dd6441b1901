"""A monitor on real states and the real recorder, with a clock in seconds."""

from datetime import timedelta

from homeassistant.helpers import issue_registry as ir
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.appliance_planner.control.monitor import Monitor
from custom_components.appliance_planner.kinds.cycle.settings import CycleSettings

SENSOR, SWITCH = "sensor.machine", "switch.machine"


def show(house, value, unit="W", **attributes):
    attributes |= {"unit_of_measurement": unit} if unit else {}
    house.hass.states.async_set(SENSOR, value, attributes)


def wait(house, seconds):
    house.jump(house.now + timedelta(seconds=seconds))


def repairs(house):
    """Return the text key and the entity of each repair about a sensor."""
    return [
        (issue.translation_key, issue.translation_placeholders["entity"])
        for issue in ir.async_get(house.hass).issues.values()
        if issue.issue_id.startswith("doubted_sensor")
    ]


class Watched:
    def __init__(self, house, longest, **settings):
        self.house, self.calls = house, 0
        usual = {"name": "Machine", "power_sensor": SENSOR, "switch": SWITCH}
        self.settings = CycleSettings(
            id="m", type="other_cycle", power=2000, duration=120, **usual | settings
        )
        self.monitor = Monitor(house.hass, self.settings)
        self.monitor.longest_minutes = longest
        self.stop = self.monitor.async_watch(self._count)

    def _count(self):
        self.calls += 1

    async def recall(self):
        await async_wait_recording_done(self.house.hass)
        await self.monitor.async_recall(self.house.now - timedelta(days=1))

    @property
    def seen(self):
        self.monitor.async_review(self.house.now)
        return self.monitor.readings(self.house.now)

    @property
    def kwh(self):
        return sum(w for w in self.seen.trace.mean if w > 0) / 60_000

    async def show(self, value, seconds=0, unit="W", **attributes):
        """Let the sensor report, and then time pass."""
        show(self.house, value, unit, **attributes)
        await self.house.settle()
        wait(self.house, seconds)

    async def switch(self, state, seconds=0):
        self.house.hass.states.async_set(self.settings.switch, state)
        await self.house.settle()
        wait(self.house, seconds)

    async def work(self, minutes, pace=30):
        """Report about 2 kW, a little different each time."""
        for step in range(minutes * 60 // pace):
            await self.show(2000 + step % 7, pace)
