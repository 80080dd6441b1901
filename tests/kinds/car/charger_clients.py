"""Stand-ins for the client libraries of three core integrations. None has a socket."""

import asyncio
from types import MappingProxyType, SimpleNamespace
from unittest.mock import AsyncMock, Mock, patch

from openevsehttp import OpenEVSE
from peblar import CPState


class Charger:
    """A one-phase charger that is set to 16 A, and starts as soon as it is plugged."""

    unique_id = "23-45-A4O-MOF"

    def __init__(self):
        self.plugged, self.enabled, self.amps, self.calls = False, True, 16, []

    @property
    def watts(self):
        return 230 * self.amps * (self.plugged and self.enabled)

    async def push(self):
        """Tell the integration of a change, if it does not poll for it."""


class Model(SimpleNamespace):
    def __getattr__(self, name):
        """Report nothing of what the tests do not concern."""


class FakePeblar(Charger):
    domain = "peblar"
    data = MappingProxyType({"host": "charger.invalid", "password": "secret"})

    def patched(self):
        client = AsyncMock()
        client.rest_api.return_value = self
        client.system_information.return_value = Model(
            hardware_max_current=32,
            product_serial_number=self.unique_id,
            ethernet_mac_address="00:00:00:00:00:01",
            wlan_mac_address="00:00:00:00:00:02",
        )
        client.user_configuration.return_value = Model(
            current_control_fixed_charge_current_limit=16, connected_phases=1
        )
        client.current_versions.return_value = Model(firmware="1.6")
        client.available_versions.return_value = Model()
        client.meter_history.return_value = Model()
        client.websocket = lambda: AsyncMock(listen=asyncio.Event().wait)
        return patch("homeassistant.components.peblar.Peblar", return_value=client)

    async def ev_interface(self, charge_current_limit=None):
        if charge_current_limit is not None:
            self.calls.append(charge_current_limit)
            self.amps = charge_current_limit // 1000
        state = CPState.CHARGING if self.watts else CPState.CHARGING_SUSPENDED
        return Model(
            cp_state=state if self.plugged else CPState.NO_EV_CONNECTED,
            charge_current_limit=self.amps * 1000,
        )

    async def meter(self):
        return Model(power_total=self.watts)

    async def system(self):
        return Model(active_error_codes=[], active_warning_codes=[], uptime=0)


class FakeWallbox(Charger):
    domain = "wallbox"
    data = MappingProxyType(
        {"station": "12345", "username": "me", "password": "secret"}
    )
    is_solar = False

    def patched(self):
        client = Mock(
            jwtToken="", jwtRefreshToken="", jwtTokenTtl=0, jwtRefreshTokenTtl=0
        )
        client.getChargerStatus = self.status
        client.setMaxChargingCurrent = self.limit
        client.pauseChargingSession = self.pause
        client.resumeChargingSession = self.resume
        return patch("homeassistant.components.wallbox.Wallbox", return_value=client)

    async def push(self):
        # Its own poll runs in a thread that the household's clock does not wait for.
        await self.entry.runtime_data.async_refresh()

    def status(self, _):
        return {
            "name": "Pulsar",
            "status_id": (194 if self.enabled else 182) if self.plugged else 161,
            "charging_power": self.watts / 1000,
            "max_available_power": 32,
            "config_data": {
                "max_charging_current": self.amps,
                "locked": False,
                "energy_price": 0.2,
                "currency": {"code": "EUR"},
                "serial_number": "12345",
                "part_number": "PLP1",
                "software": {"currentVersion": "5"},
                "plan": {"features": ["POWER_BOOST"]},
                "ecosmart": {"enabled": self.is_solar, "mode": 1},
            },
        }

    def limit(self, _, amps):
        self.calls.append(amps)
        self.amps = amps
        return {"data": {"chargerData": {"maxChargingCurrent": amps}}}

    def pause(self, _):
        self.calls.append("pause")
        self.enabled = False

    def resume(self, _):
        self.calls.append("resume")
        self.enabled = True


class FakeOpenEVSE(Charger):
    """Only its requests are answered here, so the library's own logic runs."""

    domain = "openevse"
    data = MappingProxyType({"host": "charger.invalid"})

    def patched(self):
        self.override, self.client = {}, OpenEVSE("charger.invalid")
        self.client.process_request, self.client.ws_start = self.answer, AsyncMock()
        target = "homeassistant.components.openevse.OpenEVSE"
        return patch(target, return_value=self.client)

    async def push(self):
        await self.client.update()
        await self.client.callback()

    async def answer(self, url, method, data=None):
        if method == "post":
            self.calls.append(data)
            self.override, self.amps = data, data.get("charge_current", 16)
            self.enabled = data.get("state") != "disabled"
            return {"msg": "OK"}
        return {
            "override": self.override,
            "config": {"version": "5.1.2", "wifi_serial": "1", "max_current_soft": 16},
            "status": {
                "vehicle": self.plugged,
                "state": 254,
                "voltage": 230,
                "amp": self.watts / 230 * 1000,
            },
        }[url.rpartition("/")[2]]
