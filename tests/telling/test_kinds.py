"""Each way of speaking that the reader must follow, beside a plain sentence that means the same."""

import pytest

from nidan.rules.catalogue import RULES, WORST_RULES, is_hard, threshold, title
from nidan.telling import tell, texts
from telling.test_telling import WARD, said

SAME = {
    # Reasons and background
    "森：遅番なし（時短のため）": "森は遅番なし",
    "森さんは育休のため遅番なし": "森は遅番なし",
    "森 ひざ痛 遅番なし": "森は遅番なし",
    "切迫早産のおそれあり→森は遅番不可": "森は遅番なし",
    "森さんは朝がめっぽう弱くて、早番は外して": "森は早番なし",
    "森さんは若いお子さんがいますから、遅番は外して": "森は遅番なし",
    "さっき廊下で森さんにつかまっちゃって十一日お休みほしいんですって": "森 11日 休み",
    "森さんは遅番の指導が済んでいません。14日までは遅番なし": "森は14日まで遅番なし",
    "森さんは早番が月6回あると体調を崩します。4回までにして": "森の早番は月4回まで",
    "遅番の翌日が早番だと眠れません。この並びは禁止": "遅番の翌日の早番は禁止",
    "森さんは土曜の早番が多いので、月1回までに": "森の土曜の早番は月1回まで",
    "森さんは慣れたから、グループは三にして": "森をグループ3に移す",
    "森さんは心配なので、遅番のときはリーダーを1人つけて": "森の遅番にはリーダーをつける",
    "森さんに夏休みとして、12日から13日まで有休を": "森 12日と13日 有休",
    "森さんは日曜の遅番ならできます": "森の遅番は日曜だけ",
    "青木さんから聞きましたが、森さんは12日休みたいそうです": "森 12日 休み",
    "森さんは金曜の夜は学校なので、金曜の遅番は外して": "森は金曜の遅番なし",
    "森さんは金曜に授業があるため、前日の遅番は外して": "森は金曜の前日の遅番なし",
    "森さんは4日から6日まで帰省するので、3日間とも休みで": "森 10/4〜10/6 休み",
    "森さんは学童が休みの土曜には出勤できません": "森は土曜の勤務なし",
    "研修を修了した森をリーダーに任ずる": "森をリーダーに追加",
    "遅番は週1回までにしてほしいの家が遠いから": "遅番は週1回まで",
    "森さんは言わない人なんだけど、5日は休みにして": "森 5日 休み",
    "5連勤はきついので誰にもつけないで": "5連勤はなし",
    "引き継ぎの続きです、森さんは遅番なし": "森は遅番なし",
    # Exceptions and second thoughts
    "早番は月2回まで。ただし森さんは4回まで": "森以外の早番は月2回まで\n森の早番は月4回まで",
    "青木と森の遅番は別々に。ただし月1回までは可": "青木と森の遅番が重なるのは月1回まで",
    "新人は遅番なし。ただし森さんは可": "新人（森を除く）は遅番なし",
    "森さんは土日も含めて週4日勤務": "森の勤務は週4日",
    "連勤は5日まで。新人は4日まで。": "連勤は5日まで\n新人の連勤は4日まで",
    "森 遅番2回、20日以降で": "森の20日以降の遅番は2回\n森は19日まで遅番なし",
    "森さんは3連勤まで、4連勤は禁止": "森の4連勤は禁止",
    # Words that look like a ban, a list or a sequence
    "森さんの連勤は3日で止めて": "森の連勤は3日まで",
    "森さんにも早番を月2回はやってもらわないと。": "森の早番は月2回以上",
    "森 早番3回OK": "森の早番は月3回まで",
    "森 日曜休み、遅番なし": "森は日曜休み\n森は遅番なし",
    "遅番の翌日に日勤とか早番とかつけないで": "遅番の翌日の日勤と早番はなし",
    "森さんは5日が健診だから有休、次の日の6日は遅番": "森 5日 有休\n森 6日 遅番",
    "男性の夜勤は1夜勤当たり1名以内": "夜勤の男性は1人まで",
    "早1 遅1 毎日": "早番は毎日1人\n遅番は毎日1人",
    "7月からの決まり（前の師長さんから）\n日勤は3人以上": "日勤は3人以上",
    "夜勤 リーダー最低1": "夜勤のリーダーは1人以上",
    "新人の1人が早番の日は、リーダーも早番に": "新人の早番にはリーダーをつける",
    "青木と森の夜勤が重なることだけは避けて": "青木と森の夜勤は別々",
    "連勤は5日まで。本規定は厳守のこと。": "連勤は必ず5日まで",
    "森さんはもう3年目なのでグループ4からグループ3に上げて": "森をグループ3に移す",
    "土日もね、日勤にリーダーが誰もいないのは困るので、土日は最低1人入れて": "土日の日勤はリーダー1人以上",
    "連勤 新人MAX4": "新人の連勤は4日まで",
    "森さんがリーダー研修を修了しましたので、リーダーとして登録を": "森をリーダーに追加",
    "森さんは今月お休みの数十二日で": "森の公休は12日",
    "森さんのグループは四から三に変えて": "森をグループ3に移す",
    # Words that explain a date
    "森さん、二十六と二十七は有休": "森 26日と27日 有休",
    "森 13(水) 休み": "森 13日 休み",
    "森さんは10月12日と翌13日に有休": "森 12日と13日 有休",
    "三連休中（9日〜11日）の日勤は3名": "10/9〜10/11の日勤は3人",
    "お風呂の日（火・金）日勤3人以上": "火曜と金曜の日勤は3人以上",
    "休日（土・日・祝）の日勤は2名": "土曜と日曜と祝日の日勤は2人",
    "森さんは最初の5日間は遅番なし": "森は10/1〜10/5 遅番なし",
    "森さんは9日が休みで、その前の日は遅番にしない": "森 9日 休み\n森は8日の遅番なし",
    "日勤≧3名（平日のみ）": "平日の日勤は3人以上",
    "森さんの遅番の開始日は15日": "森の遅番は15日から可",
    "森 勤務可能曜日：月・水": "森の勤務は月曜と水曜だけ",
    # Saying it twice, and corrections
    "森さん、早番は月4回まで（5回は×）": "森の早番は月4回まで",
    "森さんの早番は月2回。2回以上なら結構です": "森の早番は月2回以上",
    "森さんの早番は月2回で、それ以上はあかん": "森の早番は月2回まで",
    "早番が三日も続くのはかわいそう、みんな二日までにして": "早番は連続2日まで",
    "森さんの早番、4回って言ったけどやっぱり3回まで": "森の早番は月3回まで",
    "岡本さん、あ、二人いるわね、美羽さんのほう、遅番なし": "岡本美羽は遅番なし",
    "森の遅番 リーダー付きで。必ず": "森の遅番には必ずリーダーをつける",
    "早番のあとの遅番は構いませんが、遅番のあとの早番は禁止": "遅番の翌日の早番は禁止",
    "森は遅番の翌日は休み、失礼、遅番の翌日は早番を入れない": "森は遅番の翌日の早番なし",
    "早番の平準化についてですが、新人の差は最大2回": "新人の早番の差は2回まで",
    "早番は2名、以上でお願いします": "早番は2人",
    "森さんの公休、9日じゃ足りないから11日にして": "森の公休は月11日",
    # Rare negations, dialect and spellings
    "森さんの5日の遅番はもってのほか": "森は5日の遅番なし",
    "森さん、5日は遅番に入れるな": "森は5日の遅番なし",
    "リーダーがおらん遅番はあかん": "遅番にリーダーを1人以上",
    "日勤は3人いないと回らない": "日勤は3人以上",
    "森さんの早番は週にふたつまでにしてさしあげて": "森の早番は週2回まで",
    "森 10/5-10/8 遅番オフ": "森は10/5〜10/8 遅番なし",
    "森Ns遅番日はリーダー同勤要": "森の遅番にはリーダーをつける",
    "5日から7日までの改修期間中、早番は各日2名": "10/5〜10/7の早番は2人",
    # People
    "青木さんと森さん、遅番だけは別にして": "青木と森の遅番は別々",
    "青木×森 遅番": "青木と森の遅番は別々",
    "青木さんが同じ人と遅番を組むのは月1回まで": "青木と全員の同じ遅番は月1回まで",
    "日勤にはAチームからもBチームからも1名以上ずつ": "日勤はAチーム1人以上\n日勤はBチーム1人以上",
    "6日の遅番は森さん以外で": "森は6日の遅番なし",
    "6日は新人全員を日勤とする": "新人は6日 日勤",
    "森にAチーム勤務を命ずる": "森をチームAに移す",
    "森さん 遅番なしで週4日まで": "森は遅番なし\n森の勤務は週4日まで",
}


@pytest.mark.parametrize("sentence", SAME, ids=range(len(SAME)))
def test_it_means_what_the_plain_sentence_does(sentence):
    plain, told = tell(WARD, SAME[sentence]), tell(WARD, sentence)
    assert {line.status for line in plain.lines} == {"understood"} and told.settled
    assert "".join(x.read_as.ja for x in told.lines if x.status == "understood") == said(plain)


@pytest.mark.parametrize(
    "sentence",
    [
        "森さんの5日の遅番はおよしになって",
        "森さんの5日の遅番は、ひらにごようしゃ",
        "森さんの5日の遅番は、言語道断です",
        "異動予定の長谷川につきましては、遅番を月2回までで",
        "遅番のリーダーは1人いれば十分なので、2人以上は入れないで",
        "森さんは月・水・金の週3日、日勤のみ",
        "遅番は、新人がいる日は3人にして",
        "森さんの15日の休みはいらなくなりました",
        "森 雨天 遅番なし",
        "森さんは休みなし",
        "日勤にもう1人ほしい",
        "森さんの早番が6回になっています",
        "森さんは12日の週は遅番なし",
        "森さんのご主人は12日が休みです",
        "森さんは12日休みでしたが、なくなりました",
        "森さんは15日に復帰するので、遅番は外して",
        "森さんの早番を1回減らして",
        "森さんは3日おきに休み",
        "家が遠い人は早番を月2回まで",
        "オペ日は日勤4人",
        "青木さんが退職するので、早番は月5回まで",
        "明けの翌日は必ず休み、できればその次の日も休み",
        "月曜は入院が多いので、祝日の11日も含め、日勤を4人以上に",
        "森さんの早番は月4回以上で、月2回まで",
        "森さんは休みを2日間",
        "遅番は森さんが1人で",
        "このルールは10月16日から12月末まで",
        "森さんの早番は月3回まで、早番は月4回まで",
        "「1日に勤務は1つ」は使わない",
        "標準のルール「夜勤は14日間に2回まで」を使う",
    ],
)
def test_an_unknown_word_that_may_matter_stops_the_sentence(sentence):
    told = tell(WARD, sentence)
    assert told.ward == WARD and not told.settled


def test_a_sentence_that_is_not_understood_still_says_whom_the_next_is_about():
    told = tell(WARD, "新人は配薬を夜勤で独断しない。連勤は4日まで。")
    assert [rule.who for rule in told.ward.settings.own_rules] == ["新人"]


def test_a_daytime_head_count_leaves_out_whoever_is_off_the_ward():
    ward = tell(WARD, "日勤帯は3人以上").ward
    [line] = ward.settings.cover
    shares = ward.master.shares(line.shifts)
    assert [shares.get(shift, 0) for shift in ("日", "早", "遅", "他", "半休")] == [1, 1, 1, 0, 0.5]


def test_every_standard_rule_can_be_switched_off_and_on_by_its_title():
    for id in (id for id, rule in RULES.items() if rule.switchable and id not in WORST_RULES):
        off = tell(WARD, f"「{title(WARD.priorities, id).ja}」は使わない")
        assert id in off.ward.priorities.disabled, id
        assert tell(WARD, said(off)).ward == off.ward, id
        on = tell(off.ward, said(off).replace("を使わない。", "は必須。")).ward.priorities
        assert id not in on.disabled and is_hard(on, id), id


def test_a_standard_rule_takes_a_priority_and_other_numbers():
    text = "標準のルールは、すべて使わない\n標準のルール「2連休を3回以上とる」は、なるべく\n日勤は毎日2人"
    priorities = tell(WARD, text).ward.priorities
    assert (threshold(priorities, "Sd-N-31.least"), priorities.weights["Sd-N-31"]) == (3, 300)
    assert {"Sd-N-31", "Sd-N-30", "Sd-S-1", "Hn-N-1"} & set(priorities.disabled) == {"Sd-N-30"}


@pytest.mark.parametrize(
    ("sentence", "field", "value"),
    [
        ("祝日も平日と同じ扱いにする", "holidays_as_weekdays", True),
        ("この施設は72時間ルールの対象外", "night_hours_exempt", True),
        ("週の始まりは日曜", "week_start", "sun"),
        ("希望の締め切りは毎月15日", "request_deadline", 15),
        ("優先する希望の数は3", "wishes_counted", 3),
        ("1日平均入院患者数は38人", "patients", 38),
    ],
)
def test_a_setting_is_said_and_read_back(sentence, field, value):
    told = tell(WARD, sentence)
    assert getattr(told.ward.settings, field) == value
    assert tell(WARD, said(told)).ward == told.ward


def test_a_setting_is_taken_back():
    ward = tell(WARD, "祝日も曜日どおり\n夜勤の回数は入りだけで数える").ward
    assert threshold(ward.priorities, "Sn-N-25.starts_only") == 1
    told = tell(ward, "祝日も曜日どおりにしない")
    assert not told.ward.settings.holidays_as_weekdays and tell(ward, said(told)).ward == told.ward


def test_who_is_behind_is_answered_with_the_place_that_shows_it():
    assert tell(WARD, "年休が遅れているのは誰？").lines[0].read_as == texts.WHO_IS_BEHIND


@pytest.mark.parametrize("sentence", ["パートさんは早番はやらなくていいです", "遅番 パート2まで"])
def test_what_may_be_a_condition_neither_passes_as_a_remark_nor_is_guessed(sentence):
    told = tell(WARD, sentence)
    assert told.ward == WARD and not told.settled


@pytest.mark.parametrize(("most", "notices"), [(4, 1), (1, 0)])
def test_a_looser_limit_for_one_nurse_is_told_that_everyones_still_holds(most, notices):
    line = tell(WARD, f"早番は月2回まで\n森の早番は月{most}回まで").lines[1]
    assert (line.status, len(line.contradicts)) == ("understood", notices)
    assert all("月に2回まで" in notice.ja for notice in line.contradicts)
