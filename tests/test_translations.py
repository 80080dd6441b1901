import ast
import json
import re

import pytest
import yaml
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import get_schema_suggested_value

from custom_components.appliance_planner.flows.tariff import TARIFFS
from custom_components.appliance_planner.kinds import KINDS, kinds_by_type
from custom_components.appliance_planner.kinds.runs.load import RunStatus
from custom_components.appliance_planner.kinds.runs.turn import (
    FAILURES_WITHOUT_NOTICE,
    Failure,
)
from custom_components.appliance_planner.planning.explain import Reason
from custom_components.appliance_planner.planning.plan import Obstacle
from custom_components.appliance_planner.tariffs.holidays import Holidays
from custom_components.appliance_planner.tariffs.presets import PRESETS
from tests.every_store import add_every_store
from tests.household import DOMAIN
from tests.shared import CHECKOUT, SOURCE

FOLDERS = [SOURCE / "translations", CHECKOUT / "frontend/src/locales"]


def flat(tree, path=""):
    if not isinstance(tree, dict):
        return {path[1:]: tree}
    return {k: v for key in tree for k, v in flat(tree[key], f"{path}.{key}").items()}


def read(path):
    return flat(json.loads(path.read_text()))


ENGLISH = read(SOURCE / "translations/en.json")
ICONS = read(SOURCE / "icons.json")


@pytest.mark.parametrize("folder", FOLDERS, ids=["integration", "cards"])
def test_spanish_has_every_key_with_the_same_placeholders(folder):
    def placeholders(language):
        texts = read(folder / f"{language}.json")
        assert all(text and text == text.strip() for text in texts.values())
        return {key: set(re.findall(r"{(\w+)}", text)) for key, text in texts.items()}

    assert placeholders("es") == placeholders("en")


def test_every_error_that_the_code_raises_has_a_text():
    raised = {
        call.args[0].value
        for file in SOURCE.rglob("*.py")
        for call in ast.walk(ast.parse(file.read_text()))
        if isinstance(call, ast.Call)
        and getattr(call.func, "id", None) == "InputError"
        and isinstance(call.args[0], ast.Constant)
    }
    known = set(re.findall(r"(?:exceptions|error)\.(\w+)", " ".join(ENGLISH)))
    assert len(raised) > 50
    assert raised - known == set()


def test_every_state_and_reason_has_a_text():
    status = "entity.sensor.status"
    needed = {f"{status}.state.{each}" for each in RunStatus}
    for each in (*Reason, *Obstacle):
        needed |= {
            f"common.reason_{each}",
            f"{status}.state_attributes.reason.state.{each}",
        }
    needed |= {
        f"common.failure_{each}"
        for each in Failure
        if each not in FAILURES_WITHOUT_NOTICE
    }
    assert needed - set(ENGLISH) == set()


@pytest.mark.parametrize("kind", ["service", "trigger", "condition"])
def test_every_action_trigger_and_condition_has_texts_and_an_icon(kind):
    for name, spec in yaml.safe_load((SOURCE / f"{kind}s.yaml").read_text()).items():
        path = f"{kind}s.{name}"
        owners = [path, *(f"{path}.fields.{field}" for field in spec.get("fields", ()))]
        needed = {f"{o}.{text}" for o in owners for text in ("name", "description")}
        assert needed - set(ENGLISH) == set()
        assert ICONS[f"{path}.{kind}"].startswith("mdi:")


async def test_every_entity_has_a_name_and_an_icon(house):
    await house.create()
    await house.machine("Washer")
    await add_every_store(house)
    entities = er.async_entries_for_config_entry(
        er.async_get(house.hass), house.entry.entry_id
    )
    paths = {f"entity.{each.domain}.{each.translation_key}" for each in entities}
    assert {f"{path}.name" for path in paths} - set(ENGLISH) == set()
    assert {f"{path}.default" for path in paths} == {
        k for k in ICONS if k.endswith("default")
    }


def texts_of(prefix, form):
    path, needed = f"{prefix}.step.{form['step_id']}", set()
    for name, field in form["data_schema"].schema.items():
        inner = getattr(getattr(field, "schema", None), "schema", None)
        owner = f"{path}.sections.{name}" if inner else path
        for each in inner or [name]:
            needed |= {f"{owner}.data.{each}", f"{owner}.data_description.{each}"}
    return needed


async def test_every_field_of_every_form_has_a_label_and_a_description(house):
    entries, needed, user = house.hass.config_entries, set(), {"source": "user"}
    for tariff in TARIFFS:
        first = await entries.flow.async_init(DOMAIN, context=user)
        home = {"name": "Flat", "contracted_power": 3000, "tariff": tariff}
        second = await entries.flow.async_configure(first["flow_id"], home)
        needed |= texts_of("config", first) | texts_of("config", second)
    entry = await house.create()
    await house.machine("Washer")
    needed |= texts_of("options", await entries.options.async_init(entry.entry_id))
    for kind in kinds_by_type("appliance"):
        menu = await entries.subentries.async_init(
            (entry.entry_id, "appliance"), context=user
        )
        form = await entries.subentries.async_configure(
            menu["flow_id"], {"next_step_id": kind}
        )
        needed |= texts_of("config_subentries.appliance", form)
    for kind in {each.subentry_type for each in KINDS} - {"appliance"}:
        form = await entries.subentries.async_init((entry.entry_id, kind), context=user)
        needed |= texts_of(f"config_subentries.{kind}", form)
    assert needed - set(ENGLISH) == set()


async def test_a_spanish_home_is_told_in_spanish(house):
    await house.hass.config.async_update(language="es")
    await house.create()
    await house.machine("Lavadora")
    await house.call(
        "request_run", entity_id="sensor.lavadora_estado", finish_by="19:00"
    )
    assert house.notices() == [
        "No se pudo planificar Lavadora. Queda muy poco tiempo hasta la hora límite."
    ]


async def test_what_forms_fill_in_is_in_spanish_too(house):
    await house.hass.config.async_update(language="es")
    flows = house.hass.config_entries.flow
    form = await flows.async_init(DOMAIN, context={"source": "user"})
    home = {"name": "Piso", "contracted_power": 3000, "tariff": "italy_fasce"}
    form = await flows.async_configure(form["flow_id"], home)
    holidays = get_schema_suggested_value(form["data_schema"].schema, "holidays")
    assert holidays.startswith("1 ene, 6 ene, Pascua+1, 25 abr, 1 may")
    assert Holidays.parse(holidays) == Holidays.parse(
        PRESETS["italy_fasce"].defaults["holidays"]
    )
    await house.create()
    assert (await house.try_add("dryer", {}))["title"] == "Secadora"


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_cog_has_the_same_texts_as_set_up(language):
    texts = json.loads((SOURCE / f"translations/{language}.json").read_text())
    config, options = texts["config"], texts["options"]
    assert options["error"] == config["error"]
    for step in (*TARIFFS, "preview"):
        assert options["step"][step] == config["step"][step]


def test_every_doubt_has_a_text():
    source = "".join(file.read_text() for file in SOURCE.rglob("*.py"))
    known = set(re.findall(r"error\.(doubt_\w+)", " ".join(ENGLISH)))
    assert set(re.findall(r'"(doubt_\w+)"', source)) == known
