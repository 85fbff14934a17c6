"""The flags of demo, check, night, day, all and score."""

from pathlib import Path

from nidan.text import Text
from nidan_excel.cli.flags.common import NEW_FILE, REACHED, STAGES, WITH_NOTES, Declare, solving_flags


def declare(command: Declare) -> None:
    demo = command(
        "demo",
        Text("架空の病棟で、夜勤と日勤を続けて作ってみます", "run both stages on a synthetic sample ward"),
    )
    demo.add_argument(
        "folder",
        type=Path,
        nargs="?",
        default=Path("nidan-demo"),
        metavar="DIR",
        help=Text("保存先のフォルダー", "the folder to write in"),
    )
    solving_flags(demo, time_limit=10)

    check = command(
        "check",
        Text(
            "入力の誤りと、両立しない必須のルールを探します", "find bad input and conflicts among hard rules"
        ),
        file=True,
        out=WITH_NOTES,
    )
    check.add_argument(
        "--stage", choices=STAGES, default="night", help=Text("これから作る段階", "the stage to come")
    )

    for name, does in (
        ("night", Text("一段目。夜勤を入れます", "stage one: place the nights")),
        ("day", Text("二段目。日勤と休みを入れます", "stage two: place days and days off")),
        ("all", Text("夜勤、日勤、休みを一度に入れます", "solve both stages at once")),
    ):
        solve = command(name, does, file=True, out=NEW_FILE, run="solve")
        solving_flags(solve, nights=name == "night")
        solve.add_argument(
            "--alternatives",
            type=int,
            choices=range(6),
            default=0,
            metavar="N",
            help=Text("別案も N 個まで作ります", "also find up to N others"),
        )

    score = command(
        "score", Text("今の勤務表を点検します", "judge the roster as it stands"), file=True, out=WITH_NOTES
    )
    score.add_argument("--stage", choices=STAGES, help=REACHED)
