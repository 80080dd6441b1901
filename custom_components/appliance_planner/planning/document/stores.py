"""Read a home's stores."""

from dataclasses import fields

from .. import limits
from ..problem import Store
from ..profile import Floats
from .section import SHARE, SIGNED, UNSIGNED, Section

FOR_SOLVERS = ("hint", "makes_room", "unfed")
STORE_FIELDS = tuple(f.name for f in fields(Store) if f.name not in FOR_SOLVERS)
CHARGE_EFFICIENCY = (limits.MIN_EFFICIENCY, limits.MAX_CHARGE_EFFICIENCY)
DISCHARGE_EFFICIENCY = (limits.MIN_EFFICIENCY, 1)


def store_sections(home: Section) -> list[Section]:
    """Return the sections of a home's stores, with no series converted yet."""
    if "stores" not in home:
        return []
    return home.sections("stores", limits.MAX_STORES_PER_HOME, STORE_FIELDS)


def read_store(section: Section, index: int, count: int) -> Store:
    """Return a store. Levels and draw are signed, as a room's are."""
    wishes = "wanted_level" in section or "lack_price" in section
    store = Store(
        name=section.name("name", f"store_{index + 1}"),
        level=section.number("level", SIGNED),
        min_level=section.series("min_level", SIGNED, count, 0),
        max_level=section.series("max_level", SIGNED, count),
        charge_power=section.series("charge_power", UNSIGNED, count),
        discharge_power=section.series("discharge_power", UNSIGNED, count, 0),
        min_power=section.series("min_power", UNSIGNED, count, 0),
        charge_efficiency=section.series(
            "charge_efficiency", CHARGE_EFFICIENCY, count, 1
        ),
        discharge_efficiency=section.series(
            "discharge_efficiency", DISCHARGE_EFFICIENCY, count, 1
        ),
        draw=section.series("draw", SIGNED, count, 0),
        loss_per_hour=section.number("loss_per_hour", SHARE, 0),
        wear_cost=section.number("wear_cost", UNSIGNED, 0),
        end_value=section.number("end_value", SIGNED, 0),
        charge_from_grid=section.flag("charge_from_grid", default=True),
        discharge_to_grid=section.flag("discharge_to_grid", default=True),
        surcharge=section.series("surcharge", SIGNED, count)
        if "surcharge" in section
        else None,
        wanted_level=section.series("wanted_level", SIGNED, count) if wishes else None,
        lack_price=section.series("lack_price", UNSIGNED, count) if wishes else None,
    )
    _check_order(section, "min_level", store.min_level, "max_level", store.max_level)
    return store


def _check_order(
    section: Section, key: str, low: Floats, other: str, high: Floats
) -> None:
    if (wrong := low > high).any():
        slot = int(wrong.argmax())
        raise section.error(
            "problem_above_other",
            key,
            other=other,
            slot=slot,
            actual=f"{low[slot]:.10g}",
            maximum=f"{high[slot]:.10g}",
        )
