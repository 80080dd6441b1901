"""Sentences that the integration itself writes, in the server's language."""

import re
from datetime import datetime

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..notation.errors import InputError

MARKUP = re.compile(
    r"""
    [\\`*_\[\]()<>\#!|~&]
    | :(?=//) | (?<=www)\. | @  # a bare address would become a link
    | ^[-+=]                   # a list, a rule or a heading
    | (?<=\d)\.(?=\ |$)        # a numbered list
    """,
    re.VERBOSE | re.IGNORECASE,
)


def text(hass: HomeAssistant, key: str, /, **placeholders: str) -> str:
    """Return a text of the `common` section of the translations."""
    return _translated(hass, "common", key).format_map(placeholders)


def error_text(hass: HomeAssistant, error: InputError) -> str:
    """Return the message of an error."""
    pattern = _translated(hass, "exceptions", f"{error.key}.message")
    return pattern.format_map(error.placeholders)


def _translated(hass: HomeAssistant, section: str, key: str) -> str:
    known = async_get_cached_translations(hass, hass.config.language, section, DOMAIN)
    return known.get(f"component.{DOMAIN}.{section}.{key}", key)


def local_iso(moment: datetime) -> str:
    """Return a moment in ISO 8601, with the home's offset."""
    return dt_util.as_local(moment).replace(microsecond=0).isoformat()


def as_markdown(plain: str) -> str:
    """Return a user's text so that Markdown shows it as it is, on one line.

    Notifications and the descriptions of repairs are Markdown. Titles are not.
    """
    return MARKUP.sub(r"\\\g<0>", " ".join(plain.split()))
