"""Read a problem from plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, timedelta, tzinfo
from typing import Any

import numpy as np

from .. import limits
from ..problem import (
    Appliance,
    Capacity,
    Circuit,
    Home,
    Problem,
    SolverOptions,
    Store,
    Weights,
)
from ..profile import Profile, slots_spanned
from .circuits import circuit_sections, read_circuit
from .household_rules import RULE_FIELDS, check_company, with_rules
from .modes import read_modes
from .options import OPTION_FIELDS, check_population, read_options
from .scenarios import check_scenarios, read_preference
from .section import SHARE, SIGNED, UNSIGNED, Section, check_size
from .stores import read_store, store_sections

DEFAULT_SLOT_MINUTES = 15
PROBLEM_FIELDS = {
    *("start", "now", "slot_minutes", "prices", "export_prices", "weights"),
    *("risk", "shared_power_limit", "homes", *OPTION_FIELDS),
}
HOME_FIELDS = {
    *("name", "contracted_power", "base_load", "base_peak"),
    *("overload_penalty", "capacity", "appliances", "stores", "export_limit"),
    "circuits",
}
CAPACITY_FIELDS = {"price", "window_minutes", "reached"}
APPLIANCE_FIELDS = {
    *("name", "profile", "peak_profile", "profile_step_minutes", "power", "duration"),
    *("preference", "preference_scenarios", "earliest_start", "finish_by", "blocked"),
    *("runs", "interruptible", "after", *RULE_FIELDS),
}
STEP_MINUTES = (1 / 60, limits.MAX_DURATION_DAYS * 1440)


def read_problem(
    data: Mapping[str, Any], zone: tzinfo = UTC
) -> tuple[Problem, SolverOptions]:
    """Return a problem and how to solve it, or raise InvalidProblemError."""
    top = Section(data, "", PROBLEM_FIELDS)
    slot_minutes = top.choice("slot_minutes", limits.SLOT_MINUTES, DEFAULT_SLOT_MINUTES)
    prices = top.numbers("prices", SIGNED, limits.MAX_SLOTS)
    count = len(prices)
    outline = _outline(top, count, slot_minutes)
    start = top.time("start", zone)
    second_slot = start + timedelta(minutes=slot_minutes)
    weights = Section(top.get("weights", {}), "weights", ("comfort", "cost"))
    options = read_options(top)
    homes = tuple(
        _home(home, index, appliances, count, slot_minutes, zone)
        for index, (home, appliances) in enumerate(outline)
    )
    _check_names([home for home, _ in outline], homes)
    problem = Problem(
        start=start,
        now=top.time("now", zone, start, second_slot) if "now" in top else None,
        slot_minutes=slot_minutes,
        prices=prices,
        export_prices=top.series("export_prices", SIGNED, count, 0),
        homes=homes,
        weights=Weights(
            comfort=weights.number("comfort", UNSIGNED, Weights().comfort),
            cost=weights.number("cost", UNSIGNED, Weights().cost),
        ),
        risk=top.number("risk", SHARE, 0),
        shared_power_limit=(
            top.series("shared_power_limit", UNSIGNED, count)
            if "shared_power_limit" in top
            else None
        ),
    )
    check_population(problem, options)
    return problem, options


def _outline(
    top: Section, slot_count: int, slot_minutes: int
) -> list[tuple[Section, list[Section]]]:
    """Return the homes and their appliances, with every limit on size checked."""
    top.items("homes", limits.MAX_HOMES)
    homes = top.sections("homes", limits.MAX_HOMES, HOME_FIELDS)
    outline, runs = [], []
    appliance_count = store_count = circuit_count = steps = cells = 0
    for home in homes:
        appliances = []
        if "appliances" in home or "stores" not in home:
            appliances = home.sections(
                "appliances", limits.MAX_APPLIANCES_PER_HOME, APPLIANCE_FIELDS
            )
        outline.append((home, appliances))
        appliance_count += len(appliances)
        for appliance in appliances:
            own_steps, own_slots = _extent(appliance, slot_minutes)
            runs.append((appliance, own_slots))
            steps += own_steps
            cells += min(own_slots, slot_count) * max(slot_count, own_steps)
        field = home.path("appliances")
        circuit_count += len(circuit_sections(home))
        series = len(outline) + appliance_count + circuit_count
        series += store_count * limits.SERIES_PER_STORE
        values = series * slot_count + steps
        check_size(field, appliance_count, limits.MAX_APPLIANCES)
        check_size(field, values, limits.MAX_SERIES_VALUES)
        check_size(field, cells, limits.MAX_MODEL_CELLS)
        stores = len(store_sections(home))
        if moded := sum("modes" in each for each in store_sections(home)):
            check_size("homes", len(outline), 1)
            check_size(home.path("stores"), moded * slot_count, limits.MAX_MODE_CELLS)
        store_count += stores
        together = store_count if "shared_power_limit" in top else stores
        values += stores * limits.SERIES_PER_STORE * slot_count
        check_size(home.path("stores"), together * slot_count, limits.MAX_STORE_CELLS)
        check_size(home.path("stores"), values, limits.MAX_SERIES_VALUES)
    check_scenarios(runs, slot_count)
    return outline


def _extent(appliance: Section, slot_minutes: int) -> tuple[int, int]:
    """Return the steps of an appliance's profile, and the slots that a run takes."""
    if "profile" in appliance:
        steps = len(appliance.items("profile", limits.MAX_PROFILE_STEPS))
        minutes = steps * _step_minutes(appliance, slot_minutes)
    elif "power" in appliance:
        steps, minutes = 1, appliance.minutes("duration")
    else:
        missing = "power" if "duration" in appliance else "profile"
        raise appliance.error("problem_missing_field", missing)
    return steps, slots_spanned(minutes, slot_minutes)


def _step_minutes(appliance: Section, slot_minutes: int) -> float:
    return appliance.number("profile_step_minutes", STEP_MINUTES, slot_minutes)


def _home(
    home: Section,
    index: int,
    sections: list[Section],
    count: int,
    slot_minutes: int,
    zone: tzinfo,
) -> Home:
    appliances = tuple(
        _appliance(section, number, count, slot_minutes, zone)
        for number, section in enumerate(sections)
    )
    _check_names(sections, appliances)
    _check_after(sections, appliances)
    check_company(sections, appliances)
    listed = store_sections(home)
    stores = tuple(read_store(each, at, count) for at, each in enumerate(listed))
    _check_names(listed, stores)
    names = {each.name for each in appliances} | {each.name for each in stores}
    stores = tuple(
        replace(store, modes=read_modes(each, count, names))
        if "modes" in each
        else store
        for each, store in zip(listed, stores, strict=True)
    )
    wired = circuit_sections(home)
    circuits = tuple(read_circuit(c, at, count, names) for at, c in enumerate(wired))
    _check_names(wired, circuits)
    base_load = home.series("base_load", SIGNED, count, 0)
    return Home(
        name=home.name("name", f"home_{index + 1}"),
        contracted_power=home.series("contracted_power", UNSIGNED, count),
        base_load=base_load,
        base_peak=(
            home.series("base_peak", SIGNED, count)
            if "base_peak" in home
            else base_load
        ),
        appliances=appliances,
        overload_penalty=(
            home.number("overload_penalty", UNSIGNED)
            if "overload_penalty" in home
            else None
        ),
        capacity=_capacity(home, count) if "capacity" in home else None,
        stores=stores,
        circuits=circuits,
        export_limit=(
            home.series("export_limit", UNSIGNED, count)
            if "export_limit" in home
            else None
        ),
    )


def _capacity(home: Section, count: int) -> Capacity:
    section = Section(home.get("capacity"), home.path("capacity"), CAPACITY_FIELDS)
    windows = limits.CAPACITY_WINDOW_MINUTES
    return Capacity(
        price=section.number("price", UNSIGNED),
        window_minutes=section.choice("window_minutes", windows, windows[0]),
        reached=section.series("reached", UNSIGNED, count, 0),
    )


def _appliance(
    section: Section, index: int, count: int, slot_minutes: int, zone: tzinfo
) -> Appliance:
    profile = _profile(section, slot_minutes)
    runs = None
    if section.get("runs", 1) != "any":
        runs = section.whole_number("runs", limits.MAX_RUNS, 1)
    interruptible = section.flag("interruptible")
    if interruptible and runs is None:
        raise section.error("problem_conflict", "interruptible", other="runs: any")
    if interruptible and (np.ptp(profile.mean) or np.ptp(profile.peak)):
        raise section.error("problem_conflict", "interruptible", other="profile")
    earliest_start, finish_by = (
        section.time(key, zone) if key in section else None
        for key in ("earliest_start", "finish_by")
    )
    preference, scenarios = read_preference(section, count)
    appliance = Appliance(
        name=section.name("name", f"appliance_{index + 1}"),
        profile=profile,
        preference=preference,
        preference_scenarios=scenarios,
        earliest_start=earliest_start,
        finish_by=finish_by,
        blocked=section.flags("blocked", count) if "blocked" in section else None,
        runs=runs,
        interruptible=interruptible,
        after=section.name("after") if "after" in section else None,
    )
    return with_rules(section, appliance, zone, count, slot_minutes)


def _profile(section: Section, slot_minutes: int) -> Profile:
    if "power" in section:
        for key in ("profile", "peak_profile", "profile_step_minutes"):
            if key in section:
                raise section.error("problem_conflict", key, other="power")
        power = section.number("power", UNSIGNED)
        return Profile.constant(power, section.minutes("duration"))
    peak = mean = section.numbers("profile", UNSIGNED, limits.MAX_PROFILE_STEPS)
    if "peak_profile" in section:
        peak = section.series("peak_profile", UNSIGNED, len(mean))
    step = _step_minutes(section, slot_minutes)
    minutes = len(mean) * step
    if "duration" in section:
        minutes = section.minutes("duration")
        section.check_length("profile", slots_spanned(minutes, step))
    return Profile(mean, peak, step, minutes)


def _check_names(
    sections: list[Section], named: Sequence[Home | Appliance | Store | Circuit]
) -> None:
    seen = set()
    for section, item in zip(sections, named, strict=True):
        if item.name in seen:
            raise section.error("problem_duplicate_name", "name", name=item.name)
        seen.add(item.name)


def _check_after(sections: list[Section], appliances: Sequence[Appliance]) -> None:
    after = {appliance.name: appliance.after for appliance in appliances}
    for section, appliance in zip(sections, appliances, strict=True):
        name = appliance.after
        if name is not None and name not in after:
            raise section.error("problem_unknown_after", "after", name=name)
        for _ in appliances:
            if name is None:
                break
            if name == appliance.name:
                raise section.error("problem_circular_after", "after", name=name)
            name = after.get(name)
