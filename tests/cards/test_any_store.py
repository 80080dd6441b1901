"""The cards are sent a store of a kind that they have never heard of."""

from dataclasses import dataclass, field, replace
from datetime import time

import numpy as np
import pytest
from homeassistant.const import Platform
from homeassistant.helpers import selector

from custom_components.appliance_planner.forms.boxes import number
from custom_components.appliance_planner.forms.form import Form
from custom_components.appliance_planner.kinds import KINDS
from custom_components.appliance_planner.loads.capabilities import HasLevel
from custom_components.appliance_planner.loads.demand import Demand
from custom_components.appliance_planner.loads.entities import (
    DateTimeOf,
    EventButton,
    SensorOf,
)
from custom_components.appliance_planner.loads.events import LoadEvent, Planned
from custom_components.appliance_planner.loads.face import (
    Dial,
    Face,
    Figure,
    Phrase,
    Quantity,
)
from custom_components.appliance_planner.loads.kind import LoadKind
from custom_components.appliance_planner.loads.load import Load
from custom_components.appliance_planner.loads.schedule import Schedule
from custom_components.appliance_planner.loads.settings import LoadSettings
from custom_components.appliance_planner.loads.step import Step
from custom_components.appliance_planner.planning import problem as model
from tests.household import at

STATUS, MOMENT, CLEAR = "sensor.cell_status", "datetime.cell_by", "button.cell_clear"


@dataclass(frozen=True)
class CellMemory:
    schedule: Schedule = field(default_factory=Schedule)


class Cell(Load, HasLevel):
    """A lossless battery of 4 kWh that is half full."""

    schedule = property(lambda self: self.memory.schedule)
    planned_until = property(lambda self: at("+08:00"))

    def demand(self, grid, loads):
        ones = np.ones(grid.slot_count)
        store = model.Store(
            name=self.id,
            level=2,
            min_level=0 * ones,
            max_level=4 * ones,
            charge_power=0 * ones,
            discharge_power=1000 * ones,
            min_power=0 * ones,
            charge_efficiency=ones,
            discharge_efficiency=ones,
            draw=0 * ones,
            discharge_to_grid=False,
        )
        return Demand(store=store)

    def step(self, event, seen, situation):
        memory = (
            CellMemory(event.schedule) if isinstance(event, Planned) else self.memory
        )
        return Step(load=replace(self, memory=memory))

    def on_dial(self, levels):
        return levels * 25

    def face(self, context):
        values = {"a": Figure(2, Quantity.KWH), "b": at("20:00"), "c": time(7, 30)}
        return Face(
            icon="mdi:battery",
            summary=Phrase("cell_holds", values),
            dial=Dial(
                quantity=Quantity.PERCENT, low=0, high=100, value=50, band=(20, 90)
            ),
            controls=((Platform.DATETIME, "by"), (Platform.NUMBER, "that_it_lacks")),
            withdrawals={"by": "clear"},
        )


class CellKind(LoadKind):
    subentry_type = "cell"
    settings, memory = LoadSettings, CellMemory
    entities = {  # noqa: RUF012
        Platform.SENSOR: [
            SensorOf(key="status", name="Status", value_fn=lambda _: "holding")
        ],
        Platform.BUTTON: [EventButton(key="clear", name="Clear", event=LoadEvent())],
        Platform.DATETIME: [
            DateTimeOf(
                key="by",
                name="By",
                value_fn=lambda _: None,
                set_fn=lambda _: LoadEvent(),
            )
        ],
    }

    def form(self, context):
        fields = {"name": selector.TextSelector(), "power": number(1, 9000, "W")}
        return Form(fields, required=fields)

    def create(self, settings, memory, seen):
        return Cell(settings=settings, memory=memory, seen=seen)


@pytest.fixture
async def card(house, connect):
    KINDS.append(CellKind())
    entry, flows = await house.create(), house.hass.config_entries.subentries
    await house.machine("Washer")
    form = await flows.async_init((entry.entry_id, "cell"), context={"source": "user"})
    await flows.async_configure(form["flow_id"], {"name": "Cell", "power": 1000})
    await house.settle()
    yield await connect()
    await house.end()
    KINDS.pop()


async def test_its_face_comes_with_typed_values(card):
    await card.subscribe(entity_id=STATUS)
    (cell,) = (await card.look())["home"]["appliances"]
    assert (cell["status"], cell["run"]) == ("holding", None)
    assert cell["store"]["dial"]["band"] == [20, 90]
    assert cell["store"]["summary"]["values"] == {
        "a": {"quantity": "kwh", "value": 2},
        "b": {"quantity": "moment", "value": at("20:00").timestamp() * 1000},
        "c": {"quantity": "clock", "value": 450},
    }


async def test_its_lane_has_signed_power_and_the_level_that_follows(house, card):
    await house.call("request_run", "washer", finish_by="20:00")
    await card.subscribe(parts=["timeline"])
    home = (await card.look())["home"]
    axis, cell = home["timeline"], home["appliances"][1]
    power, level = cell["lane"]["power"], cell["lane"]["level"]

    assert len(power) == len(level) == len(axis["prices"])
    assert level[:4] == [None] * 4
    # The washer runs at the dear price, so the cell gives it all that it holds.
    assert sum(power[:12]) / 4 == pytest.approx(-2000, abs=2)
    assert cell["store"]["discharges"][0] == {
        "start": at("18:00").timestamp() * 1000,
        "end": at("20:00").timestamp() * 1000,
    }
    assert cell["store"]["given"] == pytest.approx(2, abs=0.01)
    assert cell["store"]["modes"] is None
    assert level[4:12] == [50 - 6.25 * step for step in range(1, 9)]


@pytest.mark.parametrize(
    ("controlled", "offered"),
    [
        ((), []),
        ((CLEAR,), []),
        ((MOMENT,), [(MOMENT, None)]),
        ((MOMENT, CLEAR), [(MOMENT, CLEAR)]),
    ],
)
async def test_a_user_gets_only_the_controls_that_are_theirs(
    card, hass_admin_user, controlled, offered
):
    policy = dict.fromkeys((STATUS, MOMENT, CLEAR), {"read": True})  # noqa: RUF024
    policy |= dict.fromkeys(controlled, True)
    hass_admin_user.mock_policy({"entities": {"entity_ids": policy}})
    await card.subscribe(entity_id=STATUS)
    store = (await card.look())["home"]["appliances"][0]["store"]
    assert [(c["entity_id"], c["withdraw"]) for c in store["controls"]] == offered
    assert store["savings"] is None
