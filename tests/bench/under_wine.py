"""The check under Wine against Linux: `python tests/bench/under_wine.py [INSTALLER.exe] [--prefix DIR]`.

It builds the installer unless one is given, runs it in a fresh Wine prefix, and times the whole command
`nidan check` on a ward that asks for more nights than its nurses may work. It fails if Wine takes more
than three times as long.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
sys.path += [str(PROJECT / "tests"), str(PROJECT / "addin/installer")]

from build import build  # noqa: E402

from windows.wine import FOLDER, windows_in  # noqa: E402

WARD = PROJECT / "tests/wards/too_tight.json"
RUNS, MOST = 3, 3


def timed(action, status):
    start = time.perf_counter()
    ended = action()
    assert ended == status, f"exit status {ended}; on a busy machine, the check runs out of time"
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("installer", type=Path, nargs="?")
    parser.add_argument("--prefix", type=Path, help="keep the prefix here, or install over the one that is")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, windows_in(args.prefix or Path(folder)) as windows:
        installer = args.installer.resolve() if args.installer else build(Path(folder))
        seconds = timed(lambda: windows.install(installer).status, 0)
        print(f"{installer.stat().st_size / 1e6:.0f} MB, installed in {seconds:.0f} s", flush=True)
        shutil.copy(WARD, windows.path(FOLDER).parent)
        on_linux = [sys.executable, "-m", "nidan_excel", "check", WARD]
        checks = (
            lambda: subprocess.run(on_linux, capture_output=True).returncode,
            lambda: windows.nidan("check", WARD.name).status,
        )
        # The first round warms both up.
        rounds = [[timed(check, 1) for check in checks] for _ in range(RUNS + 1)][1:]
    linux, wine = map(statistics.median, zip(*rounds, strict=True))
    print(f"check, median of {RUNS}: Linux {linux:.1f} s, Wine {wine:.1f} s, ratio {wine / linux:.2f}")
    return int(wine > MOST * linux)


if __name__ == "__main__":
    sys.exit(main())
