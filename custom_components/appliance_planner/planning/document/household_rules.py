"""Read an appliance's rules on blocks, waiting, company, priority and cost."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import tzinfo

from .. import limits
from ..problem import Appliance
from ..profile import slots_spanned
from .section import SIGNED, Section, check_size

BLOCK_FIELDS = ("min_on", "min_off", "max_starts", "max_gap", "last_on")
RULE_FIELDS = (*BLOCK_FIELDS, "max_wait", "not_with", "priority", "max_cost")


def with_rules(
    section: Section,
    appliance: Appliance,
    zone: tzinfo,
    slot_count: int,
    slot_minutes: int,
) -> Appliance:
    """Return the appliance with the rules that its section gives."""
    given = [key for key in RULE_FIELDS if key in section]
    if not given:
        return appliance
    starts = (
        section.whole_number("max_starts", limits.MAX_RUNS, 1, 1)
        if "max_starts" in section
        else None
    )
    for key in (key for key in given if key in BLOCK_FIELDS):
        if not appliance.interruptible:
            raise section.error("problem_needs", key, other="interruptible: true")
        needed = slots_spanned(
            (appliance.runs or 0) * appliance.profile.minutes, slot_minutes
        )
        cells = slot_count * min(needed, slot_count) * ((starts or 0) + 1)
        check_size(section.path(key), cells, limits.MAX_BLOCK_CELLS)

    def minutes(key: str) -> float | None:
        return section.minutes(key, may_be_zero=True) if key in section else None

    rivals = section.get("not_with", [])
    return replace(
        appliance,
        max_wait_minutes=minutes("max_wait"),
        not_with=tuple(
            map(str, rivals if isinstance(rivals, list | tuple) else [rivals])
        ),
        priority=section.whole_number("priority", 2, 0, -2),
        max_cost=section.number("max_cost", SIGNED) if "max_cost" in section else None,
        min_on_minutes=minutes("min_on") or 0.0,
        min_off_minutes=minutes("min_off") or 0.0,
        max_starts=starts,
        max_gap_minutes=minutes("max_gap"),
        last_on=section.time("last_on", zone) if "last_on" in section else None,
    )


def check_company(sections: Sequence[Section], appliances: Sequence[Appliance]) -> None:
    """Refuse a rule that names no appliance of the home, or the wrong kind."""
    by_name = {appliance.name: appliance for appliance in appliances}
    for section, appliance in zip(sections, appliances, strict=True):
        for name in appliance.not_with:
            if name not in by_name:
                raise section.error(
                    "problem_unknown_after",
                    "not_with",
                    name=name[: limits.MAX_NAME_LENGTH],
                )
        if appliance.max_wait_minutes is not None:
            before = by_name.get(appliance.after or "")
            if not (before and before.is_single and appliance.is_single):
                raise section.error(
                    "problem_needs",
                    "max_wait",
                    other="after, runs: 1, interruptible: false",
                )
