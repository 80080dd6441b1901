"""Read and write a store's modes."""

from dataclasses import fields
from typing import Any

from .. import limits
from ..problem import ModeRules, StoreMode
from .section import UNSIGNED, Section

MODE_FIELDS = tuple(field.name for field in fields(ModeRules))
NAMES = tuple(mode.value for mode in StoreMode)


def read_modes(store: Section, count: int, loads: set[str]) -> ModeRules:
    """Return a store's modes, given the names in its home. Normal is always allowed."""
    section = Section(store.get("modes"), store.path("modes"), MODE_FIELDS)
    unfed, powers = set(), []
    if "unfed" in section:
        listed = section.numbered("unfed", len(loads))
        for key in listed:
            if (name := listed.name(key)) not in loads:
                choices = ", ".join(sorted(loads))
                raise listed.error("problem_not_a_choice", key, choices=choices)
            unfed.add(name)
    if "power_in_force" in section:
        powers = section.numbers("power_in_force", UNSIGNED, count).tolist()
    masks = {
        k: section.flags(k, count) for k in ("unfed_slots", "estimated") if k in section
    }
    spreads = {
        k: section.series(k, UNSIGNED, count)
        for k in ("load_spread", "sun_spread")
        if k in section
    }
    return ModeRules(
        allowed=frozenset({StoreMode.NORMAL, *_modes(section, "allowed", len(NAMES))}),
        sets_power=section.flag("sets_power", default=True),
        unfed=frozenset(unfed),
        in_force=_modes(section, "in_force", count) if "in_force" in section else (),
        power_in_force=tuple(powers),
        most_changes=section.whole_number("most_changes", limits.MAX_SLOTS, 0)
        if "most_changes" in section
        else None,
        unfed_slots=masks.get("unfed_slots"),
        estimated=masks.get("estimated"),
        load_spread=spreads.get("load_spread"),
        sun_spread=spreads.get("sun_spread"),
    )


def _modes(section: Section, key: str, most: int) -> tuple[StoreMode, ...]:
    listed = section.numbered(key, most)
    return tuple(StoreMode(listed.choice(each, NAMES, "")) for each in listed)


def write_modes(rules: ModeRules, count: int, loads: set[str]) -> dict[str, Any]:
    """Return data from which `read_modes` gives the same rules again."""
    series = {
        "unfed_slots": rules.unfed_slots,
        "estimated": rules.estimated,
        "load_spread": rules.load_spread,
        "sun_spread": rules.sun_spread,
    }
    values = {
        "allowed": [mode.value for mode in StoreMode if mode in rules.allowed],
        "sets_power": rules.sets_power,
        "unfed": sorted(rules.unfed & loads),
        "in_force": [mode.value for mode in rules.in_force[:count]],
        "power_in_force": list(rules.power_in_force[:count]),
        "most_changes": rules.most_changes,
    } | {k: row.tolist() for k, row in series.items() if row is not None and row.any()}
    return {key: value for key, value in values.items() if value not in (None, [])}
