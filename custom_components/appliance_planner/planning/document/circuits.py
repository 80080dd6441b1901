"""Read a home's circuits."""

from collections.abc import Collection

from .. import limits
from ..problem import Circuit
from .section import SHARE, UNSIGNED, Section

CIRCUIT_FIELDS = ("name", "limit", "loads")
MEMBER_FIELDS = ("name", "share")
MOST_MEMBERS = limits.MAX_APPLIANCES_PER_HOME + limits.MAX_STORES_PER_HOME


def circuit_sections(home: Section) -> list[Section]:
    """Return the sections of a home's circuits, with no series converted yet."""
    if "circuits" not in home:
        return []
    return home.sections("circuits", limits.MAX_CIRCUITS_PER_HOME, CIRCUIT_FIELDS)


def read_circuit(
    section: Section, index: int, count: int, names: Collection[str]
) -> Circuit:
    """Return a circuit, given the names of its home's appliances and stores."""
    shares: dict[str, float] = {}
    for member in section.sections("loads", MOST_MEMBERS, MEMBER_FIELDS):
        if (name := member.name("name")) not in names:
            raise member.error("problem_unknown_load", "name", name=name)
        if name in shares:
            raise member.error("problem_duplicate_name", "name", name=name)
        shares[name] = member.number("share", SHARE, 1)
    return Circuit(
        name=section.name("name", f"circuit_{index + 1}"),
        limit=section.series("limit", UNSIGNED, count),
        shares=shares,
    )
