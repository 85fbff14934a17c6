"""A Japanese Windows with no Python, under Wine, into which the installer is run.

It needs the Debian packages that .ci/run names.
"""

import os
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

WINE = Path("/usr/lib/wine")
FOLDER = r"C:\勤務 表\Nidan"
PYTHON = rf"{FOLDER}\nidan-runtime\python.exe"


class Ended(NamedTuple):
    status: int
    out: str
    errors: str


class Windows:
    def __init__(self, folder, display):
        self.drive = folder / "prefix" / "drive_c"
        kept = ("PATH", "HOME", "USER", "XDG_RUNTIME_DIR")
        self.env = {name: os.environ[name] for name in kept if name in os.environ} | {
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            # Wine 8's own C runtime lacks functions that NumPy calls. The rest would download, or make menus.
            "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml,winemenubuilder.exe=",
            "LOCPATH": str(folder),
            "LC_ALL": "ja_JP.UTF-8",
            "DISPLAY": display,
            "OPENBLAS_NUM_THREADS": "1",
        }

    @property
    def home(self):
        return next(path for path in (self.drive / "users").iterdir() if path.name != "Public")

    def path(self, name):
        return self.drive.joinpath(*name.split("\\")[1:])

    def run(self, *command, timeout=900):
        """Python opens its streams only on pipes. Wine's services inherit those and keep them open, so
        this waits for the program and not for the end of its output."""
        pipe, cwd = subprocess.PIPE, self.path(FOLDER).parent
        cwd.mkdir(exist_ok=True)
        process = subprocess.Popen(
            [WINE / "wine64", *command],
            env=self.env,
            cwd=cwd,
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            bufsize=0,
        )
        process.stdin.close()
        out, errors = [], []
        readers = [
            threading.Thread(target=lines.extend, args=(stream,), daemon=True)
            for lines, stream in ((out, process.stdout), (errors, process.stderr))
        ]
        for reader in readers:
            reader.start()
        try:
            process.wait(timeout)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
        for reader in readers:
            reader.join(2)
        return Ended(
            process.returncode, *(b"".join(lines).decode("cp932", "replace") for lines in (out, errors))
        )

    def nidan(self, *words):
        return self.run(rf"{FOLDER}\nidan.exe", *words)

    def install(self, installer):
        # NSIS takes /D= with no quotes, to the end of the line, and Wine would quote a word with a space.
        return self.run(installer, "/S", *f"/D={FOLDER}".split(" "))

    def _quietly(self, *command, check=True):
        null = subprocess.DEVNULL
        subprocess.run(command, env=self.env, stdin=null, stdout=null, stderr=null, timeout=900, check=check)

    def boot(self):
        folder = self.drive.parents[1]
        if not self.drive.exists():
            self.drive.parent.mkdir()
            subprocess.run(["localedef", "-i", "ja_JP", "-f", "UTF-8", folder / "ja_JP.UTF-8"], check=True)
            self._quietly(WINE / "wine64", "winecfg", "-v", "win10")
            # Wine 8 lacks the DLL from which extensions written in Rust get random numbers.
            (folder / "random.def").write_text("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
            shim = self.drive / "windows/system32/bcryptprimitives.dll"
            link = ["x86_64-w64-mingw32-ld", "--shared", "--entry=0", "-o", shim, folder / "random.def"]
            subprocess.run(link, check=True)
            # Wine links the user's folders to the real ones of this machine.
            for linked in filter(Path.is_symlink, list(self.home.iterdir())):
                linked.unlink()
                linked.mkdir()
            self.shut_down(kill=False)
        self._quietly(WINE / "wineserver", "--persistent")
        self._quietly(WINE / "wine64", "cmd", "/c", "exit")

    def shut_down(self, kill=True):
        """Ends the processes of this prefix alone."""
        if kill:
            self._quietly(WINE / "wineserver", "--kill", check=False)
        self._quietly(WINE / "wineserver", "--wait", check=False)


@contextmanager
def windows_in(folder):
    """Makes the prefix in `folder`, unless one is there."""
    folder.mkdir(parents=True, exist_ok=True)
    serve = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as screen:
        windows = Windows(folder.resolve(), f":{screen.stdout.readline().strip()}")
        try:
            windows.boot()
            yield windows
        finally:
            windows.shut_down()
            screen.terminate()
