"""Declaring a command, and the flags and values that several share."""

import argparse
import datetime as dt
import math
import re
import unicodedata
from typing import Protocol

STAGES = ("night", "day")
REACHED = "default: the stage that the roster has reached"
NEW_FILE = "where to write (default: a new file beside the input)"
WITH_NOTES = "also write a copy with notes and feedback"


class Declare(Protocol):
    def __call__(
        self, name: str, does: str, file: bool = False, out: str = "", run: str = ""
    ) -> argparse.ArgumentParser:
        """Add a command. `run` names its function, if that is not called like the command."""


def solving_flags(
    parser: argparse.ArgumentParser, time_limit: float | None = 60, nights: bool = True
) -> None:
    limit = "wall time of each search" + (" (default: %(default)s)" if time_limit else "")
    parser.add_argument("--time-limit", type=_seconds, default=time_limit, metavar="SECONDS", help=limit)
    parser.add_argument("--seed", type=_seed, default=0)
    parser.add_argument(
        "--engine", default="auto", help="auto, highs, cbc, or another solver that PuLP finds"
    )
    parser.add_argument(
        "--no-look-ahead",
        dest="look_ahead",
        action="store_false",
        help="choose nights blind to the day stage" if nights else argparse.SUPPRESS,
    )


def date(typed: str, form: str = "2027-04-15") -> dt.date:
    plain = unicodedata.normalize("NFKC", typed).strip()
    try:
        year, month, day = map(int, re.split(r"[-/.]", plain))
        if 2000 <= year <= 2099:
            return dt.date(year, month, day)
    except (ValueError, OverflowError):
        pass
    raise argparse.ArgumentTypeError(f"write it like {form}, in the years 2000 to 2099")


def month(typed: str) -> dt.date:
    return date(f"{typed}-1", "2027-04")


def _seconds(typed: str) -> float:
    try:
        if 0 < float(typed) < math.inf:
            return float(typed)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("give a number of seconds above 0")


def _seed(typed: str) -> int:
    if not typed.isdecimal() or int(typed) >= 2**30:
        raise argparse.ArgumentTypeError(f"give a whole number from 0 to {2**30 - 1}")
    return int(typed)
