"""The flags of demo, check, night, day, all and score."""

from pathlib import Path

from nidan_excel.cli.flags.common import NEW_FILE, REACHED, STAGES, WITH_NOTES, Declare, solving_flags


def declare(command: Declare) -> None:
    demo = command("demo", "run both stages on a synthetic sample ward")
    demo.add_argument("folder", type=Path, nargs="?", default=Path("nidan-demo"), metavar="DIR")
    solving_flags(demo, time_limit=10)

    check = command("check", "find bad input and conflicts among hard rules", file=True, out=WITH_NOTES)
    check.add_argument("--stage", choices=STAGES, default="night")

    for name, does in (
        ("night", "stage one: place the nights"),
        ("day", "stage two: place days and days off"),
        ("all", "solve both stages at once"),
    ):
        solve = command(name, does, file=True, out=NEW_FILE, run="solve")
        solving_flags(solve, nights=name == "night")
        solve.add_argument(
            "--alternatives",
            type=int,
            choices=range(6),
            default=0,
            metavar="N",
            help="also find up to N others",
        )

    score = command("score", "judge the roster as it stands", file=True, out=WITH_NOTES)
    score.add_argument("--stage", choices=STAGES, help=REACHED)
