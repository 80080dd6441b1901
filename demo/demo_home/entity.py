"""What the simulated home's entities have in common."""

from homeassistant.const import Platform
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .coordinator import DOMAIN, Simulation
from .model import Report


class SimulatedEntity(CoordinatorEntity[Simulation]):
    """One reading of one device."""

    _attr_has_entity_name = True
    domain: Platform

    def __init__(
        self, simulation: Simulation, device: str, description: EntityDescription
    ) -> None:
        super().__init__(simulation)
        self.device = device
        self.entity_description = description
        # The generated history is recorded under this ID.
        self.entity_id = f"{self.domain}.demo_{device}_{description.key}"
        self._attr_unique_id = self._reading_id = self.entity_id
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, device)},
            name=f"Demo {device.replace('_', ' ')}",
            model="Simulated, with generated history",
        )

    @property
    def reading(self) -> bool | float:
        """The simulation's latest value for this entity."""
        value: bool | float = self.coordinator.data[self._reading_id]
        return value

    @property
    def report(self) -> Report:
        """The same, for an entity whose state is a word."""
        report: Report = self.coordinator.data[self._reading_id]
        return report
