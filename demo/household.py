"""Set the planner up for the simulated home, through the same flows as a user."""

import time
from datetime import datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from . import DemoError
from .client import Client, wait_for
from .folder import DOMAIN

ENTRIES = f"/api/config/config_entries/entry?domain={DOMAIN}"
ENTRY_FLOWS = "/api/config/config_entries/flow"
SUBENTRY_FLOWS = "/api/config/config_entries/subentries/flow"


def set_inverter(mode: str) -> dict[str, Any]:
    """Return the action that puts the simulated inverter in a mode."""
    target = {"entity_id": "select.demo_battery_mode"}
    return {
        "action": "select.select_option",
        "target": target,
        "data": {"option": mode},
    }


SET_RATE = {
    "action": "number.set_value",
    "target": {"entity_id": "number.demo_battery_rate"},
    "data": {"value": "{{ power }}"},
}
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
    "room": {
        "name": "Heat pump",
        "climate": "climate.demo_heat_pump_thermostat",
        "power_sensor": "sensor.demo_heat_pump_power",
        "outdoor": "weather.demo_outdoor_weather",
        "power": 1500,
    },
    "battery": {
        "name": "Battery",
        "level_sensor": "sensor.demo_battery_level",
        "power_sensor": "sensor.demo_battery_power",
        "capacity": 10,
        "charge_power": 3000,
        "discharge_power": 3000,
        "normal_actions": [set_inverter("normal")],
        "hold_actions": [set_inverter("hold")],
        "charge_actions": [SET_RATE, set_inverter("charge")],
    },
}
# The dishwasher is left for the visitor to try.
REQUESTED = ("washing_machine", "dryer", "water_heater")
READY_BY_HOUR = 7
FIRST_RUN_AFTER = timedelta(hours=1)

HOME = {
    "name": "Home",
    # 25 A: at full current the car leaves no room for a 2 kW heater.
    "contracted_power": 5750,
    "tariff": "entity",
    "power_sensor": "sensor.demo_grid_power",
}
SOLAR = {"solar_sensor": "sensor.demo_solar_power", "export_price": 0.05}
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


def add_home(client: Client, forecast_entry_id: str) -> str:
    """Add the planner's config entry and return its ID."""
    created = complete_flow(
        client,
        ENTRY_FLOWS,
        DOMAIN,
        HOME | {"solar": SOLAR | {"solar_forecasts": [forecast_entry_id]}},
        {"price_entity": "sensor.demo_grid_price"},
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
    """Add each store, unless --source is a release without its kind."""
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
    morning = now.replace(hour=READY_BY_HOUR, minute=0, second=0, microsecond=0)
    # In the sun they would start at once, and leave a visitor no plan to look at.
    return {"earliest_start": max(morning, now + FIRST_RUN_AFTER).isoformat()}


def set_up_household(client: Client) -> None:
    """Take a new Home Assistant to its first plan."""
    print("==> Generating four weeks of history for the simulated home", flush=True)
    simulated = complete_flow(client, ENTRY_FLOWS, "demo_home")
    print("==> Setting up Appliance Planner", flush=True)
    entry_id = add_home(client, simulated["result"]["entry_id"])
    for kind in APPLIANCES:
        add_appliance(client, entry_id, kind)
    add_stores(client, entry_id)
    client.call(f"{DOMAIN}.learn")
    statuses = [f"sensor.{kind}_status" for kind in REQUESTED]
    now = datetime.now(ZoneInfo(client.get("/api/config")["time_zone"]))
    client.call(f"{DOMAIN}.request_run", entity_id=statuses, **first_request(now))
    wait_for("a plan", lambda: client.ask(f"{DOMAIN}.get_plan")["runs"])
    time.sleep(SAVE_SECONDS)
