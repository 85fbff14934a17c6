"""条件: her sentences are read, changed, deleted, carried and upgraded with nothing lost."""

import datetime as dt
from dataclasses import replace
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment

from flat import ward_with
from nidan import load_ward, save_ward
from nidan.months.next_month import next_month
from nidan.problems import InputError
from nidan.rules.presets import preset
from nidan.text import same
from nidan.ward.period import Period
from nidan.ward.staff import Nurse
from nidan_excel import workbook
from nidan_excel.actions import conditions, renewing
from nidan_excel.actions.files import WardFile, read_file
from nidan_excel.cli import main
from nidan_excel.hosts.file import FileHost
from nidan_excel.ribbon.press import WORK_OF, Press
from nidan_excel.template.build import build
from nidan_excel.window.front_end import _FileFrontEnd
from workbooks import cell_of, plain, type_in

FORMATS = Path(__file__).parents[1] / "formats"
SAID, READ_AS, WENT = "条件（ふだんの言葉で）", "こう読みました", "入った先"
NO_WEDNESDAY, THREE = "高橋さんは水曜の夜勤は無理です", "鈴木さんの夜勤は月3回まで"
DAY_OFF, NONSENSE = "高橋さんは7/14休み希望", "満月の夜勤は無理です"


@cache
def content():
    period = Period(dt.date(2027, 7, 1))
    people = ("佐藤 花子", "佐藤 桃子", "高橋 恵", "鈴木 愛")
    staff = tuple(Nurse(f"N{n}", name, nights=(0, 5)) for n, name in enumerate(people, 1))
    ward = preset("chronic", period)
    requests = (("",) * len(period.dates),) * len(staff)
    ward = ward_with(ward, staff=staff, requests=requests, cover=ward.settings.cover[:1], paper_rules=())
    return build(ward, macros=False)


class Desk:
    """A workbook, and the screen on which she answers."""

    def __init__(self, path, data=None):
        path.write_bytes(data or content())
        self.told, self.asked, self.answer = [], [], None
        self.show_status = self.show_progress = self.ask = self.ask_file = lambda *_: None
        self.front_end = _FileFrontEnd(path, self)
        self.host = self.front_end.host

    def tell(self, words, warning=False):
        self.told.append(words)

    def confirm(self, question):
        self.asked.append(question)
        return True

    def pick(self, question, options, language):
        self.asked.append(options)
        return next((n for n, option in enumerate(options) if self.answer and self.answer in option), None)

    def press(self, name="read_conditions"):
        assert Press(self.front_end, same(name)).run(WORK_OF[name]), self.told
        return self.told[-1]

    def type(self, row, words, heading=SAID):
        type_in(self.host, "条件", row, heading, words)

    def column(self, heading=SAID):
        top, index = cell_of(self.host, "条件", heading)
        return [(row[index - 1 : index] or [None])[0] for row in self.host.read("条件")[top:] if any(row)]

    @property
    def ward(self):
        return workbook.read_ward(self.host)

    @property
    def rules(self):
        return self.ward.settings.own_rules

    def warnings(self):
        doubts = []
        workbook.read_ward(self.host, warn=doubts.extend)
        return [f"{doubt.where} {doubt.message.ja}" for doubt in doubts]


@pytest.fixture
def desk(tmp_path, home):
    return Desk(tmp_path / "ward.xlsx")


def test_a_memo_becomes_a_row_for_each_line_and_undo_takes_it_back(desk, tmp_path):
    lines = [DAY_OFF, NO_WEDNESDAY, NONSENSE]
    desk.type(5, "\n".join(lines))
    desk.type(6, THREE)
    desk.type(6, "通院のため", "理由・メモ")
    desk.type(6, "必須", "優先度")
    before = desk.ward
    assert not desk.rules and "まだ読んでいません" in desk.warnings()[0]
    desk.press()
    assert desk.column() == [*lines, THREE] and not desk.asked
    assert [went[:4] for went in desk.column(WENT)] == ["「希望」", "この行の", "▲ 読め", "この行の"]
    wednesday, three = desk.rules
    assert (wednesday.said, three.max, three.hard, three.note) == (NO_WEDNESDAY, 3, True, "通院のため")
    assert desk.ward.month.requests[2][desk.ward.period.day_of(dt.date(2027, 7, 14))]
    assert [warning[:5] for warning in desk.warnings()] == ["条件!A7"]
    save_ward(desk.ward, tmp_path / "ward.json")
    assert workbook.read_ward(FileHost(build(load_ward(tmp_path / "ward.json"), False))) == desk.ward
    desk.press("undo")
    assert desk.ward == before


def test_changed_words_change_their_rule_and_keep_her_priority(desk):
    desk.type(5, THREE)
    desk.press()
    desk.type(5, "低", "優先度")
    desk.type(5, NONSENSE)
    assert "直す前の決まり" in desk.warnings()[0]
    assert "直す前の決まりのまま" in desk.press()
    assert desk.rules[0].max == 3 and "直す前のまま" in desk.column(READ_AS)[0]
    desk.type(5, THREE.replace("3", "2"))
    desk.press()
    assert [(rule.id, rule.max, rule.weight) for rule in desk.rules] == [("R1", 2, 30)]
    assert not desk.warnings()
    desk.type(5, None)
    assert not desk.rules
    desk.press()
    assert desk.column() == []


def test_a_rule_about_a_renamed_nurse_is_mended_by_changing_its_words(desk):
    desk.type(5, THREE)
    desk.press()
    desk.type(5, "鈴木 愛", "対象の人")
    type_in(desk.host, "スタッフ", "N4", "氏名", "山本 愛")
    with pytest.raises(InputError, match="条件!A5"):
        workbook.read_ward(desk.host)
    desk.type(5, THREE.replace("鈴木", "山本"))
    desk.press()
    assert desk.ward.people(desk.rules[0].who) == (3,)


def test_an_over_long_memo_is_refused_and_kept(desk):
    desk.type(5, "あ" * 32_767)
    desk.press()
    assert desk.column() == ["あ" * 32_767] and "長すぎます" in desk.column(READ_AS)[0]
    assert len(desk.column("読んだ結果")[0]) < 1000 and desk.warnings()


def test_a_copied_row_with_new_words_is_a_new_rule(desk):
    desk.type(5, THREE)
    desk.press()
    desk.host.write("条件", 6, 1, [desk.host.read("条件")[4]])
    desk.type(6, NO_WEDNESDAY)
    desk.press()
    assert [rule.said for rule in desk.rules] == [THREE, NO_WEDNESDAY]


def test_a_deleted_request_says_where_it_still_is(desk):
    desk.type(5, DAY_OFF)
    desk.press()
    desk.type(5, None)
    assert "「希望」シートに残ります" in desk.warnings()[0]
    assert "「希望」シートに残ります" in desk.press()
    assert desk.column() == [] and not desk.warnings()


def test_a_question_is_answered_with_one_pick(desk):
    desk.type(5, "佐藤さんは水曜の夜勤は無理です")
    desk.press()
    assert not desk.rules and "桃子" in desk.column(READ_AS)[0]
    desk.answer = "桃子"
    desk.press()
    assert desk.ward.people(desk.rules[0].who) == (1,) and len(desk.column()) == 1


def test_rows_under_a_heading_are_about_its_people_until_a_gap(desk):
    memo = {5: "高橋さんについて", 6: "・夜勤は月3回まで", 7: "・早出は満月だけ", 9: "夜勤は週2回まで"}
    for row, words in memo.items():
        desk.type(row, words)
    assert workbook.read_ward(FileHost(build(desk.ward, False))) == desk.ward
    desk.press()
    assert [len(desk.ward.people(rule.who)) for rule in desk.rules] == [1, 4]
    assert desk.column()[2] == "高橋さんについて\n・早出は満月だけ"
    desk.type(6, "・夜勤は月2回まで")
    desk.press()
    assert desk.rules[0].max == 3 and "だれの、いつのことか" in desk.column(READ_AS)[1]
    assert len(desk.column()) == len(memo)


def test_a_later_sentence_says_what_it_replaces_and_the_command_leaves_the_same_rows(desk, tmp_path):
    memo = f"{THREE}\n{NONSENSE}\n{THREE.replace('3', '2')}"
    assert main(["tell", str(tmp_path / "ward.xlsx"), memo, "-o", str(tmp_path / "told.xlsx")]) == 1
    desk.type(5, memo)
    desk.press()
    assert desk.column() == memo.split() and [rule.max for rule in desk.rules] == [2]
    assert "置きかわりました" in desk.column(READ_AS)[0] and "3回" in desk.column(READ_AS)[2]
    told = read_file(tmp_path / "told.xlsx").settings
    assert (told.own_rules, set(told.sentences)) == (desk.rules, set(desk.ward.settings.sentences))


def test_words_beside_a_nurse_are_about_her_and_leave_with_her(desk):
    type_in(desk.host, "スタッフ", "N2", "この人の条件", "夜勤は月3回まで\n=満月")
    desk.type(5, DAY_OFF)
    desk.type(6, NO_WEDNESDAY)
    assert desk.warnings()[-1].startswith("スタッフ!")
    desk.press()
    assert desk.column()[2:] == ["佐藤 桃子さん：夜勤は月3回まで", "佐藤 桃子さん：=満月"]
    ward = desk.ward
    assert ward.people(ward.settings.own_rules[1].who) == (1,)
    leaver = replace(ward.staff[1], leaves=ward.period.end)
    following = next_month(replace(ward, staff=(ward.staff[0], leaver, *ward.staff[2:])))[0]
    assert [rule.said for rule in following.settings.own_rules] == [NO_WEDNESDAY]
    assert not following.settings.sentences


def test_a_line_of_the_paper_keeps_its_id_until_she_gives_it_a_priority(tmp_path, home):
    desk, papers = Desk(tmp_path / "demo.xlsm", plain()[1]), plain()[0].settings.paper_rules
    desk.type("Sn-S-19", "プリセプター", "理由・メモ")
    save_ward(desk.ward, tmp_path / "ward.json")
    assert load_ward(tmp_path / "ward.json").settings.paper_rules[0] == replace(
        papers[0], note="プリセプター"
    )
    assert all(desk.column())
    desk.type("Sn-S-19", "必須", "優先度")
    desk.press()
    assert desk.ward.settings.paper_rules == papers[1:]
    assert (desk.rules[-1].kind, desk.rules[-1].hard, desk.rules[-1].min) == ("shared", True, papers[0].min)


def test_an_old_workbook_takes_sentences_and_lines_of_the_paper_on_its_own_sheets(tmp_path, home):
    desk = Desk(tmp_path / "old.xlsm", (FORMATS / "1.ja.xlsm").read_bytes())
    ward = desk.ward
    for papers in (ward.settings.paper_rules[1:-1], ward.settings.paper_rules):
        told = conditions.tell(ward_with(ward, paper_rules=papers), f"新人の夜勤は月2回まで\n{NONSENSE}")[
            0
        ].ward
        workbook.write_ward(desk.host, told)
        assert desk.ward == told and "条件" not in desk.host.sheet_names()


def test_an_old_workbook_upgrades_with_her_additions(tmp_path, home):
    book = openpyxl.load_workbook(FORMATS / "2.ja.xlsm", keep_vba=True)
    for name in ("独自ルール", "組み合わせ", "曜日の都合", "並び"):
        sheet = book[name]
        sheet["X4"], sheet["X5"], sheet["X1"] = "控え", f"{name}の控え", f"{name}の上"
        sheet["A5"].comment = Comment(f"{name}のメモ", "")
    book.save(tmp_path / "old.xlsm")
    file = WardFile(tmp_path / "old.xlsm")
    ward = file.read()
    renewing.upgrade(file.host, ward, tmp_path / "new.xlsm")
    assert read_file(tmp_path / "new.xlsm") == ward
    new = openpyxl.load_workbook(tmp_path / "new.xlsm")
    rows = [[str(x) for c in row for x in (c.value, c.comment and c.comment.text)] for row in new["条件"]]
    for name, key in (("独自ルール", "R"), ("組み合わせ", "-S-"), ("曜日の都合", "-N-2"), ("並び", "-N-")):
        (row,) = (row for row in rows if f"{name}の控え" in row)
        assert name not in new.sheetnames and f"{name}のメモ" in row and key in row[10]
        assert f"{name}の上" in rows[0]


def test_a_sheet_of_hers_named_like_ours_is_neither_read_nor_replaced(tmp_path):
    book = openpyxl.load_workbook(FORMATS / "2.ja.xlsm", keep_vba=True)
    book.create_sheet("条件")["A1"] = "私のメモ"
    book.save(tmp_path / "old.xlsm")
    file = WardFile(tmp_path / "old.xlsm")
    assert file.read() == load_ward(FORMATS / "2.ja.json")
    with pytest.raises(InputError, match="Rename your own sheet"):
        renewing.upgrade(file.host, file.read(), tmp_path / "new.xlsm")


def test_sheets_and_rules_are_hidden_until_they_are_needed(desk, tmp_path):
    def shown():
        desk.host.save(tmp_path / "seen.xlsx")
        book = openpyxl.load_workbook(tmp_path / "seen.xlsx")
        rules = book["ルール"]
        rows = [row for row in rules.iter_rows(min_row=5) if not rules.row_dimensions[row[0].row].hidden]
        assert len({row[0].value for row in rows if row[2].value}) == len(
            [row for row in rows if row[2].value]
        )
        return [sheet.title for sheet in book if sheet.sheet_state == "visible"], {
            row[6].value for row in rows
        }

    sheets, rules = shown()
    assert len(sheets) <= 12 and "例外" not in sheets and rules.isdisjoint({"Hd-N-2", "Hd-N-4", "Hn-N-9"})
    type_in(desk.host, "スタッフ", "N1", "勤務形態", "夜勤専従")
    type_in(desk.host, "ルール", "Hn-N-5.days", "数", 4)
    desk.host.write("例外", 5, 1, [[dt.date(2027, 7, 2), "高橋 恵", "Hn-N-5"]])
    assert desk.ward.priorities.thresholds == {"Hn-N-5.days": 4, "Hd-N-4.days": 4}
    desk.press()
    sheets, rules = shown()
    assert "例外" in sheets and "Hd-N-2" in rules and "Hd-N-4" not in rules
    assert "Sn-N-32.days_16h" in rules and "Sn-N-32.days" not in rules
    type_in(desk.host, "スタッフ", "N1", "勤務形態", "交代制")
    type_in(desk.host, "必要人数", 5, "グループ", "4")
    for day in "月火水木金土日祝":
        type_in(desk.host, "必要人数", 5, f"{day}\n最少", None)
    desk.press()
    assert shown()[1] & {"Hd-N-2", "Sn-S-1", "Sn-S-7", "Sn-S-8"} == {"Sn-S-8"}


def test_an_example_brings_its_own_priority(desk):
    desk.type(5, "休み: 土日の勤務を2週続けない", "ひな形から選ぶ")
    assert [(rule.hard, rule.weight) for rule in desk.rules] == [(False, 1000)]


CHAT = """[LINE] 5東のトーク履歴
保存日時：2027/06/14 20:10

2027/06/12(土)
19:02\t高橋 恵\t師長さんお疲れさまです。7/5と7/26休み希望です
19:30\tゆう\t7/9休み希望です

2027/06/13(日)
08:15\t高橋 恵\t5日ではなく8日でした
21:15\t鈴木 愛\t週末は勤務できません"""


def asked(ward):
    cells = ((n, d, x) for n, row in enumerate(ward.month.requests) for d, x in enumerate(row) if x)
    return [(ward.staff[n].name, ward.period.dates[d].day, x) for n, d, x in cells]


@pytest.mark.parametrize("pasted", ["in one cell", "in rows", "over columns", "and checked first"])
def test_a_pasted_chat_has_speakers_and_corrections_and_the_memo_around_it_makes_rules(desk, pasted):
    memo = f"{NO_WEDNESDAY}\n{CHAT}\n\n{THREE}"
    rows = [line.split("\t") if pasted != "in rows" else [line] for line in memo.splitlines()]
    rows = [[memo]] if pasted == "in one cell" else rows
    desk.host.write("条件", 5, 1, [[*(cell or None for cell in row), None, None][:3] for row in rows])
    if pasted == "and checked first":
        desk.press("check")
    desk.press()
    assert asked(desk.ward) == [("高橋 恵", 8, "休"), ("高橋 恵", 26, "休")]
    assert [rule.said for rule in desk.rules] == [NO_WEDNESDAY, THREE]
    went = dict(zip(desk.column(), desk.column(WENT), strict=True))
    assert went["鈴木 愛さん：週末は勤務できません"] == "使っていません"
    (warning,) = desk.warnings()
    assert "ゆうさん：7/9休み希望です" in warning
    before = desk.ward
    desk.press()
    assert (desk.rules, asked(desk.ward)) == (before.settings.own_rules, asked(before))


def test_her_own_names_and_times_are_no_chat_and_a_pasted_table_keeps_its_columns(desk):
    desk.host.write("条件", 5, 1, [["高橋 恵：水曜の夜勤は無理", None], ["鈴木 愛", "夜勤は月3回まで"]])
    desk.press()
    assert [(rule.who, rule.max) for rule in desk.rules] == [("N3", None), ("N4", 3)]


def test_a_ward_file_keeps_the_lines_that_made_no_rule(desk, tmp_path):
    save_ward(desk.ward, first := tmp_path / "ward.json")
    assert main(["tell", str(first), DAY_OFF, "-o", str(tmp_path / "told.json"), NONSENSE]) == 1
    kept = load_ward(tmp_path / "told.json").settings.sentences
    assert [(x.text, x.status) for x in kept] == [(DAY_OFF, "understood"), (NONSENSE, "not_understood")]


def test_a_new_head_count_names_the_standing_one_that_counts_its_shifts_too(desk):
    ward = ward_with(desk.ward, cover=preset("acute", desk.ward.period).settings.cover, night_system="12h")
    outcome, _ = conditions.tell(ward, "平日の日勤は6人以上")
    assert "「日勤 全体」の行（月火水木金 10〜15、土日祝 5〜8）" in outcome.report.summary.ja
    assert "必要人数" not in conditions.tell(ward, "夜勤は4人")[0].report.summary.ja


def test_an_import_names_whoever_asks_for_more_days_off_than_the_sheet_allows(desk):
    ward = ward_with(desk.ward, wishes_counted=2)
    chat = "19:02\t高橋 恵\t7/5、7/6、7/26休み希望です\n19:03\t鈴木 愛\t7/1と7/2休み希望です"
    assert "2日を超えている人がいます（高橋 恵）" in conditions.tell(ward, chat)[0].report.summary.ja
