"""The flags of batch."""

from pathlib import Path

from nidan_excel.cli.flags.common import STAGES, Declare, solving_flags


def declare(command: Declare) -> None:
    batch = command("batch", "check and solve every ward in a folder", out="default: DIR/solved")
    batch.add_argument("folder", type=Path, metavar="DIR")
    batch.add_argument("--stage", choices=(*STAGES, "both"), default="both")
    solving_flags(batch, time_limit=None)
