"""Turns an appliance's state from version 1 of the store into today's memory."""

from typing import Any

from .settings import RunSettings

type Json = dict[str, Any]

UNDER_WAY = ("starting", "running", "stopping")


def from_version_1(
    settings: RunSettings, old: Any, *, owes_off: bool, drops_blocks: bool = False
) -> Any:
    """Return the new form. Fields that kept their names are carried over."""
    try:
        run = old.get("run")
        is_kept = run and not run.get("cancelled")
        return old | {
            "run": _run(old, run, drops_blocks) if is_kept else None,
            "switch": _switch(settings, old, run or {}, owes_off),
        }
    except AttributeError, KeyError, TypeError, IndexError:
        # Reading it will keep what it can, and report the rest.
        return old


def _run(old: Json, run: Json, drops_blocks: bool) -> Json:
    is_daily = run["usual_start"] and run["finish_by"] == old["repeated_until"]
    origin = "weekdays" if is_daily else "request" if run["requested"] else "hand"
    last_seen = run["on_times"][-1][1] if run["on_times"] else ""
    new: Json = run | {
        "origin": origin,
        "state": _state(old, run),
        "hand_overs": int(not run["may_hand_over"]),
        "watched_until": max(last_seen, run["started_at"] or "") or None
        if run["phase"] in ("running", "stopping")
        else None,
    }
    if drops_blocks:
        # Its blocks may lie many hours apart, which is no longer allowed.
        is_kept = new["state"]["phase"] in ("running", "resting")
        return new | {
            "schedule": {},
            "state": new["state"] if is_kept else {"phase": "waiting"},
        }
    if run["orphaned"] and run["phase"] not in UNDER_WAY:
        return new | {"schedule": {}, "finish_by": run["requested_at"]}
    return new


def _state(old: Json, run: Json) -> Json:
    phase, commanded = run["phase"], run["commanded_at"]
    if run["paused_at"]:
        return {"phase": "paused", "since": run["paused_at"]}
    if phase == "starting" and run["handed_over"]:
        return {"phase": "delegated", "start": commanded}
    if phase == "starting":
        return {
            "phase": phase,
            "commanded_at": commanded,
            "owner": "caller" if run["chosen_time"] else "planner",
            "attempts": run["attempts"],
            "outcome": "accepted",
        }
    if phase == "running":
        owner = "person" if run["by_hand"] else "planner"
        return {"phase": phase, "since": run["started_at"], "owner": owner}
    return _waiting_state(old, run) if phase == "waiting" else {"phase": phase}


def _waiting_state(old: Json, run: Json) -> Json:
    if old["caught_at"]:
        phase = "cutting" if old["holding"] else "catching"
        times = {"woke_at": old["caught_at"], "commanded_at": run["commanded_at"]}
        return {"phase": phase} | times
    if run["rest_until"] and not run["chosen_time"]:
        return {"phase": "resting", "until": run["rest_until"]}
    is_missed = run["missed"] and not run["schedule"]["blocks"]
    flags = {"called": run["chosen_time"], "missed": is_missed, "held": old["holding"]}
    return {"phase": next((name for name, is_so in flags.items() if is_so), "waiting")}


def _switch(settings: RunSettings, old: Json, run: Json, owes_off: bool) -> Json:
    """Return who switched the device and what it is owed, as version 1 implies."""
    phase = run.get("phase")
    record: Json = {"on": old["seen_on"]}
    if old["on_by_hand_at"]:
        record |= {"by": "person", "since": old["on_by_hand_at"]}
    elif run.get("rest_until") and not old["seen_on"]:
        record |= {"by": "person", "since": old["last_on"]}
    if phase == "running" and settings.switch:
        by = "person" if run["by_hand"] else "planner"
        record |= {"on": True, "by": by, "since": run["started_at"]}
    is_cutting = old["holding"] and old["caught_at"]
    if (phase in ("starting", "stopping") or is_cutting) and run["commanded_at"]:
        record["sent"] = {
            "on": phase == "starting",
            "at": run["commanded_at"],
            "attempts": max(run["attempts"], 1),
            "outcome": "accepted",
        }
    if old["holding"] and phase != "running":
        # A caught run that was cancelled stays off.
        debt = {"on": True} if run else None
        record |= {"on": bool(is_cutting), "by": "planner", "debt": debt}
    is_ours = phase in UNDER_WAY and not run["by_hand"]
    if is_ours and owes_off:
        record["debt"] = {"on": False}
    return record
