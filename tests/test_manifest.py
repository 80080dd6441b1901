import json

import yaml
from homeassistant.const import __version__ as oldest_tested

from tests.shared import CHECKOUT, SOURCE

MANIFEST = json.loads((SOURCE / "manifest.json").read_text())


def test_hacs_asks_for_the_lowest_version_that_is_tested():
    assert (
        json.loads((CHECKOUT / "hacs.json").read_text())["homeassistant"]
        == oldest_tested
    )
    for page in ("README.md", "docs/setup.md"):
        assert f"{oldest_tested} or later" in (CHECKOUT / page).read_text()


def test_the_keys_are_in_the_order_that_hassfest_wants():
    assert list(MANIFEST) == [
        "domain",
        "name",
        *sorted(MANIFEST.keys() - {"domain", "name"}),
    ]


def test_a_quality_rule_that_is_not_done_says_why():
    rules = yaml.safe_load((SOURCE / "quality_scale.yaml").read_text())["rules"]
    assert all(rule == "done" or rule["comment"] for rule in rules.values())
