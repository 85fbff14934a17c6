"""The command that hands the roster out."""

from argparse import Namespace

from nidan_excel.actions.files import beside, check_output
from nidan_excel.cli.commands.common import open_ward, report_saved
from nidan_excel.cli.console import Console
from nidan_excel.exchange.export import export as write


def export(asked: Namespace, console: Console) -> int:
    ward = open_ward(asked.file, console).read()
    out = check_output(
        asked.out or beside(asked.file, "export", ".xlsx"), asked.file, suffixes=(".xlsx", ".csv")
    )
    return report_saved(console, out, write(ward, out, asked.encoding))
