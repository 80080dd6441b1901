"""The test household's clock and kills, on which other tests rely."""

from homeassistant.components import persistent_notification
from homeassistant.core import callback
from homeassistant.helpers.event import async_track_time_change
from homeassistant.helpers.storage import Store

from tests.household import DOMAIN, at


async def test_advance_stops_just_after_time_triggers_fire(house):
    fired = []
    note = callback(lambda _: fired.append(house.now))
    stop = async_track_time_change(house.hass, note, minute=30, second=0)
    await house.advance("18:30")
    stop()
    assert fired == [at("18:30")]
    assert house.now == at("18:30")


async def test_nothing_is_stored_or_sent_after_a_kill(house, hass_storage):
    await house.create()
    plug = await house.plug("lamp")
    store = Store(house.hass, 1, f"{DOMAIN}.last_words")

    async def last_words():
        await store.async_save({"said": "at once"})
        store.async_delay_save(lambda: {"said": "later"}, 10)
        await house.hass.services.async_call(
            "switch", "turn_on", {"entity_id": plug.entity_id}, blocking=True
        )

    house.entry.async_on_unload(last_words)
    await house.kill(back_at="18:10")
    assert (plug.commands, store.key in hass_storage) == ([], False)

    house.entry.async_on_unload(last_words)
    await house.restart()
    assert plug.commands == [("on", at("18:10"))]
    assert hass_storage[store.key]["data"] == {"said": "at once"}
    await house.advance("18:15")


async def test_a_kill_loses_what_was_only_in_memory(house):
    await house.create()
    plug = await house.machine("Pump")
    house.hass.states.async_remove(plug.sensor)
    await house.advance("18:30")
    persistent_notification.async_create(house.hass, "Hello")
    house.hass.data[f"{DOMAIN}_cache"] = 1
    assert house.repairs() == ["missing_entity"]
    await house.die()
    assert (house.notices(), house.repairs()) == ([], [])
    assert f"{DOMAIN}_cache" not in house.hass.data
