"""A failed save names its real cause."""

import errno
import os

import pytest

from nidan.problems import InputError
from nidan.storage.disk import write_bytes


def refusal(path):
    with pytest.raises(InputError) as raised:
        write_bytes(path, b"new")
    return raised.value.problems[0].message


def test_a_file_in_the_place_of_a_folder_is_named(tmp_path):
    (tmp_path / "plain.txt").write_bytes(b"text")
    message = refusal(tmp_path / "plain.txt" / "deeper" / "out.json")
    assert "plain.txt」はフォルダーではなく" in message.ja


def test_a_folder_in_the_place_of_the_file(tmp_path):
    (tmp_path / "out.json").mkdir()
    assert "同じ名前のフォルダー" in refusal(tmp_path / "out.json").ja
    assert [path.name for path in tmp_path.iterdir()] == ["out.json"]


@pytest.mark.parametrize(
    ("step", "number", "windows", "words"),
    [
        ("os.fsync", errno.ENOSPC, 0, "空きがありません"),
        ("os.fsync", errno.EIO, 0, os.strerror(errno.EIO)),
        ("pathlib.Path.open", errno.EACCES, 0, "権限がありません"),
        ("pathlib.Path.open", errno.EROFS, 0, "書き込みが禁止"),
        ("pathlib.Path.open", errno.EACCES, 19, "書き込みが禁止"),
        ("pathlib.Path.exists", errno.ENAMETOOLONG, 0, "長すぎます"),
        ("pathlib.Path.mkdir", errno.EINVAL, 64, "ネットワーク"),
        ("pathlib.Path.replace", errno.EINVAL, 123, "使えない文字"),
        ("pathlib.Path.replace", errno.EACCES, 5, "閉じて"),
    ],
)
def test_each_cause_has_its_own_cure(tmp_path, monkeypatch, step, number, windows, words):
    def fail(*_, **__):
        error = OSError(number, os.strerror(number))
        error.winerror = windows
        raise error

    out = tmp_path / "out.json"
    out.write_bytes(b"old")
    with monkeypatch.context() as patch:
        patch.setattr(step, fail)
        message = refusal(out).ja
    assert words in message
    assert ("閉じて" in message) == (words == "閉じて")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
