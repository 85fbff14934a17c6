"""Turning away, quickly and with one message, any file that is not a readable workbook."""

import io
import zipfile
import zlib
from pathlib import Path

from nidan.storage.disk import read_bytes, refuse
from nidan.text import Text

MAX_UNPACKED_BYTES = 200 * 2**20
MAX_PARTS = 10_000
ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    ValueError,
    RuntimeError,
    OSError,
)

CORRUPT = Text(
    "ファイルが壊れていて読めません。Excel で開いて保存し直すか、バックアップを使ってください。",
    "The file is damaged. Open it in Excel and save it again, or use a backup.",
)
WRONG_KIND = Text(
    "Excel のブック (.xlsx、.xlsm) ではありません。Excel で開き、この形式で保存し直してください。",
    "This is not an Excel workbook (.xlsx or .xlsm). Open it in Excel and save it in one of these formats.",
)
ENCRYPTED = Text(
    "パスワードで保護されていて読めません。Excel でパスワードを外して保存し直してください。",
    "The file is protected by a password. Remove the password in Excel and save it again.",
)
TOO_LARGE = Text(
    "中身が大きすぎて読めません (展開後 200 MB まで)。不要なシートや画像を除いてください。",
    "The file holds too much (the limit is 200 MB unpacked). Remove sheets or pictures that you do not need.",
)
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")


def checked_package(path: Path) -> bytes:
    """The bytes of a sound .xlsx or .xlsm within the limits. Raises `InputError` for anything else."""
    content = read_bytes(path)
    if fault := _fault(content):
        raise refuse(path, fault)
    return content


def _fault(content: bytes) -> Text | None:
    if content.startswith(_COMPOUND_FILE):
        return ENCRYPTED if "EncryptedPackage".encode("utf-16-le") in content else WRONG_KIND
    if not content.startswith(b"PK"):
        return WRONG_KIND if content else CORRUPT
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            parts = package.infolist()
            if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
                return TOO_LARGE
            if any(part.flag_bits & 1 for part in parts):
                return ENCRYPTED
            # Deflate is read no further than the size declared. Other methods give no such promise.
            if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
                return CORRUPT
            if "xl/workbook.xml" not in package.namelist():
                return WRONG_KIND
            return CORRUPT if package.testzip() else None
    except ZIP_FAULTS:
        return CORRUPT
