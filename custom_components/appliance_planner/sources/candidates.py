"""Appliances that Home Assistant already measures, with their device's entities."""

from dataclasses import dataclass

from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from .energy_dashboard import async_preferences
from .readings import Measure, signal_of


@dataclass(frozen=True, slots=True)
class Candidate:
    """A device of the Energy dashboard."""

    name: str
    sensor: str
    switch: str | None


async def async_candidates(hass: HomeAssistant) -> list[Candidate]:
    """Return the dashboard's devices, but not the circuits that contain others."""
    devices = (await async_preferences(hass)).get("device_consumption", ())
    circuits = {device.get("included_in_stat") for device in devices}
    found = []
    for device in devices:
        counter = device["stat_consumption"]
        if counter in circuits or (state := hass.states.get(counter)) is None:
            continue
        rate = device.get("stat_rate")
        sensor = (
            rate
            if rate and hass.states.get(rate)
            else power_sensor_beside(hass, counter)
        )
        switches = [
            each for each in _siblings(hass, counter) if each.startswith("switch.")
        ]
        found.append(
            Candidate(
                device.get("name") or _device_name(hass, counter) or state.name,
                sensor or counter,
                # On a power strip, a guess would switch the wrong socket.
                switches[0] if len(switches) == 1 else None,
            )
        )
    return found


def power_sensor_beside(hass: HomeAssistant, entity_id: str) -> str | None:
    """Return the power sensor of an entity's device, if it has just one."""
    sensors = [
        each
        for each in _siblings(hass, entity_id)
        if (signal := signal_of(hass.states.get(each)))
        and signal.measure is Measure.POWER
    ]
    return sensors[0] if len(sensors) == 1 else None


def _device_id(hass: HomeAssistant, entity_id: str) -> str | None:
    entry = er.async_get(hass).async_get(entity_id)
    return entry.device_id if entry else None


def _device_name(hass: HomeAssistant, entity_id: str) -> str | None:
    device = dr.async_get(hass).async_get(_device_id(hass, entity_id) or "")
    return device.name_by_user or device.name if device else None


def _siblings(hass: HomeAssistant, entity_id: str) -> list[str]:
    """Return the device's main entities: not a child lock, not an indicator light."""
    device_id = _device_id(hass, entity_id)
    entries = (
        er.async_entries_for_device(er.async_get(hass), device_id) if device_id else []
    )
    return [
        e.entity_id for e in entries if e.domain == "sensor" or not e.entity_category
    ]
