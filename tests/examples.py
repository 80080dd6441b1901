"""The YAML examples of the README and the docs."""

import re

import yaml

from tests.shared import CHECKOUT

PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]
KINDS = {
    "card": "type: custom:",
    "start_actions": "# Start actions",
    "battery": "normal_actions:",
    "automation": "alias:",
    "script": "action:|# A script",
    "solve_fields": "solver:|capacity:",
    "attributes": "unit_of_measurement:",
}


def examples(kind):
    """Return the examples of a kind. One of no known kind fails every caller."""
    found = []
    for page in PAGES:
        for text in re.findall(r"```ya?ml\n(.*?)```", page.read_text(), re.DOTALL):
            kinds = [name for name, start in KINDS.items() if re.match(start, text)]
            assert kinds, f"No test runs this example of {page.name}:\n{text}"
            found += [yaml.safe_load(text)] * (kind in kinds)
    assert found
    return found
