"""Checking and solving every ward of a hospital."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from nidan.problems import InputError
from nidan.search.solve import Options, warm_up
from nidan.storage.disk import read_bytes, refuse, write_bytes
from nidan.text import Language, Text, joined, same
from nidan.ward.settings import STAGES, Stage
from nidan.ward.ward import Ward
from nidan_excel.actions import roster
from nidan_excel.actions.files import WardFile, check_output, read_file, worth_writing
from nidan_excel.actions.hospital.folder import listed, say_unreadable, say_waiting
from nidan_excel.actions.messages import say_first_problems
from nidan_excel.actions.replacing import keeping_others, reserve
from nidan_excel.batch import texts
from nidan_excel.batch.workers import cores, each_result
from nidan_excel.exchange.overview import write_overview

__all__ = ["WardResult", "run_batch"]

SECONDS_PER_STAGE = 14
USUAL_STAFF = 40
"""The default time limit is for wards up to this size, and grows in proportion beyond it."""

OVERVIEW = "overview.xlsx"
_RECORDS = ".nidan-batch"
_FAILED = 2  # The exit status for bad input.


@dataclass(frozen=True)
class WardResult:
    """`status` is the exit status that the ward alone would give. `ward` is its roster, if it has one.

    `trouble` stands for the message in the overview, where no pair or cause of leave may be named.
    """

    source: Path
    output: Path | None
    status: int
    message: Text
    resumed: bool = False
    ward: Ward | None = None
    trouble: Text = texts.CRASHED
    was_posted: bool = False


@dataclass(frozen=True)
class Batch:
    results: tuple[WardResult, ...]
    overview: Path
    warnings: tuple[Text, ...] = ()

    @property
    def status(self) -> int:
        return max(result.status for result in self.results)


@dataclass(frozen=True)
class _Job:
    source: Path
    output: Path
    stages: tuple[Stage, ...]
    options: Options
    time_limit: float | None

    @property
    def record(self) -> Path:
        return self.output.parent / _RECORDS / f"{self.output.name}.txt"


def run_batch(
    folder: Path,
    out: Path,
    stage: Literal["night", "day", "both"] = "both",
    time_limit: float | None = None,
    seed: int = 0,
    engine: str = "auto",
    look_ahead: bool = True,
    language: Language = "ja",
    progress: Callable[[int, int, WardResult], None] | None = None,
) -> Batch:
    """Solve each ward in `folder` into `out`, and write an overview. Skip wards that are done already."""
    options = Options(seed=seed, engine=engine, look_ahead=look_ahead, threads=1)
    stages = STAGES if stage == "both" else (stage,)
    jobs = [_Job(source, out / source.name, stages, options, time_limit) for source in _sources(folder, out)]
    kept: list[Text] = []
    with keeping_others(kept.append, out / OVERVIEW, "batch", ours=(out / _RECORDS).is_dir()):
        if not reserve(out / _RECORDS):
            raise refuse(out, texts.FOLDER_IN_USE)
        if engine == "auto":
            warm_up()
        done: dict[Path, WardResult] = {}
        with closing(each_result(_run, jobs, cores())) as finished:
            for job, result in finished:
                done[job.source] = result or WardResult(job.source, None, _FAILED, texts.CRASHED)
                if progress:
                    progress(len(done), len(jobs), done[job.source])
        results = tuple(done[job.source] for job in jobs)
        _write_overview(out / OVERVIEW, results, language)
    posted = (texts.WAS_POSTED.format(file=result.source.name) for result in results if result.was_posted)
    waiting = (text for x in results if x.ward for text in say_waiting(x.ward, x.source.name))
    return Batch(results, out / OVERVIEW, (*posted, *waiting, *kept))


def _write_overview(path: Path, results: tuple[WardResult, ...], language: Language) -> None:
    names = Counter(result.ward.settings.name for result in results if result.ward)

    def label(result: WardResult) -> str:
        name = result.ward.settings.name if result.ward else ""
        return name if name and names[name] == 1 else result.source.name

    wards = {label(result): result.ward for result in results if result.ward}
    troubles = {name: text for name, ward in wards.items() for text in say_waiting(ward)}
    troubles |= {label(result): result.trouble for result in results if result.status}
    write_overview(path, wards, troubles, language)


def _sources(folder: Path, out: Path) -> list[Path]:
    found = listed(folder)
    if out.exists() and (not out.is_dir() or out.samefile(folder)):
        raise refuse(out, texts.BAD_OUTPUT_FOLDER)
    return listed(folder, {OVERVIEW}) if (folder / _RECORDS).is_dir() else found


def _digest(path: Path) -> str:
    return hashlib.sha256(read_bytes(path)).hexdigest()


def _run(job: _Job) -> WardResult:
    try:
        result = _solve(job)
        # A copy leaves behind what was worked out from the ward, not all of which can cross to the parent.
        return replace(result, ward=result.ward and replace(result.ward))
    except InputError as error:
        message = say_first_problems(error.problems, texts.MORE_PROBLEMS)
        trouble = say_unreadable(error.problems, job.source, job.output)
        return WardResult(job.source, None, _FAILED, message, trouble=trouble)
    except Exception as error:  # One ward's failure must not stop the others.
        return WardResult(job.source, None, _FAILED, texts.CRASHED + same(f" ({type(error).__name__})"))


def _solve(job: _Job) -> WardResult:
    """Solve one ward, unless its record shows that this was done, or that its output was edited since."""
    if job.output.name.lower() == OVERVIEW:
        raise refuse(job.source, texts.NAME_IS_RESERVED)
    asked = f"{_digest(job.source)} {job.stages} {job.options} {job.time_limit}"
    record = _read_record(job) if job.output.exists() else {}
    if record.get("finished") == asked:
        made = read_file(job.output)
        return WardResult(
            job.source, job.output, 0, texts.ALREADY_DONE, True, made, was_posted=bool(made.month.posting)
        )
    if record and record.get("output") != _digest(job.output):
        raise refuse(job.output, texts.OUTPUT_WAS_EDITED)
    limit = job.time_limit or SECONDS_PER_STAGE * max(1, len(read_file(job.source).staff) / USUAL_STAFF)
    before = _digest(job.output) if job.output.exists() else None
    doubts: list[Text] = []
    kept: list[Text] = []
    with keeping_others(kept.append, job.output, f"batch {job.source.resolve()}", ours=bool(record)):
        check_output(job.output, job.source)
        file = WardFile(job.source, doubts.append)
        as_read = file.read()
        outcome = roster.solve(as_read, job.stages, replace(job.options, time_limit=limit))
        lost = file.write(outcome, job.output) if worth_writing(outcome, job.output) else ()
    after = _digest(job.output) if job.output.exists() else None
    written = not outcome.stuck or after != before
    if written:
        record = {"finished": "" if outcome.status else asked, "output": after or ""}
        write_bytes(job.record, json.dumps(record).encode())
    message = joined((outcome.report.summary, *doubts, *lost, *kept), same(" "))
    ward = None if outcome.stuck or outcome.conflicts else outcome.ward
    output, posted = job.output if written else None, bool(as_read.month.posting)
    return WardResult(job.source, output, outcome.status, message, False, ward, texts.RULES_NOT_KEPT, posted)


def _read_record(job: _Job) -> dict[str, str]:
    try:
        return dict(json.loads(read_bytes(job.record)))
    except (InputError, ValueError, TypeError):
        return {}
