"""No command loses a file that is not its own earlier output."""

from dataclasses import replace
from pathlib import Path

import pytest

from nidan import save_ward
from support import sample


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.fixture(autouse=True)
def wards(nidan):
    for name in ("a", "b"):
        save_ward(replace(sample("D"), name=name), Path(f"{name}.json"))


def test_a_command_replaces_its_own_earlier_output_and_leaves_no_copy(nidan):
    nidan("convert", "a.json", "out.json")
    save_ward(replace(sample("D"), name="renamed"), Path("a.json"))
    nidan("convert", "a.json", "out.json")
    assert files().keys() == {"a.json", "b.json", "out.json"}
    assert b"renamed" in files()["out.json"]


@pytest.mark.parametrize("command", [("convert", "b.json"), ("next-month", "a.json", "-o")])
def test_another_inputs_or_commands_output_is_kept(nidan, command):
    nidan("convert", "a.json", "out.json")
    before = files()["out.json"]
    nidan(*command, "out.json")
    assert files()["out.backup.json"] == before != files()["out.json"]


def test_an_output_that_was_edited_since_is_kept_each_time(nidan):
    nidan("convert", "a.json", "out.json")
    for edited in (b"first", b"second"):
        Path("out.json").write_bytes(edited)
        nidan("convert", "a.json", "out.json")
    assert (files()["out.backup.json"], files()["out.backup_2.json"]) == (b"first", b"second")


def test_a_command_that_fails_leaves_the_folder_as_it_was(nidan):
    before = files()
    nidan("convert", "missing.json", "b.json", status=2)
    assert files() == before
