import datetime as dt
from pathlib import Path

import openpyxl
import pytest

from nidan.importing.table import UNCALCULATED
from nidan.problems import InputError
from nidan_excel.exchange.sources import read_tables

ROWS = (("氏名", "1", "2"), ("髙橋, 恵", "①", "ﾆB"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932"])
@pytest.mark.parametrize("separator", [",", "\t", ";"])
def test_csv_in_any_usual_form(tmp_path, encoding, separator):
    path = tmp_path / "希望.csv"
    path.write_bytes("".join(separator.join(f'"{c}"' for c in row) + "\r\n" for row in ROWS).encode(encoding))
    assert [(table.name, table.rows) for table in read_tables(path)] == [("希望", ROWS)]


def test_an_unknown_encoding_can_be_named(tmp_path):
    path = tmp_path / "a.csv"
    path.write_bytes("Zoë,1".encode("cp1252"))
    with pytest.raises(InputError, match="--encoding"):
        read_tables(path)
    assert read_tables(path, "cp1252")[0].rows == (("Zoë", "1"),)


def test_an_open_quote_is_refused(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("x\n" + '"a' + "," * 30 + "\nb" + "," * 30)
    with pytest.raises(InputError, match="Row 2 is not valid"):
        read_tables(path)


def test_a_workbook_becomes_text(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append([dt.date(2025, 4, 30), "=A1+1", 1.0, "=C1+1", "=SUM(C1:D1)"])
    sheet.append([" 休　", None, None, "\u200b", 3])
    sheet["E2"].number_format = "d"
    sheet.merge_cells("A2:C2")
    sheet["XFD1"] = "stray"
    book.create_sheet("裏").sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    front, back = read_tables(tmp_path / "a.xlsx")
    assert front.rows[0][:5] == ("2025-04-30", "2025-05-01", "1", "2", UNCALCULATED)
    assert front.rows[1][:5] == ("休", "休", "休", "", "3")
    assert (front.hidden, back.hidden) == (False, True)


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04broken", b"%PDF-1.7"])
def test_other_files_are_refused(tmp_path, content):
    (tmp_path / "a.xlsx").write_bytes(content)
    with pytest.raises(InputError, match=r"a\.xlsx"):
        read_tables(tmp_path / "a.xlsx")


OLD = Path(__file__).parent / "samples/old_format.xls"


def test_the_old_format_is_read_whatever_it_is_called(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(OLD.read_bytes())
    (table,) = read_tables(tmp_path / "a.xlsx")
    assert next(row for row in table.rows if row[0] == "佐藤")[1:4] == ("", "休", "")


@pytest.mark.parametrize("length", [8, 600, 2000])
def test_a_cut_off_old_file_is_refused(tmp_path, length):
    (tmp_path / "a.xls").write_bytes(OLD.read_bytes()[:length])
    with pytest.raises(InputError, match="damaged"):
        read_tables(tmp_path / "a.xls")


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_hours_past_midnight_are_read_as_they_are_shown(suffix):
    (table,) = read_tables(OLD.with_name(f"hours.{suffix}"))
    assert table.rows[0][:4] == ("08:30", "24:00", "33:00", "160:15")


def test_a_long_list_keeps_its_last_rows_and_its_times(tmp_path):
    book = openpyxl.Workbook()
    for row in (1, 6000):
        for column, value in enumerate(("佐藤", dt.datetime(2025, 3, 1, 9, 30), "か\u3099"), 1):
            book.active.cell(row, column, value)
    book.save(tmp_path / "a.xlsx")
    assert read_tables(tmp_path / "a.xlsx")[0].rows[5999][:3] == ("佐藤", "2025-03-01 09:30:00", "が")


@pytest.mark.parametrize(
    ("text", "encoding"), [("氏名;希望休\n佐藤;3,4,5,6", "euc_jp"), ("이름;근무\n김간호;3,4,5,6", "cp949")]
)
def test_neither_commas_in_a_cell_nor_a_similar_encoding_mislead(tmp_path, text, encoding):
    (tmp_path / "a.csv").write_text(text, encoding)
    assert read_tables(tmp_path / "a.csv")[0].rows == tuple(tuple(row.split(";")) for row in text.split("\n"))
