"""Reading input within the stated limits, and writing output whole or not at all."""

import os
import uuid
from pathlib import Path

from nidan.problems import InputError, Problem
from nidan.text import Text

MAX_FILE_BYTES = 20 * 2**20


def refuse(path: Path, message: Text) -> InputError:
    """The error for a file that cannot be used at all."""
    return InputError([Problem(str(path), message)])


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise refuse(
                path,
                Text(
                    "ファイルが見つかりません。名前と場所を確かめてください。",
                    "There is no such file. Check its name and folder.",
                ),
            )
        if path.stat().st_size > MAX_FILE_BYTES:
            raise refuse(
                path,
                Text(
                    "20 MB を超えるファイルは読めません。不要なシートや画像を除いてください。",
                    "Files over 20 MB cannot be read. Remove sheets or pictures that you do not need.",
                ),
            )
        return path.read_bytes()
    except OSError as error:
        raise refuse(
            path,
            Text(
                "ファイルを開けません。ほかのソフトで開いていれば閉じて、もう一度お試しください。",
                f"The file cannot be opened ({error.strerror}). Close it in other programs and try again.",
            ),
        ) from error


def write_bytes(path: Path, content: bytes) -> None:
    """Write beside `path` and then rename, so that no half-written file ever bears its name."""
    scratch = path.parent / f".nidan-{uuid.uuid4().hex}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with scratch.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise refuse(
            path,
            Text(
                "保存できません。同じ名前のファイルを開いていれば閉じるか、別の場所を指定してください。",
                f"The file cannot be saved ({error.strerror}). Close it if it is open, or save it elsewhere.",
            ),
        ) from error
