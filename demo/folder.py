"""The demo's configuration folder."""

import fcntl
import json
import os
import shutil
from pathlib import Path
from typing import Any

from . import DemoError
from .client import HOST

DEMO = Path(__file__).resolve().parent
CHECKOUT = DEMO.parent
DOMAIN = "appliance_planner"


def find_integration(source: Path) -> Path:
    """Return the integration's folder, given that folder or one above it."""
    for folder in (source / "custom_components" / DOMAIN, source / DOMAIN, source):
        if (folder / "manifest.json").is_file():
            return folder.resolve()
    raise DemoError(f"--source: found no {DOMAIN} with a manifest.json in {source}.")


class DemoFolder:
    """Everything that the demo keeps between starts."""

    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.token_file = self.path / "token"
        self._storage = self.path / ".storage"
        # Marks the folder as a demo's. It holds the token once the set-up is done.
        self._marker = self.path / ".appliance-planner-demo"

    @property
    def saved_token(self) -> str:
        """The last start's token, which is empty until a set-up has finished."""
        return self._marker.read_text()

    def claim(self) -> None:
        """Take the folder for as long as this process lives."""
        self.path.mkdir(parents=True, exist_ok=True)
        in_use = self._storage.exists() or (self.path / "configuration.yaml").exists()
        if in_use and not self._marker.exists():
            raise DemoError(
                f"{self.path} holds a Home Assistant that is not a demo. "
                "Choose another folder with --config."
            )
        try:
            descriptor = os.open(self.path, os.O_RDONLY)
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise DemoError(
                f"A demo is already running in {self.path}. "
                "Stop it, or choose another --config and --port."
            ) from error
        self._marker.touch(mode=0o600)
        self.token_file.unlink(missing_ok=True)

    def prepare(self, integration: Path, port: int) -> None:
        """Install the code and the settings that Home Assistant starts with."""
        if not self.saved_token:
            self.start_afresh()
            shutil.copy(DEMO / "config" / "configuration.yaml", self.path)
            (self.path / "automations.yaml").write_text("[]\n")
            default_panel = {"core": {"default_panel": "lovelace"}}
            self._store("frontend.system_data", (1, 1), default_panel)
        shutil.copy(DEMO / "config" / "dashboard.yaml", self.path)
        shutil.copytree(
            CHECKOUT / "blueprints", self.path / "blueprints", dirs_exist_ok=True
        )
        self._install(integration, DOMAIN)
        self._install(DEMO / "demo_home", "demo_home")
        self.listen_on(port)

    def mark_ready(self, token: str) -> None:
        """Publish the token, whole or not at all, since scripts wait for it."""
        for target in (self._marker, self.token_file):
            draft = self.path / "token.draft"
            draft.touch(mode=0o600)
            draft.write_text(token)
            draft.replace(target)

    def start_afresh(self) -> None:
        """Drop what an interrupted first start has left, and lay the basics."""
        shutil.rmtree(self._storage, ignore_errors=True)
        for database in self.path.glob("home-assistant_v2.db*"):
            database.unlink()
        # Only the owner is left to onboard: core_config would add cloud integrations.
        done = ["core_config", "analytics", "integration"]
        self._store("onboarding", (4, 1), {"done": done})

    def _install(self, source: Path, domain: str) -> None:
        target = self.path / "custom_components" / domain
        if source == target:
            return
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__"))

    def listen_on(self, port: int) -> None:
        """Store the address as confirmed: one from YAML is undone after 5 minutes."""
        from homeassistant.components.http import config as http

        address = {"server_host": [HOST], "server_port": port}
        unstaged = {"created_at": None, "error": None, "error_message": None}
        self._store(
            http.STORAGE_KEY,
            (http.STORAGE_VERSION, http.STORAGE_MINOR_VERSION),
            {
                "stable": http.HTTP_STORAGE_SCHEMA(address) | unstaged,
                "pending": None,
                "yaml_migration_done": True,
            },
        )

    def _store(self, key: str, version: tuple[int, int], data: dict[str, Any]) -> None:
        self._storage.mkdir(exist_ok=True)
        major, minor = version
        content = {"version": major, "minor_version": minor, "key": key, "data": data}
        (self._storage / key).write_text(json.dumps(content))
