"""An output takes the place of the same command's earlier output. Any other file of that name is kept."""

import hashlib
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from nidan.storage.disk import cannot_save
from nidan.text import Text

_KEPT = Text(
    "{out} にあった別のファイルは、{copy} という名前で残しました。",
    "The other file that was at {out} has been kept as {copy}.",
)


def unused(path: Path) -> Path:
    names = (path if number == 1 else path.with_stem(f"{path.stem}_{number}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _digest(words: str) -> str:
    return hashlib.sha256(os.fsencode(words)).hexdigest()


def _content(path: Path) -> str | None:
    """A digest of the file, if there is one with anything in it."""
    with suppress(OSError):
        if path.is_file() and path.stat().st_size:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def _receipt(out: Path) -> Path:
    """Where we note what last wrote `out`. It holds only digests, and losing it costs one spare copy."""
    return Path.home() / ".nidan" / "outputs" / _digest(os.path.realpath(out))


@contextmanager
def keeping_other(out: Path, maker: str, warn: Callable[[Text], None]) -> Iterator[None]:
    """Keep a copy of `out` if the block replaces it, unless the same `maker` left it just as it is."""
    before, copy = _content(out), None
    try:
        own = _receipt(out).read_bytes() == f"{_digest(maker)} {before}".encode()
    except (OSError, RuntimeError):
        own = False
    if before and not own:
        copy = unused(out.with_stem(f"{out.stem}.backup"))
        try:
            shutil.copyfile(out, copy)
        except OSError as error:
            with suppress(OSError):
                copy.unlink()
            raise cannot_save(out, error) from error
    try:
        yield
    finally:
        after = _content(out)
        if after != before:
            if copy:
                warn(_KEPT.format(out=out, copy=copy.name))
            with suppress(OSError, RuntimeError):
                _receipt(out).parent.mkdir(parents=True, exist_ok=True)
                _receipt(out).write_bytes(f"{_digest(maker)} {after}".encode())
        elif copy:
            copy.unlink(missing_ok=True)
