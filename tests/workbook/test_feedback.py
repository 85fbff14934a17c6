"""Notes, 講評, 別案 and what a selection means."""

import datetime as dt

import pytest

from nidan.problems import InputError
from nidan.report import Line, Note, Place, Report, Section, Table
from nidan.text import same
from nidan.ward.period import PAD
from nidan_excel import workbook
from nidan_excel.hosts.base import Area, Formula, Selection
from nidan_excel.hosts.file import FileHost
from workbooks import cell_of, full, plain, type_in


def report(*notes, lines=(), table=None):
    return Report(same("summary"), (Section(same("title"), lines, table),), notes)


def selecting(host, sheet, *area):
    host.selection = lambda: Selection(sheet, (Area(*area),))
    return host


def test_notes_stand_on_the_cell_the_name_the_date_and_the_days_total():
    ward, content = full()
    host = FileHost(content)
    dated = ward.period.day_of(dt.date(2027, 5, 7))
    places = [Place(1, PAD), Place(1, None), Place(None, PAD), Place(None, PAD, 3), Place(None, dated, 5)]
    workbook.write_report(host, ward, report(*(Note(place, same(f"n{i}")) for i, place in enumerate(places))))
    day, night = (cell_of(host, "勤務表", label)[0] for label in ("日勤 全体", "夜勤 全体"))
    assert {at: note.split("\n")[1] for at, note in FileHost(host.to_bytes()).notes("勤務表").items()} == {
        (10, 11): "n0",
        (10, 5): "n1",
        (7, 11): "n2",
        (day, 11): "n3",
        (night, 6 + dated): "n4",
    }
    assert workbook.selected_places(selecting(host, "勤務表", night, 6 + dated, night, 6 + dated), ward) == (
        places[4],
    )


def test_ours_are_replaced_and_the_users_stay_even_in_the_same_note():
    ward, content = plain()
    host = FileHost(content)
    host.set_notes("勤務表", {(9, 11): "hers", (9, 20): "hers too"})
    workbook.write_report(
        host, ward, report(Note(Place(0, PAD), same("old")), Note(Place(1, PAD), same("old")))
    )
    host.set_notes("勤務表", {(9, 11): host.notes("勤務表")[9, 11] + "\nher answer"})
    workbook.write_report(host, ward, report(Note(Place(0, PAD), same("new"))))
    assert host.notes("勤務表") == {(9, 11): "hers\nher answer\n[Nidan]\nnew\n[/Nidan]", (9, 20): "hers too"}
    workbook.write_report(host, ward, report())
    assert host.notes("勤務表") == {(9, 11): "hers\nher answer", (9, 20): "hers too"}


def test_an_unchanged_note_is_not_touched():
    ward, content = plain()
    host, touched = FileHost(content), []
    stays = Note(Place(0, PAD), same("stays"))
    workbook.write_report(host, ward, report(stays))
    host.set_notes = lambda sheet, notes: touched.extend(notes)
    workbook.write_report(host, ward, report(stays, Note(Place(1, PAD), same("new"))))
    assert touched == [(10, 11)]


def test_a_conflicting_request_is_noted_and_linked_where_it_can_be_changed():
    ward, content = plain()
    host, place = FileHost(content), Place(0, 0)
    workbook.write_report(
        host, ward, report(Note(place, same("no"), True), lines=(Line(same("=no"), place),))
    )
    assert list(host.notes("希望")) == list(host.notes("勤務表")) == [(9, 6)]
    row = cell_of(host, "講評", "=no")[0]
    assert host.read("講評")[row - 1][2] == Formula('=HYPERLINK("#希望!F9","希望 F9")')


def test_feedback_is_replaced_around_what_the_user_wrote_in_it():
    ward, content = plain()
    host = FileHost(content)
    workbook.write_report(host, ward, report(lines=(Line(same("old")),)))
    host.write("講評", 7, 4, [["beside"]])
    host.write("講評", 9, 2, [["below"]])
    table = Table((same("who"), same("a"), same("b")), ((same("x"), 1, 2.5),) * 3)
    workbook.write_report(host, ward, report(table=table))
    assert [cell for row in host.read("講評")[3:] for cell in row[1:] if cell is not None] == [
        *("summary", "title", "who", "a", "b"),
        *("x", 1, 2.5) * 3,
        *("beside", "below"),
    ]


def test_our_own_link_gives_way_to_a_table_without_a_warning():
    ward, content = plain()
    host = FileHost(content)
    workbook.write_report(host, ward, report(lines=(Line(same("old"), Place(0, PAD)),)))
    row = cell_of(host, "講評", "old")[0]
    workbook.write_report(host, ward, report(table=Table((same("who"), same("a")), ())))
    assert host.read("講評")[row - 1][2] == "a"
    assert host.warnings == []


def test_problems_are_noted_on_their_cells_until_they_are_mended():
    ward, content = plain()
    host = FileHost(content)
    type_in(host, "スタッフ", "N02", "グループ", "x")
    with pytest.raises(InputError) as raised:
        workbook.read_ward(host)
    workbook.write_problems(host, raised.value.problems)
    assert list(host.notes("スタッフ")) == [(6, 4)]
    assert cell_of(host, "講評", raised.value.problems[0].message.ja) == (6, 2)
    workbook.write_report(host, ward, report())
    assert host.notes("スタッフ") == {}


def test_a_selection_gives_its_places_in_a_grid_and_among_the_exceptions():
    ward, content = full()
    host = FileHost(content)
    assert workbook.selected_places(selecting(host, "希望", 10, 11, 11, 11), ward) == (
        Place(1, PAD),
        Place(2, PAD),
    )
    assert workbook.selected_places(selecting(host, "例外", 5, 5, 5, 5), ward) == (Place(4, PAD + 4),)
    assert workbook.selected_places(selecting(host, "記号", 10, 1, 11, 11), ward) == ()


def test_an_alternative_shows_who_differs_and_can_be_selected():
    ward, content = full()
    host = FileHost(content)
    row = cell_of(host, "別案", ward.staff[7].name)[0]
    now, then = host.read("別案")[row - 1 : row + 1]
    assert (now[3:], then[3:5]) == ([ward.roster[7][PAD]], ["早", ward.roster[7][PAD + 1]])
    last = cell_of(host, "別案", "案2")[0]
    chosen = [
        workbook.selected_alternative(selecting(host, "別案", r, 9, r, 9), ward) for r in (1, row, last)
    ]
    assert chosen == [None, 0, 1]
