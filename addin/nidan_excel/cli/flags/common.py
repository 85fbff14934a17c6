"""Declaring a command, and the flags and values that several share."""

import argparse
import datetime as dt
import math
import re
import unicodedata
from typing import Protocol

from nidan.text import Text
from nidan_excel.cli.parser import BadValueError, Parser

STAGES = ("night", "day")
REACHED = Text("省略すると、勤務表が今できている段階", "default: the stage that the roster has reached")
NEW_FILE = Text(
    "保存先（省略すると、元のファイルの隣に新しく作ります）",
    "where to write (default: a new file beside the input)",
)
WITH_NOTES = Text("メモと講評を入れたコピーも保存します", "also write a copy with notes and feedback")
_TIME_LIMIT = Text("1回の作成にかける秒数の上限", "wall time of each search")
_DEFAULT = Text("（省略すると %(default)s）", " (default: %(default)s)")
_SEED = Text("この数を変えると、別の勤務表になります", "another number gives another roster")
_ENGINE = Text(
    "auto、highs、cbc、または PuLP が見つけたソルバー", "auto, highs, cbc, or another solver that PuLP finds"
)
_BLIND = Text("日勤のことを考えずに夜勤を決めます", "choose nights blind to the day stage")
_DATE = Text(
    "{form} の形で、2000年から2099年の間で書いてください", "write it like {form}, in the years 2000 to 2099"
)


class Declare(Protocol):
    def __call__(
        self, name: str, does: Text | str, file: bool = False, out: Text | str = "", run: str = ""
    ) -> Parser:
        """Add a command. `run` names its function, if that is not called like the command."""


def solving_flags(parser: Parser, time_limit: float | None = 60, nights: bool = True) -> None:
    limit = _TIME_LIMIT + _DEFAULT if time_limit else _TIME_LIMIT
    parser.add_argument("--time-limit", type=_seconds, default=time_limit, metavar="SECONDS", help=limit)
    parser.add_argument("--seed", type=_seed, default=0, help=_SEED)
    parser.add_argument("--engine", default="auto", help=_ENGINE)
    blind = _BLIND if nights else argparse.SUPPRESS
    parser.add_argument("--no-look-ahead", dest="look_ahead", action="store_false", help=blind)


def date(typed: str, form: str = "2027-04-15") -> dt.date:
    plain = unicodedata.normalize("NFKC", typed).strip()
    try:
        year, month, day = map(int, re.split(r"[-/.]", plain))
        if 2000 <= year <= 2099:
            return dt.date(year, month, day)
    except (ValueError, OverflowError):
        pass
    raise BadValueError(_DATE.format(form=form))


def month(typed: str) -> dt.date:
    return date(f"{typed}-1", "2027-04")


def _seconds(typed: str) -> float:
    try:
        if 0 < float(typed) < math.inf:
            return float(typed)
    except ValueError:
        pass
    raise BadValueError(Text("0 より大きい秒数を書いてください", "give a number of seconds above 0"))


def _seed(typed: str) -> int:
    if not typed.isdecimal() or int(typed) >= 2**30:
        cure = Text("0 から {most} までの整数を書いてください", "give a whole number from 0 to {most}")
        raise BadValueError(cure.format(most=2**30 - 1))
    return int(typed)
