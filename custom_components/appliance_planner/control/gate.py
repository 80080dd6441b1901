"""Decides whether a command may leave for a device."""

from collections import deque
from datetime import datetime, timedelta

from homeassistant.core import HomeAssistant

from ..loads.commands import Command, Purpose
from ..loads.settings import LoadSettings
from ..loads.step import Mode
from ..sources.readings import is_on

# A person may correct a slip at once. A loop of automations may not go on.
BURST = 3
LEAST_INTERVAL = timedelta(minutes=1)  # from one command to the BURST-th after it
DAILY_BUDGET = 150
BUDGET_PERIOD = timedelta(days=1)


class Gate:
    """One for each device. A load that finds it shut tries again when it opens."""

    def __init__(self, hass: HomeAssistant, settings: LoadSettings) -> None:
        self._hass = hass
        self._settings = settings
        self._sent: deque[datetime] = deque(maxlen=DAILY_BUDGET)

    def sendable(
        self, now: datetime, mode: Mode, *, automatic: bool
    ) -> frozenset[Purpose]:
        """Return the purposes for which a command may leave now."""
        is_lost = self._settings.switch and self._reported() is None
        if not automatic or not self._settings.can_be_started or is_lost:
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

    def is_needless(self, command: Command) -> bool:
        """Tell whether the device already reports what a command would do."""
        return self._reported() is command.on and not command.doubts_switch

    def record(self, now: datetime) -> None:
        """Count a command that has left."""
        self._sent.append(now)

    def _openings(self, now: datetime) -> dict[Purpose, datetime]:
        sent = self._sent
        paced = sent[-BURST] + LEAST_INTERVAL if len(sent) >= BURST else now
        budgeted = sent[0] + BUDGET_PERIOD if len(sent) == DAILY_BUDGET else now
        return {
            Purpose.FOLLOW_PLAN: max(paced, budgeted),
            Purpose.RETURN_TO_NORMAL: paced,
            Purpose.PROTECT_SUPPLY: now,
        }

    def _reported(self) -> bool | None:
        return is_on(self._hass.states.get(self._settings.switch or ""))
