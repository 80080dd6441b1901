"""One store of each kind, on entities that stand still."""

from homeassistant.setup import async_setup_component

WATTS, PERCENT = {"unit_of_measurement": "W"}, {"unit_of_measurement": "%"}
STATES = {
    "sensor.probe": (55, {"unit_of_measurement": "°C"}),
    "sensor.tank_watts": (0, WATTS),
    "binary_sensor.cable": ("on", {}),
    "sensor.charger_watts": (0, WATTS),
    "sensor.car_percent": (50, PERCENT),
    "sensor.battery_percent": (40, PERCENT),
    "sensor.battery_watts": (300, WATTS),
    "sensor.outdoors": (5, {"unit_of_measurement": "°C"}),
    "sensor.heat_pump_watts": (600, WATTS),
}
FIELDS = {
    "tank": {
        "switch": "input_boolean.relay",
        "temperature_sensor": "sensor.probe",
        "power_sensor": "sensor.tank_watts",
        "power": 2000,
        "volume": 200,
    },
    "car": {
        "plugged_in": "binary_sensor.cable",
        "switch": "input_boolean.charger",
        "current": "input_number.amps",
        "power_sensor": "sensor.charger_watts",
        "level_sensor": "sensor.car_percent",
        "capacity": 50,
        "phases": "1",
        "max_current": 13,
    },
    "room": {
        "climate": "climate.lounge",
        "power_sensor": "sensor.heat_pump_watts",
        "outdoor": "sensor.outdoors",
        "power": 1500,
    },
    "battery": {
        "level_sensor": "sensor.battery_percent",
        "power_sensor": "sensor.battery_watts",
        "capacity": 10,
        "charge_power": 3000,
        "discharge_power": 3000,
        **{f"{m}_actions": [{"event": m}] for m in ("normal", "hold", "charge")},
    },
}
THERMOSTAT = {
    "platform": "generic_thermostat",
    "name": "Lounge",
    "heater": "input_boolean.valve",
    "target_sensor": "sensor.indoors",
    "target_temp": 21,
    "target_temp_step": 0.5,
    "initial_hvac_mode": "heat",
}


async def show_their_entities(hass):
    on = {"initial": True}
    amps = {"min": 6, "max": 16, "initial": 13, "unit_of_measurement": "A"}
    hass.states.async_set("sensor.indoors", 21, {"unit_of_measurement": "°C"})
    for domain, config in (
        ("homeassistant", {}),
        ("input_boolean", {"relay": on, "charger": on, "valve": on}),
        ("input_number", {"amps": amps}),
        ("climate", THERMOSTAT),
    ):
        assert await async_setup_component(hass, domain, {domain: config})
    for entity_id, (state, attributes) in STATES.items():
        hass.states.async_set(entity_id, state, attributes)
    await hass.async_block_till_done()


async def add_every_store(house):
    await show_their_entities(house.hass)
    for kind, fields in FIELDS.items():
        await house.add_store(kind, kind.title(), **fields)
