"""The flags of setup and doctor."""

from pathlib import Path

from nidan.text import Text
from nidan_excel.cli.flags.common import Declare


def declare(command: Declare) -> None:
    setup = command("setup", Text("Excel を Nidan につなぎます", "connect Excel to this installation"))
    setup.add_argument(
        "--remove",
        action="store_true",
        help=Text("つなぐ前の状態に戻します", "put back what was there before"),
    )
    doctor = command(
        "doctor",
        Text("ボタンが動かない原因を調べます", "say what stands between the ribbon and Nidan"),
        out=Text("結果を保存するテキストファイル", "a text file for the report"),
    )
    doctor.add_argument(
        "file",
        type=Path,
        nargs="?",
        metavar="FILE",
        help=Text("あわせて調べるブック", "a workbook to check as well"),
    )
    doctor.add_argument(
        "--excel",
        action="store_true",
        help=Text(
            "このパソコンの Excel で、架空の病棟を使ってボタンを順に押してみます",
            "press each button in this computer's Excel, on a synthetic ward",
        ),
    )
    doctor.add_argument(
        "--open", action="store_true", help=Text("終わったら結果のファイルを開きます", "then open the report")
    )
