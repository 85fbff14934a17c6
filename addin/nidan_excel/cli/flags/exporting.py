"""The flags of the command that hands the roster out."""

import re
from pathlib import Path

from nidan.text import Text
from nidan_excel.cli.flags.common import NEW_FILE, Declare
from nidan_excel.cli.parser import BadValueError

_KINDS = Text(
    "roster は掲示用の勤務表、form は病棟の様式、slips は一人ずつの勤務表、"
    "calendar はスマートフォン用の .ics、"
    "csv は一人1行、payroll は一人1日1行の CSV です（省略すると、-o の名前と様式の有無で決めます）",
    "roster: a sheet to post; form: the ward's own form; slips: each nurse's month; calendar: an .ics for "
    "each; csv: a row for each person; payroll: a row for each person and day (default: by the ending of -o, "
    "and the form if there is one)",
)


def declare(command: Declare) -> None:
    export = command(
        "export",
        Text(
            "勤務表を、スタッフに配る形や事務に渡す形で保存します",
            "write the roster for the staff or for the office",
        ),
        file=True,
        out=NEW_FILE,
    )
    export.add_argument(
        "--as", dest="kind", choices=("roster", "form", "slips", "calendar", "csv", "payroll"), help=_KINDS
    )
    export.add_argument(
        "--form",
        type=Path,
        metavar="FORM.xlsx",
        help=Text(
            "病棟の様式。その写しに勤務を書き込みます（省略すると、「基本設定」にある様式）",
            "the ward's own form, a copy of which is filled (default: the one that the workbook names)",
        ),
    )
    export.add_argument(
        "--sheet", metavar="NAME", help=Text("様式の中の、書き込むシート", "the sheet of the form to fill")
    )
    export.add_argument(
        "--name-column",
        metavar="C",
        help=Text("様式の氏名の列（見つからないときだけ）", "the form's column of names, if it is not found"),
    )
    export.add_argument(
        "--office",
        action="store_true",
        help=Text(
            "保管用に、産休や病休の記号もそのまま書きます",
            "a copy to file, which shows maternity and sick leave as they are",
        ),
    )
    export.add_argument(
        "--staff",
        action="append",
        default=[],
        metavar="ID",
        help=Text(
            "slips と calendar を、この人の分だけにします（くり返して指定できます）",
            "only this nurse's slip or calendar (may be repeated)",
        ),
    )
    export.add_argument(
        "--encoding",
        type=_csv_encoding,
        default="utf-8",
        help=Text(".csv の文字コード: utf-8 か shift_jis", "of a .csv: utf-8 or shift_jis"),
    )


def _csv_encoding(typed: str) -> str:
    name = re.sub("[-_]", "", typed.lower())
    if name not in ("utf8", "shiftjis", "sjis", "cp932"):
        raise BadValueError(Text("utf-8 か shift_jis にしてください", "choose utf-8 or shift_jis"))
    return "utf-8" if name == "utf8" else "shift_jis"
