import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from flat import ward_with
from nidan.hospital import lending
from nidan.months.next_month import next_month
from nidan.posting import log
from nidan.storage.together import written_together
from nidan.ward.settings import OwnRule, Sentence
from nidan.ward.staff import Status
from nidan_excel import cli
from nidan_excel.actions.exporting import Order, export
from nidan_excel.actions.files import read_file, write_ward
from nidan_excel.batch import run_batch
from nidan_excel.window.director import Director
from small_hospital import FIRST, by_day, east, on, west

LEND = "lend in/e.json in/w.json --staff N1 --date 2024-11-01"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys, home):
    def run(words, status=0):
        ended = cli.main([*words.split(), "--json", "--lang", "ja"])
        said = json.loads(capsys.readouterr().out)
        assert ended == status, said
        return said

    monkeypatch.chdir(tmp_path)
    save(east(), "e.json")
    save(west(), "w.json")
    return run


def save(ward, name, saved=1000):
    write_ward(ward, Path("in", name))
    os.utime(Path("in", name), (saved, saved))


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).glob("[!.]*")}


def loans_in(*paths):
    return [x[1:4] for x in lending.written({Path(path).stem[0]: read_file(Path(path)) for path in paths})]


def test_the_right_file_of_each_ward_is_taken_and_no_other_stops_it(run):
    save(west(), "w.day.json", 2000)
    save(ward_with(west(), roster=(), marks=(), solved={}), "w copy.json", 3000)
    save(ward_with(next_month(east())[0], name="北"), "n.json")
    save(next_month(east())[0], "e.2024-12.json")
    Path("in/broken.xlsx").write_text("memo")
    Path("in/~$e.json").touch()
    openpyxl.Workbook().save("in/memo.xlsx")
    before = contents("in")
    said = run("hospital in --month 2024-11 -o o.xlsx")
    assert {x["file"] for x in said["wards"]} == {"e.json", "w.day.json"} and contents("in") == before
    assert {(x["from"], x["to"], x["date"], x["symbol"]) for x in said["loans"]} == {
        ("e.json", "w.day.json", f"2024-11-0{date}", symbol)
        for date, symbol in ((1, "日"), (1, "入"), (3, "日"))
    }
    assert all(
        any(name in x for x in said["warnings"]) for name in ("broken.xlsx", "e.json", "n.json", "w copy")
    )
    assert len(said["files"]) == 8 and len(said["warnings"]) == 4
    assert [x["progress"] for x in run("hospital in")["wards"]] == ["未作成", "未作成"]
    assert "2024年12月" in run("hospital in --month 2025-01", 2)["problems"][0]["message"]


def test_the_overview_names_no_cause_and_no_pair(run):
    apart = OwnRule("r", "together", "日", who="N1", partner="N2", note="不仲", hard=True)
    staff = [{}, {}, {"statuses": (Status("不妊治療", on(9), on(12)), Status("産休", on(20)))}]
    private = west(staff=staff, own_rules=(apart,), statuses={"不妊治療": "不在"})
    save(private, "w.json")
    save(ward_with(private, statuses={}, name="南"), "mistyped.json")
    with zipfile.ZipFile(run("hospital in")["output"]) as book:
        words = "".join(book.read(part).decode() for part in book.namelist())
    assert (
        "mistyped.json" in words and [x for x in ("不妊", "産休", "不仲", "西1", "西2") if x in words] == []
    )


def test_a_loan_goes_into_both_workbooks_and_their_logs(run):
    save(log.post(east(), FIRST), "e.xlsx")
    save(log.post(west(), FIRST), "w.xlsx")
    run("lend in/e.xlsx in/w.xlsx --staff 東4 --date 2024-11-01 -o out")
    assert loans_in("out/e.xlsx", "out/w.xlsx") == [("e", "w", "N4")]
    for name in ("e", "w"):
        posting = read_file(Path(f"out/{name}.xlsx")).month.posting
        assert [(x.reason, x.version) for x in posting.log] == [("応援", 2)] * 2
    assert [x["symbol"] for x in run("hospital out")["loans"]] == ["日", "日"]
    Path("out/w.xlsx").write_bytes(Path("in/w.xlsx").read_bytes())
    assert "どの病棟の勤務表にも" in run("hospital out")["warnings"][0]


@pytest.mark.parametrize(("kind", "out"), [("roster", "o.xlsx"), ("slips", "o.xlsx"), ("calendar", "o.ics")])
def test_hand_outs_tell_her_of_the_loan(tmp_path, kind, out):
    ours, _ = lending.lend(east(), west(), "東", 0, FIRST)
    export(ours, Order(kind, staff=("N1",) if kind == "calendar" else ()), path := tmp_path / out)
    words = zipfile.ZipFile(path).read("xl/sharedStrings.xml") if out == "o.xlsx" else path.read_bytes()
    assert "日 応援" in words.decode()


def test_a_loan_that_breaks_a_required_rule_writes_nothing(run):
    save(east(more=[by_day(3, rules=("Hd-S-10", "Hd-S-10"), days="11/1", groups=(1,))]), "e.json")
    assert "東" in run(f"{LEND} -o out", 1)["broken"][0] and not Path("out").exists()


def test_no_input_and_no_earlier_loan_is_overwritten(run):
    inputs = contents("in")
    run(f"{LEND} -o in", 2)
    run(f"{LEND} -o out")
    run(f"{LEND} -o out")
    written = contents("out")
    assert "別の応援" in run(f"{LEND.replace('N1', 'N2')} -o out", 2)["problems"][0]["message"]
    assert (contents("in"), contents("out"), len(written)) == (inputs, written, 2)
    said = run("lend out/e.json out/w.json --staff N2 --date 2024-11-01")
    assert "足りなく" in said["warnings"][0] and len(loans_in(*said["outputs"])) == 2
    for wrong in (LEND.replace("w.json", "e.json"), LEND.replace("N1", "N9"), LEND.replace("11-01", "12-01")):
        run(wrong, 2)


_STOP_AFTER_ONE_FILE = """
import os, sys
from nidan_excel import cli
def stop(event, values):
    if event == "os.rename" and os.path.basename(values[1]) == "w.json" and (
        os.path.basename(os.path.dirname(values[1])).startswith(sys.argv[1])
    ):
        print(flush=True)
        sys.stdin.read()
sys.addaudithook(stop)
cli.main(sys.argv[2:])
"""


@pytest.mark.parametrize(("moment", "on_disk"), [(".nidan-draft", []), ("out", ["e.json"])])
def test_a_process_killed_between_its_two_writes_leaves_no_half(run, moment, on_disk):
    Path("out").mkdir()
    words = [sys.executable, "-c", _STOP_AFTER_ONE_FILE, moment, *LEND.split(), "-o", "out"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline().strip() == b"" and process.poll() is None
        process.kill()
    assert list(contents("out")) == on_disk
    if on_disk:
        assert loans_in("out/e.json", "out/w.json") == [("e", "w", "N1")] and not list(Path("out").glob(".*"))
    else:
        run("hospital out", 2)
        assert contents("out") == {}


def test_a_file_that_cannot_be_replaced_takes_the_other_back(tmp_path):
    (tmp_path / "a").write_text("old")
    (tmp_path / "b").mkdir()
    with pytest.raises(IsADirectoryError), written_together(tmp_path, []) as draft:
        (draft / "a").write_text("new")
        (draft / "b").write_text("new")
    assert sorted(x.name for x in tmp_path.iterdir()) == ["a", "b"] and (tmp_path / "a").read_text() == "old"


def test_common_rules_are_previewed_and_written(run):
    save(west(), "w.xlsx", 2000)
    write_ward(east(wishes_counted=3, own_rules=(OwnRule("R1", "run", "日", max=4),)), Path("like.json"))
    said = run("standardise in --like like.json -o out --preview")
    assert [len(x["changed"]) for x in said["wards"]] == [2, 2] and not Path("out").exists()
    run("standardise in --like like.json -o out --only R9", 2)
    run("standardise in --like like.json -o in", 2)
    run("standardise in --like like.json -o out")
    settings = read_file(Path("out/w.xlsx")).settings
    assert (settings.wishes_counted, len(settings.own_rules), len(contents("out"))) == (3, 1, 2)
    assert [x["changed"] for x in run("standardise out --like like.json --preview")["wards"]] == [[], []]


def test_batch_warns_of_a_posted_roster(run):
    save(log.post(east(), FIRST), "e.json")
    Path("in/w.json").unlink()
    assert "nidan hospital" in run_batch(Path("in"), Path("out"), "night", 1, engine="highs").warnings[0].en


class Screen:
    def __init__(self, *picks):
        self.picks, self.said = list(picks), []
        self.show_status, self.ask_file = lambda words: None, lambda question: Path("like.json")

    def pick(self, question, options, language):
        return self.picks.pop(0)

    def tell(self, words, warning=False):
        self.said.append(words)


def test_the_director_accepts_loans_and_gives_rules_in_the_window(run):
    write_ward(east(wishes_counted=3), Path("like.json"))
    # Loans: tick all, untick the first, go on. Then the rules, cancelled once.
    screen, shown = Screen(0, 1, 2, 0, 1, None, 1, 0, None), []
    Director(Path("in"), screen, "ja", shown.append).visit()
    latest = [f"in/{x['file']}" for x in run("hospital in -o o.xlsx")["wards"]]
    assert sorted(latest) == ["in/e.2024-11_2.json", "in/w.2024-11_2.json"] and len(shown) == 3
    assert len(loans_in(*latest)) == 2 and read_file(Path(latest[0])).settings.wishes_counted == 3


def test_the_window_writes_in_no_ward_that_is_open(run):
    Path("in/~$w.json").touch()
    screen = Screen(0, 1, 0, None)
    Director(Path("in"), screen, "ja", print).visit()
    assert "閉じて" in screen.said[-1] and len(list(Path("in").glob("[ew]*.json"))) == 2


def test_the_director_hears_of_sentences_not_in_force_but_not_their_words(run):
    waiting = (Sentence("東1さんは通院のため夜勤なし"), Sentence("通院のメモ", priority="off"))
    save(east(sentences=waiting), "e.json")
    for words in ("hospital in -o all.xlsx", f"{LEND} -o out", "standardise in --like in/w.json --preview"):
        (warning,) = run(words)["warnings"]
        assert warning.startswith("東: ") and "1 件" in warning and "通院" not in warning
    assert run("standardise in --like in/e.json --preview")["warnings"][0].startswith("e.json: ")
