"""From the entity that the user picked to the ones that hold its prices."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ...notation.errors import InputError


class Holders(NamedTuple):
    """Patterns for the unique IDs that hold prices, the best first."""

    imports: tuple[str, ...] = ()
    exports: tuple[str, ...] = ()  # none: the same list serves both ways


INTEGRATIONS = {
    "amberelectric": Holders(
        ("-(current|forecasts)-(general|controlled_load)$",),
        ("-(current|forecasts)-feed_in$",),
    ),
    "cz_energy_spot_prices": Holders(
        ("buy_electricity_price", "spot_electricity_price"),
        ("sell_electricity_price", "spot_electricity_price"),
    ),
    "energidataservice": Holders(),
    "entsoe": Holders(("avg_price$",)),
    "epex_spot": Holders(("(total|net).price$",)),
    "frank_energie": Holders(("elec_markup$", "elec_market$"), ("elec_market$",)),
    "nordpool": Holders(),
    "octopus_energy": Holders(
        ("electricity_.*(?<!_export)_current_day_rates$",),
        ("electricity_.*_export_current_day_rates$",),
    ),
    "omie": Holders(("spot_price_(es|pt)$",)),
    "pvpc_hourly_pricing": Holders(exports=("_injection$",)),
    "rce_pse": Holders(("today_price$",)),
    "stromligning": Holders(("^current_price_vat", "^current_price_ex_vat")),
    "zonneplan_one": Holders(),
}

# Entities whose IDs differ only by these parts hold one list between them.
_FAMILIES = (
    ("_previous_day_rates", "_current_day_rates", "_next_day_rates", "_current_rate"),
    ("current_price_vat", "tomorrow_available_vat", "forecasts_vat"),
    ("current_price_ex_vat", "tomorrow_available_ex_vat", "forecasts_ex_vat"),
    ("pse_today_price", "pse_tomorrow_price"),
    ("pse_price_tomorrow", "pse_price"),
    *(
        family
        for channel in ("general", "controlled_load", "feed_in")
        for family in (
            (f"-current-{channel}", f"-forecasts-{channel}"),
            (f"_{channel}_price", f"_{channel}_forecast"),
        )
    ),
)
_DOMAINS = ("sensor", "binary_sensor", "event")
_PREDICTIONS = re.compile("forecasts_(ex_)?vat")


def price_entities(
    hass: HomeAssistant, entity_id: str, export: bool, has_prices: Callable[[str], bool]
) -> list[str]:
    """Return the entities to read, whether or not they have a state yet."""
    registry = er.async_get(hass)
    picked = registry.async_get(entity_id)
    if picked is None:
        object_id = entity_id.partition(".")[2]
        names = [f"{d}.{name}" for name in _relatives(object_id) for d in _DOMAINS]
        return list(dict.fromkeys([entity_id, *names]))
    if picked.platform not in INTEGRATIONS:
        return [entity_id]
    anchor = _anchor(picked, _same_entry(registry, picked), export, has_prices)
    if anchor.disabled:
        raise InputError("price_entity_disabled", entity=anchor.entity_id)
    relatives = (
        registry.async_get_entity_id(domain, anchor.platform, unique_id)
        for unique_id in _relatives(str(anchor.unique_id))
        for domain in _DOMAINS
    )
    return list(dict.fromkeys([anchor.entity_id, *filter(None, relatives)]))


def holds_predictions(hass: HomeAssistant, entity_id: str) -> bool:
    """Tell whether an entity's list is predicted, though nothing in it says so."""
    entry = er.async_get(hass).async_get(entity_id)
    return bool(_PREDICTIONS.search(str(entry.unique_id) if entry else entity_id))


def _relatives(name: str) -> Iterator[str]:
    for family in _FAMILIES:
        if part := next((part for part in family if part in name), None):
            yield from (name.replace(part, other) for other in family)


def _same_entry(
    registry: er.EntityRegistry, picked: er.RegistryEntry
) -> list[er.RegistryEntry]:
    if picked.config_entry_id:
        return er.async_entries_for_config_entry(registry, picked.config_entry_id)
    return [e for e in registry.entities.values() if e.platform == picked.platform]


def _anchor(
    picked: er.RegistryEntry,
    siblings: Sequence[er.RegistryEntry],
    export: bool,
    has_prices: Callable[[str], bool],
) -> er.RegistryEntry:
    holders = INTEGRATIONS[picked.platform]
    nearest = sorted(siblings, key=lambda entry: _distance(picked, entry))
    if export and holders.exports:
        if found := _matching([picked], holders.exports) or _matching(
            nearest, holders.exports
        ):
            return found
        raise InputError("no_export_prices", entity=picked.entity_id)
    if _is_holder(picked, holders) or has_prices(picked.entity_id):
        return picked
    # An export list must never stand in for the import prices.
    exports = [pattern for pattern in holders.exports if pattern not in holders.imports]
    readable = (
        entry
        for entry in nearest
        if not _matching([entry], exports) and has_prices(entry.entity_id)
    )
    return _matching(nearest, holders.imports) or next(readable, picked)


def _is_holder(entry: er.RegistryEntry, holders: Holders) -> bool:
    """Recognise by ID, so that an outage doesn't move us to another list."""
    unique_id = str(entry.unique_id)
    if re.search("gas", unique_id, re.IGNORECASE) or "order" in unique_id:
        return False
    patterns = (*holders.imports, *holders.exports, "market.price$", "available_.*vat")
    return _matching([entry], patterns) is not None


def _matching(
    entries: Sequence[er.RegistryEntry], patterns: Sequence[str]
) -> er.RegistryEntry | None:
    found = (
        entry
        for pattern in patterns
        for entry in entries
        if re.search(pattern, str(entry.unique_id), re.IGNORECASE)
    )
    return next(found, None)


def _distance(picked: er.RegistryEntry, other: er.RegistryEntry) -> tuple[int, ...]:
    """Rank the same device first, then the most similar unique ID."""
    ids = str(picked.unique_id), str(other.unique_id)
    shared = _shared_start(*ids) + _shared_start(ids[0][::-1], ids[1][::-1])
    return other.device_id != picked.device_id, -shared, len(ids[1])


def _shared_start(one: str, other: str) -> int:
    differing = (i for i, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))
