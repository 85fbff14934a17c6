"""What a sentence sets, what it must leave alone, and that each read-back can be typed in again."""

# ruff: noqa: E501
import datetime as dt
import json
from dataclasses import replace

import pytest

from flat import new_ward, ward_with
from nidan.problems import InputError
from nidan.rules.own.examples import EXAMPLES
from nidan.rules.validate import problems
from nidan.storage.ward_file import load_ward, save_ward
from nidan.telling import say_rule, tell
from nidan.ward.period import Period, holidays_of
from nidan.ward.staff import Nurse
from nidan_excel.cli import main

PERIOD = Period(dt.date(2027, 10, 1))
STAFF = (
    Nurse("S1", "青木 結衣", group=1, team="A", tags=("leader",)),
    Nurse("S2", "井上 蓮", group=1, team="B", tags=("leader", "male")),
    Nurse("S3", "上田 凛", group=2, team="A", tags=("パート",)),
    Nurse("S4", "森 葵", group=4, team="B", tags=("rookie",)),
    Nurse("S5", "岡本 桜", group=3, team="A", tags=("パート",)),
    Nurse("S6", "岡本 美羽", group=4, team="B", tags=("rookie",)),
)
BLANK = (("",) * len(PERIOD.dates),) * len(STAFF)
WARD = new_ward(
    "", PERIOD, "16h", 10, STAFF, BLANK, holidays=holidays_of(PERIOD), day_shifts=("日", "早", "遅")
)
MUST, HIGH, MEDIUM = "（必ず守る）", "（優先度：高）", "（できれば。優先度：中）"
AOKI, MORI = "青木 結衣さん", "森 葵さん"
READINGS = {
    "青木さん、木曜は遅番だめ": f"{AOKI}には、木曜の「遅」をつけない。{MUST}",
    "えーと森さんは腰が痛いんで、なるべく早出は外して": f"{MORI}には、「早」をつけない。{MEDIUM}",
    "森さんは火曜しか早番に入れない": f"{MORI}には、火曜以外の「早」をつけない。{MUST}",
    "森の夜勤は12日から可": f"{MORI}には、10/11までの「夜勤」をつけない。{MUST}",
    "森さん、25日以降は早番なし": f"{MORI}には、10/25以降の「早」をつけない。{MUST}",
    "森さんに月末3日間の遅出を充てざること": f"{MORI}には、10/29~10/31の「遅」をつけない。{MUST}",
    "青木さんの遅番は月に五回を超えないこと": f"{AOKI}の「遅」は、月に5回までにする。{HIGH}",
    "青木 夜勤2回。やむを得なければ3回": f"{AOKI}の「夜勤」は、月にちょうど2回にする（やむを得なければ3回）。{HIGH}",
    "新人の4連勤は禁止": f"新人の「勤務」は、連続3日までにする。{MUST}",
    "早番の前日に遅番を入れない": f"だれにも、「遅→早」をつけない。{MUST}",
    "青木と森の遅番はかぶらないように": f"{AOKI}と{MORI}を、同じ日の「遅」に入れない。{MUST}",
    "森さんの早番には青木さんをつけて": f"{MORI}が「早」に入る日は、{AOKI}も「早」にする。{HIGH}",
    "土日祝 日勤 2〜3名": f"土日祝の「日」は、2〜3人にする。{HIGH}",
    "森 10/4-5 年休": f"{MORI}は、10/4(月)、10/5(火)を「有休」にする。{MUST}",
    "青木さんは8日、あ、ごめんなさい9日、できれば休み": f"{AOKI}は、10/9(土)を「休」にする。{MEDIUM}",
    "森さん、6日は早番か日勤で": f"{MORI}は、10/6(水)を「早/日」にする。{MUST}",
    "青木さんは金曜を公休に固定": f"{AOKI}は、金曜を「休」にする。{MUST}",
    "森さんの公休は12日": f"{MORI}の週休は、月12日にする。",
    "森さんは10/18付で退職": f"{MORI}は、10/18(月)まで在籍する。",
    "森さんは日曜の早番なし。ただし第1日曜は可": f"{MORI}には、日曜かつ第1日曜以外の「早」をつけない。{MUST}",
    "遅番を1人から2人に増やす": f"毎日の「遅」は、ちょうど2人にする。{HIGH}",
    "森さんをリーダーに追加": f"{MORI}を、リーダーに加える。",
    "上田と森をリーダーにする": f"上田 凛さん、{MORI}を、リーダーに加える。",
    "森さんは10/16から当面、夜勤免除": f"{MORI}は、10/16(土)から「夜勤免除」とする。",
    "森さんは10/20から見習い（最初の2回）": f"{MORI}は、10/20(水)から「見習い（最初の2回）」とする。",
    "青木さんは師長": f"{AOKI}は、「師長」とする。",
    "森さんの年休は8/1に11日付与、残り3日と2時間": f"{MORI}の有休は、2027/8/1に11日付与、残り3日と2時間とする。",
    "夏休みは10月から12月の間に1人3日": f"全員の10/1~12/31の「夏休」は、通算でちょうど3回にする。{HIGH}",
    "森さんは10/2から隔週で土曜休み": f"{MORI}は、10/2から隔週の土曜を「休」にする。{MUST}",
    "森さんの勤務は、土日はどちらか一方まで": f"{MORI}には、土曜から始まる「勤務→勤務」をつけない。{HIGH}",
    "森さんは月曜は8時以降しか働けない": f"{MORI}には、月曜の「早」をつけない。{MUST}",
    "勤務の間隔は11時間以上": f"全員の勤務は、次の勤務まで11時間以上あける。{MUST}",
    "パートの週休は、前月末日から今月末日までで必ずちょうど9日": f"パートの前月末日~末日の「休」は、月にちょうど9回にする。{MUST}",
    "夜勤入りの4日後の夜勤入りは、なるべく避ける": f"だれにも、「入の4日後の入」をつけない。{MEDIUM}",
    "夜勤明けの翌日は、なるべく週休にする": f"全員の夜勤は「入→明→できれば休」の並びにする。{MEDIUM}",
    "夏休みは11月から12月の間に一人5日": f"全員の11/1~12/31の「夏休」は、通算でちょうど5回にする。{HIGH}",
    "森葵に対し、10月6日の早出を命ずる": f"{MORI}は、10/6(水)を「早」にする。{MUST}",
    "森さん15日休み、あ、ごめんなさい16日だ": f"{MORI}は、10/16(土)を「休」にする。{MUST}",
    "森 休み希望→4、6": f"{MORI}は、10/4(月)、10/6(水)を「休」にする。{MUST}",
    "森さんね、遅番の次の日の早番がきついので、それはなしで": f"{MORI}には、「遅→早」をつけない。{MUST}",
    "早番NG日（森）：4・6": f"{MORI}には、10/4・10/6の「早」をつけない。{MUST}",
    "森さんの公休は12日でお願いできますか": f"{MORI}の週休は、月12日にする。",
    "森さん、4から5まで有給": f"{MORI}は、10/4(月)、10/5(火)を「有休」にする。{MUST}",
    "はい次、森さんの早番は5回まで、いや4回まで": f"{MORI}の「早」は、月に4回までにする。{HIGH}",
    "青木と森の早番は、二人で均等に": f"{AOKI}、{MORI}の間で、「早」の回数の差を1回までにする。{HIGH}",
    "森 早番なし＋連勤3日まで": f"{MORI}には、「早」をつけない。{MUST}{MORI}の「勤務」は、連続3日までにする。{HIGH}",
    "森さんは4日と5日を連休に": f"{MORI}は、10/4(月)、10/5(火)を「休」にする。{MUST}",
    "早番の前日が遅番だと負担が大きいため、その並びは極力お控えください": f"だれにも、「遅→早」をつけない。{MEDIUM}",
    "森さんのチームね、BじゃなくてAにして": f"{MORI}を、チームAに移す。",
    "非常勤職員は日曜の早番なし": f"パートには、日曜の「早」をつけない。{MUST}",
    "森さんは受審日（10/6）は早番": f"{MORI}は、10/6(水)を「早」にする。{MUST}",
    "森さんは2日・3日の土日を休みに": f"{MORI}は、10/2(土)、10/3(日)を「休」にする。{MUST}",
    "できれば森さんは、早番を月3回までとし、月曜の遅番もなしに": f"{MORI}の「早」は、月に3回までにする。{MEDIUM}{MORI}には、月曜の「遅」をつけない。{MEDIUM}",
    "森さんは12日から18日まで早番お休みさせて、早番だけね": f"{MORI}には、10/12~10/18の「早」をつけない。{MUST}",
    "新人は遅番を月に4回以上やってもらって、新人二人ね": f"新人の「遅」は、月に4回以上にする。{HIGH}",
    "森さんが遅番のときって一人じゃ無理だから、青木さんも遅番にして": f"{MORI}が「遅」に入る日は、{AOKI}も「遅」にする。{HIGH}",
    "森 遅番つけず（子の夏休み）": f"{MORI}には、「遅」をつけない。{MUST}",
    "森 12早 13遅": f"{MORI}は、10/12(火)を「早」にする。{MUST}{MORI}は、10/13(水)を「遅」にする。{MUST}",
    "金曜の遅番を3名に増やして": f"金曜の「遅」は、ちょうど3人にする。{HIGH}",
    "男性だけの夜勤はなし": f"男性が「夜勤」に入る日は、男性以外から1人以上を「夜勤」にする。{MUST}",
    "祝日の勤務は1年で公平に": f"全員の間で、祝日の「勤務」の回数の差を1回までにする（1年を通して）。{HIGH}",
}


def said(told):
    return "".join(line.read_as.ja for line in told.lines)


@pytest.mark.parametrize("sentence", READINGS)
def test_a_sentence_is_read_back_and_the_read_back_says_the_same(sentence):
    told = tell(WARD, sentence)
    assert said(told) == READINGS[sentence]
    assert told.ward != WARD and not problems(told.ward)
    assert tell(told.ward, sentence).ward == told.ward
    again = tell(told.ward, said(told))
    assert (again.ward, said(again)) == (told.ward, said(told))
    assert said(tell(WARD, said(told))) == said(told)


def test_every_example_can_be_typed_as_it_is_read_back():
    ward, tried = tell(WARD, "日勤は毎日2人").ward, 0
    answers = {"who": "パート", "partner": "S1", "days": "水曜", "shifts": "遅", "other": "有休"}
    for example in EXAMPLES:
        rule = replace(example.rule("ja"), id="X", **{key: answers[key] for key in example.asks})
        with_rule = ward_with(ward, own_rules=(rule,))
        if not problems(with_rule):
            told, tried = tell(with_rule, say_rule(with_rule, rule).ja), tried + 1
            assert (told.ward, told.lines[0].rule_ids) == (with_rule, ("X",)), example.title.en
    assert tried > 40


@pytest.mark.parametrize(
    ("sentence", "status"),
    [
        ("岡本さんは早番なし", "question"),
        ("大森さんは早番なし", "question"),
        ("森さんの遅番は控えめに", "question"),
        ("森さんは来週どこかで休み", "question"),
        ("森さんは10/5(金)に休み", "question"),
        ("森さんは12月は早番なし", "question"),
        ("森さんの早番と遅番は月2回まで", "question"),
        ("5日ではなく8日でした", "question"),
        ("さっきの19日は21日の間違いです", "question"),
        ("26日の希望は取り消します", "question"),
        ("森さんの6日の早番はキャンセル", "question"),
        ("森さんは年休があと3日と2時間です", "question"),
        ("夜勤の明けも連勤に数える", "not_understood"),
        ("夜勤入りの10日後の夜勤入りは避ける", "not_understood"),
        ("森さんは先月20日から早番なし", "not_understood"),
        ("男性は患者さんへの配慮から、同じ晩の夜勤には1名まで", "question"),
        ("森さんは雨の日は早番なし", "not_understood"),
        ("森さんは通院の日は遅番なし", "not_understood"),
        ("森さんは9/31に休み", "not_understood"),
        ("森さんの準夜は月2回まで", "not_understood"),
        ("森さんの早番は週9回まで", "not_understood"),
        ("今月もよろしくお願いします", "remark"),
        ("森さんの早番は何回ですか", "remark"),
    ],
)
def test_what_is_not_sure_changes_nothing(sentence, status):
    told = tell(WARD, sentence)
    assert ([line.status for line in told.lines], told.ward) == ([status], WARD)
    assert all(tell(WARD, choice).lines[0].status == "understood" for choice in told.lines[0].choices)


def test_what_is_left_of_her_leave_is_taken_once_her_grant_is_known():
    told = tell(WARD, "森さんの年休は8/1に11日付与\n森さんは年休があと3日と2時間です")
    leave = told.ward.staff[3].annual_leave
    assert (leave.days, leave.left, leave.left_hours) == (11, 3, 2)


def test_a_read_back_says_when_nobody_has_its_tags():
    ward = replace(WARD, staff=tuple(replace(x, tags=()) for x in STAFF))
    told = tell(ward, "新人の夜勤には必ずリーダーをつけて")
    assert "「新人」、「リーダー」に当たる人がいません" in said(told)
    assert said(tell(ward, said(told))) == said(told)
    assert "いません" not in said(tell(WARD, "新人の夜勤には必ずリーダーをつけて"))


def test_a_heading_holds_until_a_blank_line_and_a_column_names_its_nurse():
    told = tell(WARD, "【早番NG】\n・青木\n・森\n\n連勤は4日まで")
    assert [(x.who, x.kind) for x in told.ward.settings.own_rules] == [
        ("S1", "sequence"), ("S4", "sequence"), ("", "run"),
    ]  # fmt: skip
    assert tell(WARD, "連勤は4日まで", "S3").ward.settings.own_rules[0].who == "S3"


def test_a_rule_keeps_her_words_and_her_reason():
    [rule] = tell(WARD, "森さんは遅番なし（学童のお迎え）").ward.settings.own_rules
    assert (rule.said, rule.note) == ("森さんは遅番なし（学童のお迎え）", "学童のお迎え")


def test_a_later_line_says_what_it_replaces_and_contradicts():
    told = tell(
        WARD, "森の早番は月2回まで\n森の早番は月3回まで\n青木 遅番なし\n青木 4日 遅番\n青木の遅番なしを解除"
    )
    assert [(len(x.replaces), len(x.contradicts)) for x in told.lines] == [
        (0, 0),
        (1, 0),
        (0, 0),
        (0, 1),
        (1, 0),
    ]
    assert [(x.id, x.max) for x in told.ward.settings.own_rules] == [("R1", 3)]


def test_a_minimum_above_an_earlier_maximum_contradicts_it_and_replaces_nothing():
    told = tell(WARD, "森の早番は月2回まで\n森の早番は月4回以上")
    assert (told.lines[1].replaces, len(told.lines[1].contradicts)) == ((), 1)
    assert len(told.ward.settings.own_rules) == 2


def test_a_request_after_her_last_day_contradicts_it():
    assert tell(WARD, "森は10/18で退職\n森 20日 有休").lines[1].contradicts


def test_a_choice_ends_as_a_sentence_does():
    assert tell(WARD, "森さんの遅番は少なめで。").lines[0].choices == ("森さんの遅番は月3回まで。",)


def test_head_counts_share_one_line_and_keep_the_other_bound():
    [line] = tell(WARD, "日勤は毎日4人まで。平日の日勤は3人以上。").ward.settings.cover
    assert (line.min, line.max) == ((3, 3, 3, 3, 3, 0, 0, 0), (4,) * 8)


def test_a_chat_gives_requests_and_never_a_rule():
    told = tell(WARD, "7日は夜勤無理です。早番は月1回までがいいです。", "S4", requests_only=True)
    assert [line.status for line in told.lines] == ["understood", "question"]
    assert [x.symbol for x in told.lines[0].requests] == ["夜勤×"] and not told.ward.settings.own_rules


def test_an_over_long_text_is_refused():
    with pytest.raises(InputError):
        tell(WARD, "あ" * 40_000)


def test_the_command_applies_what_it_understood_and_exits_with_1(tmp_path, capsys):
    file, notes, out = (tmp_path / name for name in ("ward.json", "notes.txt", "out.json"))
    save_ward(WARD, file)
    notes.write_bytes("岡本さんは遅番なし".encode("cp932"))
    assert main(["tell", str(file), "早番なし", "--staff", "S4", "--preview"]) == 0
    assert sorted(tmp_path.iterdir()) == [notes, file]
    capsys.readouterr()
    assert main(["tell", str(file), "森は早番なし", "--from", str(notes), "--json", "-o", str(out)]) == 1
    lines = json.loads(capsys.readouterr().out)["lines"]
    assert [(x["status"], len(x["choices"])) for x in lines] == [("understood", 0), ("question", 2)]
    assert [rule.who for rule in load_ward(out).settings.own_rules] == ["S4"]
    assert main(["tell", str(file), "早番なし", "--staff", "nobody"]) == 2
