"""The repair that names a sensor which is not believed."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN, LOGGER
from ..messages.texts import as_markdown


class SensorRepair:
    """Stands for as long as a sensor is in doubt."""

    def __init__(
        self, hass: HomeAssistant, owner_id: str, name: str, entity_id: str
    ) -> None:
        self._hass = hass
        self._issue_id = f"doubted_sensor_{owner_id}"
        self._names = {"name": as_markdown(name), "entity": entity_id}
        self._shown: str | None = None

    @callback
    def async_show(self, key: str | None) -> None:
        """Raise the repair with the text of that key, or withdraw it."""
        if key == self._shown:
            return
        self._shown = key
        LOGGER.info("%s: %s", self._names["entity"], key or "no longer in doubt")
        if key is None:
            ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            self._issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key=key,
            translation_placeholders=self._names,
        )
