"""`nidan setup`: installs the xlwings add-in and points it at this interpreter."""

import re
import shlex
from collections.abc import Mapping
from pathlib import Path

from nidan.storage.disk import read_bytes, refuse, write_bytes
from nidan.text import Text
from nidan_excel.install.computer import Computer

WORKBOOK_PATH_KEY = "ADD_WORKBOOK_TO_PYTHONPATH"
_LINE = re.compile(rb'\s*"?([^",]*)"?\s*,\s*"?([^"]*)"?\s*')


def connect(computer: Computer) -> None:
    """Files that are right already are left alone, so this can run again while Excel is open."""
    wanted = {computer.interpreter_key: interpreter_setting(computer)}
    # With the workbook's folder on Python's path, xlwings fails on OneDrive.
    if WORKBOOK_PATH_KEY not in read_settings(computer.settings, computer):
        wanted[WORKBOOK_PATH_KEY] = "false"
    for source, target in computer.copies.items():
        _put(target, source.read_bytes())
    if computer.mac:
        _put(computer.launcher, launcher_script(computer))
        computer.launcher.chmod(0o755)
    _put(computer.settings, _with_settings(computer, wanted))


def interpreter_setting(computer: Computer) -> str:
    if computer.mac:
        if shlex.quote(str(computer.launcher)) != str(computer.launcher):
            raise refuse(
                computer.home,
                Text(
                    "ホームフォルダの場所に空白や日本語があると、Excel から Python を起動できません。"
                    "別のアカウントかコマンドをお使いください。",
                    "xlwings cannot start Python from a home folder with spaces or other than ASCII letters. "
                    "Use another account, or the command line.",
                ),
            )
        return str(computer.launcher)
    spellings = [str(computer.python)]
    if computer.python.is_relative_to(computer.home):
        spellings.append(str("%USERPROFILE%" / computer.python.relative_to(computer.home)))
    for spelling in spellings:
        if spelling.encode(computer.encoding, "replace").decode(computer.encoding) == spelling:
            return spelling
    raise refuse(
        computer.python,
        Text(
            "この場所の名前を Excel が読めません。C:\\Nidan などに入れ直してください。",
            "Excel cannot read this path in this code page. Install Nidan in a folder such as C:\\Nidan.",
        ),
    )


def launcher_script(computer: Computer) -> bytes:
    python = shlex.quote(str(computer.python))
    return (
        "#!/bin/sh\n"
        f"[ -x {python} ] || {{ echo 'Nidan is missing. Install it and run: nidan setup' >&2; exit 1; }}\n"
        f'PYTHONUTF8=1 exec {python} "$@"\n'
    ).encode()


def read_settings(path: Path, computer: Computer) -> dict[str, str]:
    """As xlwings reads them: whatever the key's case, and the first line of a key counts."""
    found = (_LINE.fullmatch(line) for line in reversed(_lines(path)))
    return {_key(line[0]): line[2].decode(computer.encoding, "replace") for line in found if line}


def _with_settings(computer: Computer, wanted: Mapping[str, str]) -> bytes:
    """The settings file with these values. Every other line is kept byte for byte."""
    lines = [line for line in _lines(computer.settings) if _key(line) not in wanted]
    lines += [f'"{key}","{value}"'.encode(computer.encoding) for key, value in wanted.items()]
    return b"".join(line + (b"\n" if computer.mac else b"\r\n") for line in sorted(lines, key=_key))


def _lines(path: Path) -> list[bytes]:
    # VBA would take a byte-order mark for part of the first key.
    content = read_bytes(path).removeprefix(b"\xef\xbb\xbf") if path.exists() else b""
    return [line for line in content.splitlines() if line.strip()]


def _key(line: bytes) -> str:
    return line.split(b",")[0].strip(b'" \t').decode("ascii", "replace").upper()


def _put(path: Path, content: bytes) -> None:
    if not path.is_file() or read_bytes(path) != content:
        write_bytes(path, content)
