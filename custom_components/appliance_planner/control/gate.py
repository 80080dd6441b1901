"""Decides whether a command may leave for a device."""

from collections import deque
from dataclasses import replace
from datetime import datetime

from homeassistant.core import HomeAssistant

from ..loads.commands import Command, Purpose
from ..loads.settings import LoadSettings
from ..loads.step import Mode
from ..loads.writes import Perform, Write
from ..sources.observation import Observation
from ..sources.readings import is_on
from .quota import Quota


class Gate:
    """One for each device. A load that finds it shut tries again when it opens."""

    def __init__(self, hass: HomeAssistant, settings: LoadSettings) -> None:
        self._hass = hass
        self._settings = settings
        self._sent: deque[datetime] = deque(maxlen=settings.pace.burst)
        self.quota = Quota(hass, settings)

    @property
    def is_reachable(self) -> bool:
        """Whether the device's main entity, if it has one, is available."""
        main = self._settings.commanded[:1]
        return all(is_on(self._hass.states.get(each)) is not None for each in main)

    def sendable(
        self, now: datetime, mode: Mode, *, automatic: bool
    ) -> frozenset[Purpose]:
        """Return the purposes for which a command may leave now."""
        if not (automatic and self._settings.can_be_started and self.is_reachable):
            return frozenset()
        # Nothing reaches the disk during shutdown, and only a return is safe to repeat.
        is_leaving = mode is not Mode.CONTROLLING or self._hass.is_stopping
        return frozenset(
            purpose
            for purpose, opens in self._openings(now).items()
            if opens <= now and not (is_leaving and purpose is Purpose.FOLLOW_PLAN)
        )

    def next_opening(self, now: datetime) -> datetime | None:
        """Return when the pace of commands next lets through more than it does now."""
        return min(
            (at for at in self._openings(now).values() if at > now), default=None
        )

    def needed_of(self, command: Command) -> Command | None:
        """Return a command without what the device already reports, if any is left."""
        if command.doubts_switch:
            return command
        if not command.writes:
            switch = self._hass.states.get(self._settings.switch or "")
            return None if is_on(switch) is command.on else command
        writes = tuple(each for each in command.writes if not self._shows(each))
        return replace(command, writes=writes) if writes else None

    def record(self, command: Command, now: datetime) -> None:
        """Count a command that is about to leave."""
        self.quota.async_spend(command, now)
        self._sent.append(now)

    def _openings(self, now: datetime) -> dict[Purpose, datetime]:
        sent, pace = self._sent, self._settings.pace
        paced = sent[-pace.burst] + pace.interval if len(sent) >= pace.burst else now
        return {
            purpose: max(
                now if purpose is Purpose.PROTECT_SUPPLY else paced,
                self.quota.opens(purpose, now),
            )
            for purpose in Purpose
        }

    def _shows(self, write: Write) -> bool:
        if isinstance(write, Perform):
            return False
        state = self._hass.states.get(write.entity_id)
        degrees = self._hass.config.units.temperature_unit
        return bool(write.is_shown_by(Observation.of(state, degrees)))
