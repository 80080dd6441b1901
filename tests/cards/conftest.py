from datetime import timedelta

import pytest

from tests.household import DOMAIN


class Card:
    """A websocket client that keeps the last thing that it was sent."""

    def __init__(self, house, client):
        self.house, self.client, self.last, self.count = house, client, None, 0

    async def subscribe(self, **fields):
        await self.client.send_json_auto_id({"type": f"{DOMAIN}/subscribe", **fields})
        return await self.client.receive_json()

    async def look(self):
        self.house.leap(self.house.now + timedelta(seconds=1))
        await self.client.send_json_auto_id({"type": "ping"})
        while (message := await self.client.receive_json())["type"] != "pong":
            self.last, self.count = message.get("event"), self.count + 1
        return self.last


@pytest.fixture
async def connect(house, hass_ws_client, hass_admin_user):
    async def open_card():
        # The plugin's own token dates from before the clock was set.
        auth = house.hass.auth
        session = await auth.async_create_refresh_token(hass_admin_user, "http://a/")
        token = auth.async_create_access_token(session)
        return Card(house, await hass_ws_client(house.hass, token))

    return open_card
