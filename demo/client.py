"""Talk to the demo's Home Assistant over its public API."""

import asyncio
import json
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import aiohttp

from . import DemoError

HOST = "127.0.0.1"
USERNAME = "demo"
PASSWORD = "demo"
# Generous, for a Raspberry Pi or a busy build machine.
PATIENCE_SECONDS = 180


class ApiError(DemoError):
    """Home Assistant has refused a request."""


def wait_for[T](
    what: str, probe: Callable[[], T | None], seconds: float = PATIENCE_SECONDS
) -> T:
    """Return the probe's first true answer. A failed request counts as not yet."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(ApiError, OSError):
            if answer := probe():
                return answer
        time.sleep(0.1)
    raise DemoError(f"Waited {seconds:g} s in vain for {what}.")


class Client:
    """A blocking client, for use outside Home Assistant's event loop."""

    def __init__(self, port: int, token: str = "") -> None:
        self.url = f"http://{HOST}:{port}"
        self.token = token
        self._client_id = f"{self.url}/"
        self._opener = build_opener(ProxyHandler({}))

    def request(self, method: str, path: str, body: bytes | None = None) -> Any:
        """Send a request and return its JSON answer."""
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        request = Request(self.url + path, body, headers, method=method)
        try:
            with self._opener.open(request, timeout=PATIENCE_SECONDS) as response:
                return json.load(response)
        except HTTPError as error:
            with error:
                reason = error.read().decode()
            raise ApiError(f"{method} {path} gave {error.code}: {reason}") from error

    def get(self, path: str) -> Any:
        """Read a resource."""
        return self.request("GET", path)

    def post(self, path: str, data: dict[str, Any]) -> Any:
        """Send JSON."""
        return self.request("POST", path, json.dumps(data).encode())

    def state(self, entity_id: str) -> str:
        """Return an entity's state."""
        return str(self.get(f"/api/states/{entity_id}")["state"])

    def call(self, action: str, **data: Any) -> None:
        """Perform an action, such as `switch.turn_on`."""
        self.post(f"/api/services/{action.replace('.', '/')}", data)

    def ask(self, action: str, **data: Any) -> Any:
        """Perform an action and return its response."""
        path = f"/api/services/{action.replace('.', '/')}?return_response"
        return self.post(path, data)["service_response"]

    def command(self, kind: str, **data: Any) -> Any:
        """Send one WebSocket command and return its result."""
        exchange = self._exchange({"id": 1, "type": kind, **data})
        # In a thread of its own, because Playwright keeps a loop in the caller's.
        with ThreadPoolExecutor(1) as thread:
            answer = thread.submit(asyncio.run, exchange).result()
        if not answer["success"]:
            raise ApiError(f"{kind} failed: {answer['error']}")
        return answer["result"]

    async def _exchange(self, message: dict[str, Any]) -> Any:
        async with (
            aiohttp.ClientSession() as session,
            session.ws_connect(f"{self.url}/api/websocket") as socket,
        ):
            await socket.receive_json()
            await socket.send_json({"type": "auth", "access_token": self.token})
            await socket.receive_json()
            await socket.send_json(message)
            return await socket.receive_json()

    def wait_until_listening(self) -> None:
        """Wait until Home Assistant serves its page."""
        wait_for("Home Assistant to listen", lambda: self.get("/manifest.json"))

    def wait_until_started(self) -> None:
        """Wait until Home Assistant has set its integrations up."""
        wait_for(
            "Home Assistant to start",
            lambda: self.get("/api/core/state")["state"] == "RUNNING",
        )

    def is_logged_in(self) -> bool:
        """Tell whether the token is still good."""
        with suppress(ApiError):
            return bool(self.get("/api/"))
        return False

    def create_owner(self) -> None:
        """Onboard the demo's user, and log in."""
        owner = {"name": "Demo", "username": USERNAME, "password": PASSWORD}
        answer = self.post(
            "/api/onboarding/users",
            {**owner, "client_id": self._client_id, "language": "en"},
        )
        self._redeem(answer["auth_code"])

    def log_in(self) -> None:
        """Get a new token with the demo's password."""
        self.token = ""
        client = {"client_id": self._client_id}
        flow = self.post(
            "/auth/login_flow",
            {**client, "handler": ["homeassistant", None], "redirect_uri": self.url},
        )
        answer = self.post(
            f"/auth/login_flow/{flow['flow_id']}",
            {**client, "username": USERNAME, "password": PASSWORD},
        )
        if "result" not in answer:
            raise DemoError("Its token was deleted and its password was changed.")
        self._redeem(answer["result"])

    def _redeem(self, code: str) -> None:
        """Trade a login's code for a token that outlasts a long demo."""
        form = {
            "grant_type": "authorization_code",
            "code": code,
            "client_id": self._client_id,
        }
        session = self.request("POST", "/auth/token", urlencode(form).encode())
        self.token = session["access_token"]
        self.token = self.command(
            "auth/long_lived_access_token",
            client_name=f"scripts/demo {time.strftime('%F %T')}",
            lifespan=3650,
        )
