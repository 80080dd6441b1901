"""The largest problem that is accepted, so that none can exhaust a small machine."""

SLOT_MINUTES = (5, 15, 30, 60)
CAPACITY_WINDOW_MINUTES = (15, 60)
MAX_SLOTS = 2016  # a week of 5 minutes
MAX_HOMES = 5000
MAX_APPLIANCES_PER_HOME = 100
MAX_APPLIANCES = 16_000
MAX_STORES_PER_HOME = 20
MAX_CIRCUITS_PER_HOME = 12
MIN_EFFICIENCY = 0.01
MAX_CHARGE_EFFICIENCY = 100  # a heat pump's is its COP
MAX_RUNS = 100
MAX_SCENARIOS = 1000
MAX_PROFILE_STEPS = 2880  # two days of 1 minute
MAX_DURATION_DAYS = 31
MAX_TIME_LIMIT = 1800  # seconds; what the paper gave its exact model
MAX_NAME_LENGTH = 255
MAX_MAGNITUDE = 1e9  # of a power, price, weight or penalty
MAX_SEED = 2**31 - 1

# Slots times the number of homes, appliances and circuits, and of the stores' series.
MAX_SERIES_VALUES = 2_000_000
SERIES_PER_STORE = 8
# Slots times the stores that are planned together: of a home, or under a shared limit.
MAX_STORE_CELLS = 20_000
# Slots times the stores with modes. Their problem may have only one home.
MAX_MODE_CELLS = 2016
# Slots times the length of a run, summed over all appliances.
MAX_MODEL_CELLS = 20_000_000
# Slots times the slots that it needs times its starts, under block rules.
MAX_BLOCK_CELLS = 10_000_000
# Slots times scenarios, summed over the appliances that have them.
MAX_SCENARIO_VALUES = 2_000_000
# The same, times the length of a run.
MAX_SCENARIO_CELLS = 100_000_000
