"""The flags of window."""

from pathlib import Path

from nidan.text import Text
from nidan_excel.cli.flags.common import Declare


def declare(command: Declare) -> None:
    window = command(
        "window",
        Text("マクロを使わずに操作するウィンドウを開きます", "open the window that needs no macros"),
    )
    window.add_argument(
        "files",
        type=Path,
        nargs="*",
        metavar="FILE",
        help=Text("保存した勤務表のブック。複数なら最初のもの", "a saved workbook; of several, the first"),
    )
    window.add_argument(
        "--start",
        choices=("new", "sample"),
        help=Text(
            "新しい勤務表か見本を「ドキュメント」の Nidan フォルダーに作って開きます",
            "make and open an empty workbook, or the sample, in Documents/Nidan",
        ),
    )
