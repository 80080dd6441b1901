"""Small problems with stores, written as the `solve` action takes them."""

import random
from datetime import timedelta

from .problems import START, document


def store(name="store", **fields):
    return {"name": name, "level": 0, "max_level": 2, "charge_power": 1000, **fields}


def battery(**fields):
    return store(**{"name": "battery", "discharge_power": 1000} | fields)


def with_stores(prices, *stores, appliances=(), home=None, **fields):
    home = {"stores": list(stores)} | (home or {})
    return document(prices, *appliances, home=home, **fields)


def store_document(seed, slots=None):
    """Return stores mixed with every feature. Without `slots`, it can be enumerated."""
    rng = random.Random(f"stores {seed}")
    # For each home, how many appliances and stores it has.
    sizes = rng.choice(
        [
            [(0, 1)],
            [(1, 1)],
            [(2, 1)],
            [(0, 2)],
            [(1, 2)],
            [(1, 1), (0, 1)],
            [(0, 1), (1, 0)],
        ]
    )
    later = random.Random(f"later fields {seed}")  # so that the rest stays as it was
    count = slots or rng.randint(2, 4 if sum(n for _, n in sizes) == 1 else 3)
    slot = rng.choice([60, 60, 30])
    start = START + timedelta(minutes=rng.choice([0, 0, 0, 15]))

    def series(*values):
        return rng.choices(values, k=count)

    def either(*values):
        return rng.choice([rng.choice(values), series(*values)])

    def sometimes(chance, **fields):
        return fields if rng.random() < chance else {}

    def appliance(index):
        return (
            {
                "name": f"a{index}",
                "power": rng.choice([500, 1000, 2000, 2500]),
                "duration": {"minutes": slot * rng.choice([0.5, 1, 1, 2])},
            }
            | sometimes(0.25, interruptible=True)
            | sometimes(0.4, preference=series(0, 0.3, 1))
            | sometimes(0.3 * bool(index), after="a0")
        )

    def one_store(index):
        highest = rng.choice([[1] * count, [3] * count, series(1, 2, 4)])
        goals = rng.choice([[0.5] * count, series(0, 0, 1, 4)])
        return (
            {
                "name": f"s{index}",
                "level": rng.choice([0, 0, 0.5, 1, 2, 3.5]),
                "max_level": highest,
                "charge_power": rng.choice([1000, 2000, series(0, 1000, 2000)]),
            }
            | sometimes(0.5, min_level=list(map(min, goals, highest, strict=True)))
            | sometimes(0.65, discharge_power=rng.choice([1000, series(0, 1000, 2000)]))
            | sometimes(0.3, min_power=rng.choice([700, 1000, 2000]))
            | sometimes(0.4, charge_efficiency=either(0.8, 0.9, 3))
            | sometimes(0.4, discharge_efficiency=either(0.8, 0.9))
            | sometimes(0.3, draw=either(-200, 0, 500, 1000))
            | sometimes(0.25, loss_per_hour=rng.choice([0.02, 0.2, 1]))
            | sometimes(0.3, wear_cost=rng.choice([0.01, 0.1]))
            | sometimes(0.6, end_value=rng.choice([-0.05, 0.08, 0.15, 0.35]))
            | sometimes(0.3, charge_from_grid=False)
            | sometimes(0.3, discharge_to_grid=False)
            | surcharge()
            | wish()
        )

    def wish():
        fields = {
            "wanted_level": later.choices([-1, 0.5, 1, 2, 5], k=count),
            "lack_price": later.choices([0, 0.02, 0.2, 2], k=count),
        }
        return fields if later.random() < 0.3 else {}

    def surcharge():
        prices = later.choices([-0.05, 0, 0, 0.04, 0.25, 3], k=count)
        return {"surcharge": prices} if later.random() < 0.3 else {}

    def home(appliances, stores):
        capacity = {
            "price": rng.choice([0.05, 0.3, 4]),
            "window_minutes": rng.choice([15, 60]),
            "reached": either(0, 1000, 2500),
        }
        return (
            {
                "contracted_power": either(1500, 2000, 3000, 9000),
                "appliances": [appliance(index) for index in range(appliances)],
                "stores": [one_store(index) for index in range(stores)],
            }
            | sometimes(0.8, base_load=series(-2500, -1000, 0, 500, 1000, 2500))
            | sometimes(0.2, base_peak=series(0, 500, 1000))
            | sometimes(0.3, overload_penalty=rng.choice([0, 0.2, 5]))
            | sometimes(0.35, export_limit=either(0, 500, 1500))
            | sometimes(0.3, capacity=capacity)
        )

    return (
        {
            "start": start,
            "slot_minutes": slot,
            "gap": 0,
            "prices": series(-0.1, 0, 0.1, 0.1, 0.17, 0.3),
            "export_prices": either(-0.05, 0, 0.05, 0.1, 0.4),
            "weights": {"comfort": rng.choice([0, 0.2]), "cost": rng.choice([0.5, 1])},
            "homes": [home(*size) for size in sizes],
        }
        | sometimes(0.25, now=start + timedelta(minutes=slot / 2))
        | sometimes(0.3 * len(sizes), shared_power_limit=either(2000, 3000, 5000))
    )
