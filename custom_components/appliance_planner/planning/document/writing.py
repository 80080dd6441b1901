"""Write problems and plans as plain data, unrounded."""

from dataclasses import asdict
from datetime import datetime, tzinfo
from typing import Any

import numpy as np

from ..plan import Plan, PlannedRun, Settings, Unplanned
from ..problem import Appliance, Capacity, Circuit, Home, Problem, SolverOptions, Store
from ..profile import Floats, Profile, slots_spanned
from .modes import write_modes
from .stores import STORE_FIELDS


def write_plan(plan: Plan, zone: tzinfo) -> dict[str, Any]:
    """Return a plan as an action's response, with its times in `zone`."""
    return {
        "status": plan.status.value,
        "objective": plan.objective,
        "bound": plan.bound,
        "cost": plan.cost,
        "capacity_cost": plan.capacity_cost,
        "comfort": plan.comfort,
        "penalty": plan.penalty,
        "stored_value": plan.stored_value,
        "unbilled": plan.unbilled,
        "over_limit": plan.over_limit,
        "gap_exceeded": list(plan.gap_exceeded),
        "runs": [
            _fields(run)
            | {
                "start": run.start.astimezone(zone).isoformat(),
                "end": run.end.astimezone(zone).isoformat(),
            }
            for run in plan.runs
        ],
        "stores": [
            {
                "home": store.home,
                "name": store.name,
                "power": list(store.power),
                "level": list(store.level),
                "cost": store.cost,
                "shortfall": store.shortfall,
            }
            | _settings(store.settings)
            for store in plan.stores
        ],
        "unplanned": [
            _fields(missing) | {"reason": missing.reason.value}
            for missing in plan.unplanned
        ],
    }


def _settings(settings: Settings) -> dict[str, Any]:
    if not settings:
        return {}
    modes, powers = zip(*settings, strict=True)
    return {"modes": [mode.value for mode in modes], "set_power": list(powers)}


def _fields(flat: PlannedRun | Unplanned) -> dict[str, Any]:
    # Many times quicker than `asdict`, which copies every value.
    return {name: getattr(flat, name) for name in flat.__slots__}


def write_problem(problem: Problem, options: SolverOptions) -> dict[str, Any]:
    """Return data from which `read_problem` gives the same problem again."""
    return _present(
        start=_time(problem.start),
        now=_time(problem.now),
        slot_minutes=problem.slot_minutes,
        prices=problem.prices.tolist(),
        export_prices=_series(problem.export_prices),
        weights=asdict(problem.weights),
        risk=problem.risk or None,
        shared_power_limit=_series(problem.shared_power_limit),
        homes=[_home(home) for home in problem.homes],
        **asdict(options),
    )


def _home(home: Home) -> dict[str, Any]:
    has_peak = not np.array_equal(home.base_peak, home.base_load)
    return _present(
        name=home.name,
        contracted_power=_series(home.contracted_power),
        base_load=_series(home.base_load),
        base_peak=_series(home.base_peak) if has_peak else None,
        overload_penalty=home.overload_penalty,
        capacity=None if home.capacity is None else _capacity(home.capacity),
        appliances=[_appliance(appliance) for appliance in home.appliances],
        stores=[_store(store, home) for store in home.stores] or None,
        export_limit=_series(home.export_limit),
        circuits=[_circuit(circuit) for circuit in home.circuits] or None,
    )


def _circuit(circuit: Circuit) -> dict[str, Any]:
    return {
        "name": circuit.name,
        "limit": _series(circuit.limit),
        "loads": [{"name": name, "share": s} for name, s in circuit.shares.items()],
    }


def _store(store: Store, home: Home) -> dict[str, Any]:
    values = {name: getattr(store, name) for name in STORE_FIELDS}
    if store.modes:
        names = {each.name for each in home.appliances} | {s.name for s in home.stores}
        values["modes"] = write_modes(store.modes, len(store.draw), names)
    return {
        name: _series(value) if isinstance(value, np.ndarray) else value
        for name, value in values.items()
        if value is not None
    }


def _capacity(capacity: Capacity) -> dict[str, Any]:
    return {
        "price": capacity.price,
        "window_minutes": capacity.window_minutes,
        "reached": _series(capacity.reached),
    }


def _appliance(appliance: Appliance) -> dict[str, Any]:
    return _present(
        name=appliance.name,
        **_profile(appliance.profile),
        **_preference(appliance),
        earliest_start=_time(appliance.earliest_start),
        finish_by=_time(appliance.finish_by),
        blocked=None if appliance.blocked is None else appliance.blocked.tolist(),
        runs="any" if appliance.runs is None else appliance.runs,
        interruptible=appliance.interruptible,
        after=appliance.after,
        max_wait=_duration(appliance.max_wait_minutes),
        not_with=list(appliance.not_with) or None,
        priority=appliance.priority or None,
        max_cost=appliance.max_cost,
        min_on=_duration(appliance.min_on_minutes or None),
        min_off=_duration(appliance.min_off_minutes or None),
        max_starts=appliance.max_starts,
        max_gap=_duration(appliance.max_gap_minutes),
        last_on=_time(appliance.last_on),
    )


def _preference(appliance: Appliance) -> dict[str, Any]:
    if (scenarios := appliance.preference_scenarios) is None:
        return {"preference": _series(appliance.preference)}
    return {"preference_scenarios": [_series(day) for day in scenarios]}


def _duration(minutes: float | None) -> dict[str, float] | None:
    # In minutes, because a float does not survive the way through seconds.
    return None if minutes is None else {"minutes": float(minutes)}


def _profile(profile: Profile) -> dict[str, Any]:
    duration = _duration(profile.minutes)
    has_peak = not np.array_equal(profile.peak, profile.mean)
    if profile.step_minutes == profile.minutes and not has_peak:
        return {"power": float(profile.mean[0]), "duration": duration}
    steps = slots_spanned(profile.minutes, profile.step_minutes)
    return {
        "profile": profile.mean[:steps].tolist(),
        "peak_profile": profile.peak[:steps].tolist() if has_peak else None,
        "profile_step_minutes": float(profile.step_minutes),
        "duration": duration,
    }


def _series(values: Floats | None) -> float | list[float] | None:
    if values is None:
        return None
    return [*values.tolist()] if np.ptp(values) else float(values[0])


def _time(time: datetime | None) -> str | None:
    return None if time is None else time.isoformat()


def _present(**values: object) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}
