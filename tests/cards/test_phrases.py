"""Whatever a kind can say on a card, the built cards have a text for."""

import ast
import json
import re

from custom_components.appliance_planner.api.cards.bundle import BUNDLE
from tests.shared import CHECKOUT, SOURCE

TEXTS = json.loads((CHECKOUT / "frontend/src/locales/en.json").read_text())


def possible(node, assigned):
    """Return the literals that an expression can be. One that hides them fails."""
    match node:
        case ast.IfExp():
            options = [node.body, node.orelse]
        case ast.Name(id=name) if name in assigned:
            options = assigned[name]
        case ast.Subscript():
            tables = possible(node.value, assigned)
            options = [value for table in tables for value in table.values]
        case ast.Call(func=ast.Attribute(value=table, attr="get"), args=[_, default]):
            options = [ast.Subscript(value=table), default]
        case _:
            assert isinstance(node, ast.Constant | ast.Dict), ast.unparse(node)
            return [node]
    return [each for option in options for each in possible(option, assigned)]


def phrases_in(source):
    """Yield each key, with the names of the values that may come with it."""
    nodes, assigned = list(ast.walk(ast.parse(source))), {}
    for node in nodes:
        match node:
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                assigned.setdefault(name, []).append(value)
    for node in nodes:
        match node:
            case ast.keyword(arg="week_title", value=title):
                yield from ((key.value, set()) for key in possible(title, assigned))
            case ast.Call(func=ast.Name(id="Phrase"), args=[keys, *values]):
                tables = possible(values[0], assigned) if values else []
                names = {name.value for table in tables for name in table.keys}
                yield from ((key.value, names) for key in possible(keys, assigned))


PHRASES = [
    phrase
    for file in (SOURCE / "kinds").rglob("*.py")
    for phrase in phrases_in(file.read_text())
]


def test_every_phrase_has_a_text_and_fills_all_of_it():
    keys = {key for key, _ in PHRASES}
    assert {"tank_heating", "tank_week", "car_due"} <= keys
    assert keys - set(TEXTS) == set()
    for key, names in PHRASES:
        assert set(re.findall(r"{(\w+)}", TEXTS[key])) <= names, key


def test_the_bundle_was_built_with_them():
    built = set(re.findall(r"(\w+):[\"'`]", BUNDLE.read_text()))
    assert {key for key, _ in PHRASES} - built == set(), "Run scripts/cards"
