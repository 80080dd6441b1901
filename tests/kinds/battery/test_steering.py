from tests.kinds.battery.cellar import cellar_at


async def test_it_fills_in_the_cheap_night_and_carries_the_day(house):
    cellar = await cellar_at(house, "+01:00", 20, house_watts=800)
    await cellar.run("+08:30")
    assert cellar.level > 90
    assert (cellar.mode, cellar.status) == ("normal", "following_house")
    assert len(cellar.sent) <= 4
    assert (cellar.expiries, house.notices()) == (0, [])
