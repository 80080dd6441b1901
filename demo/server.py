"""Home Assistant in this process, cut off from other machines."""

import os
import sys
from pathlib import Path

from .folder import CHECKOUT
from .offline import stay_offline
from .voice import do_without_voice


def run_home_assistant(config: Path, *options: str) -> int:
    """Run Home Assistant until it stops, and return its exit code."""
    # Imported late, so that a wrong argument is answered at once.
    from homeassistant.__main__ import main as hass

    stay_offline()
    do_without_voice()
    # Or the checkout's custom_components would hide the installed ones.
    sys.path = [entry for entry in sys.path if Path(entry).resolve() != CHECKOUT]
    sys.argv = ["hass", "--config", str(config), *options]
    return hass()


def restart_if_asked(exit_code: int) -> None:
    """Start this program again, if that is why Home Assistant stopped."""
    from homeassistant.const import RESTART_EXIT_CODE

    if exit_code == RESTART_EXIT_CODE:
        os.execv(sys.executable, sys.orig_argv)
