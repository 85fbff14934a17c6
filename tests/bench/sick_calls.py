"""How often repair and stand-in fill a lost night: `python tests/bench/sick_calls.py [WARD ...]`.

A WARD is a sample's name, a solved ward file, or a folder with `format1.json` and its roster `reference.csv`.
A night counts as filled if no night of the month is shorter than before. Where one is not, an exact
model of the required rules alone decides whether any roster could have filled it.
"""

import argparse
import csv
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1]))

from flat import ward_with
from nidan.editing.absence import as_if_placed, with_cells
from nidan.editing.head_counts import staffing_counts
from nidan.editing.repair import Unmendable, repair
from nidan.editing.stand_ins import find_stand_ins, with_stand_in
from nidan.findings.verdicts import findings, judge, nights_of
from nidan.rules import catalogue
from nidan.rules.limits import REQUIRED, AtLeast
from nidan.rules.sets import BLANK_CODE, encode, lone
from nidan.search.control import Clock, NoRoster, Options
from nidan.search.solve import solve, solve_task
from nidan.search.task import build_task
from nidan.storage.ward_file import load_ward, save_ward
from nidan.ward import roster
from nidan.ward import shifts as s
from support import edited, sample


def solved(name):
    path = Path(name)
    if path.is_file():
        return load_ward(path)
    if not path.is_dir():
        nights = solve(sample(name), "night", Options(time_limit=20)).ward
        return solve(nights, "day", Options(time_limit=15)).ward
    ward = load_ward(path / "format1.json")
    with (path / "reference.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.reader(file))[1:]
    typed = {
        (ward.row_of[row[0]], day): x
        for row in rows
        for day, x in zip(ward.period.days, row[2:], strict=True)
    }
    ward = as_if_placed(with_cells(ward, typed))
    ward = roster.with_roster(ward, roster.current(ward.cells), nights_of(ward))
    return ward_with(ward, solved={"night": 0, "day": 0})


def faults(ward):
    """The required rules broken, and the people missing from nights and from days."""
    staffing, hard, missing = staffing_counts(ward), set(), {"night": Counter(), "day": Counter()}
    for breach in findings(judge(ward, "day")):
        limit = breach.limit
        if limit.hard:
            hard.add((catalogue.family(limit.rule), limit.nurse, breach.day))
        if isinstance(limit, AtLeast) and limit.cover in staffing:
            missing[staffing[limit.cover]][limit.cover, breach.day] = breach.amount
    return hard, missing


def could_be_filled(ward, before, first_day):
    """None if the model cannot tell in time."""
    task, staffing = build_task(ward, "all"), staffing_counts(ward)
    was = faults(before)[1]["night"]
    limits = [limit for limit in task.limits if limit.hard]
    for limit in task.limits:
        if isinstance(limit, AtLeast) and staffing.get(limit.cover) == "night":
            windows = tuple(w._replace(bound=w.bound - was[limit.cover, w.day]) for w in limit.windows)
            limits.append(replace(limit, windows=windows, priority=REQUIRED))
    domains = tuple(
        tuple(
            free & (lone(code) | lone(code).later) or free if day < first_day and code != BLANK_CODE else free
            for day, (code, free) in enumerate(zip(encode(ward.shifts, row), allowed, strict=True))
        )
        for row, allowed in zip(roster.current(ward.cells), task.domains, strict=True)
    )
    try:
        solve_task(
            replace(task, domains=domains, limits=tuple(limits), worsts=()),
            Options(engine="highs"),
            Clock(120),
        )
    except NoRoster as error:
        return False if error.proved else None
    return True


def by_repair(notice):
    def run(ward, sick, nurse, day):
        since = None if notice is None else max(ward.period.start, ward.period.dates[day - notice])
        try:
            mended = repair(sick, "day", since=since)
        except Unmendable:
            return None, (), since
        return mended.solution.ward, mended.changed, since

    return run


def by_stand_in(ward, sick, nurse, day):
    date = ward.period.dates[day]
    call = find_stand_ins(ward, nurse, date)
    if not call.candidates:
        return None, (), date
    return with_stand_in(call, call.candidates[0]), call.candidates[0].changed, date


WAYS = {"repair": by_repair(None), "repair from the eve": by_repair(1), "stand-in on the day": by_stand_in}


def measure(ward, lost, way):
    hard, missing = faults(ward)
    tally, seconds, cells, people = Counter(), [], [], []
    for nurse, day in lost:
        sick = edited(ward, {(nurse, day): ward.master.symbol_for(s.LEAVE)})
        started = time.process_time()
        after, changed, since = WAYS[way](ward, sick, nurse, day)
        seconds.append(time.process_time() - started)
        first_day = ward.period.day_of(since) if since else 0
        assert all(when >= first_day for _, when in changed)
        broken, short = faults(after) if after else (hard, None)
        tally["hard"] += bool(broken - hard)
        if short and not short["night"] - missing["night"]:
            tally.update(
                filled=1,
                days=bool(short["day"] - missing["day"]),
                excepted=after.month.exceptions != ward.month.exceptions,
            )
            cells.append(len(changed))
            people.append(len({row for row, _ in changed} - {nurse}))
        else:
            tally["impossible"] += could_be_filled(sick, ward, first_day) is False
    spreads = (f"{statistics.median(x or [0]):.2g} / {max(x or [0]):.2g}" for x in (people, cells, seconds))
    counts = (tally[key] for key in ("impossible", "hard", "excepted", "days"))
    return [f"{tally['filled']} of {len(lost)}", *counts, *spreads]


def whole_command(ward, lost):
    """Seconds from starting `nidan stand-in` to its answer."""
    seconds = []
    with tempfile.TemporaryDirectory() as folder:
        save_ward(ward, path := Path(folder) / "ward.json")
        for nurse, day in lost:
            asked = ["--staff", ward.staff[nurse].id, "--date", str(ward.period.dates[day])]
            started = time.perf_counter()
            subprocess.run(
                [sys.executable, "-m", "nidan_excel", "stand-in", path, *asked],
                capture_output=True,
                check=True,
            )
            seconds.append(time.perf_counter() - started)
    return f"{statistics.median(seconds):.1f} / {max(seconds):.1f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wards", nargs="*", default=list("ABCD"))
    parser.add_argument("--nights", type=int, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--ways", nargs="*", choices=[*WAYS, "command"], default=[*WAYS, "command"])
    asked = parser.parse_args()
    print(
        "| Ward | Way | Filled | No roster could | New hard breach | With an exception | A day left short ",
        end="",
    )
    print("| Other people, median / most | Cells | CPU seconds |\n" + "|---" * 10 + "|")
    for name in asked.wards:
        ward = solved(name)
        cells = ward.cells
        nights = [
            (n, d) for n, row in enumerate(cells) for d in ward.period.days if row[d].kind in s.ANY_NIGHT
        ]
        lost = random.Random(asked.seed).sample(
            [(n, d) for n, d in nights if not cells[n][d].held], asked.nights
        )
        for way in asked.ways:
            row = (
                measure(ward, lost, way) if way in WAYS else [*"-" * 7, f"{whole_command(ward, lost)} (wall)"]
            )
            print("|", " | ".join(map(str, [Path(name).stem, way, *row])), "|", flush=True)


if __name__ == "__main__":
    main()
