"""The fast search beside plain HiGHS and CBC, and two stages beside one.

    python tests/bench/search.py [--only own stages race large limits ahead slow] [--real DIR ...]

Prints Markdown tables. Each solve has a fresh process, so loading
the solvers counts towards its time. Run nothing else meanwhile. All of it takes about 25 minutes.
`--real` names folders of real wards, as `real_wards.py` reads them.
"""

import argparse
import itertools
import os
import resource
import statistics
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from generate import generated, sample, tight
from own_wards import three_shifts, university
from real_wards import ward_of

import nidan

# The best penalties that were known for the samples before this search existed.
BEST = {
    ("A", "night"): 19_800,
    ("B", "night"): 43_490,
    ("C", "night"): 38_760,
    ("D", "night"): 570,
    ("A", "day"): 9_875,
    ("B", "day"): 26_105,
    ("C", "day"): 72_950,
    ("D", "day"): 31_215,
}
A10_BEST = 18_870
RACES = [*((ward, "night") for ward in "ABCD"), ("D", "day")]
ENGINES = ("auto", "highs", "cbc")
# Seeds that no tuning has used.
UNSEEN = (411, 412)


class Run(NamedTuple):
    ward: object
    penalty: float
    bound: float
    seconds: float
    trace: list
    megabytes: float


def _solve(ward, stage, options, target, one_core):
    if one_core:
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:1])
    trace, started = [], time.monotonic()

    def listen(progress):
        if progress.penalty is not None and not (trace and trace[-1].penalty <= target):
            trace.append(progress)
            if progress.penalty <= target:
                raise KeyboardInterrupt

    try:
        solution = nidan.solve(ward, stage, options, listen)
    except nidan.NoRoster:
        return Run(ward, float("inf"), None, time.monotonic() - started, trace, 0)
    assert not solution.score.hard
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Run(solution.ward, solution.score.penalty, solution.bound, solution.seconds, trace, peak)


def run(ward, stage, seconds=60, target=-1, one_core=False, **settings):
    """Solve in a new process, stopping as soon as the penalty is down to `target`."""
    options = nidan.Options(seconds, **{"look_ahead": False, **settings})
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_solve, ward, stage, options, target, one_core).result()


def margin(best):
    return best + max(best / 100, 50)


def stage_input(name, stage):
    return sample(name if stage == "night" else f"{name}.night")


def table(*header):
    print("\n| " + " | ".join(header) + " |\n|" + "---|" * len(header))


def line(*cells):
    said = (
        f"{cell:,}" if isinstance(cell, int) else f"{cell:.1f}" if isinstance(cell, float) else str(cell)
        for cell in cells
    )
    print("| " + " | ".join(said) + " |", flush=True)


def over(penalty, best):
    return f"{penalty / best - 1:+.2%}" + ("" if penalty <= margin(best) else " MISSED")


def stages(args):
    table("Stage, 15 s limit", "Best known", "Ours", "Over", "Proven bound", "Seconds")
    for (name, stage), best in BEST.items():
        result = run(stage_input(name, stage), stage, 15)
        line(
            f"{name} {stage}", best, result.penalty, over(result.penalty, best), result.bound, result.seconds
        )


def race(args):
    table("Seconds to within 1% (or 50)", *args.engines)
    times = {engine: [] for engine in args.engines}
    for name, stage in RACES:
        target, cells = margin(BEST[name, stage]), []
        for engine in args.engines:
            result = run(stage_input(name, stage), stage, args.cap, target, engine=engine)
            reached = next((p.seconds for p in result.trace if p.penalty <= target), None)
            if reached is None and result.penalty <= target:
                reached = result.seconds
            times[engine].append(reached or args.cap)
            cells.append(reached or f"over {args.cap:.0f}")
        line(f"{name} {stage}", *cells)
    means = {engine: statistics.geometric_mean(seconds) for engine, seconds in times.items()}
    line("Geometric mean", *means.values())
    line("As a multiple of ours", *(mean / means["auto"] for mean in means.values()))


def large(args):
    table("290 staff, 60 s limit", "Best known", "Ours", "Over", "Seconds", "Peak MB")
    result = run(sample("A10"), "night")
    line(
        "A10 night",
        A10_BEST,
        result.penalty,
        over(result.penalty, A10_BEST),
        result.seconds,
        round(result.megabytes),
    )


def limits(args):
    table("290 staff, seconds taken", *(f"{seconds} s limit" for seconds in args.limits))
    for engine, stage in (("auto", "night"), ("auto", "all"), ("highs", "night"), ("cbc", "night")):
        results = [run(sample("A10"), stage, x, engine=engine, look_ahead=True) for x in args.limits]
        cells = (f"{x.seconds:.1f}" + ", no roster" * (x.penalty == float("inf")) for x in results)
        line(f"`{engine}`, {stage}", *cells)


def total(result):
    return sum(result.ward.month.solved.values())


def own(args):
    table("Wards with their own rules", "Night + day, each seed", "All at once", "Most seconds: night, day")
    wards = {folder.name: (ward_of(folder), range(5)) for folder in args.real}
    wards |= {
        f"{make.__name__} {n}": (make(n), [0]) for make in (university, three_shifts) for n in args.seeds
    }
    for name, (ward, seeds) in wards.items():
        nights = [run(ward, "night", seed=seed, look_ahead=True) for seed in seeds]
        days = [run(x.ward, "day", seed=seed, look_ahead=True) for seed, x in zip(seeds, nights, strict=True)]
        slowest = ", ".join(f"{max(x.seconds for x in stage):.1f}" for stage in (nights, days))
        line(name, ", ".join(str(total(day)) for day in days), total(run(ward, "all")), slowest)


def month(ward, seconds=60, look_ahead=True, **settings):
    """The night stage and then the day stage."""
    night = run(ward, "night", seconds, look_ahead=look_ahead, **settings)
    return night, run(night.ward, "day", seconds, look_ahead=look_ahead, **settings)


def ahead(args):
    table("Night + day, 60 s limit", "`--no-look-ahead`", "Two stages", "`all`")
    for name in "ABCD":
        totals = (total(month(sample(name), look_ahead=x)[1]) for x in (False, True))
        line(name, *totals, total(run(sample(name), "all")))


def slow(args):
    """The samples, `--wards`, and a generated ward like each sample: tight ones for every second seed."""
    table("Night + day", "Two cores, 60 s", "Seconds: night, day", "One core, 15 s", "Over")
    wards = {name: sample(name) for name in "ABCD"} | {x.stem: nidan.load_ward(x) for x in args.wards}
    for name, seed in itertools.product(args.like, args.seeds):
        wards[f"{name}{seed}" + ", tight" * (seed % 2)] = (tight if seed % 2 else generated)(name, seed)
    for name, ward in wards.items():
        (night, day), hurried = month(ward), total(month(ward, 15, one_core=True)[1])
        line(
            name,
            total(day),
            f"{night.seconds:.0f}, {day.seconds:.0f}",
            hurried,
            f"{hurried / total(day) - 1:+.1%}",
        )


def main():
    parts = {part.__name__: part for part in (own, stages, race, large, limits, ahead, slow)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--seeds", nargs="+", type=int, default=UNSEEN, help="of the generated wards")
    parser.add_argument("--real", nargs="+", type=Path, default=[])
    parser.add_argument("--wards", nargs="+", type=Path, default=[], help="more ward files for a slow PC")
    parser.add_argument("--like", default="ABCD", help="the samples that generated wards are like")
    parser.add_argument("--limits", nargs="+", type=int, default=[15, 40])
    parser.add_argument("--engines", nargs="+", default=ENGINES, help="of the race")
    parser.add_argument("--cap", type=float, default=300)
    args = parser.parse_args()
    from nidan.search.solve import warm_up

    warm_up()
    for name in args.only:
        parts[name](args)


if __name__ == "__main__":
    main()
