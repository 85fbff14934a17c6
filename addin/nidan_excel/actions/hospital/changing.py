"""Writing loans and common rules into the wards' files: into all that they touch, or into none."""

import datetime as dt
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from nidan.findings.verdicts import stage_of
from nidan.hospital import lending, standard
from nidan.hospital.standard import Standardised
from nidan.posting import log
from nidan.problems import InputError, Problem, WordError
from nidan.rules.breaches import say_breach
from nidan.storage.disk import cannot_save, check_path, refuse
from nidan.storage.together import finish_writing, written_together
from nidan.text import Text, joined, same, suggestion
from nidan.ward.roster import current
from nidan.ward.ward import Ward
from nidan_excel.actions import files, roster
from nidan_excel.actions.hospital import texts
from nidan_excel.actions.hospital.folder import Hospital, Read, is_open, is_same_ward, name_of, say_waiting
from nidan_excel.actions.messages import refusal
from nidan_excel.workbook.sheets.staff import Directory


class Asked(NamedTuple):
    """A loan between two files. `staff` is her id or name."""

    lender: Path
    borrower: Path
    staff: str
    date: dt.date


@dataclass(frozen=True)
class Done:
    """`outputs` is empty where nothing was written, since a required rule would be `broken`."""

    lines: tuple[Text, ...]
    outputs: tuple[Path, ...] = ()
    warnings: tuple[Text, ...] = ()
    broken: tuple[Text, ...] = ()


def _read(file: files.WardFile) -> Ward:
    """Read a ward. With several files at hand, each problem must name its own."""
    try:
        return file.read()
    except InputError as error:
        name = str(file.path)
        places = ((x, x.where if x.where == name else f"{file.path.name} {x.where}") for x in error.problems)
        raise InputError([Problem(where, x.message) for x, where in places]) from error


def lend(loans: Sequence[Asked], out: Path | None) -> Done:
    """Write the loans into the wards' files, in `out` or else as their next versions."""
    opened = {path: files.WardFile(path) for path in dict.fromkeys(x for loan in loans for x in loan[:2])}
    before = {path: _read(file) for path, file in opened.items()}
    # What was changed by hand before is not logged as a loan.
    wards = {path: log.logged(ward, "", dt.date.today()) for path, ward in before.items()}
    lines = tuple(_apply(wards, loan) for loan in loans)
    broken, warnings = [], []
    for path, ward in wards.items():
        name = same(f"{name_of(ward, path)}: ")
        warnings += say_waiting(ward, name_of(ward, path))
        for breach in lending.made_worse(lending.breaches_of(before[path]), lending.breaches_of(ward)):
            said = name + say_breach(ward, breach, current(ward.cells)).without_ids
            if breach.limit.hard:
                broken.append(said)
            elif lending.leaves_short(breach):
                warnings.append(texts.NOW_SHORT + said)
    if broken:
        return Done((texts.NOT_LENT, *broken), broken=tuple(broken))
    wards = {path: log.logged(x, texts.LOAN.say(x.language), dt.date.today()) for path, x in wards.items()}
    outputs, lost = _write(opened, wards, out, texts.LOAN_WRITTEN)
    return Done(tuple(texts.LENT + line for line in lines), outputs, (*warnings, *lost))


def _apply(wards: dict[Path, Ward], loan: Asked) -> Text:
    ours, theirs = (Read(path, wards[path], 0) for path in loan[:2])
    if loan.lender.samefile(loan.borrower) or (
        files.base_name(loan.lender) == files.base_name(loan.borrower) and is_same_ward(ours, theirs)
    ):
        raise refuse(loan.borrower, texts.SAME_WARD)
    directory = Directory(ours.ward.staff)
    if (row := directory.find(loan.staff)) is None:
        raise refusal(directory.fault(loan.staff), f"{loan.lender.name} --staff")
    try:
        sent, received = lending.lend(ours.ward, theirs.ward, ours.name, row, loan.date)
        lending.check_writable(received)
    except WordError as error:
        raise refusal(error.message) from error
    wards[loan.lender], wards[loan.borrower] = sent, received
    nurse, cell = sent.staff[row], sent.cells[row][sent.period.day_of(loan.date)]
    return lending.say_loan(
        lending.Loan(loan.date, ours.name, theirs.name, nurse.id, nurse.name, cell.symbol)
    )


def read_standard(path: Path) -> Ward:
    """The file whose rules are the hospital's. It needs no staff."""
    return files.WardFile(path).read_maybe_empty()


def plan_standard(hospital: Hospital, like: Ward, only: Collection[str] | None) -> dict[str, Standardised]:
    """Each ward's latest file as it would be with the common rules: `only` those conditions, or all."""
    offered = standard.conditions(like)
    for id in (id for id in only or () if id not in offered):
        known = joined(map(same, offered)) if offered else texts.NO_CONDITIONS
        raise refusal(texts.NO_SUCH_CONDITION.format(id=id, known=known) + suggestion(id, offered), "--only")
    chosen = offered if only is None else only
    return {name: standard.standardise(own[-1].ward, like, chosen) for name, own in hospital.wards.items()}


def warn_of_waiting(plan: Mapping[str, Standardised], like: Ward, path: Path) -> list[Text]:
    """Sentences not in force are neither given to the wards nor compared with the common rules."""
    wards = [(like, path.name), *((result.ward, name) for name, result in plan.items())]
    return [warning for ward, name in wards for warning in say_waiting(ward, name)]


def say_plan(hospital: Hospital, plan: Mapping[str, Standardised]) -> list[Text]:
    lines = []
    for name, result in plan.items():
        lines.append(texts.WARD_AND_FILE.format(ward=name, file=hospital.wards[name][-1].path.name))
        lines += [same("  + ") + line for line in result.changed] or [same("  ") + texts.NO_CHANGE]
        lines += [same("  ! ") + line.without_ids for line in result.differs]
    return lines + [texts.PASSED_OVER.format(file=x.name) + why for x, why in hospital.unreadable.items()]


def write_standard(
    hospital: Hospital, plan: Mapping[str, Standardised], out: Path | None, like: Path
) -> Done:
    """Write every ward into `out`, or else the next version of each ward that changes."""
    reads = {name: hospital.wards[name][-1] for name, result in plan.items() if out or result.changed}
    opened = {read.path: files.WardFile(read.path) for read in reads.values()}
    for read in reads.values():
        if out and (out / read.path.name).exists():
            files.check_output(out / read.path.name, like)
        if read.path.stat().st_mtime != read.saved:
            raise refuse(read.path, texts.SAVED_MEANWHILE)
    wards = {read.path: plan[name].ward for name, read in reads.items()}
    outputs, lost = _write(opened, wards, out, texts.STANDARD_WRITTEN) if wards else ((), ())
    count = sum(bool(result.changed) for result in plan.values())
    return Done((texts.WARDS_CHANGED.format(count=count, total=len(plan)),), outputs, lost)


def _outputs(wards: Mapping[Path, Ward], out: Path | None) -> dict[Path, Path]:
    """Where each file goes. Refuses whatever would lose something."""
    found: dict[Path, Path] = {}
    for path, ward in wards.items():
        if out is None and is_open(path):
            raise refuse(path, texts.CLOSE_IT_FIRST)
        target = out / path.name if out else files.beside(path, files.period_tag(ward.period))
        finish_writing(target.parent)
        check_path(target)
        if target.exists() and any(target.samefile(source) for source in wards):
            raise refuse(target, texts.OTHER_FOLDER)
        if target.name.casefold() in (other.name.casefold() for other in found.values()):
            raise refuse(path, texts.SAME_FILE_NAME)
        if _loans_in(target) - set(lending.written({"ward": ward})):
            raise refuse(target, texts.HOLDS_ANOTHER_LOAN)
        found[path] = target
    if len({target.parent.resolve() for target in found.values()}) > 1:
        raise refusal(texts.NEEDS_A_FOLDER, "-o")
    return found


def _loans_in(path: Path) -> set[lending.Loan]:
    with suppress(InputError):
        return set(lending.written({"ward": files.read_file(path)}))
    return set()


def _write(
    opened: Mapping[Path, files.WardFile], wards: Mapping[Path, Ward], out: Path | None, done: Text
) -> tuple[tuple[Path, ...], tuple[Text, ...]]:
    """Write the wards together. Returns the new files, and warnings."""
    outputs, warnings, backups = _outputs(wards, out), list[Text](), list[Path]()
    folder = next(iter(outputs.values())).parent
    try:
        with written_together(folder, backups) as draft:
            for path, ward in wards.items():
                outcome = roster.after_saying(done, roster.review(ward, stage_of(ward)))
                warnings += opened[path].write(
                    replace(outcome, new_settings=True), draft / outputs[path].name
                )
    except OSError as error:
        raise cannot_save(Path(error.filename2 or folder), error) from error
    return tuple(outputs.values()), (*warnings, *(texts.KEPT_AS.format(file=x.name) for x in backups))
