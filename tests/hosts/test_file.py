"""The file host changes what it is asked to, and keeps all else."""

import datetime as dt
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openxml_audit import OpenXmlValidator

from nidan.report import Note, Place, Report
from nidan.text import same
from nidan_excel import workbook
from nidan_excel.hosts.base import Area, Formula, Selection
from nidan_excel.hosts.file import FileHost
from nidan_excel.hosts.file.references import RowShift
from workbooks import full, plain, through_openpyxl

pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repacked(content, name, old, new):
    found = parts(content)
    assert old.encode() in found[name]
    found[name] = found[name].replace(old.encode(), new.encode())
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for part, data in found.items():
            archive.writestr(part, data)
    return buffer.getvalue()


def reopened(host):
    return openpyxl.load_workbook(io.BytesIO(host.to_bytes()))


def errors(content, path):
    path.write_bytes(content)
    return [str(error) for error in OpenXmlValidator().validate(path).errors]


@pytest.fixture
def users():
    """A workbook with much that openpyxl would lose."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        data, other = book.add_worksheet("Data"), book.add_worksheet("Her sheet")
        data.write_column("A1", [1, 2, 3, 4, 5], book.add_format({"bold": True}))
        data.write("B1", "山田")
        data.write_comment("A4", "hers", {"width": 400})
        data.merge_range("C4:D4", "merged")
        data.conditional_format("A1:A5", {"type": "data_bar", "data_bar_2010": True})
        data.insert_textbox("F6", "a text box")
        data.set_selection("A2:B3")
        other.write_formula("A1", "=SUM(numbers)", None, 15)
        other.write_formula("A2", "=A1*2", None, 30)
        other.write_formula("A3", "=Data!A5", None, 5)
        other.write_rich_string("B1", "rich ", book.add_format({"italic": True}), "text")
        book.define_name("numbers", "=Data!$A$1:$A$5")
    furigana = '<t>山田</t><rPh sb="0" eb="2"><t>ヤマダ</t></rPh>'
    return repacked(buffer.getvalue(), "xl/sharedStrings.xml", "<t>山田</t>", furigana)


def test_a_write_keeps_every_other_part(users, tmp_path):
    host = FileHost(users)
    host.write("Data", 1, 2, [["山田", "new"]])
    before, after = parts(users), parts(host.to_bytes())
    changed = {name for name in before if before[name] != after[name]}
    assert changed <= {"xl/worksheets/sheet1.xml", "xl/workbook.xml"}
    assert b"x14:dataBar" in after["xl/worksheets/sheet1.xml"]
    assert host.read("Data")[0] == [1, "山田", "new"]
    assert host.warnings == []


def test_text_stays_text(users):
    host = FileHost(users)
    texts = ["=1+1", "007", "1/2", " padded ", "a\x01b", "_x0041_", "<&>", "TRUE"]
    host.write("Data", 9, 1, [texts])
    assert FileHost(host.to_bytes()).read("Data")[8] == texts
    assert {cell.data_type for cell in reopened(host)["Data"][9]} == {"s"}


def test_a_character_escaped_in_two_halves_is_read_whole(users):
    host = FileHost(users)
    host.write("Data", 9, 1, [["\ud842\udfb7田"]])
    assert FileHost(host.to_bytes()).read("Data")[8] == ["𠮷田"]


def test_only_results_that_depend_on_a_change_are_dropped(users):
    host = FileHost(users)
    host.write("Data", 2, 1, [[20]])
    assert [row[0].value for row in FileHost(host.to_bytes()).read("Her sheet")] == [None, None, 5]


def test_a_replaced_formula_is_named_in_a_warning(users):
    host = FileHost(users)
    host.write("Her sheet", 2, 1, [["休"]])
    assert [warning.en for warning in host.warnings] == ["The formula =A1*2 in Her sheet!A2 was replaced."]


def test_a_filled_formula_outlives_its_first_cell(users):
    sheet = "xl/worksheets/sheet2.xml"
    content = repacked(users, sheet, "<f>A1*2</f>", '<f t="shared" ref="A2:A3" si="0">A1*2</f>')
    host = FileHost(repacked(content, sheet, "<f>Data!A5</f>", '<f t="shared" si="0"/>'))
    host.write("Her sheet", 2, 1, [[None]])
    assert reopened(host)["Her sheet"]["A3"].value == "=A2*2"


def test_everything_follows_inserted_and_deleted_rows(users, tmp_path):
    host = FileHost(users)
    host.insert_rows("Data", 3, 3)
    host.delete_rows("Data", 1, 1)
    book = reopened(host)
    assert [cell.value for cell in book["Data"]["A"]] == [2, None, None, None, 3, 4, 5]
    assert book["Data"]["A3"].font.bold
    assert book["Data"]["A6"].comment.text == "hers"
    assert str(book["Data"].merged_cells) == "C6:D6"
    assert book["Her sheet"]["A3"].value == "=Data!A7"
    assert book.defined_names["numbers"].attr_text == "Data!$A$1:$A$7"
    assert b"<xdr:row>7</xdr:row>" in parts(host.to_bytes())["xl/drawings/drawing1.xml"]
    host.delete_rows("Data", 6, 2)
    assert host.notes("Data") == {}
    assert errors(host.to_bytes(), tmp_path / "out.xlsx") == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('SUM(A4:B$9)&"A7"', 'SUM(A4:B$7)&"A7"'),
        ("LOG10(A7)+Other!A7+'S'!A7", "LOG10(A5)+Other!A7+'S'!A5"),
        ("SUM(7:8,A:A)+A5", "SUM(5:6,A:A)+#REF!"),
        ("[1]S!A7+rate_A7", "[1]S!A7+rate_A7"),
    ],
)
def test_references_follow_two_deleted_rows(before, after):
    assert RowShift("S", 5, -2).formula(before, "S") == after


def test_dates_are_read_and_written_in_the_1904_calendar_too():
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True, "date_1904": True}) as book:
        book.add_worksheet("S").set_column(0, 0, 9, book.add_format({"num_format": "yyyy/m/d"}))
    host = FileHost(buffer.getvalue())
    host.write("S", 1, 1, [[dt.date(2027, 4, 1)]])
    assert reopened(host)["S"]["A1"].value == host.read("S")[0][0] == dt.datetime(2027, 4, 1)


def test_the_saved_selection_is_known(users):
    assert FileHost(users).selection() == Selection("Data", (Area(2, 1, 3, 2),))


def test_notes_join_the_users_own(users, tmp_path):
    host = FileHost(users)
    host.set_notes("Data", {(1, 1): "ours", (4, 1): "hers\nand ours"})
    host.set_notes("Her sheet", {(row, 5): "one of many" for row in range(1, 1100)})
    book = reopened(host)
    assert [book["Data"][at].comment.text for at in ("A1", "A4")] == ["ours", "hers\nand ours"]
    boxes = b"".join(part for name, part in parts(host.to_bytes()).items() if name.endswith(".vml"))
    ids = [piece.partition(b'"')[0] for piece in boxes.split(b'id="_x0000_s')[1:]]
    assert len(ids) == len(set(ids)) == 1101


def test_the_last_note_can_go_and_another_come(users, tmp_path):
    host = FileHost(users)
    for notes in ({(4, 1): None}, {(2, 2): "new"}):
        host.set_notes("Data", notes)
        assert errors(host.to_bytes(), tmp_path / "out.xlsx") == []
    assert FileHost(host.to_bytes()).notes("Data") == {(2, 2): "new"}


def test_macros_and_ribbon_survive_a_write_which_is_valid(tmp_path):
    host, ward = FileHost(plain()[1]), full()[0]
    workbook.write_ward(host, ward)
    workbook.write_report(host, ward, Report(same("done"), (), (Note(Place(0, 6), same("note")),)))
    host.save(tmp_path / "out.xlsm")
    before, after = parts(plain()[1]), parts((tmp_path / "out.xlsm").read_bytes())
    kept = [name for name in before if "vbaProject" in name or "customUI" in name or name == "_rels/.rels"]
    assert len(kept) >= 3
    assert [after[name] for name in kept] == [before[name] for name in kept]
    assert errors(host.to_bytes(), tmp_path / "out.xlsm") == []


def test_a_workbook_from_openpyxl_is_valid_after_a_write(tmp_path):
    host = through_openpyxl(plain()[1], lambda book: None)
    workbook.write_roster(host, plain()[0])
    # openpyxl itself left out the table of shared strings, which draws a remark but is valid.
    assert [error for error in errors(host.to_bytes(), tmp_path / "out.xlsm") if "inline" not in error] == []


def test_a_row_grows_with_its_wrapped_text():
    drawn = io.BytesIO()
    with xlsxwriter.Workbook(drawn) as book:
        book.add_worksheet("notes").set_column(1, 1, 72, book.add_format({"text_wrap": True}))
    host = FileHost(drawn.getvalue())
    host.write("notes", 4, 2, [["短い"], ["長い文。" * 25]])
    heights = [reopened(host)["notes"].row_dimensions[row].height for row in (4, 5)]
    assert heights == [18, 51]


def test_saving_as_xlsx_says_that_the_macros_are_left_out(tmp_path):
    host = FileHost(plain()[1])
    host.save(tmp_path / "out.XLSX")
    saved = FileHost.open(tmp_path / "out.XLSX")
    assert not saved.has_macros
    assert ["macros" in warning.en for warning in host.warnings] == [True]
    assert workbook.read_ward(saved) == plain()[0]
    assert errors(saved.to_bytes(), tmp_path / "out.xlsx") == []


def test_a_formula_is_written_with_its_result(users):
    host = FileHost(users)
    host.write("Data", 7, 1, [[Formula("=A1+A2", 3)]])
    assert openpyxl.load_workbook(io.BytesIO(host.to_bytes()), data_only=True)["Data"]["A7"].value == 3
