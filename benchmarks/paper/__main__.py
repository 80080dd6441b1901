"""Repeat the paper's experiment, and print its tables as Markdown."""

import argparse
import os
import sys
from pathlib import Path

from .comparison import compare
from .instances import CIRCUITS, house_file
from .studies import study_parameters, study_weights

CHECKOUT = Path(__file__).resolve().parents[2]
NICENESS = 10
SEED_OPTIONS = {
    "--seeds": (30, "Table 4"),
    "--one-run-seeds": (5, "the comparison with one run each"),
    "--weight-seeds": (1, "Table 2 and Figure 4 (the paper: 30)"),
    "--parameter-seeds": (0, "Table 3 (the paper: 50)"),
}


def main(argv: list[str]) -> None:
    """Run each part of the experiment that has any seeds."""
    args = _arguments(argv)
    if hasattr(os, "nice"):
        os.nice(max(0, NICENESS - os.nice(0)))
    if args.seeds:
        compare(args.shared, "any", args.seeds)
    if args.one_run_seeds:
        compare(args.shared, 1, args.one_run_seeds)
    if args.weight_seeds:
        study_weights(args.shared, args.weight_seeds, args.images / "paper-weights.png")
    if args.parameter_seeds:
        study_parameters(args.shared, args.parameter_seeds)


def _arguments(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/benchmark paper", description=__doc__)
    for option, default, purpose in (
        ("--shared", CHECKOUT.parent / "shared", "the folder that holds data/homes"),
        ("--images", CHECKOUT / "docs" / "images", "where the plot is written"),
    ):
        parser.add_argument(option, type=Path, default=default, help=purpose)
    for option, (seeds, part) in SEED_OPTIONS.items():
        purpose = f"evolutionary seeds for {part}; 0 skips it; default {seeds}"
        parser.add_argument(option, type=count, default=seeds, help=purpose)
    args = parser.parse_args(argv)
    for house in CIRCUITS:
        if not (path := house_file(args.shared, house)).is_file():
            parser.error(
                f"{path} is missing. REDD is not part of the repository: "
                "name the folder that holds data/homes with --shared."
            )
    return args


def count(text: str) -> int:
    """Return a whole number from zero up. argparse names the option otherwise."""
    if int(text) < 0:
        raise ValueError(text)
    return int(text)


if __name__ == "__main__":
    main(sys.argv[1:])
