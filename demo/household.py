"""Set the planner up for the simulated home, through the same flows as a user."""

import time
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from . import DemoError
from .client import Client, wait_for
from .folder import DOMAIN

ENTRIES = f"/api/config/config_entries/entry?domain={DOMAIN}"
ENTRY_FLOWS = "/api/config/config_entries/flow"
SUBENTRY_FLOWS = "/api/config/config_entries/subentries/flow"

APPLIANCES = {
    "dishwasher": "Dishwasher",
    "washing_machine": "Washing machine",
    "dryer": "Dryer",
    "water_heater": "Water heater",
}
STORES: dict[str, dict[str, Any]] = {
    "tank": {
        "name": "Hot water",
        "switch": "switch.demo_tank_relay",
        "temperature_sensor": "sensor.demo_tank_temperature",
        "power_sensor": "sensor.demo_tank_power",
        "power": 1500,
        "volume": 150,
    },
    "car": {
        "name": "Electric car",
        "plugged_in": "binary_sensor.demo_car_connected",
        "switch": "switch.demo_car_charger",
        "current": "number.demo_car_current",
        "power_sensor": "sensor.demo_car_power",
        "level_sensor": "sensor.demo_car_level",
        "capacity": 50,
        "phases": "1",
        "max_current": 16,
    },
}
# The dishwasher is left for the visitor to try.
REQUESTED = ("washing_machine", "dryer", "water_heater")
READY_BY_HOUR = 7

HOME = {
    "name": "Home",
    # 25 A: at full current the car leaves no room for a 2 kW heater.
    "contracted_power": 5750,
    "tariff": "timetable",
    "power_sensor": "sensor.demo_house_power",
}
# The hours of Spain's 2.0TD tariff, with made-up prices.
VALLEY, SHOULDER, PEAK = 0.09, 0.15, 0.24
WORKDAYS, WEEKEND = ["mon", "tue", "wed", "thu", "fri"], ["sat", "sun"]
PERIODS = [
    {"start": start, "end": end, "price": price, "days": days}
    for start, end, price, days in (
        ("00:00", "08:00", VALLEY, WORKDAYS + WEEKEND),
        ("08:00", "10:00", SHOULDER, WORKDAYS),
        ("10:00", "14:00", PEAK, WORKDAYS),
        ("14:00", "18:00", SHOULDER, WORKDAYS),
        ("18:00", "22:00", PEAK, WORKDAYS),
        ("22:00", "24:00", SHOULDER, WORKDAYS),
        # The real tariff is flat at weekends, which would leave nothing to show.
        ("08:00", "24:00", SHOULDER, WEEKEND),
    )
]
# Home Assistant saves users and config entries one second after they change.
SAVE_SECONDS = 1.5


def complete_flow(
    client: Client, flows: str, handler: str | list[str], *answers: dict[str, Any]
) -> Any:
    """Answer a flow's steps in turn, and return its result."""
    step = client.post(flows, {"handler": handler})
    for answer in answers:
        # A browser sends a folded section even when nobody has opened it.
        folded: dict[str, Any] = {
            field["name"]: {}
            for field in step.get("data_schema") or ()
            if field.get("type") == "expandable"
        }
        step = client.post(f"{flows}/{step['flow_id']}", folded | answer)
        if step.get("errors") or step["type"] == "abort":
            break
    if step["type"] != "create_entry":
        problem = step.get("errors") or step.get("reason") or step.get("step_id")
        raise DemoError(f"The flow of {handler} stopped at: {problem}")
    return step


def add_home(client: Client) -> str:
    """Add the planner's config entry and return its ID."""
    created = complete_flow(
        client,
        ENTRY_FLOWS,
        DOMAIN,
        HOME,
        {"periods": PERIODS},
        {"next_step_id": "save"},
    )
    if next_flow := created.get("next_flow"):
        client.request("DELETE", f"{SUBENTRY_FLOWS}/{next_flow[1]}")
    return str(created["result"]["entry_id"])


def add_appliance(client: Client, entry_id: str, kind: str) -> None:
    """Add one appliance and wait for the reload that follows."""
    form: dict[str, Any] = {
        "name": APPLIANCES[kind],
        "power_sensor": f"sensor.demo_{kind}_power",
        "switch": f"switch.demo_{kind}_plug",
    }
    if kind == "dryer":
        subentries = client.command("config_entries/subentries/list", entry_id=entry_id)
        washer = APPLIANCES["washing_machine"]
        after = next(e["subentry_id"] for e in subentries if e["title"] == washer)
        form["rules"] = {"after": after}
    elif kind == "water_heater":
        form["control"] = {"pausable": True}
        form["blocks"] = {"min_on": 30, "min_off": 15}
    handler = [entry_id, "appliance"]
    complete_flow(client, SUBENTRY_FLOWS, handler, {"next_step_id": kind}, form)
    wait_for_load(client, form["name"])


def add_stores(client: Client, entry_id: str) -> None:
    """Add the tank and the car, unless --source is a release without them."""
    (entry,) = client.get(ENTRIES)
    for kind, form in STORES.items():
        if kind in entry["supported_subentry_types"]:
            complete_flow(client, SUBENTRY_FLOWS, [entry_id, kind], form)
            wait_for_load(client, form["name"])


def wait_for_load(client: Client, name: str) -> None:
    """Wait for the reload that brings a new load's entities."""
    status = f"sensor.{name.lower().replace(' ', '_')}_status"
    wait_for(status, lambda: client.state(status) != "unavailable")
    wait_for_planner(client)


def wait_for_planner(client: Client) -> None:
    """Wait until no home is still loading. One that has failed shows in the UI."""
    wait_for(
        "the planner to load",
        lambda: (
            not any("in_progress" in entry["state"] for entry in client.get(ENTRIES))
        ),
    )


def first_request(now: datetime) -> dict[str, str]:
    """Return the fields that leave the requested runs a whole night."""
    # Their heaters take turns, and what is left of a night may not hold them all.
    is_night = now.hour < READY_BY_HOUR
    return {"earliest_start": f"{READY_BY_HOUR:02}:00"} if is_night else {}


def set_up_household(client: Client) -> None:
    """Take a new Home Assistant to its first plan."""
    print("==> Generating four weeks of history for the simulated home", flush=True)
    complete_flow(client, ENTRY_FLOWS, "demo_home")
    print("==> Setting up Appliance Planner", flush=True)
    entry_id = add_home(client)
    for kind in APPLIANCES:
        add_appliance(client, entry_id, kind)
    add_stores(client, entry_id)
    client.call(f"{DOMAIN}.learn")
    statuses = [f"sensor.{kind}_status" for kind in REQUESTED]
    now = datetime.now(ZoneInfo(client.get("/api/config")["time_zone"]))
    client.call(f"{DOMAIN}.request_run", entity_id=statuses, **first_request(now))
    wait_for("a plan", lambda: client.ask(f"{DOMAIN}.get_plan")["runs"])
    time.sleep(SAVE_SECONDS)
