"""Every rule's id, wording, default weight and thresholds. `night` and `day` say what each asks."""

# ruff: noqa: E501
from dataclasses import dataclass
from typing import NamedTuple

from nidan.text import Text
from nidan.ward.settings import STAGES, OwnRule, Priorities, Settings, Stage


class Threshold(NamedTuple):
    """A number that a ward can change under `key`, such as `Sn-N-24.days`."""

    key: str
    default: int
    label: Text
    least: int
    most: int


@dataclass(frozen=True)
class Rule:
    """`stage` is None for a rule of both. One that is not `switchable` can be neither softened nor off."""

    id: str
    stage: Stage | None
    title: Text
    hard: bool
    weight: float
    thresholds: tuple[Threshold, ...] = ()
    switchable: bool = True


# Label, least and most of each threshold, by its name.
_THRESHOLDS = {
    "days": (Text("日数", "days"), 1, 31),
    "days_16h": (Text("日数（16時間夜勤や三交代の人）", "days, for 16h or 8h nights"), 1, 31),
    "months": (Text("さかのぼる月数", "months looked back"), 1, 12),
    "long": (Text("長いほうの連勤の日数", "days in the longer run"), 3, 10),
    "short": (Text("短いほうの連勤の日数", "days in the shorter run"), 3, 10),
    "least": (Text("下限", "at least"), 0, 31),
    "most": (Text("上限", "at most"), 0, 31),
    "starts_only": (
        Text("回数は入りだけで数える（1: はい、0: 明けも数える）", "count starts only (1), or ends too (0)"),
        0,
        1,
    ),
    "factor": (Text("休みの好みが合う人の倍率", "factor for a matching rest preference"), 1, 100),
}


def _rule(id: str, weight: float, ja: str, en: str, *, fixed: bool = False, **defaults: int) -> Rule:
    stages: dict[str, Stage] = {"n": "night", "d": "day"}
    thresholds = tuple(Threshold(f"{id}.{name}", n, *_THRESHOLDS[name]) for name, n in defaults.items())
    return Rule(id, stages.get(id[1]), Text(ja, en), id[0] == "H", weight, thresholds, not fixed)


# Who is counted, the numbers of the "too few" rules at night and by day, and the weights for too
# few and too many at night and by day.
_HEAD_COUNTS = {
    "all": (Text("全体", "the whole ward"), 1, 1, (10000, 5000), (2000, 100)),
    "1": (Text("グループ1", "group 1"), 3, 3, (3000, 300), (800, 20)),
    "12": (Text("グループ1・2", "groups 1 and 2"), 5, 5, (2000, 200), (500, 20)),
    "4": (Text("グループ4", "group 4"), 7, 7, (100, 1000), (20, 200)),
    "team 1": (Text("各チームのグループ1", "a team's group 1"), 9, 9, (500, 100), (200, 20)),
    "team 12": (Text("各チームのグループ1・2", "a team's groups 1 and 2"), 11, 11, (500, 100), (200, 20)),
    "team 34": (Text("各チームのグループ3・4", "a team's groups 3 and 4"), 13, 13, (100, 200), (20, 50)),
    "team ": (Text("各チーム", "a team"), 15, 15, (1000, 300), (400, 50)),
    "rookie": (Text("新人", "rookies"), 17, 17, (100, 2000), (20, 400)),
    "care": (Text("介護職", "care workers"), 36, 35, (10000, 5000), (2000, 500)),
    "other": (Text("そのほかの区分", "any other set of staff"), 38, 37, (2000, 300), (500, 50)),
}


def _head_count_ids(stage: Stage, who: str) -> tuple[str, str]:
    number = _HEAD_COUNTS[who][1] if stage == "night" else _HEAD_COUNTS[who][2]
    return f"S{stage[0]}-S-{number}", f"S{stage[0]}-S-{number + 1}"


def cover_rules(
    stage: Stage, groups: tuple[int, ...] | None, team: str | None, tag: str | None, hard: bool = False
) -> tuple[str, str]:
    """The ids for too few and too many that a head count of these people takes."""
    if hard:
        men, others = ("Hn-S-13", "Hn-S-15") if stage == "night" else ("Hd-S-8", "Hd-S-10")
        return (men, men) if tag == "male" else (others, others)
    numbers = "".join(map(str, sorted(groups or ())))
    numbers = "" if numbers.startswith("1234") else numbers
    who = tag or (f"team {numbers}" if team else numbers or "all")
    known = who in ("rookie", "care") if tag else who in _HEAD_COUNTS
    return _head_count_ids(stage, who if known else "other")


def _head_count_rules() -> list[Rule]:
    rules = []
    for stage in STAGES:
        when = Text("夜勤", "at night") if stage == "night" else Text("日勤", "by day")
        for who, (name, _, _, at_night, by_day) in _HEAD_COUNTS.items():
            few, many = _head_count_ids(stage, who)
            too_few, too_many = at_night if stage == "night" else by_day
            rules += [
                _rule(few, too_few, f"{when.ja}の人数を足りるようにする（{name.ja}）", f"Enough {when.en}: {name.en}"),
                _rule(many, too_many, f"{when.ja}の人数を多すぎないようにする（{name.ja}）", f"Not too many {when.en}: {name.en}"),
            ]  # fmt: skip
    return rules


_OTHERS = (
    _rule("Hn-N-1", 0, "希望と指定の勤務は動かさない", "Requests and fixed duties stay", fixed=True),
    _rule("Hn-N-2", 0, "前月から続く連勤も数える", "Runs from last month count too", fixed=True),
    _rule("Hn-N-3", 0, "前月から続く夜勤の並びを守る", "A night from last month keeps its order", fixed=True),
    _rule("Hn-N-4", 0, "翌月へ続く夜勤の並びを守る", "A night into next month keeps its order", fixed=True),
    _rule("Hn-N-5", 0, "連勤は{days}日まで", "At most {days} working days in a row", days=5),
    _rule("Hn-N-6", 0, "夜勤の並びと禁止の並びを守る", "Night order, and no forbidden sequence", fixed=True),
    _rule("Hn-N-7", 0, "日勤のみの人に夜勤をつけない", "No nights for day-only staff"),
    _rule("Hn-N-8", 0, "決められた夜勤回数を守る", "A fixed number of nights is kept"),
    _rule("Hn-N-9", 0, "12時間夜勤は{days}日間に1回まで", "At most one 12h night in {days} days", days=4),
    _rule("Hn-N-10", 0, "同じ勤務を続けすぎない", "No shift runs past its limit"),
    _rule(
        "Hn-N-11", 0,
        "3連休を好む人に、{days}連休にできる所を{least}か所残す",
        "Whoever prefers three days off keeps {least} places for {days} in a row",
        days=3, least=2,
    ),
    _rule("Hn-S-12", 0, "日勤に入れるリーダーを{least}人残す", "{least} leader stays free for the day", least=1),
    _rule("Hn-S-13", 0, "夜勤の男性の人数を守る", "The number of men at night"),
    _rule("Hn-S-14", 0, "1日に勤務は1つ", "One shift a day", fixed=True),
    _rule("Hn-S-15", 0, "夜勤の必須の人数を守る", "A required head count at night"),
    _rule("Sn-S-19", 200, "ペアを同じ夜勤に入れる", "Pairs share nights"),
    _rule("Sn-S-20", 1000, "避けたい組み合わせを同じ夜勤に入れない", "Forbidden pairs share no night"),
    _rule("Sn-N-21", 1500, "入れない曜日に夜勤をつけない", "No night on a weekday that she cannot work"),
    _rule("Sn-N-22", 150, "避けたい並びを作らない（夜勤）", "No unwelcome sequence around nights"),
    _rule("Sn-N-23", 20, "あとで置ける週休を{least}日残す", "{least} days off are left to place", least=4),
    _rule("Sn-N-24", 10, "{days}日間に1回は夜勤を入れる", "A night in every {days} days", days=14),
    _rule("Sn-N-25", 400, "夜勤回数を下限以上にする", "No fewer nights than her minimum", starts_only=0),
    _rule("Sn-N-26", 800, "夜勤回数を上限までにする", "No more nights than her maximum"),
    _rule("Sn-N-27", 20, "金土日月の夜勤をかたよらせない", "A fair share of Friday to Monday nights", factor=5),
    _rule("Sn-N-28", 20, "手術日などの夜勤をかたよらせない", "A fair share of nights on surgery days"),
    _rule("Sn-N-29", 30, "日勤帯{days}日に続けて夜勤を入れない", "No night after {days} daytime shifts", days=3, factor=5),
    _rule(
        "Sn-N-30", 50,
        "夜勤を含む{long}連勤と{short}連勤を、休み1日でつながない",
        "No single day off between runs of {long} and {short} days that end in nights",
        long=5, short=4,
    ),
    _rule("Sn-N-31", 30, "夜勤は{days}日間に{most}回まで", "At most {most} nights in {days} days", days=9, most=2, factor=5),
    _rule(
        "Sn-N-32", 200,
        "夜勤は{days}日間（16時間夜勤は{days_16h}日間）に{most}回まで",
        "At most {most} nights in {days} days ({days_16h} for 16h nights)",
        days=13, days_16h=10, most=3,
    ),
    _rule("Sn-N-33", 100, "夜勤は{days}日間に{most}回まで", "At most {most} nights in {days} days", days=14, most=3),
    _rule("Sn-N-34", 100, "夜勤回数のしわ寄せを1人に集めない", "Extra nights do not pile on one nurse"),
    _rule("Sn-N-35", 50, "夜勤の負担を1人に集めない", "The nights' burdens do not pile on one nurse"),
    _rule("Hd-N-1", 0, "希望と夜勤は動かさない", "Requests and nights stay", fixed=True),
    _rule("Hd-N-2", 0, "夜勤専従の人に日勤をつけない", "No day shifts for night-only staff"),
    _rule("Hd-N-3", 0, "同じ勤務を続けすぎない", "No shift runs past its limit"),
    _rule("Hd-N-4", 0, "連勤は{days}日まで", "At most {days} working days in a row", days=5),
    _rule("Hd-N-5", 0, "月末の夜勤で連勤が長くなりすぎないようにする", "The last night does not overrun a run of work"),
    _rule("Hd-N-6", 0, "日勤帯{days}日に続けて長日勤を入れない", "No long day after {days} daytime shifts", days=3),
    _rule("Hd-N-7", 0, "夜勤の並びと禁止の並びを守る", "Night order, and no forbidden sequence", fixed=True),
    _rule("Hd-S-8", 0, "日勤の男性の人数を守る", "The number of men by day"),
    _rule("Hd-S-9", 0, "空欄を残さない", "No cell stays blank", fixed=True),
    _rule("Hd-S-10", 0, "日勤の必須の人数を守る", "A required head count by day"),
    _rule("Sd-S-19", 100, "ペアを同じ日勤に入れる", "Pairs share days"),
    _rule("Sd-S-20", 300, "避けたい組み合わせを同じ日勤に入れない", "Forbidden pairs share no day"),
    _rule("Sd-S-21", 3000, "日勤にリーダーを{least}人入れる", "{least} leader on every day", least=1),
    _rule("Sd-N-22", 1500, "入れない曜日に勤務をつけない", "No shift on a weekday that she cannot work"),
    _rule("Sd-N-23", 100, "避けたい並びを作らない（日勤・休み）", "No unwelcome sequence of days"),
    _rule("Sd-N-24", 8000, "週休を決められた日数とる", "No fewer days off than are due"),
    _rule("Sd-N-25", 3000, "週休を決められた日数までにする", "No more days off than are due"),
    _rule("Sd-N-26", 40, "土日祝の休みを{least}日以上とる", "At least {least} weekend days or holidays off", least=4),
    _rule("Sd-N-27", 10, "日勤を{days}日続けない", "No {days} day shifts in a row", days=3),
    _rule("Sd-N-28", 60, "{days}連勤のあとの休みを1日だけにしない", "No single day off after {days} working days", days=5),
    _rule("Sd-N-29", 50, "{days}日間に休みを{least}日以上とる", "At least {least} days off in {days} days", days=9, least=2),
    _rule("Sd-N-30", 40, "土日の連休を{least}回以上とる", "At least {least} whole weekend off", least=1, factor=5),
    _rule("Sd-N-31", 20, "2連休を{least}回以上とる", "Two days off in a row, at least {least} times", least=2, factor=5),
    _rule(
        "Sd-N-32", 20,
        "{days}連休を{least}回以上とる", "{days} days off in a row, at least {least} time",
        days=3, least=1, factor=5,
    ),
    _rule(
        "Sd-N-33", 5,
        "休みにはさまれた1日だけの日勤を避ける（単発休みを好む人は{most}回まで可）",
        "No lone working day between days off ({most} are fine if she prefers single days)",
        most=2, factor=5,
    ),
    _rule("Sd-N-34", 30, "休み方の負担を1人に集めない", "Poor days off do not pile on one nurse"),
    _rule("Hs-1", 0, "スタッフの状態を守る", "A nurse's status is kept", fixed=True),
    _rule("Hs-2", 0, "年休は残りの日数まで", "Annual leave stays within her balance", fixed=True),
    _rule("Hw-1", 0, "幅のある希望を守る", "A wish that leaves a choice is kept"),
    _rule("Sw-1", 300, "「できれば」の希望をかなえる", "A wish that may be refused is granted"),
    _rule("Sw-2", 200, "かなわない希望を1人に集めない", "Refusals do not pile on one nurse"),
    _rule("Sw-3", 200, "この{months}か月に希望がかなわなかった人を先にする", "Whoever was refused in the last {months} months comes first", months=1),
    _rule("Sn-T-1", 300, "これまで夜勤が多かった人を少なくする", "Fewer nights for whoever has had more"),
    _rule("Sn-T-2", 80, "これまで週末の夜勤が多かった人を少なくする", "Fewer weekend nights for whoever has had more"),
    _rule("Sd-T-1", 100, "これまで土日の連休が少なかった人を多くする", "More weekends off for whoever has had fewer"),
)  # fmt: skip


def _order(rule: Rule) -> tuple[int, bool, bool, int]:
    stage = STAGES.index(rule.stage) if rule.stage else len(STAGES)
    return stage, not rule.hard, "-T-" in rule.id, int(rule.id.rpartition("-")[2])


RULES = {rule.id: rule for rule in sorted((*_head_count_rules(), *_OTHERS), key=_order)}
THRESHOLDS = {threshold.key: threshold for rule in RULES.values() for threshold in rule.thresholds}
_OURS = {"Sn-S-38", "Sn-S-39", "Sd-S-37", "Sd-S-38"}
# The weights that a ward file always spells out.
PAPER_WEIGHTS = {
    id: rule.weight
    for id, rule in RULES.items()
    if rule.stage and not rule.hard and id not in _OURS and "-T-" not in id
}
WORST_RULES = ("Sn-N-34", "Sn-N-35", "Sd-N-34")
# The head counts of the night as a whole, as opposed to its mix of people.
NIGHT_TOTALS = ("Sn-S-1", "Sn-S-36")

# These only keep room for the day stage, so they mean nothing once it has run.
ROOM_KEEPERS = ("Hn-N-11", "Hn-S-12", "Sn-N-23")
# At the night stage these look ahead. The day stage judges the wishes again.
FORECASTS = (*ROOM_KEEPERS, "Sw-1", "Sw-2", "Sw-3", "Hw-1")
# The ids at night and by day of each kind of `Settings.paper_rules`, and of a required sequence.
_PAPER_IDS = {
    "pairs": ("Sn-S-19", "Sd-S-19"),
    "forbidden_pairs": ("Sn-S-20", "Sd-S-20"),
    "forbidden_work": ("Sn-N-21", "Sd-N-22"),
    "forbidden_sequences": ("Sn-N-22", "Sd-N-23"),
}
_REQUIRED_SEQUENCE_IDS = ("Hn-N-6", "Hd-N-7")
WARD_LINES = tuple(id for ids in _PAPER_IDS.values() for id in ids)

# Hard rules that ask the same of both stages, so that one accepted exception covers them all.
_FAMILIES = (
    {"Hn-N-3", "Hn-N-4", "Hn-N-6", "Hd-N-7"},
    {"Hn-N-5", "Hd-N-4", "Hd-N-5", "Hd-N-6"},
    {"Hn-N-10", "Hd-N-3"},
    {"Hn-S-12", "Sd-S-21"},
)


def paper_id(rule: OwnRule, stage: Stage) -> str:
    """The standard rule under which one of `Settings.paper_rules` is reported."""
    return (_REQUIRED_SEQUENCE_IDS if rule.hard else _PAPER_IDS[rule.id])[STAGES.index(stage)]


def family(rule: str) -> frozenset[str]:
    """The rules that ask the same as this one, itself included."""
    return frozenset(next((members for members in _FAMILIES if rule in members), {rule}))


def is_written_by_ward(settings: Settings, rule: str) -> bool:
    """Whether the head nurse wrote the rule herself, as opposed to a standard rule or a head count."""
    return rule in (*WARD_LINES, "Hs-1") or any(rule == own.id for own in settings.own_rules)


def threshold(priorities: Priorities, key: str) -> int:
    return priorities.thresholds.get(key, THRESHOLDS[key].default)


def is_hard(priorities: Priorities, rule: str) -> bool:
    return rule in priorities.required or (rule.startswith("H") and rule not in priorities.weights)


def weight(priorities: Priorities, rule: str) -> float:
    return priorities.weights.get(rule, RULES[rule].weight if rule in RULES else 0)


def title(priorities: Priorities, rule: str) -> Text:
    """A catalogue rule in a few words, with the ward's own numbers."""
    if rule not in RULES:
        return Text("必要な人数を守る", "A head count")
    numbers = {t.key.partition(".")[2]: threshold(priorities, t.key) for t in RULES[rule].thresholds}
    return RULES[rule].title.format(**numbers)
