"""The public benchmarks: the gap to the best known penalties, beside plain HiGHS and CP-SAT.

    python tests/bench/records.py DIR [--seeds 3] [--peers highs cpsat] [--ortools FOLDER] [--rosters FOLDER]

DIR holds Curtois and Qu's `InstanceN.txt`, or INRC-II's folders such as `n030w4`. Each solve has a new
process and the same time limit. CP-SAT needs `pip install --target FOLDER ortools`.
Run nothing else meanwhile.
"""

import argparse
import os
import statistics
import subprocess
import sys
from pathlib import Path

import curtois_qu
import inrc2
from nrp_instance import read_instance

from nidan.search.solve import warm_up
from search import line, run, table

# As listed by wssuite/NurseScheduler.
CURTOIS_QU = {4: 1716, 5: 1143, 6: 1950, 7: 1056, 8: 1300, 9: 439, 10: 4631, 11: 3443, 12: 4040, 13: 1348}
BEST = {f"Instance{number}.txt": best for number, best in CURTOIS_QU.items()} | {
    "n030w4_1_6-2-9-1": 1670,
    "n030w4_1_6-7-5-3": 1815,
    "n050w4_0_0-4-8-7": 1315,
    "n050w4_0_7-2-7-2": 1315,
    "n070w4_0_3-6-5-1": 2380,
    "n070w4_0_4-9-6-7": 2115,
    "n100w4_0_1-1-0-8": 1170,
    "n100w4_2_0-6-4-6": 1780,
    "n120w4_1_4-6-2-6": 2020,
    "n120w4_1_5-6-9-8": 2050,
}


def ours(args, name, seed):
    """A run whose roster is scored again by the instance's own rules."""
    if name.endswith(".txt"):
        instance = read_instance(args.folder / name)
        result = run(curtois_qu.to_ward(instance), "day", args.time_limit, seed=seed)
        roster = curtois_qu.rows_of(instance, result.ward)
        assert not list(instance.broken(roster))
    else:
        instance = inrc2.Instance(args.folder, name)
        result = run(inrc2.to_ward(instance), "day", args.time_limit, seed=seed)
        roster = inrc2.roster_of(instance, result.ward)
        if args.rosters:
            inrc2.write_roster(roster, args.rosters / f"{name}.csv")
    assert instance.penalty(roster) == result.penalty
    return result


def peer(args, name, engine):
    """The lowest penalty of a plain solver's rosters."""
    script = Path(__file__).with_name("nrp_direct.py")
    command = [sys.executable, script, args.folder / name, engine, str(args.time_limit)]
    env = os.environ | ({"PYTHONPATH": str(args.ortools)} if engine == "cpsat" and args.ortools else {})
    said = subprocess.run(command, env=env, stdout=subprocess.PIPE, text=True, check=True).stdout
    return min(map(int, said.split()), default="no roster")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--instances", nargs="+", choices=BEST, default=list(BEST))
    parser.add_argument("--seeds", type=int, default=1, help="how many")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--peers", nargs="+", choices=("highs", "cpsat"), default=[])
    parser.add_argument("--ortools", type=Path, help="the folder that holds ortools")
    parser.add_argument("--rosters", type=Path, help="a folder for INRC-II's rosters")
    args = parser.parse_args()
    warm_up()
    table("Instance", "Best known", "Nidan, each seed", "Median gap", "Proven bound", "Seconds", *args.peers)
    gaps = []
    for name in (x for x in args.instances if (args.folder / x.partition("_")[0]).exists()):
        results = [ours(args, name, seed) for seed in range(args.seeds)]
        gaps.append(statistics.median(x.penalty for x in results) / BEST[name] - 1)
        each, seconds = ", ".join(f"{x.penalty:,}" for x in results), max(x.seconds for x in results)
        peers = (peer(args, name, engine) for engine in args.peers)
        line(name, BEST[name], each, f"{gaps[-1]:.2%}", max(x.bound for x in results), seconds, *peers)
    line("Mean", "", "", f"{statistics.mean(gaps):.2%}")


if __name__ == "__main__":
    main()
