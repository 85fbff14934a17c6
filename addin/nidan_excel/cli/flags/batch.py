"""The flags of batch."""

from pathlib import Path

from nidan.text import Text
from nidan_excel.cli.flags.common import STAGES, Declare, solving_flags


def declare(command: Declare) -> None:
    batch = command(
        "batch",
        Text("フォルダーにある全病棟の勤務表を作ります", "check and solve every ward in a folder"),
        out=Text("保存先。省くと DIR/solved", "default: DIR/solved"),
    )
    batch.add_argument(
        "folder", type=Path, metavar="DIR", help=Text("病棟のファイルがあるフォルダー", "the wards' folder")
    )
    batch.add_argument(
        "--stage", choices=(*STAGES, "both"), default="both", help=Text("作る段階", "the stages to make")
    )
    solving_flags(batch, time_limit=None)
