"""The flags of adopt and repair."""

from nidan_excel.cli.flags.common import NEW_FILE, REACHED, STAGES, Declare, date, solving_flags


def declare(command: Declare) -> None:
    adopt = command("adopt", "make one of the alternatives the roster", file=True, out=NEW_FILE)
    adopt.add_argument("number", type=int, metavar="N")

    repair = command("repair", "mend the roster around hand edits", file=True, out=NEW_FILE)
    repair.add_argument("--stage", choices=STAGES, help=REACHED)
    repair.add_argument("--since", type=date, metavar="DATE", help="days before this one stay as they are")
    solving_flags(repair, nights=False)
