"""A workbook of the first release gets today's sheets and buttons, and loses nothing of hers."""

from functools import cache
from pathlib import Path

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from pyopenvba import ExcelFile

from nidan import load_ward
from nidan.report import Report
from nidan.text import same
from nidan_excel import workbook
from nidan_excel.actions import renewing
from nidan_excel.actions.files import WardFile, read_file
from nidan_excel.hosts.base import Formula, address
from nidan_excel.hosts.file import FileHost
from nidan_excel.template.build import build
from nidan_excel.template.macros import ribbon_xml
from nidan_excel.template.vba import vba_source
from office.soundness import modules_of
from workbooks import cell_of, cross, shown, through_openpyxl

FORMATS = Path(__file__).parents[1] / "formats"
PICTURE = Path(__file__).parents[2] / "docs" / "images" / "roster.png"
YELLOW = PatternFill("solid", fgColor="FFFF00", bgColor="FFFF00")


def upgrade(old, new):
    file = WardFile(old)
    return renewing.upgrade(file.host, file.read(), new).warnings


def texts(host, sheet):
    return {cell for row in host.read(sheet) for cell in row if isinstance(cell, str)}


@pytest.mark.parametrize("language", ["ja", "en"])
def test_a_released_workbook_becomes_todays(language, tmp_path):
    new, ward = tmp_path / "new.xlsm", load_ward(FORMATS / f"1.{language}.json")
    assert upgrade(FORMATS / f"1.{language}.xlsm", new) == ()
    assert read_file(new) == ward
    host, fresh = FileHost.open(new), FileHost(build(read_file(new), macros=False))
    workbook.write_report(fresh, ward, Report(same("")))
    assert host.sheet_names() == fresh.sheet_names()
    written_afresh = ("講評", "Feedback")
    for sheet in (name for name in host.sheet_names() if name not in written_afresh):
        assert texts(host, sheet) == texts(fresh, sheet), sheet
    assert host.package.parts["customUI/customUI.xml"] == ribbon_xml(language)
    assert modules_of(new)["Nidan.bas"].split() == vba_source(language).split()


def make_it_hers(book):
    own = book.create_sheet("委員会", 2)
    own["A1"], own["A1"].font, own["A1"].fill = "感染対策", Font(bold=True, size=20), YELLOW
    own["A2"], own["A3"] = "=スタッフ!C6", "=COUNTA(勤務表!K9:AN9)+内線の数"
    own["A4"] = "=VLOOKUP(A2,スタッフ!A5:F30,2,FALSE)"
    own.merge_cells("A1:C1")
    own.add_image(Image(PICTURE), "E2")
    chart = BarChart()
    chart.add_data(Reference(book["スタッフ"], 10, 5, 10, 9))
    own.add_chart(chart, "E20")
    own.print_area = "A1:F9"
    book.create_sheet("控え").sheet_state = "hidden"

    staff = book["スタッフ"]
    staff.insert_cols(2)
    staff["B4"], staff["B5"], staff["B6"], staff["B7"] = "内線", 101, "=B5+1", "=C7"
    staff["B5"].fill, staff["B5"].number_format = YELLOW, '"内線"0'
    staff["C6"].comment, staff["C8"].fill = Comment("外来の応援", "師長"), YELLOW
    staff.conditional_formatting.add("B5:B30", CellIsRule("greaterThan", ["$B$5"], fill=YELLOW))
    staff.add_data_validation(DataValidation(sqref="B5:B30", type="whole", formula1="1", formula2="999"))
    book.defined_names["内線の数"] = DefinedName("内線の数", attr_text="COUNT(スタッフ!$B$5:$B$30)")

    roster = book["勤務表"]
    roster.cell(roster.max_row + 2, 5, "師長印")
    roster.cell(roster.max_row + 1, 5).fill = YELLOW
    roster["AK4"] = "承認"
    roster.add_image(Image(PICTURE), "AP2")
    book["休日"]["C5"] = "創立記念日"
    book["はじめに"]["C25"] = "困ったら内線 300"
    book["講評"]["K2"] = "部長に相談"
    book["基本設定"].insert_rows(7)
    book["基本設定"]["A7"], book["基本設定"]["B7"] = "病床数", 42
    book["希望"].insert_rows(7)
    book["希望"]["E7"], book["希望"]["M7"] = "行事", "病棟会"


@cache
def hers():
    return through_openpyxl((FORMATS / "1.ja.xlsm").read_bytes(), make_it_hers).to_bytes()


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    old = tmp_path_factory.mktemp("upgrade") / "old.xlsm"
    old.write_bytes(hers())
    with ExcelFile(old) as book:
        book.vba_project().add_module("Hers", "Public Sub Greet()\r\nEnd Sub\r\n")
        book.save()
    new = old.with_name("new.xlsm")
    warnings = upgrade(old, new)
    return new, FileHost.open(new), openpyxl.load_workbook(new), warnings


def test_her_own_sheets_keep_their_place_formats_and_pictures(upgraded):
    new, host, book, _ = upgraded
    assert read_file(new) == workbook.read_ward(FileHost(hers()))
    assert book.sheetnames[book.sheetnames.index("希望") + 1] == "委員会"
    own = book["委員会"]
    assert (own["A1"].value, own["A1"].font.size, own["A1"].fill.fgColor.rgb) == ("感染対策", 20, "00FFFF00")
    assert (str(own.merged_cells), own.print_area) == ("A1:C1", "'委員会'!$A$1:$F$9")
    assert (len(own._images), len(own._charts), book["控え"].sheet_state) == (1, 1, "hidden")
    assert len(book["勤務表"]._images) == 1
    assert [part for part in host.package.parts.values() if part == PICTURE.read_bytes()]
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == [book.active.title]
    assert "Greet" in modules_of(new)["Hers.bas"]


def test_her_formulas_follow_the_cells_that_moved(upgraded):
    _, host, book, warnings = upgraded
    name, phone, nights = (cross(host, "スタッフ", 6, title) for title in ("氏名", "内線", "夜勤回数最多"))
    assert book["委員会"]["A2"].value == f"=スタッフ!{address(*name)}"
    assert host.read("スタッフ")[5][phone[1] - 1] == Formula(f"={address(5, phone[1])}+1")
    letter = address(*phone)[:-1]
    assert book.defined_names["内線の数"].attr_text == f"COUNT(スタッフ!${letter}$5:${letter}$30)"
    assert book["委員会"]._charts[0].series[0].val.numRef.f.endswith(f"${address(*nights)[:-1]}$9")
    # The look-up counts columns, and hers has moved out from among ours.
    assert ["Formulas in 委員会" in warning.en for warning in warnings] == [True]


def test_her_columns_rows_and_notes_on_our_sheets_are_kept(upgraded):
    _, host, book, _ = upgraded
    staff, column = book["スタッフ"], cell_of(host, "スタッフ", "内線")[1]
    phone, letter = staff.cell(5, column), address(1, column)[:-1]
    assert (phone.value, phone.number_format, phone.fill.fgColor.rgb) == (101, '"内線"0', "00FFFF00")
    assert host.notes("スタッフ") == {cross(host, "スタッフ", 6, "氏名"): "外来の応援"}
    assert staff.cell(*cross(host, "スタッフ", 8, "氏名")).fill.fgColor.rgb == "00FFFF00"
    assert [rule.formula for rule in staff.conditional_formatting[f"{letter}5:{letter}30"]] == [
        [f"${letter}$5"]
    ]
    assert [str(v.sqref) for v in staff.data_validations.dataValidation if v.type == "whole"] == [
        f"{letter}5:{letter}30"
    ]
    assert shown(host, "基本設定", *cross(host, "基本設定", "病床数", "値")) == 42
    assert cell_of(host, "希望", "病棟会") == (7, 13)
    seal = cell_of(host, "勤務表", "師長印")
    assert seal[0] == cell_of(host, "勤務表", "last")[0] + 2
    assert book["勤務表"].cell(seal[0] + 1, seal[1]).fill.fgColor.rgb == "00FFFF00"
    for sheet, words in (
        ("勤務表", "承認"),
        ("休日", "創立記念日"),
        ("はじめに", "困ったら内線 300"),
        ("講評", "部長に相談"),
    ):
        assert words in texts(host, sheet)


def test_a_second_upgrade_adds_nothing(upgraded):
    first, one, *_ = upgraded
    upgrade(first, first.with_name("again.xlsm"))
    other = FileHost.open(first.with_name("again.xlsm"))
    assert [name for name in one.sheet_names() if one.read(name) != other.read(name)] == ["講評"]
    assert one.package.parts["xl/styles.xml"] == other.package.parts["xl/styles.xml"]
    assert len(one.package.parts) == len(other.package.parts)
