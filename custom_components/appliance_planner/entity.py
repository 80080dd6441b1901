"""What the entities of a home and of an appliance have in common."""

from collections.abc import Awaitable, Callable, Iterable

from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .control.driver import Driver
from .coordinator import HomeCoordinator
from .user_errors import translated_errors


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

    def _belong_to(self, owner: str, name: str) -> None:
        self._attr_unique_id = f"{owner}_{self.entity_description.key}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, owner)}, name=name, entry_type=DeviceEntryType.SERVICE
        )


class ApplianceEntity(HomeEntity):
    """An entity on an appliance's device."""

    def __init__(
        self, home: HomeCoordinator, driver: Driver, description: EntityDescription
    ) -> None:
        super().__init__(home, description)
        self.driver = driver
        self.appliance = driver.appliance
        self._belong_to(self.appliance.settings.id, self.appliance.settings.name)

    async def _async_drive(self, act: Callable[[], Awaitable[None]]) -> None:
        await self.coordinator.async_start()
        with translated_errors():
            await act()
        await self.coordinator.async_catch_up()


def add_for_each_appliance[D: EntityDescription](
    home: HomeCoordinator,
    add_entities: AddConfigEntryEntitiesCallback,
    entity: Callable[[HomeCoordinator, Driver, D], ApplianceEntity],
    descriptions: Iterable[D],
) -> None:
    """Give every appliance one entity for each description."""
    for key, driver in home.drivers.items():
        add_entities(
            [entity(home, driver, description) for description in descriptions],
            config_subentry_id=key,
        )
