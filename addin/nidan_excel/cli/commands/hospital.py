"""The director of nursing's commands: the overview, a loan, and common rules."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Mapping, Sequence
from pathlib import Path

from nidan.text import Text, same
from nidan_excel.actions.messages import say_saved
from nidan_excel.cli import flags, lazy, texts
from nidan_excel.cli.console import Console
from nidan_excel.cli.flags import Flag, command

_FOLDER = Flag("folder", texts.BATCH_FOLDER_HELP, type=Path, metavar="DIR")


@command(
    "hospital",
    texts.ABOUT_HOSPITAL,
    _FOLDER,
    Flag("--month", texts.HOSPITAL_MONTH_HELP, type=flags.month, metavar="YYYY-MM"),
    out=texts.HOSPITAL_OUT_HELP,
)
def hospital(asked: Namespace, console: Console) -> int:
    read = lazy.folder.read_hospital(asked.folder)
    inputs = [each.path for own in read.wards.values() for each in own]
    console.of_ward = language = next(iter(read.wards.values()))[-1].ward.language
    if asked.out:
        lazy.files.check_output(asked.out, *inputs, *read.unreadable, suffixes=(".xlsx",))
    found = lazy.surveying.survey(read, asked.month)
    out = asked.out or lazy.surveying.default_output(read, found.month, asked.lang or language)
    lazy.surveying.write_survey(found, out, asked.lang or language)
    for name, trouble in found.troubles.items():
        console.warn(same(f"{name}: ") + trouble)
    files = {name: each.path.name for name, each in found.chosen.items()}
    wards = [
        {"ward": name, "file": files[name], "progress": lazy.comparing.say_progress(each.ward)}
        for name, each in found.chosen.items()
    ]
    loans = found.proposal.loans
    lines = [lazy.surveying.say_month(found.month), *(texts.WARD_READ.format(**ward) for ward in wards)]
    lines += [same("- ") + lazy.lending.say_loan(loan) for loan in loans]
    lines.append(texts.LOANS_PROPOSED.format(count=len(loans), left=found.proposal.unfilled))
    listed = [
        {
            "staff": x.staff,
            "from": files[x.lender],
            "to": files[x.borrower],
            "date": x.date,
            "symbol": x.symbol,
        }
        for x in loans
    ]
    data = {"month": f"{found.month:%Y-%m}", "wards": wards, "loans": listed, "output": out, "warnings": []}
    uses = [{"file": file, "ward": ward, "use": use} for file, ward, use in found.uses]
    console.result([*lines, say_saved(out)], data | {"files": uses, "unfilled": found.proposal.unfilled})
    return 0


def _report(
    console: Console, done: lazy.changing.Done, first: Sequence[Text], more: Mapping[str, object]
) -> int:
    for warning in done.warnings:
        console.warn(warning)
    data = {"message": done.lines[0], "outputs": done.outputs, "broken": done.broken, "warnings": []}
    console.result([*first, *done.lines, *map(say_saved, done.outputs)], {**data, **more})
    return int(bool(done.broken))


@command(
    "lend",
    texts.ABOUT_LEND,
    Flag("lender", texts.LENDER_HELP, type=Path, metavar="FROM"),
    Flag("borrower", texts.BORROWER_HELP, type=Path, metavar="TO"),
    Flag("--staff", texts.LENT_NURSE_HELP, required=True, metavar="ID"),
    Flag("--date", texts.LOAN_DATE_HELP, required=True, type=flags.date),
    out=texts.WARDS_OUT_HELP,
)
def lend(asked: Namespace, console: Console) -> int:
    console.of_ward = lazy.files.WardFile(asked.lender).language()
    loan = lazy.changing.Asked(asked.lender, asked.borrower, asked.staff, asked.date)
    return _report(console, lazy.changing.lend([loan], asked.out), (), {})


@command(
    "standardise",
    texts.ABOUT_STANDARDISE,
    _FOLDER,
    Flag("--like", texts.LIKE_HELP, required=True, type=Path, metavar="FILE"),
    Flag("--only", texts.ONLY_CONDITIONS_HELP, nargs="*", metavar="ID"),
    Flag("--preview", texts.STANDARD_PREVIEW_HELP, action="store_true"),
    out=texts.WARDS_OUT_HELP,
)
def standardise(asked: Namespace, console: Console) -> int:
    like = lazy.changing.read_standard(asked.like)
    console.of_ward = like.language
    read = lazy.folder.read_hospital(asked.folder)
    plan = lazy.changing.plan_standard(read, like, asked.only)
    for warning in lazy.changing.warn_of_waiting(plan, like, asked.like):
        console.warn(warning)
    done = lazy.changing.Done((texts.NOTHING_WRITTEN,))
    if not asked.preview:
        done = lazy.changing.write_standard(read, plan, asked.out, asked.like)
    wards = [
        {"ward": name, "file": read.wards[name][-1].path.name, "changed": x.changed, "differs": x.differs}
        for name, x in plan.items()
    ]
    more = {"wards": wards, "passed_over": [path.name for path in read.unreadable]}
    return _report(console, done, lazy.changing.say_plan(read, plan), more)
