"""A Home Assistant outside the checkout, without our solver."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager

from demo.client import Client
from demo.folder import CHECKOUT, DemoFolder

from .demo_process import STOP_SECONDS, free_port

# Those would need a compiler: see demo/voice.py.
START = """
import sys
from demo.server import run_home_assistant
skip = "--skip-pip-packages=pymicro-vad,pyspeex-noise"
sys.exit(run_home_assistant(sys.argv[1], skip))
"""


def uv(*arguments, **options):
    command = [sys.executable, "-m", "uv", *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, text=True, check=False, **options
    )


def make_environment(folder):
    """Install the demo's Home Assistant without our solver. Return its Python."""
    lines = (CHECKOUT / "requirements_demo.txt").read_text().splitlines()
    unwanted = re.compile("highspy|playwright|pytest|#|$")
    python = folder / "bin" / "python"
    for step in (
        ("venv", "--no-project", "--python", sys.executable, folder),
        (
            "pip",
            "install",
            "--python",
            python,
            *(x for x in lines if not unwanted.match(x)),
        ),
    ):
        done = uv(*step)
        assert done.returncode == 0, done.stderr
    return python


def has_package(python, name):
    return uv("pip", "show", "--python", python, name).returncode == 0


@contextmanager
def running(python, config):
    """Start it on a config folder, and give a client of its new owner."""
    folder, api = DemoFolder(config), Client(port := free_port())
    folder.start_afresh()
    folder.listen_on(port)
    (config / "configuration.yaml").write_text("frontend:\nrecorder:\n")
    environment = os.environ | {"PYTHONPATH": str(CHECKOUT)}
    with subprocess.Popen(
        [python, "-c", START, config], cwd=config, env=environment
    ) as process:
        try:
            api.wait_until_listening()
            api.create_owner()
            api.wait_until_started()
            yield api
        finally:
            process.terminate()
            process.wait(STOP_SECONDS)
