"""Each integration's entities or action, for given days.

Every sample returns the entity to pick, which is not the one with the prices if the
integration has another.
"""

from datetime import date, timedelta

from tests.sources.prices.market import slots, utc

SAMPLES = {}


def sample(minutes, estimated=False):
    def register(build):
        SAMPLES[build.__name__] = build, minutes, estimated
        return build

    return register


def unit(text):
    return {"unit_of_measurement": text}


def rows(days, minutes, keys, scale=1, write=lambda moment: moment):
    start, end, price = keys.split()
    return [
        {start: write(a), price: p * scale} | ({} if end == "-" else {end: write(b)})
        for a, b, p in slots(days, minutes)
    ]


def iso(moment):
    return moment.isoformat()


def asked(days, text):
    if (day := date.fromisoformat(text)) not in days:
        raise LookupError("no data")
    return [day]


@sample(60)
def easyenergy(market, days):
    def answer(data):
        assert data["start"] == data["end"]
        assert data["incl_vat"]
        day = asked(days, data["start"])
        return {"prices": rows(day, 60, "timestamp - price", 1, lambda t: str(utc(t)))}

    market.action("easyenergy", "get_energy_usage_prices", answer)
    return market.entity("easyenergy", "e_today_energy_usage_max_price")


@sample(15)
def omie_core(market, days):
    def answer(data):
        day, keys = asked(days, data["date"]), "start end price"
        return {"es": rows(day, 15, keys, 2, iso), "pt": rows(day, 15, keys, 1, iso)}

    market.action("omie", "get_prices_for_date", answer)
    return market.entity("omie", "pt_spot_price")


@sample(15)
def zonneplan_core(market, days):
    def answer(data):
        minutes = {"hour": 60, "quarter": 15}[data["interval"]]
        return {"prices": rows(days, minutes, "start end price", 1, iso)}

    market.action("zonneplan", "get_electricity_prices", answer)
    return market.entity("zonneplan", "u_current_quarter_hour_electricity_price")


@sample(15)
def green_planet(market, days):
    prices = rows(days, 15, "start end price", 1, iso)
    prices[8]["end"] = prices[12]["end"]  # as on the autumn change
    market.action("green_planet_energy", "get_prices", lambda _: {"prices": prices})
    return market.entity("green_planet_energy", "e_current_price")


@sample(30, estimated=True)
def ecosmart(market, days):
    forecasts = rows(days, 30, "start_time - price", 100, iso)
    market.action("ecosmart", "get_forecasts", lambda _: {"forecasts": forecasts})
    return market.entity("ecosmart", "icp-spot_price", unit("c/kWh"))


@sample(30, estimated=True)
def amber(market, days):
    def late(moment):
        return iso(utc(moment) + timedelta(seconds=1))

    for channel, scale in (("feed_in", 3), ("controlled_load", 2), ("general", 1)):
        forecasts = rows(days, 30, "start_time end_time per_kwh", scale, late)
        attributes = unit("$/kWh") | {"forecasts": forecasts}
        market.entity("amberelectric", f"site-forecasts-{channel}", attributes)
    return market.entity("amberelectric", "site-renewables", unit("%"))


@sample(60)
def pvpc(market, days):
    attributes = unit("€/kWh") | {"price_position": 3, "price_ratio": 0.2}
    for start, _, price in slots(days, 60):
        day = "" if start.date() == days[0] else "next_day_"
        attributes[f"price_{day}{start:%H}h{'_d' * start.fold}"] = price
    return market.entity("pvpc_hourly_pricing", "2.0TD", attributes)


@sample(15)
def nordpool_custom(market, days):
    today, tomorrow = (
        sorted(rows(part, 15, "start end value", 100), key=lambda row: row["start"])
        for part in (days[:1], days[1:])
    )
    lists = {"raw_today": today, "raw_tomorrow": tomorrow, "today": [1, 2]}
    return market.entity("nordpool", "se3", unit("Öre/kWh") | {"unit": "kWh"} | lists)


@sample(60)
def entsoe(market, days):
    parts = {"prices": days, "prices_today": days[:1], "prices_tomorrow": days[1:]}
    lists = {k: rows(part, 60, "time - price", 1000, str) for k, part in parts.items()}
    market.entity("entsoe", "entsoe.avg_price", unit("€/MWh") | lists)
    return market.entity("entsoe", "entsoe.current_price", unit("€/MWh"))


@sample(60)
def epex_spot(market, days):
    for name, scale in (("Market", 0.5), ("Total", 1)):
        data = rows(days, 60, "start_time end_time price_per_kwh", scale, iso)
        market.entity("epex_spot", f"de {name} Price", unit("€/kWh") | {"data": data})
    ranks = rows(days, 60, "start_time end_time rank", 7, iso)
    return market.entity("epex_spot", "de Rank", {"data": ranks})


@sample(60)
def epex_spot_2(market, days):
    data = rows(days, 60, "start_time end_time price_ct_per_kwh", 100, iso)
    return market.entity("epex_spot", "de Price", unit("EUR/MWh") | {"data": data})


@sample(30)
def octopus(market, days):
    meter = "octopus_energy_electricity_21L_190"
    for prefix, scale in ((f"{meter}1_export", 3), (f"{meter}2", 2), (f"{meter}0", 1)):
        for name, part in (("current", days[:1]), ("next", days[1:])):
            rates = {"rates": rows(part, 30, "start end value_inc_vat", scale)}
            market.entity(
                "octopus_energy", f"{prefix}_{name}_day_rates", rates, "event"
            )
    return market.entity("octopus_energy", f"{meter}0_current_rate", unit("GBP/kWh"))


@sample(15)
def energi_data_service(market, days):
    lists = {
        "raw_today": rows(days[:1], 15, "hour - price"),
        "raw_tomorrow": rows(days[1:], 15, "hour - price") or None,
        "tariffs": {"tariffs": {"0": 0.1, "1": 0.2}},
    }
    return market.entity("energidataservice", "dk1", unit("DKK/kWh") | lists)


@sample(15)
def frank_energie(market, days):
    for name, scale, per in (("elec_market", 2, "kWh"), ("elec_markup", 1, "kWh")):
        prices = {"prices": rows(days, 15, "from till price", scale)}
        market.entity("frank_energie", f"e.{name}", unit(f"€/{per}") | prices)
    gas = {"prices": rows(days, 60, "from till price", 9)}
    return market.entity("frank_energie", "e.gas_markup", unit("€/m³") | gas)


@sample(60)
def czech_spot(market, days):
    prices = {iso(start): price * 1000 for start, _, price in slots(days, 60)}
    platform = "cz_energy_spot_prices"
    market.entity(platform, "current_spot_electricity_price", unit("Kč/MWh") | prices)
    order = {start: [1, price] for start, price in prices.items()}
    return market.entity(platform, "current_spot_electricity_hour_order", order)


@sample(15)
def zonneplan_one(market, days):
    forecast = rows(days, 15, "start_date end_date price_tax_included", 1e7, iso)
    for row in forecast:
        row["price_tax_included"] = {"amount": round(row["price_tax_included"])}
    return market.entity("zonneplan_one", "q", unit("€/kWh") | {"forecast": forecast})


@sample(60)
def zonneplan_one_older(market, days):
    forecast = rows(days, 60, "datetime - electricity_price", 1e7)
    return market.entity("zonneplan_one", "h", unit("€/kWh") | {"forecast": forecast})


@sample(60)
def stromligning(market, days):
    for vat, scale in (("ex_vat", 0.8), ("vat", 1)):
        today, tomorrow = (
            {"prices": rows(part, 60, "start end price", scale)}
            for part in (days[:1], days[1:])
        )
        market.entity("stromligning", f"current_price_{vat}_e", unit("kr/kWh") | today)
        picked = market.entity(
            "stromligning", f"tomorrow_available_{vat}_e", tomorrow, "binary_sensor"
        )
    return picked


@sample(15)
def rce_pse(market, days):
    def label(end):
        if not (end.hour or end.minute):
            return f"{end.date() - timedelta(1)} 24:00:00"
        return f"{end:%Y-%m-%d %H}{'a' * end.fold}:{end:%M}:00"

    for name, part in (("today", days[:1]), ("tomorrow", days[1:])):
        prices = [
            {"dtime": label(b), "rce_pln": str(p * 1e3)} for _, b, p in slots(part)
        ]
        attributes = unit("PLN/MWh") | {"prices": prices}
        picked = market.entity("rce_pse", f"rce_pse_{name}_price", attributes)
    return picked


@sample(15)
def omie_custom(market, days):
    tomorrow = slots([days[0] + timedelta(1)])
    lists = {
        "today_hours": {utc(a): p * 1000 for a, _, p in slots(days[:1])},
        "tomorrow_hours": {
            utc(a): p * 1000 if days[1:] else None for a, _, p in tomorrow
        },
    }
    return market.entity("omie", "omie_spot_price_es", unit("€/MWh") | lists)
