"""What is left of a day's writes: a load's own, and those of its account."""

from datetime import datetime

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..loads.commands import Command, Purpose
from ..loads.settings import LoadSettings
from .ledger import AccountUser, ledger_of

# Beside one return for each load, up to this share is kept for retries and cuts.
SPARE_SHARE = 0.1


class Quota:
    """One for each device."""

    def __init__(self, hass: HomeAssistant, settings: LoadSettings) -> None:
        self._ledger = ledger_of(hass)
        self._id = settings.id
        self._daily = settings.pace.daily
        self._account = _account_of(hass, settings)
        self.member = AccountUser(
            settings.pace.shared_daily, len(settings.commanded) or 1
        )
        self._members = self._ledger.members.setdefault(self._account, {})
        self._members[self._id] = self.member

    @callback
    def async_leave(self) -> None:
        """Have no more writes kept in reserve for this load."""
        if self._members.get(self._id) is self.member:
            del self._members[self._id]

    def opens(self, purpose: Purpose, now: datetime) -> datetime:
        """Return from when the day's writes allow a command."""
        opens = now
        if purpose is Purpose.FOLLOW_PLAN:
            opens = self._ledger.falls_to(self._id, self._daily - 1, now)
        if (shared := self._shared) is None:
            return opens
        most = shared - self._reserve(purpose, shared) - self.member.cost
        return max(opens, self._ledger.falls_to(self._account, most, now))

    def left(self, now: datetime) -> int:
        """Return how many commands may follow the plan, within the load's fair part."""
        used = self._ledger.count(self._id, now)
        left = self._daily - used
        if (shared := self._shared) is not None:
            free = shared - self._reserve(Purpose.FOLLOW_PLAN, shared)
            unused = free - self._ledger.count(self._account, now)
            part = free // max(self._one_command_each, 1)
            left = min(left, part - used, unused // self.member.cost)
        return max(left, 0)

    def expect(self, command: Command) -> None:
        """Allow from now on for commands as long as this one."""
        self.member.cost = max(self.member.cost, len(command.writes))

    @callback
    def async_spend(self, command: Command, now: datetime) -> None:
        """Count a command that is about to leave."""
        counts = {self._id: 1, self._account: len(command.writes) or 1}
        self._ledger.async_add(counts, now)

    async def async_secure(self) -> None:
        """Have the count on disk first, where not even a kill may add a write."""
        if self._shared is not None:
            await self._ledger.async_save()

    @property
    def _shared(self) -> int | None:
        quotas = (each.quota for each in self._members.values())
        return min((each for each in quotas if each is not None), default=None)

    @property
    def _one_command_each(self) -> int:
        return sum(each.cost for each in self._members.values())

    def _reserve(self, purpose: Purpose, shared: int) -> int:
        """Return the writes that a command must leave for returns to normal."""
        if purpose is Purpose.FOLLOW_PLAN:
            returns = self._one_command_each
            return returns + min(returns, int(shared * SPARE_SHARE))
        others = (each for each in self._members.values() if each is not self.member)
        own = self.member.cost if purpose is Purpose.PROTECT_SUPPLY else 0
        return own + sum(each.cost for each in others if each.owes)


def _account_of(hass: HomeAssistant, settings: LoadSettings) -> str:
    """Return the config entry of its main entity, or else that one's integration."""
    for entity_id in settings.commanded:
        if entry := er.async_get(hass).async_get(entity_id):
            return f"account {entry.config_entry_id or entry.platform}"
    return f"account {settings.id}"
