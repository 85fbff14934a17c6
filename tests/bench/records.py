"""Curtois and Qu's benchmark: the gap to the best known penalties, and a race with plain HiGHS and CP-SAT.

    python tests/bench/records.py DIR [--only gaps large race] [--instances 7 9] [--ortools FOLDER]

DIR holds `InstanceN.txt`. Prints Markdown tables and draws gap against time. Each solve has a fresh process.
CP-SAT needs `pip install --target FOLDER ortools`. Run nothing else meanwhile.
The race takes up to 40 minutes, and the other two parts about 5 each.
"""

import argparse
import os
import statistics
import subprocess
import sys
from pathlib import Path

from curtois_qu import rows_of, to_ward
from nrp_instance import read_instance

from nidan.search.solve import warm_up
from search import line, run, table

# As listed by wssuite/NurseScheduler.
BEST = {4: 1716, 5: 1143, 6: 1950, 7: 1056, 8: 1300, 9: 439, 10: 4631, 11: 3443, 12: 4040, 13: 1348}
RACES, LARGE = (7, 9, 10, 12), 13
RIVALS = {"highs": "HiGHS", "cpsat": "CP-SAT"}


def path_of(args, number):
    return args.folder / f"Instance{number}.txt"


def chosen(args, numbers):
    return [n for n in numbers if n in args.instances and path_of(args, n).exists()]


def ours(args, number, seconds, seed=0):
    instance = read_instance(path_of(args, number))
    result = run(to_ward(instance), "day", seconds, seed=seed)
    rows = rows_of(instance, result.ward)
    assert (instance.penalty(rows), list(instance.broken(rows))) == (result.penalty, [])
    return result


def gap(number, penalty):
    return penalty / BEST[number] - 1


def gaps(args):
    table("Instance, 60 s limit", "Best known", "Each seed", "Median gap", "Proven bound", "Seconds, median")
    medians = []
    for number in chosen(args, range(4, LARGE)):
        results = [ours(args, number, 60, seed) for seed in range(args.seeds)]
        medians.append(gap(number, statistics.median(x.penalty for x in results)))
        each, seconds = (
            ", ".join(str(x.penalty) for x in results),
            statistics.median(x.seconds for x in results),
        )
        line(str(number), BEST[number], each, f"{medians[-1]:.2%}", max(x.bound for x in results), seconds)
    line("Mean", "", "", f"{statistics.mean(medians):.2%}", "", "")


def large(args):
    table("Instance, 300 s limit", "Best known", "Ours", "Gap", "Proven bound", "Seconds", "Peak MB")
    for number in chosen(args, [LARGE]):
        x = ours(args, number, 300)
        line(
            str(number),
            BEST[number],
            x.penalty,
            f"{gap(number, x.penalty):.1%}",
            x.bound,
            x.seconds,
            round(x.megabytes),
        )


def rival(args, number, engine, target):
    """The seconds and penalty of each better roster."""
    script = Path(__file__).with_name("nrp_direct.py")
    command = [sys.executable, script, path_of(args, number), engine, str(args.cap), str(target)]
    env = os.environ | ({"PYTHONPATH": str(args.ortools)} if engine == "cpsat" and args.ortools else {})
    said = subprocess.run(command, env=env, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [tuple(map(float, text.split())) for text in said.splitlines()]


def race(args):
    table(
        "Instance",
        "Ours at a 10 s limit",
        "Reached after",
        *(f"{x}: seconds, penalty" for x in RIVALS.values()),
    )
    traces, times = {}, {name: [] for name in ("Nidan", *RIVALS.values())}
    for number in chosen(args, RACES):
        result, cells = ours(args, number, 10), []
        traces[number] = {"Nidan": [*result.trace, (result.seconds, result.penalty)]}
        traces[number] |= {name: rival(args, number, x, result.penalty) for x, name in RIVALS.items()}
        for name, trace in traces[number].items():
            reached = next((seconds for seconds, penalty in trace if penalty <= result.penalty), None)
            times[name].append(reached or args.cap)
            lowest = min((round(penalty) for _, penalty in trace), default="none")
            cells.append(f"{reached:.0f}, {lowest}" if reached else f"over {args.cap:.0f}, {lowest}")
        line(str(number), result.penalty, times["Nidan"][-1], *cells[1:])
    line("Geometric mean", "", *map(statistics.geometric_mean, times.values()))
    plot(traces, args)


def plot(traces, args):
    import matplotlib.pyplot as plt

    figure, axes = plt.subplots(
        1, len(traces), figsize=(14, 3.6), sharey=True, layout="constrained", squeeze=False
    )
    for (number, by_name), axis in zip(traces.items(), axes[0], strict=True):
        for name, trace in by_name.items():
            seconds, excess = [x[0] for x in trace], [100 * gap(number, x[1]) for x in trace]
            axis.step(
                seconds, excess, where="post", label=name, marker="o", markevery=[-1] if trace else None
            )
        axis.set(title=f"Instance {number}", xscale="log", xlabel="seconds", xlim=(0.3, args.cap * 1.2))
        axis.set_yscale("symlog", linthresh=1)
        axis.set_ylim(-0.2, 1000)
    axes[0][0].set_ylabel("penalty, % over the best known")
    axes[0][0].legend()
    figure.savefig(args.plot, dpi=90)


def main():
    parts = {part.__name__: part for part in (gaps, large, race)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--instances", nargs="+", type=int, default=list(BEST))
    parser.add_argument("--seeds", type=int, default=3, help="how many")
    parser.add_argument("--cap", type=float, default=300, help="the rivals' time limit")
    parser.add_argument("--ortools", type=Path, help="the folder that holds ortools")
    parser.add_argument("--plot", type=Path, default=Path(__file__).parents[2] / "docs/images/records.png")
    args = parser.parse_args()
    warm_up()
    for name in args.only:
        parts[name](args)


if __name__ == "__main__":
    main()
