"""The flags of learn and adopt-rule."""

from pathlib import Path

from nidan.text import Text
from nidan_excel.cli.flags.common import NEW_FILE, Declare, month

_ROSTERS = Text(
    "過去の勤務表（.xlsx か .csv）。12か月分まで", "past rosters (.xlsx or .csv), up to twelve months"
)
_MONTH = Text(
    "年月が書かれていない勤務表の月。複数あれば、指定した順に続く月とします",
    "the month of a roster that does not date itself; further ones follow on in the order given",
)
_INTO = Text("この病棟の設定は変えずに、提案だけを加えます", "only add proposals to this ward")
_SHEET = Text("このシートだけを読みます", "read only this sheet")
_NAMES = Text("氏名の列。姓と名が別なら B+C", "the column of names, or two, as in B+C")
_ENCODING = Text(".csv の文字コード", "of a .csv")
_PICK = Text(
    "この番号の提案をルールにします（省略すると一覧を出します）", "adopt this one (default: list them)"
)


def declare(command: Declare) -> None:
    learn = command(
        "learn", Text("過去の勤務表から病棟を設定します", "set a ward up from past rosters"), out=NEW_FILE
    )
    learn.add_argument("rosters", type=Path, nargs="+", metavar="ROSTER", help=_ROSTERS)
    learn.add_argument("--month", type=month, metavar="YYYY-MM", help=_MONTH)
    learn.add_argument("--into", type=Path, metavar="FILE", help=_INTO)
    learn.add_argument("--sheet", metavar="NAME", help=_SHEET)
    learn.add_argument("--name-column", metavar="C", help=_NAMES)
    learn.add_argument("--encoding", help=_ENCODING)

    does = Text("提案された決まりをルールにします", "make a proposed rule one of the ward's own")
    command("adopt-rule", does, file=True, out=NEW_FILE).add_argument(
        "--pick", type=int, metavar="N", help=_PICK
    )
