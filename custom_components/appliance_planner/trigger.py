"""Triggers for the turns of a run."""

from datetime import datetime, timedelta
from typing import cast

import probatio
from homeassistant.const import CONF_OPTIONS, CONF_TARGET
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_track_point_in_utc_time
from homeassistant.helpers.trigger import (
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)
from homeassistant.helpers.typing import ConfigType
from homeassistant.util import dt as dt_util

from .api.selection import selected_appliances, selected_entities
from .const import EVENT_RUN, RUN_EVENTS, SIGNAL_HOME_CHANGED
from .home.announcer import describe_schedule, identify
from .home.entity_ids import appliance_id_of
from .loads.capabilities import HasLevel, TakesRequests
from .loads.load import Load
from .loads.schedule import Schedule

USUAL_LEAD = timedelta(minutes=10)
LEAD_RANGE = probatio.Range(min=timedelta(minutes=1), max=timedelta(hours=24))


class RunTrigger(Trigger):
    """Fires with the event that its name ends in."""

    schema = probatio.Schema(
        {
            probatio.Optional(CONF_TARGET): cv.TARGET_FIELDS,
            probatio.Optional(CONF_OPTIONS): {},
        }
    )

    @classmethod
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        return cast("ConfigType", cls.schema(config))

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._config = config
        self._type = config.key.rpartition("run_")[2]

    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def pass_on(event: Event) -> None:
            data = event.data
            if data["type"] == self._type and self._selects(data["entity_id"]):
                run_action(
                    dict(data), f"{data['appliance']} {self._type}", event.context
                )

        return self._hass.bus.async_listen(EVENT_RUN, pass_on)

    def _selects(self, entity_id: str | None) -> bool:
        hass, target = self._hass, self._config.target
        return not target or appliance_id_of(hass, entity_id) in {
            appliance_id_of(hass, each) for each in selected_entities(hass, target)
        }


class AboutToStartTrigger(RunTrigger):
    """Fires once for each time at which a run is to begin, some time ahead of it."""

    schema = probatio.Schema(
        {
            probatio.Optional(CONF_TARGET): cv.TARGET_FIELDS,
            probatio.Optional(CONF_OPTIONS, default=dict): {
                probatio.Optional("lead"): probatio.All(cv.time_period, LEAD_RANGE)
            },
        }
    )

    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        hass, lead = self._hass, (self._config.options or {}).get("lead", USUAL_LEAD)
        timers: list[CALLBACK_TYPE] = []
        # What is already that close was announced before a reload or a restart.
        soon = dt_util.utcnow() + lead
        announced = {k: start for k, _, start in self._starts() if start <= soon}

        @callback
        def review(_: object = None) -> None:
            stop_timers()
            for key, appliance, start in self._starts():
                if start - lead > dt_util.utcnow():
                    timers.append(
                        async_track_point_in_utc_time(hass, review, start - lead)
                    )
                elif announced.get(key) != start:
                    announced[key] = start
                    run_action(
                        identify(hass, appliance, self._type)
                        | describe_schedule(_part_from(appliance.schedule, start)),
                        f"{appliance.settings.name} about to start",
                    )

        def stop_timers() -> None:
            while timers:
                timers.pop()()

        @callback
        def detach() -> None:
            disconnect()
            stop_timers()

        disconnect = async_dispatcher_connect(hass, SIGNAL_HOME_CHANGED, review)
        review()
        return detach

    def _starts(self) -> list[tuple[str, Load, datetime]]:
        """Return the start that is still ahead of each run or targeted store."""
        now, target, found = dt_util.utcnow(), self._config.target, []
        for key, load in selected_appliances(self._hass, target).items():
            start = None
            if isinstance(load, TakesRequests):
                start = load.first_start()
            elif target and isinstance(load, HasLevel):
                start = next((at for at in load.schedule.starts if at > now), None)
            if start and start > now:
                found.append((key, load, start))
        return found


def _part_from(schedule: Schedule, start: datetime) -> Schedule:
    """Return all of a run, or a store's one block that begins then."""
    if schedule.course and (block := schedule.block_at(start)):
        return Schedule(blocks=(block,), reason=schedule.reason)
    return schedule


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers by name."""
    triggers: dict[str, type[Trigger]] = {
        f"run_{each}": RunTrigger for each in RUN_EVENTS
    }
    return triggers | {"run_about_to_start": AboutToStartTrigger}
