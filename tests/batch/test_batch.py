import multiprocessing
import os
import pickle

import pytest

from flat import ward_with
from nidan.problems import InputError
from nidan.storage.ward_file import load_ward, save_ward
from nidan.ward.settings import Sentence
from nidan_excel.batch import run_batch
from nidan_excel.batch.workers import each_result
from support import tiny

GOOD = tiny("日 日 休 " * 9, "休 日 日 " * 9, staff=[{"work": "day_only"}] * 2)


@pytest.fixture
def folder(tmp_path):
    for name in "ab":
        save_ward(ward_with(GOOD, name=name), tmp_path / "in" / f"{name}.json")
    return tmp_path / "in"


def run(folder, stage="night", **more):
    batch = run_batch(folder, folder / "out", stage, time_limit=10, engine="highs", **more)
    return {result.source.name: (result.status, result.resumed) for result in batch.results}


def test_a_ward_that_has_read_words_for_days_can_go_to_another_process():
    ward = ward_with(GOOD)
    days = ward.calendar.days("土日以外"), ward.calendar.days("月、水")
    copy = pickle.loads(pickle.dumps(ward))
    assert copy == ward and (copy.calendar.days("土日以外"), copy.calendar.days("月、水")) == days


def test_bad_files_stop_no_other(folder):
    (folder / "0.xlsx").write_bytes(b"not a workbook")
    (folder / "~$a.xlsm").write_bytes(b"Excel's lock file")
    save_ward(tiny("日 " * 9), folder / "1.json")
    told = []
    results = run(folder, "both", progress=lambda done, total, _: told.append((done, total)))
    assert results == {"0.xlsx": (2, False), "1.json": (1, False), "a.json": (0, False), "b.json": (0, False)}
    assert told == [(1, 4), (2, 4), (3, 4), (4, 4)]
    assert load_ward(folder / "out" / "a.json").month.last_stage == "day"
    assert (folder / "out" / "overview.xlsx").exists()


def test_an_interrupted_run_resumes_and_loses_no_edit(folder):
    finished = []

    def interrupt(done, total, result):
        finished.append(result.source.name)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(folder, progress=interrupt)
    assert not multiprocessing.active_children()
    assert run(folder)[finished[0]] == (0, True)

    for name in "ab":
        save_ward(ward_with(GOOD, weekly_offs=10), folder / f"{name}.json")
    edited = folder / "out" / "b.json"
    save_ward(ward_with(load_ward(edited), name="edited"), edited)
    assert run(folder) == {"a.json": (0, False), "b.json": (2, False)}
    assert load_ward(edited).settings.name == "edited"


def test_folders_that_cannot_be_used(folder, tmp_path):
    for source, out in (
        (folder, folder),
        (tmp_path / "missing", tmp_path / "out"),
        (tmp_path, tmp_path / "out"),
    ):
        with pytest.raises(InputError):
            run_batch(source, out)


def test_a_process_that_dies_fails_its_own_job_only():
    assert list(each_result(os._exit, [1, 2], 1)) == [(1, None), (2, None)]


def test_sentences_not_in_force_are_warned_of_also_when_resumed(tmp_path):
    save_ward(ward_with(GOOD, sentences=(Sentence("夜勤は月3回まで"),)), tmp_path / "a.json")
    for resumed in (False, True):
        batch = run_batch(tmp_path, tmp_path / "out", "night", time_limit=10, engine="highs")
        (warning,) = batch.warnings
        assert batch.results[0].resumed == resumed and warning.ja.startswith("a.json: 「条件」に")
