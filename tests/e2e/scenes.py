"""Homes and dashboards that put the cards to the test."""

import math
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from demo.client import wait_for
from demo.household import ENTRY_FLOWS, SUBENTRY_FLOWS, complete_flow, wait_for_planner

DOMAIN = "appliance_planner"
PLAN, APPLIANCE, TRADEOFF, HABITS = CARDS = (
    "appliance-planner-card",
    "appliance-planner-appliance-card",
    "appliance-planner-tradeoff-card",
    "appliance-planner-habits-card",
)
MARKUP = "<img src=x onerror=alert(1)>"
LONG_NAME = "The big washing machine in the basement, next to the boiler room"
LONG_WORD = "Geschirrspülmaschinenklarspülprogrammzeitschaltuhr"
STICKS_OUT = """card => {
  const edge = card.getBoundingClientRect();
  return [...card.shadowRoot.querySelectorAll(".content *:not(option, svg *)")]
    .filter(part => {
      const box = part.getBoundingClientRect();
      return box.width && (box.left < edge.left || box.right > edge.right);
    })
    .map(part => part.outerHTML);
}"""


def show(api, name, *cards, layout="sections"):
    """Save a dashboard of these cards, and return its address."""
    path = f"cards-{name}"
    if path not in (
        each["url_path"] for each in api.command("lovelace/dashboards/list")
    ):
        api.command("lovelace/dashboards/create", url_path=path, title=name)
    cards = [card | {"type": f"custom:{card['type']}"} for card in cards]
    section = {"type": "grid", "cards": cards, "column_span": 2}
    view = {"sections": [section]} if layout == "sections" else {"cards": cards}
    config = {"views": [{"type": layout, **view}]}
    api.command("lovelace/config/save", url_path=path, config=config)
    return f"/{path}"


def all_cards(entry_id, entity):
    home = {"config_entry_id": entry_id}
    return [
        {"type": card} | ({"entity": entity} if card == APPLIANCE else home)
        for card in CARDS
    ]


def publish_spot_prices(api, middle=0.09, swing=0.15):
    """Show prices for 18 hours: by default high now, and below zero eight hours on."""
    hour = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)
    rows = [
        {
            "start": (hour + timedelta(hours=ahead)).isoformat(),
            "price": round(middle + swing * math.cos(ahead / 2.5), 4),
        }
        for ahead in range(-24, 18)
    ]
    attributes = {
        "prices": rows,
        "unit_of_measurement": "EUR/kWh",
        "friendly_name": "Spot price",
    }
    api.post("/api/states/sensor.spot", {"state": "0.24", "attributes": attributes})


def add_spot_home(api, name, **form):
    publish_spot_prices(api)
    created = complete_flow(
        api,
        ENTRY_FLOWS,
        DOMAIN,
        {"name": name, "contracted_power": 5750, "tariff": "entity"} | form,
        {"price_entity": "sensor.spot"},
        {"next_step_id": "save"},
    )
    api.request("DELETE", f"{SUBENTRY_FLOWS}/{created['next_flow'][1]}")
    return created["result"]["entry_id"]


def add(api, entry_id, kind, name, **form):
    """Add an appliance, and return its status sensor."""
    handler = [entry_id, "appliance"]
    complete_flow(
        api, SUBENTRY_FLOWS, handler, {"next_step_id": kind}, form | {"name": name}
    )

    def status():
        states = api.get("/api/states")
        return next(
            (
                state["entity_id"]
                for state in states
                if state["attributes"].get("friendly_name") == f"{name} Status"
                and state["state"] != "unavailable"
            ),
            None,
        )

    entity_id = wait_for(f"the status of {name}", status)
    wait_for_planner(api)
    return entity_id


def remove_homes(api):
    entries = "/api/config/config_entries/entry"
    for entry in api.get(f"{entries}?domain={DOMAIN}"):
        api.request("DELETE", f"{entries}/{entry['entry_id']}")


def hours_ahead(hours):
    """Return the whole hour that many hours on, on the demo's clock."""
    moment = datetime.now(UTC) + timedelta(hours=hours)
    return f"{moment.astimezone(ZoneInfo('Europe/Madrid')):%H}:00"


def start_of(api, key):
    return datetime.fromisoformat(api.state(f"sensor.{key}_next_start"))


def request(api, entity_id, hours):
    finish_by = datetime.now(UTC) + timedelta(hours=hours)
    api.call(
        f"{DOMAIN}.request_run", entity_id=entity_id, finish_by=finish_by.isoformat()
    )


def lonely_home(api):
    """Return the cards of a home with one appliance that has no history."""
    entry_id = add_spot_home(api, "Studio")
    dishwasher = add(api, entry_id, "dishwasher", "Studio dishwasher")
    request(api, dishwasher, 12)
    return all_cards(entry_id, dishwasher)


def crowded_home(api):
    """Return the cards of a home with twelve appliances, in every kind of state."""
    entry_id = add_spot_home(api, "Mansion")
    evening = {"timing": {"preferred_hours": "18:00-22:00"}}
    habit = {
        "power_sensor": "sensor.demo_dishwasher_power",
        "timing": {"when": "habit"},
    }
    washer, word, markup, oven, heater, pool, car, cooler, *_ = (
        add(api, entry_id, kind, name, **form)
        for kind, name, form in (
            ("washing_machine", LONG_NAME, evening),
            ("dishwasher", LONG_WORD, evening),
            ("dryer", MARKUP, {}),
            ("oven", "Oven", {}),
            ("water_heater", "Boiler", {}),
            ("pool_pump", "Pool pump", {}),
            ("car", "Car", {}),
            ("air_conditioner", "Air conditioner", {}),
            ("dishwasher", "Second dishwasher", habit),
            ("microwave", "Microwave", evening),
            ("fridge", "Fridge", {}),
            ("other_cycle", "Bread maker", {}),
        )
    )
    api.call(f"{DOMAIN}.start_now", entity_id=cooler)
    for entity_id in (washer, word, markup, heater, pool, car):
        request(api, entity_id, 23)
    request(api, oven, 0.5)
    return all_cards(entry_id, washer)
