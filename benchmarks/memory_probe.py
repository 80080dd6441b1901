"""Print the MB that planning the problem on standard input adds to this process.

It runs as a script, in a fresh process. Home Assistant has numpy loaded already, so
that is in the baseline; the planner's code and HiGHS are not.
"""

import json
import resource
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

INTEGRATION = Path(__file__).parents[1] / "custom_components" / "appliance_planner"


def peak_megabytes() -> float:
    """Return the most memory that the process has held."""
    status = Path("/proc/self/status")
    if status.exists():
        # On Linux, getrusage would carry over the peak of the parent process.
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


if __name__ == "__main__":
    document = json.load(sys.stdin)
    import_module("numpy")
    before = peak_megabytes()
    # Without the integration's __init__, so that Home Assistant's code is not counted.
    package = sys.modules["planner"] = ModuleType("planner")
    package.__path__ = [str(INTEGRATION)]
    read_problem = import_module("planner.planning.document").read_problem
    import_module("planner.planning.solve").solve(*read_problem(document))
    print(peak_megabytes() - before)
