"""A home that tests set up through the real flows, with plugs and a clock."""

import asyncio
from datetime import UTC, datetime, timedelta
from unittest.mock import AsyncMock, patch

from homeassistant.components import persistent_notification
from homeassistant.components.switch import SwitchEntity
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import ServiceRegistry, callback
from homeassistant.data_entry_flow import section
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from homeassistant.util import slugify
from pytest_homeassistant_custom_component.common import (
    async_fire_time_changed,
    async_fire_time_changed_exact,
)
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

DOMAIN = "appliance_planner"
METER = "sensor.meter"
PRICES = "sensor.prices"
NIGHT_TARIFF = [
    {"start": "02:00", "end": "08:00", "price": 0.1},
    {"start": "08:00", "end": "02:00", "price": 0.3},
]


def at(text):
    """Return a local time in UTC. "22:00" is on 11 January 2027, "+02:00" a day on."""
    if len(text) < 10:
        text = f"2027-01-{11 + text.count('+')} {text.lstrip('+')}"
    zone = dt_util.get_default_time_zone()
    return datetime.fromisoformat(text).replace(tzinfo=zone).astimezone(UTC)


def daily(days, *steps):
    """Return readings for the same (time, state) steps on each of the last days."""
    return [
        (at(time) - timedelta(days=back), state)
        for back in range(days, 0, -1)
        for time, state in steps
    ]


def spans(plan, appliance=None):
    """Return the start and end of the runs in an action's response."""
    return [
        (datetime.fromisoformat(run["start"]), datetime.fromisoformat(run["end"]))
        for run in plan["runs"]
        if appliance in (None, run["appliance"])
    ]


def folded(form, values):
    """Sort flat values into the sections of a form."""
    values = dict(values)
    for name, field in form["data_schema"].schema.items():
        if isinstance(field, section):
            inside = [str(key) for key in field.schema.schema if key in values]
            if inside:
                values[str(name)] = {key: values.pop(key) for key in inside}
    return values


async def confirmed(flows, form, entered):
    """Submit a form, and stand by every figure that it questions."""
    while True:
        result = await flows.async_configure(form["flow_id"], entered)
        errors = (result.get("errors") or {}).values()
        if not any(key.startswith("doubt_") for key in errors):
            return result


class Plug(SwitchEntity):
    """A metering plug. Its machine draws `watts` for `minutes` once switched on."""

    _attr_should_poll = False

    def __init__(self, key, watts, minutes):
        self.entity_id = f"switch.{key}_plug"
        self._attr_unique_id = key
        self._attr_is_on = False
        self.sensor = f"sensor.{key}_power"
        self.watts, self.minutes = watts, minutes
        self.commands = []
        self.failing = False
        self.on_command = lambda command: None
        self.drawn, self.ends_at = 0, None

    async def async_turn_on(self, **kwargs):
        self._obey("on")

    async def async_turn_off(self, **kwargs):
        self._obey("off")

    def _obey(self, command):
        self.commands.append((command, dt_util.utcnow()))
        self.on_command(command)
        if self.failing:
            raise HomeAssistantError("no answer")
        self.press(command == "on")

    def press(self, on):
        self._attr_is_on = on
        self.async_write_ha_state()
        if not on:
            self.draw(0)
        elif self.ends_at is None:
            self.draw(self.watts, self.minutes)

    def draw(self, watts, minutes=None):
        self.drawn = watts
        self.ends_at = minutes and dt_util.utcnow() + timedelta(minutes=minutes)
        self.hass.states.async_set(self.sensor, watts, {"unit_of_measurement": "W"})

    def set_available(self, available):
        self._attr_available = available
        self.async_write_ha_state()

    def tick(self):
        if self.ends_at and dt_util.utcnow() >= self.ends_at:
            self.draw(0)


class Household:
    def __init__(self, hass, freezer):
        self.hass, self.freezer = hass, freezer
        self.entry = None
        self.plugs = []
        self.events = []

    async def begin(self):
        await self.hass.config.async_update(time_zone="Europe/Madrid", currency="EUR")
        self.jump(at("18:00"))
        assert await async_setup_component(self.hass, "switch", {})
        self.hass.bus.async_listen(EVENT_STATE_CHANGED, self._note_event)

    async def end(self):
        if self.hass.services.has_service("automation", "turn_off"):
            await self.hass.services.async_call(
                "automation", "turn_off", {"entity_id": "all"}, blocking=True
            )
        for entry in self.hass.config_entries.async_entries():
            if entry.state is ConfigEntryState.LOADED:
                await self.hass.config_entries.async_unload(entry.entry_id)
        await self.settle()

    @callback
    def _note_event(self, event):
        old, new = event.data["old_state"], event.data["new_state"]
        fired = new and new.domain == "event" and new.attributes.get("event_type")
        if fired and old and old.state != "unavailable":
            self.events.append((new.object_id.removesuffix("_run"), new.attributes))

    def happened(self, key, event_type):
        """Return the attributes of each such event of an appliance."""
        return [a for k, a in self.events if (k, a["event_type"]) == (key, event_type)]

    async def settle(self):
        """Wait for tasks, and let background tasks go as far as they can by now."""
        await self.hass.async_block_till_done()
        # Bounded, since two tasks that settle at once keep each other busy.
        for _ in range(100):
            if not self.hass.loop._ready:
                return
            await asyncio.sleep(0)
            await self.hass.async_block_till_done()

    @property
    def now(self):
        return dt_util.utcnow()

    def jump(self, moment):
        self.freezer.move_to(moment)

    def leap(self, moment):
        """Jump, and set off what is due by then."""
        self.jump(moment)
        for plug in self.plugs:
            plug.tick()
        async_fire_time_changed_exact(self.hass)

    async def advance(self, until, step=5):
        """Let time pass, in steps of that many minutes. What is due then has run."""
        until = at(until) if isinstance(until, str) else until
        await self._finish_second()
        while (now := dt_util.utcnow()) < until:
            past = now.timestamp() % (step * 60)
            self.leap(min(until, now + timedelta(seconds=step * 60 - past)))
            await self._finish_second()

    async def _finish_second(self):
        # Time patterns fire up to half a second late. They are set off without
        # moving the clock, so that the times which tests compare stay exact.
        await self.settle()
        async_fire_time_changed(self.hass)
        await self.settle()

    async def record(self, entity_id, readings, **attributes):
        """Put (time, state) pairs into the recorder."""
        for moment, value in readings:
            self.hass.states.async_set(
                entity_id, value, attributes, timestamp=moment.timestamp()
            )
        await async_wait_recording_done(self.hass)

    def publish(self, start, prices, minutes=60):
        """Show prices as the custom Nord Pool integration does."""
        start = at(start) if isinstance(start, str) else start
        step = timedelta(minutes=minutes)
        rows = [
            {"start": start + i * step, "end": start + (i + 1) * step, "value": price}
            for i, price in enumerate(prices)
        ]
        attributes = {"raw_today": rows, "unit_of_measurement": "EUR/kWh"}
        self.hass.states.async_set(PRICES, prices[0], attributes)

    async def create(self, tariff="timetable", details=None, **home):
        """Set the home up as a user does. The default is cheap from 02:00 to 08:00."""
        usual = {
            "timetable": {"periods": NIGHT_TARIFF},
            "flat": {"price": 0.2},
            "entity": {"price_entity": PRICES},
        }
        flows = self.hass.config_entries.flow
        result = await flows.async_init(DOMAIN, context={"source": "user"})
        home = {"name": "Home", "contracted_power": 3500, "tariff": tariff} | home
        for entered in (home, usual.get(tariff, {}) | (details or {})):
            assert not result["errors"], result
            result = await confirmed(flows, result, folded(result, entered))
        if result["type"] == "menu":
            result = await flows.async_configure(
                result["flow_id"], {"next_step_id": "save"}
            )
        assert result["type"] == "create_entry", result
        self.hass.config_entries.subentries.async_abort(result["next_flow"][1])
        self.entry = result["result"]
        await self.settle()
        return self.entry

    async def configure(self, **options):
        flows = self.hass.config_entries.options
        form = await flows.async_init(self.entry.entry_id)
        result = await confirmed(flows, form, folded(form, options))
        await self.settle()
        return result

    async def plug(self, key, watts=2000, minutes=None):
        plug = Plug(key, watts, minutes)
        await self.hass.data["switch"].async_add_entities([plug])
        self.plugs.append(plug)
        return plug

    async def try_add(self, kind, entered, *, fold=False):
        flows = self.hass.config_entries.subentries
        menu = await flows.async_init(
            (self.entry.entry_id, "appliance"), context={"source": "user"}
        )
        form = await flows.async_configure(menu["flow_id"], {"next_step_id": kind})
        entered = folded(form, entered) if fold else entered
        if fold:
            result = await confirmed(flows, form, entered)
        else:
            result = await flows.async_configure(form["flow_id"], entered)
        await self.settle()
        return result

    async def add(self, name, kind="other_cycle", **fields):
        """Add an appliance. Each field goes to the section that the form has it in."""
        result = await self.try_add(kind, {"name": name, **fields}, fold=True)
        assert result["type"] == "create_entry", result

    async def add_store(self, kind, name, **fields):
        """Add a load that has a subentry type of its own."""
        flows, values = self.hass.config_entries.subentries, {"name": name, **fields}
        form = await flows.async_init(
            (self.entry.entry_id, kind), context={"source": "user"}
        )
        result = await confirmed(flows, form, folded(form, values))
        assert result["type"] == "create_entry", result
        await self.settle()

    async def machine(self, name, kind="other_cycle", *, sensor=True, **fields):
        """Add an appliance on a plug of its own: 2 kW for two hours by default."""
        fields = {"power": 2000, "duration": 120} | fields
        minutes = fields["duration"] if kind == "other_cycle" else None
        plug = await self.plug(slugify(name), fields["power"], minutes)
        plug.draw(0)
        if sensor:
            fields["power_sensor"] = plug.sensor
        await self.add(name, kind, switch=plug.entity_id, **fields)
        return plug

    def subentry_id(self, name):
        return next(k for k, s in self.entry.subentries.items() if s.title == name)

    async def call(self, action, key=None, **data):
        """Call an action, on the appliance `key` if given, and return any response."""
        if key:
            data["entity_id"] = f"sensor.{key}_status"
        responds = self.hass.services.supports_response(DOMAIN, action) != "none"
        response = await self.hass.services.async_call(
            DOMAIN, action, data, blocking=True, return_response=responds
        )
        await self.settle()
        return response

    async def use(self, entity_id, action, **data):
        domain = entity_id.split(".")[0]
        data["entity_id"] = entity_id
        await self.hass.services.async_call(domain, action, data, blocking=True)
        await self.settle()

    async def automate(self, *automations):
        """Load automations, all of which must be valid."""
        config = {"automation": list(automations)}
        assert await async_setup_component(self.hass, "automation", config)
        await self.settle()
        states = [each.state for each in self.hass.states.async_all("automation")]
        assert states == ["on"] * len(automations)

    async def restart(self, back_at=None):
        """Unload, let time pass unseen, and load again from storage."""
        await self.settle()
        assert await self.hass.config_entries.async_unload(self.entry.entry_id)
        await self.come_back(back_at)

    async def kill(self, back_at=None):
        """End the process without warning, let time pass unseen, and start anew."""
        await self.die()
        await self.come_back(back_at)

    async def die(self):
        """Unload so that nothing more is stored or sent, and lose what is in memory."""
        hass, entry, events = self.hass, self.entry, len(self.events)
        with (
            patch.object(ServiceRegistry, "async_call", AsyncMock()),
            patch.object(Store, "_async_write_data", AsyncMock()),
        ):
            for task in (*entry._tasks, *entry._background_tasks):
                task.cancel()
            assert await hass.config_entries.async_unload(entry.entry_id)
            await self.settle()
        self._drop_delayed_writes()
        del self.events[events:]
        persistent_notification.async_dismiss_all(hass)
        for issue in self._issues():
            if not issue.is_persistent:
                ir.async_delete_issue(hass, DOMAIN, issue.issue_id)
        for key in [key for key in hass.data if str(key).startswith(DOMAIN)]:
            del hass.data[key]

    def _drop_delayed_writes(self):
        for timer in list(self.hass.loop._scheduled):
            store = getattr(timer._callback, "__self__", None)
            if isinstance(store, Store) and store.key.startswith(DOMAIN):
                store._async_cleanup_delay_listener()
                store._async_cleanup_final_write_listener()

    async def come_back(self, back_at=None):
        """Load the home from storage, now or at that time."""
        if back_at:
            await self.advance(back_at)
        await async_wait_recording_done(self.hass)
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.settle()

    def notices(self):
        found = persistent_notification._async_get_or_create_notifications(self.hass)
        return [notice["message"] for notice in found.values()]

    def repairs(self):
        """Return the translation keys of the integration's open repairs."""
        return [issue.translation_key for issue in self._issues()]

    def _issues(self):
        issues = ir.async_get(self.hass).issues.values()
        return [each for each in issues if each.domain == DOMAIN and each.active]

    def meter(self, watts):
        self.hass.states.async_set(METER, watts, {"unit_of_measurement": "W"})

    def state(self, entity_id):
        return self.hass.states.get(entity_id).state

    def status(self, key):
        return self.state(f"sensor.{key}_status")

    def attributes(self, entity_id):
        return self.hass.states.get(entity_id).attributes
