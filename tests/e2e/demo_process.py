"""Start, stop and kill scripts/demo as its user would."""

import signal
import socket
import subprocess
from pathlib import Path

import pytest

from demo.client import HOST, Client, wait_for
from demo.folder import CHECKOUT

STOP_SECONDS = 60


def free_port() -> int:
    with socket.create_server((HOST, 0)) as server:
        return server.getsockname()[1]


def demo_command(folder: Path, port: int, *options) -> list:
    return [CHECKOUT / "scripts/demo", "--config", folder, f"--port={port}", *options]


class Demo:
    """One demo folder, and the process that runs in it. `api` is its REST client."""

    def __init__(self, parent: Path) -> None:
        self.folder = parent / "config"
        self.use_port(free_port())
        self._output_file = parent / "output.txt"
        self._process = None

    def __enter__(self):
        return self

    def __exit__(self, *_exception):
        if self._process:
            self.kill()

    @property
    def output(self) -> str:
        """All that every start has printed, Home Assistant's log included."""
        return self._output_file.read_text()

    @property
    def pid(self) -> int:
        return self._process.pid

    def use_port(self, port: int) -> None:
        """Choose the port of the next start."""
        self.port = port
        self.api = Client(port)

    def launch(self, *options) -> None:
        """Start without waiting."""
        with self._output_file.open("a") as output:
            self._process = subprocess.Popen(
                demo_command(self.folder, self.port, *options),
                cwd=self.folder.parent,
                stdout=output,
                stderr=subprocess.STDOUT,
            )

    def start(self, *options) -> None:
        """Start or resume, and wait until ready."""
        # A killed demo leaves its token behind.
        (self.folder / "token").unlink(missing_ok=True)
        self.launch(*options)
        self.wait_until_ready()

    def wait_until_ready(self) -> None:
        def token():
            if self._process.poll() is not None:
                pytest.fail(f"The demo ended before it was ready:\n{self.output}")
            return (self.folder / "token").read_text()

        self.api.token = wait_for("the demo's token", token)

    def stop(self, stop_signal=signal.SIGTERM) -> int:
        """Send a signal and return the exit code."""
        self._process.send_signal(stop_signal)
        return self._process.wait(STOP_SECONDS)

    def kill(self) -> None:
        self.stop(signal.SIGKILL)

    def restart(self) -> None:
        self.stop()
        self.start()

    def wait_for_state(self, entity_id: str, state: str) -> None:
        wait_for(
            f"{entity_id} to be {state}", lambda: self.api.state(entity_id) == state, 60
        )
