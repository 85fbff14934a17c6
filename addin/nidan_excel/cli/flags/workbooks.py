"""The flags of new, convert, next-month and upgrade."""

from pathlib import Path

from nidan.text import Text
from nidan_excel.cli.flags.common import NEW_FILE, Declare, month

_OUT = Text("作るファイル（.xlsm、.xlsx、.json）", "the file to make: .xlsm, .xlsx or .json")
_PRESET = Text("もとにする病棟の型", "the kind of ward to start from")
_MONTH = Text("省略すると来月", "default: next month")
_START = Text("期間の最初の日", "the period's first day")
_FOUR_WEEKS = Text("期間を1か月ではなく4週間にします", "a period of four weeks, not a month")
_CONVERT = Text(
    "ブックを病棟ファイルに、またはその逆に変換します", "turn a workbook into a ward file, or back"
)
_UPGRADE = Text(
    "前の版のブックを、今のシートとボタンにします", "give an older workbook today's sheets and buttons"
)


def declare(command: Declare) -> None:
    new = command("new", Text("病棟のブックを新しく作ります", "make a workbook for a ward"))
    new.add_argument("out", type=Path, metavar="OUT", help=_OUT)
    new.add_argument("--preset", choices=("acute", "chronic", "three-shift"), default="acute", help=_PRESET)
    new.add_argument("--month", type=month, metavar="YYYY-MM", help=_MONTH)
    new.add_argument("--start-day", type=int, default=1, metavar="DAY", help=_START)
    new.add_argument("--four-weeks", action="store_true", help=_FOUR_WEEKS)

    command("convert", _CONVERT, file=True).add_argument("out", type=Path, metavar="OUT", help=_OUT)
    command("next-month", Text("翌月のブックを作ります", "start the next month"), file=True, out=NEW_FILE)
    command("upgrade", _UPGRADE, file=True, out=NEW_FILE)
