"""What the entities of a home and of an appliance have in common."""

from collections.abc import Callable, Iterable

from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .control.runner import Runner
from .coordinator import HomeCoordinator
from .kinds.runs.load import RunLoad
from .loads.events import LoadEvent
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

    def _belong_to(self, owner: str, name: str) -> None:
        self._attr_unique_id = f"{owner}_{self.entity_description.key}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, owner)}, name=name, entry_type=DeviceEntryType.SERVICE
        )


class ApplianceEntity(HomeEntity):
    """An entity on an appliance's device."""

    def __init__(
        self, home: HomeCoordinator, runner: Runner, description: EntityDescription
    ) -> None:
        super().__init__(home, description)
        self.runner = runner
        self._belong_to(runner.load.id, runner.load.name)

    @property
    def appliance(self) -> RunLoad:
        """The appliance as it is now."""
        return self.coordinator.appliances[self.runner.load.id]

    async def _async_apply(self, event: LoadEvent) -> None:
        self.coordinator.async_take_control()
        with translated_errors():
            self.coordinator.control.check_running()
            self.runner.async_apply(event, self._context)
        await self.coordinator.async_catch_up()


def add_for_each_appliance[D: EntityDescription](
    home: HomeCoordinator,
    add_entities: AddConfigEntryEntitiesCallback,
    entity: Callable[[HomeCoordinator, Runner, D], ApplianceEntity],
    descriptions: Iterable[D],
) -> None:
    """Give every appliance one entity for each description."""
    for key, runner in home.control.runners.items():
        add_entities(
            [entity(home, runner, description) for description in descriptions],
            config_subentry_id=key,
        )
