"""The commands that connect Excel and examine this computer."""

from argparse import Namespace

from nidan.search.solve import warm_up
from nidan.text import Text, same
from nidan_excel.cli.console import Console
from nidan_excel.install.computer import Computer
from nidan_excel.install.connect import connect
from nidan_excel.install.doctor import examine


def setup(asked: Namespace, console: Console) -> int:
    computer = Computer.here()
    if computer.runs_excel:
        connect(computer)
        said = Text(
            "Excel につなぎました。Excel を開き直してください。動かないときは nidan doctor で調べられます。",
            "Excel is connected. Start it again. If a button does not work, run nidan doctor.",
        )
    else:
        said = Text(
            "Excel につなげるのは Windows と Mac だけです。コマンドはこのまま使えます。",
            "Excel can be connected only on Windows and Mac. The command line is ready.",
        )
    console.note(Text("初回の準備をしています…", "Compiling the search, once..."))
    warm_up()
    console.result([said], {"connected": computer.runs_excel, "message": said})
    return 0 if computer.runs_excel else 1


def doctor(asked: Namespace, console: Console) -> int:
    links = list(examine(Computer.here(), asked.file))
    console.result(
        (
            same("OK  ") + link.name if link.holds else same("NG  ") + link.name + same("\n    ") + link.cure
            for link in links
        ),
        {"checks": [{"name": x.name, "ok": x.holds, "cure": None if x.holds else x.cure} for x in links]},
    )
    return 0 if all(link.holds for link in links) else 1
