"""What each method of the search is worth: night + day with all of them, then with each switched off.

    python tests/bench/methods.py [WARD ...] [--off METHOD ...] [--seeds N ...] [--time-limit S] [--trace]

A WARD is a sample (`B`), a generated ward like one (`B:301`), one whose worst-nurse rules weigh 3,000
(`B:worst`), `university:1`, `three_shifts:1`, a ward file, an Ikegami `.ros` file, a Curtois and Qu `.txt`
file, INRC-II's `DIR/NAME`, or the folder of a real ward.
A method that did not run in the full search has an empty cell. `--off` with no method
runs only the full search. `--trace` also prints which methods ran, for how long, and what each gained.
"""

import argparse
import re
from dataclasses import fields, replace
from pathlib import Path

import curtois_qu
import ikegami
import inrc2
import own_wards
import real_wards
from generate import generated, sample

import nidan
from flat import ward_with
from nidan.search.control import Tuning
from nidan.search.solve import warm_up

METHODS = [field.name for field in fields(Tuning)]
WARDS = ["B", "C", "D", "A:worst", "university:302", "three_shifts:302"]


def ward_and_stages(name):
    path, (kind, _, seed) = Path(name), name.partition(":")
    if path.suffix == ".txt":
        return curtois_qu.to_ward(curtois_qu.read_instance(path)), ["day"]
    if path.suffix == ".ros":
        return ikegami.read_ward(path), ["all"]
    if re.match(r"n\d+w4_", path.name):
        return inrc2.to_ward(inrc2.Instance(path.parent, path.name)), ["day"]
    if path.exists():
        ward = real_wards.ward_of(path) if path.is_dir() else nidan.load_ward(path)
    elif kind in ("university", "three_shifts"):
        ward = getattr(own_wards, kind)(int(seed))
    elif seed == "worst":
        ward = ward_with(sample(kind), weights=dict.fromkeys(("Sn-N-34", "Sn-N-35", "Sd-N-34"), 3000))
    else:
        ward = generated(kind, int(seed)) if seed else sample(kind)
    return ward, ["night", "day"]


# What shows in a trace when a method has run, where that is not the name of its switch.
TRACED_AS = {"graphs": "rounding", "polishing": "rounding"}


def result(ward, stages, options, trace):
    """The penalty of all the stages with their seconds, and the methods that ran."""
    seconds, ran = 0, set()
    for stage in stages:
        try:
            solution = nidan.solve(ward, stage, options)
        except nidan.NoRoster:
            return "no roster", ran
        assert not solution.score.hard
        ward, seconds = solution.ward, seconds + solution.seconds
        ran |= {run.method.lower() for run in solution.trace.runs}
        if trace:
            print(f"\n{solution.trace}\n")
    return f"{sum(ward.month.solved.values()):,.0f} ({seconds:.0f})", ran


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("wards", nargs="*", default=WARDS)
    parser.add_argument("--off", nargs="*", choices=METHODS, default=METHODS)
    parser.add_argument("--seeds", nargs="+", type=int, default=[0])
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--trace", action="store_true")
    args = parser.parse_args()
    warm_up()
    print(
        f"| Penalty (seconds) | Seed | All | {' | '.join(args.off)} |\n" + "|---" * (3 + len(args.off)) + "|"
    )
    for name in args.wards:
        ward, stages = ward_and_stages(name)
        for seed in args.seeds:
            options = nidan.Options(args.time_limit, seed, threads=args.threads)
            cell, ran = result(ward, stages, options, args.trace)
            cells = [Path(name).name, str(seed), cell]
            for off in args.off:
                without = replace(options, tuning=Tuning(**{off: False}))
                cells.append(
                    result(ward, stages, without, args.trace)[0] if TRACED_AS.get(off, off) in ran else ""
                )
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
