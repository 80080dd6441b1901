"""Everything that the household was told. Notices come and go, so they are kept."""

import re
from dataclasses import dataclass

from homeassistant.components import persistent_notification
from homeassistant.core import callback
from homeassistant.helpers import issue_registry as ir

from tests.household import DOMAIN
from tests.simulation.journal import HOME


@dataclass
class Notice:
    at: float
    text: str
    about: list[str]
    is_repair: bool


class Notices:
    def __init__(self, world, on_notice):
        self.world, self.on_notice = world, on_notice
        self.all = []
        persistent_notification.async_register_callback(world.hass, self._note_notices)
        world.hass.bus.async_listen(
            ir.EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED, self._note_repair
        )

    def has_told(self, key, since):
        return any(key in each.about and each.at >= since for each in self.all)

    @callback
    def _note_notices(self, update, notices):
        if update is not persistent_notification.UpdateType.REMOVED:
            for notice in notices.values():
                self._note(notice["message"], is_repair=False)

    @callback
    def _note_repair(self, event):
        issue = ir.async_get(self.world.hass).async_get_issue(
            DOMAIN, event.data["issue_id"]
        )
        if issue and event.data["action"] != "remove":
            text = f"{issue.translation_key} {issue.translation_placeholders}"
            self._note(text, is_repair=True)

    def _note(self, text, *, is_repair):
        words = re.findall("[a-z]+", text)
        about = [key for key in self.world.everything if key in words]
        notice = Notice(self.world.clock.now, text, about, is_repair)
        for key in about or [HOME]:
            self.world.journal.note(
                key, f"{'repair' if is_repair else 'notice'}: {text}"
            )
        self.on_notice(notice)
        self.all.append(notice)
