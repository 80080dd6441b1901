import re
from collections import Counter

from tests.shared import SOURCE


def test_no_two_classes_share_a_name():
    sources = (path.read_text() for path in SOURCE.rglob("*.py"))
    names = Counter(
        n for each in sources for n in re.findall(r"(?m)^class (\w+)", each)
    )
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []
