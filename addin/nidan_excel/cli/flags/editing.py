"""The flags of adopt, repair and stand-in."""

from nidan.text import Text
from nidan_excel.cli.flags.common import NEW_FILE, REACHED, STAGES, Declare, date, solving_flags

_SINCE = Text("この日より前の勤務は変えません", "days before this one stay as they are")


def declare(command: Declare) -> None:
    adopt = command(
        "adopt",
        Text("別案の1つを勤務表にします", "make one of the alternatives the roster"),
        file=True,
        out=NEW_FILE,
    )
    adopt.add_argument("number", type=int, metavar="N", help=Text("別案の番号", "the alternative's number"))

    repair = command(
        "repair",
        Text("手直しに合わせて、ほかの勤務を整えます", "mend the roster around hand edits"),
        file=True,
        out=NEW_FILE,
    )
    repair.add_argument("--stage", choices=STAGES, help=REACHED)
    repair.add_argument("--since", type=date, metavar="DATE", help=_SINCE)
    solving_flags(repair, nights=False)

    stand_in = command(
        "stand-in",
        Text("急に休む人の代わりを、頼みやすい順に挙げます", "list who could take a shift, best first"),
        file=True,
        out=Text(
            "--pick のときの保存先（省略すると、元のファイルの隣）",
            "where --pick writes (default: beside the input)",
        ),
    )
    stand_in.add_argument(
        "--staff",
        required=True,
        metavar="ID",
        help=Text("休む人の ID か氏名", "the absent nurse's id or name"),
    )
    stand_in.add_argument("--date", required=True, type=date, help=Text("休む日", "the day of her shift"))
    stand_in.add_argument(
        "--as",
        dest="symbol",
        default="",
        metavar="SYMBOL",
        help=Text(
            "休む人のセルに入れる記号（省略すると休暇の記号）", "what her cell becomes (default: leave)"
        ),
    )
    stand_in.add_argument(
        "--since", type=date, metavar="DATE", help=_SINCE + Text("（省略すると休む日）", " (default: --date)")
    )
    stand_in.add_argument(
        "--pick",
        type=int,
        metavar="N",
        help=Text("N 番目の人に決めて保存します", "put the Nth in the roster"),
    )
