"""The flags of the command that takes a ward's own sheet in."""

from pathlib import Path

from nidan.text import Text
from nidan_excel.cli.flags.common import NEW_FILE, Declare, date, month
from nidan_excel.cli.parser import BadValueError, Parser


def declare(command: Declare) -> None:
    does = Text("病棟の希望表や勤務表を取り込みます", "read a ward's own request table or roster")
    parser = command("import", does, out=NEW_FILE, run="import_requests")
    parser.add_argument(
        "source", type=Path, metavar="SOURCE", help=Text("Excel か CSV の表", "an Excel, .ods or .csv file")
    )
    parser.add_argument(
        "--into",
        type=Path,
        metavar="FILE",
        help=Text("取り込み先のブック", "the ward's workbook or ward file"),
    )
    parser.add_argument(
        "--preview",
        action="store_true",
        help=Text("読んだ内容を示すだけで、保存しません", "show what was read, and write nothing"),
    )
    parser.add_argument(
        "--month", type=month, metavar="YYYY-MM", help=Text("表の年月", "the month that SOURCE is for")
    )
    parser.add_argument(
        "--start",
        type=date,
        metavar="DATE",
        help=Text("表の最初の列の日付", "the date of its first day column"),
    )
    parser.add_argument("--sheet", metavar="NAME", help=Text("読むシート", "the sheet to read"))
    parser.add_argument(
        "--rows",
        choices=("plan", "actual"),
        help=Text("予定と実績のどちらを読むか", "where each nurse has both"),
    )
    for flag, says in (
        ("--name-column", Text("名前の列。姓と名なら B+C", "the column of names, or two, as in B+C")),
        ("--date-column", Text("一覧の日付の列", "a list's column of dates")),
        ("--symbol-column", Text("一覧の勤務の列", "a list's column of shifts")),
    ):
        parser.add_argument(flag, metavar="C", help=says)
    parser.add_argument("--encoding", help=Text("CSV の文字コード", "of a .csv"))
    _mappings(parser)


def _mappings(parser: Parser) -> None:
    for flag, form in (("--name", "NAME=ID"), ("--symbol", "SYMBOL=SHIFT")):
        parser.add_argument(
            flag,
            type=_mapping,
            action="append",
            default=[],
            metavar=form,
            help=Text("この対応を覚えます", "map it for good"),
        )
    parser.add_argument(
        "--usual-symbols",
        action="store_true",
        help=Text("--preview が示す記号の意味を採用します", "accept the meanings that --preview proposes"),
    )
    parser.add_argument(
        "--add-staff",
        action="store_true",
        help=Text("一覧にない人をスタッフに加えます", "add the names that match nobody"),
    )


def _mapping(typed: str) -> tuple[str, str]:
    key, _, value = typed.replace("＝", "=").rpartition("=")
    if not key.strip() or not value.strip():
        raise BadValueError(Text("= の両側を書いてください", "give both sides of an equals sign"))
    return key.strip(), value.strip()
