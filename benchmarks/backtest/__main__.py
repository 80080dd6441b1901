"""Replay a recorded home, day by day, through learning and planning."""

import argparse
import json
import sys
from pathlib import Path
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np

from custom_components.appliance_planner.notation.numerals import parse_number

from .learning import Recording
from .report import Report, backtest, print_report
from .tables import BacktestError, read_table

MAINS = "mains"
# A tariff's dear hours follow the clock where it is sold. Files say where by their
# name, as in es_pvpc.csv.
MARKET_ZONES = {"de": "Europe/Berlin", "es": "Europe/Madrid", "gb": "Europe/London"}


def main(argv: list[str]) -> None:
    """Print a home's figures, or exit with the reason why there are none."""
    args = _arguments(argv)
    try:
        report = _run(args)
    except BacktestError as error:
        sys.exit(f"Error: {error}")
    if report["habit_hit_rate"] is None or not report["planned_runs"]:
        print("Too few runs or days: some figures are left empty.", file=sys.stderr)
    if args.json:
        print(json.dumps(report, indent=2, allow_nan=False))
    else:
        print_report(report)


def _run(args: argparse.Namespace) -> Report:
    market = MARKET_ZONES.get(args.prices.name.partition("_")[0])
    price_zone = args.price_time_zone or (
        ZoneInfo(market) if market else args.time_zone
    )
    prices = read_table(args.prices, ["price"], price_zone).trace("price")
    table = read_table(args.file, args.column, args.time_zone, optional=[MAINS])
    for name in args.column:
        if np.isnan(table.columns[name]).all():
            raise BacktestError(f"{args.file} has no readings in column {name!r}")
    recording = Recording(
        {name: table.trace(name) for name in args.column},
        table.trace(MAINS) if MAINS in table.columns else None,
        args.time_zone,
    )
    report = backtest(
        recording, prices, price_zone, args.comfort, args.contracted_power
    )
    return report | {"price_time_zone": price_zone.key}


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except ZoneInfoNotFoundError, ValueError, OSError:
        message = f"{name!r} is not a time zone such as Europe/London"
        raise argparse.ArgumentTypeError(message) from None


def _comfort(text: str) -> float:
    if (number := parse_number(text)) is None or not 0 <= number <= 1000:
        raise argparse.ArgumentTypeError(f"{text!r} is not a percentage from 0 to 1000")
    return number


def _power(text: str) -> float:
    if (number := parse_number(text)) is None or number < 100:
        raise argparse.ArgumentTypeError(f"{text!r} is not a power in W, 100 or more")
    return number


def _arguments(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/backtest", description=__doc__)
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help=f"CSV: time, W by appliance, {MAINS}")
    add(
        "--column",
        action="append",
        required=True,
        metavar="NAME",
        help="an appliance; can repeat",
    )
    add("--time-zone", type=_zone, required=True, metavar="ZONE", help="the home's")
    add("--prices", type=Path, required=True, metavar="FILE", help="CSV: start, price")
    add(
        "--price-time-zone",
        type=_zone,
        metavar="ZONE",
        help="default: that of a file named de_, es_ or gb_, else the home's",
    )
    add(
        "--comfort",
        type=_comfort,
        action="append",
        default=[],
        metavar="PERCENT",
        help="also plan at this comfort; can repeat",
    )
    add("--contracted-power", type=_power, metavar="WATTS", help="default: no limit")
    add("--json", action="store_true", help="print JSON instead of tables")
    return parser.parse_args(argv)


if __name__ == "__main__":
    main(sys.argv[1:])
