"""Keep the demo's Home Assistant on this machine.

Left alone, it fetches the Marketplace's catalogue, brand icons and map tiles, and
its name resolver joins the local network's multicast DNS. No setting turns that off.
"""

import socket
import sys
from typing import Any

from aiohttp.resolver import ThreadedResolver

LOOPBACK = {"127.0.0.1", "::1", "localhost"}
ADDRESSED_EVENTS = {"socket.bind", "socket.connect", "socket.sendto", "socket.sendmsg"}


class AuditedResolver(ThreadedResolver):
    """Resolve names through Python's socket module, where they can be refused."""

    async def real_close(self) -> None:
        """Close under the name that Home Assistant uses."""
        await self.close()


def refuse_other_hosts(event: str, arguments: tuple[Any, ...]) -> None:
    """Fail, as an audit hook, each socket call that names another machine."""
    if event == "socket.getaddrinfo":
        host = arguments[0] or "localhost"
    elif event in ADDRESSED_EVENTS and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if host not in LOOPBACK:
        raise OSError(socket.EAI_FAIL, f"The demo stays offline: refused {host!r}")


def stay_offline() -> None:
    """Cut this process off from everything but loopback."""
    from homeassistant import bootstrap
    from homeassistant.helpers import aiohttp_client

    bootstrap.DEFAULT_INTEGRATIONS.discard("marketplace")
    vars(aiohttp_client)["_async_make_resolver"] = lambda _hass: AuditedResolver()
    sys.addaudithook(refuse_other_hosts)
