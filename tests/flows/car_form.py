"""A car's form, as a browser shows and submits it, and what it saved put to use."""

from homeassistant.core import Context
from homeassistant.data_entry_flow import section

from custom_components.appliance_planner.control.actuator import async_send
from custom_components.appliance_planner.control.gate import Gate
from custom_components.appliance_planner.kinds import configured_loads
from custom_components.appliance_planner.kinds.car.charger import observed, writes_for
from custom_components.appliance_planner.loads.commands import Command, Purpose
from tests.household import folded


class OpenForm:
    def __init__(self, house, result):
        self.house, self.result = house, result

    @classmethod
    async def open(cls, house, name=None):
        """Add a car or, given a name, change that one."""
        context = {"source": "user"}
        if name:
            context = {"source": "reconfigure", "subentry_id": house.subentry_id(name)}
        flows = house.hass.config_entries.subentries
        result = await flows.async_init((house.entry.entry_id, "car"), context=context)
        return cls(house, result)

    @property
    def shown(self):
        def suggested(schema):
            for key, field in schema.schema.items():
                if isinstance(field, section):
                    yield from suggested(field.schema)
                elif key.description:
                    yield str(key), key.description["suggested_value"]

        return dict(suggested(self.result["data_schema"]))

    async def submit(self, **typed):
        """Submit what is shown, changed by what is typed. Return the error, if any."""
        values = {k: v for k, v in (self.shown | typed).items() if v is not None}
        entered = folded(self.result, values)
        for key, field in self.result["data_schema"].schema.items():
            if isinstance(field, section):
                entered.setdefault(str(key), {})
        flows = self.house.hass.config_entries.subentries
        self.result = await flows.async_configure(self.result["flow_id"], entered)
        await self.house.settle()
        return next(iter((self.result.get("errors") or {}).values()), None)

    @property
    def saved(self):
        assert self.result["type"] in ("create_entry", "abort"), self.result
        return configured_loads(self.house.entry)[-1][1]


async def offer(house, settings, *currents):
    """Send each current in turn, as the car would."""
    for amps in currents:
        writes = writes_for(settings, lambda each: observed(house.hass, each), amps)
        command = Command(on=bool(amps), purpose=Purpose.FOLLOW_PLAN, writes=writes)
        if needed := Gate(house.hass, settings).needed_of(command):
            await async_send(house.hass, settings, needed, Context())
