"""Solve a four-week instance of the second International Nurse Rostering Competition with the product.

    python tests/bench/inrc2.py DIR NAME --time-limit SECONDS [--seed N] -o OUT.csv [--ward WARD.json]

NAME, such as `n030w4_1_6-2-9-1`, gives the scenario's folder in DIR, its history, and its weeks, which are
solved as one period. The instance becomes an ordinary ward with the standard rules switched off: each shift
in each skill is a symbol kept for the people with that skill, and everything else is an own rule.
"""

import argparse
import csv
import datetime as dt
import sys
from collections import defaultdict
from pathlib import Path

from curtois_qu import PERIOD, date_of
from inrc2_instance import COVER, REQUEST, RUN, SHIFT_RUN, TOTAL, WEEKEND, Instance

import nidan
from nidan.rules.catalogue import RULES
from nidan.rules.validate import problems
from nidan.ward.period import PAD
from nidan.ward.settings import OwnRule
from nidan.ward.staff import Nurse
from nidan.ward.symbols import Symbol

sys.path.append(str(Path(__file__).parents[1]))

from flat import new_ward


def run_rules(shifts, least, most, weight):
    """A rule charges a short run once, so each day that a run can lack has a rule of its own."""
    for length in range(2, least + 1):
        yield {"kind": "run", "shifts": shifts, "min": length, "weight": weight}
    # The files write the period's length for "no maximum".
    if most < PERIOD.length:
        yield {"kind": "run", "shifts": shifts, "max": most, "weight": weight}


def contract_rules(fewest, most, least_on, most_on, least_off, most_off, weekends, whole_weekends):
    yield {"kind": "count", "shifts": "勤務", "min": fewest, "max": most, "weight": TOTAL}
    yield from run_rules("勤務", least_on, most_on, RUN)
    yield from run_rules("休", least_off, most_off, RUN)
    yield {"kind": "count", "shifts": "勤務 * | 休 勤務", "days": "土", "max": weekends, "weight": WEEKEND}
    if whole_weekends:
        yield {"kind": "sequence", "shifts": "勤務 休 | 休 勤務", "days": "土", "weight": WEEKEND}


def scenario_rules(instance):
    scenario = instance.scenario
    for shift, least, most in scenario["SHIFT_TYPES"]:
        yield from run_rules(instance.any_of(shift), least, most, SHIFT_RUN)
    for shift, _, *banned in scenario["FORBIDDEN_SHIFT_TYPES_SUCCESSIONS"]:
        if banned:
            steps = f"{instance.any_of(shift)} {instance.any_of(*banned)}"
            yield {"kind": "sequence", "shifts": steps, "hard": True}
    for contract, *terms in scenario["CONTRACTS"]:
        if who := ",".join(nurse for nurse, hers, *_ in scenario["NURSES"] if hers == contract):
            yield from (fields | {"who": who} for fields in contract_rules(*terms))


def week_rules(instance):
    """The head counts, each with all the dates on which it holds, and the requests."""
    dates = defaultdict(list)
    for day, duty, least, best in instance.cover():
        dates[instance.symbol[duty], least, True].append(str(date_of(day)))
        if best > least:
            dates[instance.symbol[duty], best, False].append(str(date_of(day)))
    for nurse, day, shifts in instance.requests():
        refused = "勤務" if len(shifts) > 1 else instance.any_of(*shifts)
        yield {
            "kind": "sequence",
            "shifts": refused,
            "who": nurse,
            "days": str(date_of(day)),
            "weight": REQUEST,
        }
    for (symbol, need, hard), days in dates.items():
        if need:
            line = {"kind": "heads", "shifts": symbol, "min": need, "days": " ".join(days)}
            yield line | {"hard": hard, "weight": COVER}


def last_days(instance, nurse, shift, on_shift, at_work, off):
    """Days before the period that have the history's runs, from the day before the longest of them."""
    skill = instance.skills[nurse][0]
    other = instance.symbol[next(x for x in instance.shifts if x != shift), skill]
    if not at_work:
        return (other, *["休"] * off)
    return ("休", *[other] * (at_work - on_shift), *[instance.symbol[shift, skill]] * on_shift)


def to_ward(instance):
    if 7 * len(instance.weeks) != PERIOD.length:
        raise SystemExit("Only instances of four weeks are supported.")
    symbols = [Symbol(preset, preset) for preset in ("休", "日", "入", "明")]
    for (shift, skill), text in instance.symbol.items():
        who = ",".join(nurse for nurse, skills in instance.skills.items() if skill in skills)
        symbols.append(Symbol(text, "日", f"{shift} {skill}", who=who))
    past = {nurse: last_days(instance, nurse, *runs) for nurse, _, _, *runs in instance.history}
    rules = [*scenario_rules(instance), *week_rules(instance)]
    return new_ward(
        instance.name,
        PERIOD,
        "16h",
        8,
        tuple(Nurse(nurse, nurse, "day_only") for nurse in instance.skills),
        tuple(
            (("",) * PAD + past[nurse])[-PAD:] + ("",) * (PERIOD.length + PAD) for nurse in instance.skills
        ),
        worked=past,
        until=PERIOD.start - dt.timedelta(days=1),
        day_shifts=tuple(instance.symbol.values()),
        symbols=tuple(symbols),
        own_rules=tuple(OwnRule(f"R{n}", **fields) for n, fields in enumerate(rules, 1)),
        disabled=tuple(id for id, rule in RULES.items() if rule.switchable),
    )


def roster_of(instance, ward):
    duty = {text: duty for duty, text in instance.symbol.items()} | {"休": None}
    rows = zip(instance.skills, ward.month.roster, strict=True)
    return {nurse: [duty[text] for text in row[PAD:-PAD]] for nurse, row in rows}


def write_roster(roster, path):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [nurse, *(":".join(x or "-") for x in row)] for nurse, row in roster.items()
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("name")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--ward", type=Path, help="also save the solved ward")
    parser.add_argument("--trace", action="store_true", help="print which methods ran")
    args = parser.parse_args()
    instance = Instance(args.folder, args.name)
    ward = to_ward(instance)
    if found := problems(ward):
        raise nidan.InputError(found)
    solution = nidan.solve(ward, "day", nidan.Options(args.time_limit, args.seed))
    write_roster(roster_of(instance, solution.ward), args.output)
    if args.ward:
        nidan.save_ward(solution.ward, args.ward)
    if args.trace:
        print(solution.trace)
    print(f"penalty {solution.score.penalty}, proven bound {solution.bound}, {solution.seconds} s")
    if solution.score.hard:
        raise SystemExit("Hard rules are broken.")


if __name__ == "__main__":
    main()
