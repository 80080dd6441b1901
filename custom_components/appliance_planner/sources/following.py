"""Passes on each live report of some entities, once and in order."""

from collections.abc import Callable, Sequence

from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    EventStateReportedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_state_report_event,
)
from homeassistant.util import dt as dt_util

from .readings import Report


class Follower:
    """Gives `take` an entity's id and its report, also if that repeats the last."""

    def __init__(
        self,
        hass: HomeAssistant,
        entity_ids: Sequence[str],
        take: Callable[[str, Report], None],
    ) -> None:
        self.is_watching = False
        self._hass = hass
        self._entity_ids = entity_ids
        self._take = take
        self._taken: dict[str, tuple[State | None, float]] = {}  # with its last report
        self._latest = 0.0  # epoch second

    def catch_up(self) -> None:
        """Pass on the present states: their events may be under way, or not watched."""
        states = {each: self._hass.states.get(each) for each in self._entity_ids}
        for entity_id, state in sorted(states.items(), key=_began):
            self._pass_on(entity_id, state)

    @callback
    def async_watch(self, taken: Callable[[str], None]) -> CALLBACK_TYPE:
        """Call `taken` after each report, with the entity's id."""

        @callback
        def on_change(event: Event[EventStateChangedData]) -> None:
            self._pass_on(event.data["entity_id"], event.data["new_state"])
            taken(event.data["entity_id"])

        @callback
        def on_repeat(event: Event[EventStateReportedData]) -> None:
            self.catch_up()
            taken(event.data["entity_id"])

        self.catch_up()
        self.is_watching = True
        listeners = [
            async_track_state_change_event(self._hass, self._entity_ids, on_change),
            async_track_state_report_event(self._hass, self._entity_ids, on_repeat),
        ]

        @callback
        def stop() -> None:
            self.is_watching = False
            while listeners:
                listeners.pop()()

        return stop

    def _pass_on(self, entity_id: str, state: State | None) -> None:
        is_first = entity_id not in self._taken
        last, last_reported = self._taken.get(entity_id, (None, 0.0))
        if state is None:
            if last is None and not is_first:
                return
            report = Report(dt_util.utcnow().timestamp(), "")
        else:
            report = Report.of(state)
            if state is last:
                if report.repeated_until == last_reported:
                    return
                report = report._replace(second=report.repeated_until)
            elif last:
                is_past = state.last_updated < last.last_updated
                if is_past and state is not self._hass.states.get(entity_id):
                    return
                report = report._replace(second=state.last_updated.timestamp())
        self._taken[entity_id] = state, report.repeated_until
        self._latest = max(self._latest, report.second)
        self._take(entity_id, report._replace(second=self._latest))


def _began(item: tuple[str, State | None]) -> float:
    return item[1].last_changed.timestamp() if item[1] else float("inf")
