"""The flags of setup and doctor."""

from pathlib import Path

from nidan_excel.cli.flags.common import Declare


def declare(command: Declare) -> None:
    command("setup", "connect Excel to this installation")
    doctor = command("doctor", "say what stands between the ribbon and Nidan")
    doctor.add_argument("file", type=Path, nargs="?", metavar="FILE", help="a workbook to check as well")
