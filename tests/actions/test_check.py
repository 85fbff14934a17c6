from nidan_excel.actions import roster
from support import tiny


def test_a_check_that_runs_out_of_time_says_so(monkeypatch):
    assert "ran out of time" not in roster.check(tiny(""), "night").report.summary.en
    monkeypatch.setattr(roster, "CHECK_SECONDS", 0)
    assert "ran out of time" in roster.check(tiny(""), "night").report.summary.en
