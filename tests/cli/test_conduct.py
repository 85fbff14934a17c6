"""Bad input, consoles and other things that every command must get right."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from nidan_excel.actions import roster
from nidan_excel.cli import main
from nidan_excel.cli.arguments import parse
from nidan_excel.cli.buttons import COMMAND_OF
from nidan_excel.hosts.file import FileHost
from nidan_excel.template.buttons import BUTTONS
from office.wards import in_conflict, saved, small, solved


def shell(*words, **environment):
    command = [sys.executable, "-m", "nidan_excel", *map(str, words)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment)


@pytest.mark.parametrize(
    "command", ["night", "day", "all", "repair", "next-month", "export", "check", "score"]
)
def test_the_input_is_never_overwritten(nidan, command):
    path = saved(solved("day"), Path("w.xlsx"))
    os.link(path, "same.xlsx")
    before = path.read_bytes()
    for out in ("w.xlsx", "same.xlsx"):
        [problem] = nidan(command, path, "-o", out, "--lang", "en", status=2)["problems"]
        assert "never overwritten" in problem["message"]
    assert path.read_bytes() == before


def test_an_earlier_output_is_not_overwritten_either(nidan):
    saved(solved("day"), Path("w.json"))
    outputs = [nidan("next-month", "w.json")["output"] for _ in range(2)]
    assert outputs == ["w.2024-12.json", "w.2024-12_2.json"]


@pytest.mark.parametrize(
    "words",
    [
        "check missing.xlsm",
        "check garbage.xlsm",
        "check .",
        "night w.json -o out.pdf",
        "night w.json --time-limit nan",
        "night w.json --time-limit 0",
        "night w.json --seed -1",
        "night w.json --engine nonesuch",
        "night w.json --alternatives 9",
        "repair w.json",
        "adopt w.json 1",
        "new n.xlsm --month 2027-13",
        "new n.xlsm --month 2027-02 --start-day 30",
        "import w.json",
        "import garbage.xlsm --preview",
        "export w.json -o out.xlsm",
        "batch missing",
        "nonesuch",
    ],
)
def test_bad_input_is_one_object_and_status_2(nidan, words):
    saved(small(), Path("w.json"))
    Path("garbage.xlsm").write_bytes(b"PK\x03\x04 no more")
    before = set(Path().iterdir())
    [problem] = nidan(*words.split(), status=2)["problems"]
    assert problem["message"]
    assert set(Path().iterdir()) == before


def test_every_problem_is_reported_before_a_conflict(nidan):
    path = saved(small("12h 入 明 研修", "体 . 夜々"), Path("w.xlsm"))
    for command, *more in (["check"], ["night"], ["day"], ["convert", "w.json"]):
        result = nidan(command, path, *more, status=2)
        assert [problem["where"][:3] for problem in result["problems"]] == ["希望!"] * 2
        assert result["conflicts"] == []
    nidan("check", path, "-o", "noted.xlsm", status=2)
    assert len(FileHost.open(Path("noted.xlsm")).notes("希望")) == 2


@pytest.mark.parametrize("name", ["w.json", "w.xlsx"])
@pytest.mark.parametrize(
    ("language", "flag", "english"), [("ja", (), 0), ("en", (), 1), ("ja", ("--lang", "en"), 1)]
)
def test_messages_follow_the_ward_unless_told(nidan, name, language, flag, english):
    path = saved(small(language=language, weekly_offs=77), Path(name))
    assert nidan("check", path, *flag, status=2)["problems"][0]["message"].isascii() == english


@pytest.mark.parametrize(("encoding", "words"), [("cp932", "研修"), ("ascii", "request")])
def test_output_survives_a_narrow_console(tmp_path, encoding, words):
    ward = in_conflict()
    path = saved(
        ward, tmp_path / "病棟 𠮷.json", staff=(ward.staff[0].__class__("N1", "𠮷田"), *ward.staff[1:])
    )
    plain = shell("check", path, PYTHONIOENCODING=encoding)
    assert (plain.returncode, plain.stderr) == (1, b"")
    assert words in plain.stdout.decode(encoding)
    assert (
        "𠮷田"
        in json.loads(shell("check", path, "--json", PYTHONIOENCODING=encoding).stdout)["conflicts"][0][
            "message"
        ]
    )


def test_a_message_that_names_a_button_is_followed_by_its_command(tmp_path, home, capsys):
    path = str(saved(small(), tmp_path / "w.json"))
    assert main(["check", path]) == 0
    assert capsys.readouterr().out.splitlines()[-1] == "「夜勤を作成」のコマンド: nidan night"
    assert main(["repair", path, "--lang", "en"]) == 2
    assert capsys.readouterr().err.splitlines()[-1] == 'The command for "Make nights": nidan night'


def test_every_button_that_needs_no_selection_or_history_has_a_command():
    assert {button.name for button in BUTTONS} ^ set(COMMAND_OF) == {"pin", "accept", "withdraw", "undo"}
    for name in {name for words in COMMAND_OF.values() for name in words.split()[0].split("|")}:
        with pytest.raises(SystemExit, match="0"):
            parse([name, "--help"])


def test_a_solve_keeps_standard_output_to_one_object(tmp_path):
    path = saved(small(), tmp_path / "w.json")
    run = shell("night", path, "--json", "--engine", "highs", "--no-look-ahead")
    assert json.loads(run.stdout)["hard"] == []
    assert "夜勤を作成中" in run.stderr.decode()


def test_help_and_check_do_not_load_what_they_do_not_need(tmp_path):
    def loaded(*words):
        lines = shell(*words, PYTHONPROFILEIMPORTTIME="1").stderr.decode().splitlines()
        return {line.rpartition("|")[2].strip() for line in lines}

    assert loaded("--help") & {"argparse", "numpy", "pydantic", "lxml"} == {"argparse"}
    checking = loaded("check", saved(small(), tmp_path / "w.xlsm"))
    assert checking & {"lxml", "xlwings", "pandas", "pyopenvba", "xlsxwriter"} == {"lxml"}


def test_an_unexpected_error_is_logged_without_names(tmp_path, home, monkeypatch, capsys):
    def fail(ward, stage):
        raise KeyError(ward.staff[0].name)

    monkeypatch.setattr(roster, "review", fail)
    assert main(["score", str(saved(small(), tmp_path / "Nurse 1.json")), "--lang", "en"]) == 3
    log = home / ".nidan" / "errors.log"
    assert str(log) in capsys.readouterr().err
    assert "KeyError" in log.read_text() and "Nurse" not in log.read_text()
