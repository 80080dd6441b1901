"""What the entities of a home and of its loads have in common."""

from collections.abc import Callable, Iterable
from typing import Any

from homeassistant.const import Platform
from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .coordinator import HomeCoordinator
from .loads.events import LoadEvent
from .loads.load import Load
from .messages.errors import translated_errors


class HomeEntity(CoordinatorEntity[HomeCoordinator]):
    """An entity on a home's device."""

    _attr_has_entity_name = True

    def __init__(self, home: HomeCoordinator, description: EntityDescription) -> None:
        super().__init__(home)
        self.entity_description = description
        self._attr_translation_key = description.key
        self._belong_to(home.config_entry.entry_id, home.config_entry.title)

    async def async_update(self) -> None:
        """Plan again, for `homeassistant.update_entity`."""
        await self.coordinator.async_replan()

    def _prepare_change(self) -> None:
        """Raise an error if a change could no longer be stored."""
        self.coordinator.async_take_control()
        with translated_errors():
            self.coordinator.control.check_running()

    def _belong_to(self, owner: str, name: str) -> None:
        self._attr_unique_id = f"{owner}_{self.entity_description.key}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, owner)}, name=name, entry_type=DeviceEntryType.SERVICE
        )


class LoadEntity(HomeEntity):
    """An entity on a load's device."""

    def __init__(
        self, home: HomeCoordinator, load_id: str, description: EntityDescription
    ) -> None:
        super().__init__(home, description)
        self.load_id = load_id
        self._belong_to(load_id, self.load.name)

    @property
    def load(self) -> Load:
        """The load, as of the last snapshot."""
        return self.coordinator.data.loads[self.load_id]

    async def _async_apply(self, event: LoadEvent) -> None:
        self._prepare_change()
        with translated_errors():
            self.coordinator.control.runners[self.load_id].async_apply(
                event, self._context
            )
        await self.coordinator.async_catch_up()


def add_load_entities(
    home: HomeCoordinator,
    add_entities: AddConfigEntryEntitiesCallback,
    entity: Callable[[HomeCoordinator, str, Any], LoadEntity],
    described: Platform | Iterable[EntityDescription],
) -> None:
    """Give each load what its kind describes for a platform, or else these entities."""
    for key, kind in home.control.kinds.items():
        own = (
            kind.entities.get(described, ())
            if isinstance(described, Platform)
            else described
        )
        add_entities([entity(home, key, each) for each in own], config_subentry_id=key)
