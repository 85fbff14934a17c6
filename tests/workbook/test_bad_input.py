"""Every problem is reported at once, at its own cell."""

import datetime as dt

from nidan.report import Place
from nidan.ward.period import PAD
from nidan_excel import workbook
from nidan_excel.hosts.base import Formula
from nidan_excel.hosts.file import FileHost
from nidan_excel.template.build import template
from workbooks import cell_of, plain, problems_of, through_openpyxl, type_in


def test_problems_of_every_sheet_come_together():
    host = FileHost(plain()[1])
    host.write("希望", 10, 12, [["研集"]])
    host.write("勤務表", 11, 13, [["休?"]])
    host.write("希望", 30, 5, [["あやね", "休"]])
    host.write("希望", 31, 6, [["休"]])
    expected = {
        "希望!L10": 'Did you mean "研修"',
        "勤務表!M11": "is a wish",
        "希望!E30": 'Did you mean "あやめ"',
        "希望!E31": "no name",
        type_in(host, "基本設定", "夜勤の方式", "値", None): "is blank",
        type_in(host, "基本設定", "続けてよい日数: 日勤", "値", 0): "from 1 to",
        type_in(host, "スタッフ", "N04", "夜勤回数最少", 9): "above the maximum",
        type_in(host, "スタッフ", "N05", "グループ", "上"): "Type a number",
        type_in(host, "基本設定", "病棟名", "値", "5東\ud842"): "Type this again",
        type_in(host, "スタッフ", "N06", "勤務形態", "パート"): "Choose one of",
        type_in(host, "スタッフ", "N07", "夜勤回数最多", "#REF!"): "shows the error",
        type_in(host, "スタッフ", "N09", "週休の日数", Formula("=4+5")): "no result",
        type_in(host, "必要人数", "日勤 全体", "水最少", 20): "above the maximum",
        type_in(host, "条件", "ゆず", "相手", "いぶさ"): 'Did you mean "いぶき"',
        type_in(host, "条件", "すみれ", "勤務・並び", "当直"): "names no shift",
        type_in(host, "ルール", "Hn-N-1", "優先度", "使わない"): "must stay required",
        type_in(host, "ルール", "Sn-N-24.days", "数", 99): "from 1 to 31",
        type_in(host, "条件", "R1", "対象の人", "だれか"): "Nobody on the staff",
        type_in(host, "記号", "会議", "開始", "朝"): "Type a time",
        type_in(host, "休日", 5, "日付", "01/02/2027"): "year first",
    }
    found = problems_of(host)
    assert found.keys() == expected.keys()
    assert [where for where, words in expected.items() if words not in found[where].en] == []


def test_a_nurse_twice_is_reported_on_her_second_row():
    host = FileHost(plain()[1])
    host.write("スタッフ", 23, 1, host.read("スタッフ")[5:6])
    host.write("希望", 28, 5, [["うめ"]])
    found = problems_of(host)
    assert found.keys() == {"スタッフ!A23", "希望!E28"}
    assert "row 12" in found["希望!E28"].en


def test_sorting_the_names_without_their_ids_is_caught():
    host = FileHost(plain()[1])
    host.write("希望", 9, 5, [["あやめ"], ["あおい"]])
    assert problems_of(host).keys() == {"希望!E9", "希望!E10"}


def test_a_request_in_a_column_that_the_month_lacks_is_not_dropped():
    ward, content = plain()
    host = FileHost(content)
    _, row, column = workbook.address_of(host, ward, Place(0, PAD + 34))
    host.write("希望", row, column, [["休"]])
    type_in(host, "基本設定", "開始日", "値", dt.date(2027, 2, 1))
    assert list(problems_of(host)) == ["希望!AS9"]


def test_a_row_of_formulas_with_no_results_is_not_taken_for_empty():
    host = FileHost(plain()[1])
    host.write("スタッフ", 23, 2, [[Formula("=Z1")]])
    assert "no result" in problems_of(host)["スタッフ!B23"].en


def test_a_deleted_setting_is_missing():
    host = FileHost(plain()[1])
    host.delete_rows("基本設定", cell_of(host, "基本設定", "開始日")[0], 1)
    assert ["開始日" in message.ja for message in problems_of(host).values()] == [True]


def test_missing_sheets_and_columns_are_all_named():
    def damage(book):
        book["記号"].title = "記号2"
        book["スタッフ"]["C4"] = "形態"
        book["希望"].delete_cols(20)

    found = problems_of(through_openpyxl(plain()[1], damage))
    assert found.keys() == {"記号", "スタッフ!A4", "希望"}
    assert "勤務形態" in found["スタッフ!A4"].ja


def test_a_newer_format_is_refused():
    host = FileHost(plain()[1])
    host.write("NidanRecord", 1, 2, [[4], ["whatever format 4 keeps here"]])
    (message,) = problems_of(host).values()
    assert "newer Nidan (format 4)" in message.en


def test_somebody_elses_workbook_is_refused_and_left_alone():
    host = through_openpyxl(plain()[1], lambda book: book.remove(book["NidanRecord"]))
    (message,) = problems_of(host).values()
    assert "not a Nidan workbook" in message.en


def test_an_empty_template_asks_for_staff():
    assert list(problems_of(FileHost(template()))) == ["スタッフ!A5"]


def test_too_many_staff_get_one_message():
    host = FileHost(plain()[1])
    host.write("スタッフ", 30, 2, [[f"n{n}"] for n in range(1000)])
    (message,) = problems_of(host).values()
    assert "at most 1,000" in message.en


def test_a_point_that_may_mark_thousands_is_refused():
    host = FileHost(plain()[1])
    where = type_in(host, "条件", "R1", "減点", "3.000")
    assert "thousands" in problems_of(host)[where].en
    type_in(host, "条件", "R1", "減点", "3,000")
    assert workbook.read_ward(host).settings.own_rules[0].weight == 3000


def test_a_setting_whose_label_was_typed_over_draws_a_warning():
    host, doubts = FileHost(plain()[1]), []
    where = type_in(host, "基本設定", "病棟名", "項目", "5東")
    workbook.read_ward(host, warn=doubts.extend)
    assert [(x.where, "「病棟名」に戻して" in x.message.ja) for x in doubts] == [(where, True)]
