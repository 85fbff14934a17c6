"""The flags of new, convert and next-month."""

from pathlib import Path

from nidan_excel.cli.flags.common import NEW_FILE, Declare, month


def declare(command: Declare) -> None:
    new = command("new", "make a workbook for a ward")
    new.add_argument("out", type=Path, metavar="OUT")
    new.add_argument("--preset", choices=("acute", "chronic", "three-shift"), default="acute")
    new.add_argument("--month", type=month, metavar="YYYY-MM", help="default: next month")
    new.add_argument("--start-day", type=int, default=1, metavar="DAY", help="the period's first day")
    new.add_argument("--four-weeks", action="store_true", help="a period of four weeks, not a month")

    convert = command("convert", "turn a workbook into a ward file, or back", file=True)
    convert.add_argument("out", type=Path, metavar="OUT")

    command("next-month", "start the next month", file=True, out=NEW_FILE)
