"""Run the demo. Start it with scripts/demo, which makes its environment."""

import argparse
import os
import signal
import socket
import sys
import threading
import traceback
from pathlib import Path

from . import DemoError
from .client import HOST, PASSWORD, USERNAME, Client
from .folder import CHECKOUT, DemoFolder, find_integration
from .household import set_up_household, wait_for_planner
from .server import restart_if_asked, run_home_assistant


def parse_arguments() -> argparse.Namespace:
    """Read the command line."""
    parser = argparse.ArgumentParser(
        prog="scripts/demo",
        description="Run Home Assistant with Appliance Planner and a simulated home.",
    )
    parser.add_argument("--port", type=int, default=8123, help="default: 8123")
    parser.add_argument(
        "--config",
        type=Path,
        default=CHECKOUT / ".demo",
        metavar="DIR",
        help="where the demo keeps its state; resumed if it exists (default: .demo)",
    )
    parser.add_argument(
        "--source",
        type=Path,
        default=CHECKOUT,
        metavar="DIR",
        help="install the integration from this folder instead of the checkout",
    )
    arguments = parser.parse_args()
    if not 0 < arguments.port < 2**16:
        parser.error("--port must be from 1 to 65535")
    return arguments


def check_port(port: int) -> None:
    """Fail now, because Home Assistant would quietly move to another port."""
    try:
        socket.create_server((HOST, port)).close()
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise DemoError(
            f"Cannot listen on port {port}: {reason}. Choose another with --port."
        ) from error


class Welcome(threading.Thread):
    """Make the starting Home Assistant ready, or stop it and say why."""

    def __init__(self, folder: DemoFolder, port: int) -> None:
        super().__init__(daemon=True)
        self.folder = folder
        self.client = Client(port, folder.saved_token)
        self.failed = False

    def run(self) -> None:
        try:
            self.make_ready()
        except DemoError as error:
            self.give_up(str(error))
        except Exception:  # noqa: BLE001 - or the demo would hang, never ready
            self.give_up(traceback.format_exc())

    def make_ready(self) -> None:
        client, first_start = self.client, not self.folder.saved_token
        client.wait_until_listening()
        if first_start:
            client.create_owner()
        elif not client.is_logged_in():
            client.log_in()
        client.wait_until_started()
        if first_start:
            set_up_household(client)
        else:
            wait_for_planner(client)
        self.folder.mark_ready(client.token)
        print(
            f"\nThe demo is ready at {client.url}\n"
            f"  User name: {USERNAME}\n"
            f"  Password:  {PASSWORD}\n"
            f"  API token: {self.folder.token_file}\n"
            "The home is simulated and its history is generated. Ctrl-C stops it.",
            flush=True,
        )

    def give_up(self, reason: str) -> None:
        print(f"Error: the demo did not get ready. {reason}", file=sys.stderr)
        self.failed = True
        os.kill(os.getpid(), signal.SIGTERM)


def main() -> int:
    """Run the demo and return its exit code."""
    arguments = parse_arguments()
    folder = DemoFolder(arguments.config)
    try:
        integration = find_integration(arguments.source)
        folder.claim()
        check_port(arguments.port)
        folder.prepare(integration, arguments.port)
    except (DemoError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return 1

    verb = "Resuming" if folder.saved_token else "Starting"
    print(f"==> {verb} Home Assistant in {folder.path}", flush=True)
    welcome = Welcome(folder, arguments.port)
    welcome.start()
    exit_code = run_home_assistant(folder.path, "--skip-pip")
    folder.token_file.unlink(missing_ok=True)
    restart_if_asked(exit_code)
    print("==> The demo has stopped")
    return exit_code or int(welcome.failed)


if __name__ == "__main__":
    # Until Home Assistant takes the signals over, there is nothing to wind down.
    for stop_signal in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop_signal, lambda *_: os._exit(0))
    sys.exit(main())
