"""Sentences that the integration itself writes, in the server's language."""

import re

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_cached_translations

from .const import DOMAIN


def text(hass: HomeAssistant, key: str, /, **placeholders: str) -> str:
    """Return a text of the `common` section of the translations."""
    known = async_get_cached_translations(hass, hass.config.language, "common", DOMAIN)
    return known.get(f"component.{DOMAIN}.common.{key}", key).format_map(placeholders)


def as_markdown(plain: str) -> str:
    """Return a user's text so that Markdown shows it as it is."""
    return re.sub(r"([\\`*_\[\]()<>#!|~&])", r"\\\1", plain)
