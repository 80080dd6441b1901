"""Shows bad input to whoever called an action or used an entity."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN
from ..notation.errors import InputError


@contextmanager
def translated_errors() -> Iterator[None]:
    """Raise our errors about input as Home Assistant's."""
    try:
        yield
    except InputError as error:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key=error.key,
            translation_placeholders=error.placeholders,
        ) from error
