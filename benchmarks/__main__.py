"""Measure the product, print Markdown tables and write plots."""

import argparse
import sys
from pathlib import Path

from . import estimates, heating, learning, side_by_side, speed
from .paper.__main__ import main as repeat_paper
from .problems import FILES, STORE_AND_SUN_FILES, file_of
from .replay.command import main as replay

CHECKOUT = Path(__file__).resolve().parents[1]
EMHASS_PYTHON = CHECKOUT / ".venv-emhass" / "bin" / "python"
PARTS = ("speed", "emhass", "estimates", "learning", "heating", "paper", "replay")
ONLY = {"speed": list(speed.SECTIONS), "emhass": list(side_by_side.SPEED_UP_TARGETS)}


def main(argv: list[str]) -> None:
    """Run the part that is named, or all of them."""
    if argv[:1] == ["paper"]:
        repeat_paper(argv[1:])
        return
    if argv[:1] == ["replay"]:
        replay(argv[1:])
        return
    args = _arguments(argv)
    args.images.mkdir(parents=True, exist_ok=True)
    if args.part in (None, "speed"):
        speed.report(args.shared, args.images / "benchmark-speed.png", args.only)
    if args.part in (None, "emhass"):
        plot = args.images / "benchmark-emhass.png"
        side_by_side.report(args.shared, EMHASS_PYTHON, args.problems, plot, args.only)
    if args.part in (None, "estimates"):
        estimates.report(args.shared)
    if args.part in (None, "learning"):
        learning.report()
    if args.part in (None, "heating"):
        heating.report(args.shared)
    if args.part in (None, "paper"):
        repeat_paper(["--shared", str(args.shared), "--images", str(args.images)])
    if args.part in (None, "replay"):
        replay(["--shared", str(args.shared)])


def _arguments(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/benchmark", description=__doc__)
    parser.add_argument(
        "part",
        nargs="?",
        choices=PARTS,
        help="default: all of them; `paper --help` and `replay --help` list their own",
    )
    parser.add_argument(
        "--shared",
        type=Path,
        default=CHECKOUT.parent / "shared",
        help="the folder that holds problems/ and data/",
    )
    parser.add_argument(
        "--images",
        type=Path,
        default=CHECKOUT / "docs" / "images",
        help="where plots are written",
    )
    parser.add_argument(
        "--problems",
        type=int,
        default=20,
        help="how many problems of each file EMHASS solves; default 20",
    )
    parser.add_argument(
        "--only",
        nargs="+",
        default=(),
        metavar="NAME",
        help="measure only these, and write no plot. "
        + " ".join(f"Of {part}: {', '.join(names)}." for part, names in ONLY.items()),
    )
    args = parser.parse_args(argv)
    if args.only and args.part not in ONLY:
        parser.error(f"--only needs one of these parts: {', '.join(ONLY)}.")
    if any(name not in ONLY[args.part] for name in args.only):
        parser.error(f"--only takes these names: {', '.join(ONLY[args.part])}.")
    if args.problems < 1:
        parser.error("--problems must be 1 or more.")
    needed = []
    if args.part not in ("estimates", "learning", "heating"):
        needed += [file_of(args.shared, name) for name in FILES]
    if args.part in (None, "speed", "emhass"):
        needed += [file_of(args.shared, name) for name in STORE_AND_SUN_FILES]
    if args.part in (None, "estimates"):
        needed += [estimates.file_of(args.shared, each) for each in estimates.MARKETS]
    if args.part in (None, "heating"):
        needed += [heating.file_of(args.shared, each) for each in heating.HOMES]
    for path in needed:
        if not path.is_file():
            parser.error(
                f"{path} is missing. It is not part of the repository: "
                "name the folder that holds problems/ and data/ with --shared."
            )
    return args


if __name__ == "__main__":
    main(sys.argv[1:])
