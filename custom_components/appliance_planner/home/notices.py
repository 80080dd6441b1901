"""Shows the household what is wrong, for as long as it is."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from homeassistant.components import persistent_notification
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..loads.step import Notice
from ..messages.texts import as_markdown, text

PUSH_AT_MOST_EVERY = timedelta(hours=1)


@dataclass(slots=True)
class Shown:
    """What has been told. It outlives a reload, as notifications do."""

    topics: dict[str, dict[str, tuple[str, str | None]]] = field(default_factory=dict)
    pushed_at: dict[tuple[str, str], datetime] = field(default_factory=dict)


SHOWN: HassKey[Shown] = HassKey(f"{DOMAIN}_notices")


class Notices:
    """A notification for each trouble, and a push to the home's notify entity."""

    def __init__(self, hass: HomeAssistant, notify: str | None) -> None:
        self._hass = hass
        self._notify = notify
        self._shown = hass.data.setdefault(SHOWN, Shown())

    @callback
    def async_show(self, owner: str, name: str, holding: Mapping[str, Notice]) -> None:
        """Make these an owner's notices, by topic. Unchanged ones are left alone."""
        shown = self._shown.topics.setdefault(owner, {})
        for topic in shown.keys() - holding.keys():
            del shown[topic]
            self.async_dismiss(f"{owner}_{topic}")
        for topic, notice in holding.items():
            if shown.get(topic) != (notice.key, notice.cause):
                shown[topic] = (notice.key, notice.cause)
                about, now = f"{owner}_{topic}", dt_util.utcnow()
                last = self._shown.pushed_at.get((about, notice.key))
                is_news = last is None or now - last >= PUSH_AT_MOST_EVERY
                if is_news:
                    self._shown.pushed_at[about, notice.key] = now
                self.async_tell(about, name, notice, push=is_news)

    @callback
    def async_tell(
        self, about: str, name: str, notice: Notice, *, push: bool = True
    ) -> None:
        """Show a notice until it is dismissed."""
        hass = self._hass
        words = {"appliance": name, "home": name, **notice.figures}
        reason = {"reason": text(hass, notice.cause)} if notice.cause else {}
        escaped = {key: as_markdown(value) for key, value in words.items()}
        message = text(hass, notice.key, **escaped, **reason)
        LOGGER.debug("Telling the household: %s", message)
        persistent_notification.async_create(
            hass, message, "Appliance Planner", f"{DOMAIN}_{about}"
        )
        if push and self._notify:
            plain = text(hass, notice.key, **words, **reason)
            hass.async_create_background_task(self._async_push(plain), f"{DOMAIN} push")

    @callback
    def async_dismiss(self, about: str) -> None:
        """Take a notice down."""
        persistent_notification.async_dismiss(self._hass, f"{DOMAIN}_{about}")

    async def _async_push(self, message: str) -> None:
        data = {"entity_id": self._notify, "message": message}
        try:
            await self._hass.services.async_call(
                "notify", "send_message", data, blocking=True
            )
        except HomeAssistantError as error:
            LOGGER.warning("Could not notify %s: %r", self._notify, error)
