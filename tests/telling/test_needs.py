"""Conditions that wards often have: each can be said, and its read-back says the same."""

from dataclasses import replace

import pytest

from flat import new_ward
from nidan.telling import tell
from nidan.telling.changes import subject_of
from telling.test_telling import BLANK, PERIOD, STAFF, WARD, said

THREE_SHIFTS = new_ward("", PERIOD, "3shift", 10, STAFF, BLANK)
# Each sentence, with the words of its read-back that matter.
NEEDS = {
    "上田さんは10/9から当分の間、夜勤を免除": "10/9(土)から「夜勤免除」",
    "森さんは10/14まで夜勤なし。そのあと最初の3回は見習い": "10/15(金)から「見習い（最初の3回）」",
    "森さんは10/15から見習い、いつもの3人とは別に": "人数に数えない",
    "青木さんは師長で、平日だけ勤務、人数に数えず、均等の対象外": "平日以外の「勤務」",
    "上田さんは1月末まで時短": "2028/1/31まで「時短」",
    "上田さんは日勤のみ": "「遅」をつけない",
    "上田さんは18時より後に終わる勤務はなし、土日はどちらか一方まで": "土曜から始まる「勤務→勤務」",
    "パートは月の休みの日数を決めない": "週休の日数なし",
    "10/16から来年1月末まで、森さんの遅番は月2回まで": "10/16~1/31",
    "10月から12月の間に、夏休みを1人5日ずつ": "通算でちょうど5回",
    "全員、付与日から1年以内に年休を5日とる": "付与日からの1年間に5回以上",
    "上田さんの年休は7/1に12日付与、残り4日と5時間": "残り4日と5時間",
    "申請のない年休は入れない": "希望のない有休は入れない",
    "上田さんの年休は今月2日間入れて": "ちょうど2回",
    "日曜に出勤したら、月をまたいでも同じ週に代休": "代休",
    "上田さんは10/9から隔週で土曜休み": "10/9から隔週",
    "週末の勤務は2週続けない。先月の最後の週末も含める": "続けて1週まで",
    "年末年始、GW、祝日の勤務は1年で公平に": "1年を通して",
    "準夜と深夜はそれぞれ均等に": "差を1回まで",
    "前回、希望が通らなかった人を優先する": "希望がかなわなかった人を先に",
    "希望休の前日は夜勤なし": "希望休の前日の「夜勤」",
    "希望休の日に明けをつけない": "「明」をつけない",
    "森さんの夜勤は3回、どうしても無理なら4回": "やむを得なければ4回",
    "勤務と勤務の間は必ず11時間あける": "11時間以上あける。（必ず守る）",
    "上田さんは木曜は8時より前には始められない": "木曜の「早」",
    "準夜も深夜も、どの時間帯も2人": "ちょうど2人",
    "パートが2人出る日は日勤を1人増やす": "必要人数を1人増やす",
    "リーダー全員がそろう日を月2日以上": "そろって",
    "夜勤を男性だけにしない": "男性以外から1人以上",
    "リーダーのいない夜勤を2日続けない": "続く2日間",
    "夜勤は2回か3回続けてから明け": "入→入→入→明",
}


def content(ward):
    """The ward, with what its rules mean in place of their spelling."""
    rules = [
        (subject_of(ward, x), x.min, x.max, x.at_worst, x.hard, x.weight) for x in ward.settings.own_rules
    ]
    return rules, replace(ward, settings=replace(ward.settings, own_rules=()))


@pytest.mark.parametrize("sentence", NEEDS, ids=range(len(NEEDS)))
def test_a_need_can_be_said_and_its_read_back_gives_the_same_ward(sentence):
    ward = THREE_SHIFTS if "準夜" in sentence else tell(WARD, "日勤帯は2人以上").ward
    told = tell(ward, sentence)
    read_back = "\n".join(x.read_as.ja for x in told.lines if x.status == "understood")
    assert told.settled and NEEDS[sentence] in said(told)
    again = tell(ward, read_back)
    assert again.settled and content(again.ward) == content(told.ward)
