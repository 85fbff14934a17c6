"""Write the unsolved workbook of a real ward: python tests/bench/real_wards.py DIR -o OUT.xlsm

DIR holds `staff.csv` and `requests.csv` of one of two wards from Sugawara Systems' samples for Schedule
Nurse III, which are not part of this project. Each ward is set up from its staff list, its symbols and the
plain sentences below. 原則 is a high priority, なるべく a middle one and 余裕があれば a low one.
"""

import argparse
import csv
import datetime as dt
import sys
from pathlib import Path

from nidan.telling import tell
from nidan.ward.period import PAD, Period, holidays_of
from nidan.ward.staff import Nurse
from nidan.ward.symbols import Symbol
from nidan_excel.actions.files import write_ward

sys.path.append(str(Path(__file__).parents[1]))

from flat import new_ward

BOTH = """
標準のルールは、すべて使わない。
「日勤のみの人に夜勤をつけない」を使う。
「夜勤回数を下限以上にする」と「夜勤回数を上限までにする」を使う。
夜勤の回数は入りだけで数える。
"""
GENERAL = """
「幅のある希望を守る」は必須。
原則、月末の夜勤の明けも連勤に数える。
夜勤は原則、毎日ちょうど3人。
夜勤リーダーは原則、夜勤に1人から3人。
Aチームは原則、夜勤に1人から3人。
Bチームは原則、夜勤に1人から3人。
看護師の早出は原則、毎日ちょうど2人。
看護師の遅出は原則、毎日ちょうど2人。
平日の日勤帯は原則、看護師7人以上。
土日祝の日勤帯は原則、看護師ちょうど7人。
日勤帯には原則、リーダーを1人以上。
常勤の週休は、前月末日から今月末日までで必ずちょうど9日。
パートの早出は、前月末日から今月末日までで必ずちょうど12回。
子育て中の人の日集は、必ず連続4日まで。
子育て中以外の人の日集は、なるべく連続3日まで。
連勤は原則5日まで。
夜勤→明け→夜勤の並びは原則禁止。
なるべく、夜勤入り→明け→週休の順にする。
遅出の翌日の早出は、なるべく避ける。
日集→日集→日集→夜勤の並びは、なるべく避ける。
週休→日集→週休の並びは、なるべく避ける。
夜勤入りの3日後の夜勤入りは、なるべく避ける。
余裕があれば、夜勤入りの間隔は中4日以上あける。
"""
CARE_HOME = """
祝日も平日と同じ扱いにする。
この施設は72時間ルールの対象外。
月末の夜勤の明けも連勤に数える。
「週休を決められた日数とる」と「週休を決められた日数までにする」は必須。
週休は月8日。
夜勤は原則、毎日ちょうど2人。
夜勤明けは原則、毎日ちょうど2人。
連勤は必ず5日まで。
夜勤明けの翌日は、原則休みにする。
夜勤入りの3日後の夜勤入りは、なるべく避ける。
交代制の人の日勤は、なるべく連続3日まで。
"""
EACH_FLOOR = """
{floor}の夜勤は原則、毎日1人まで。
{floor}の夜勤明けは原則、毎日1人まで。
{floor}の日勤は原則、毎日2人以上。
{floor}の日勤は、{baths}はなるべく3人以上。
{floor}の日勤は、{baths}は必ず2人以上。
"""
BATHS = {"2F": "月曜と木曜", "3F": "火曜と金曜", "4F": "水曜と土曜"}


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def blank_ward(folder, name, staff, symbols, **settings):
    """A 16h ward with its requests. A cell of last month that only rules shifts out stays unknown."""
    asked = {row["ID"]: row for row in table(folder / "requests.csv")}
    period = Period(dt.date.fromisoformat(list(next(iter(asked.values())))[2 + PAD]))
    known = {text for text, *_ in symbols}
    requests = tuple(
        tuple(
            typed if (typed := asked[nurse.id].get(str(date), "")) in known or date >= period.start else ""
            for date in period.dates
        )
        for nurse in staff
    )
    return new_ward(
        name,
        period,
        "16h",
        weekly_offs=9,
        staff=tuple(staff),
        requests=requests,
        holidays=holidays_of(period),
        symbols=tuple(Symbol(*line) for line in symbols),
        **settings,
    )


def told(ward, sentences):
    heard = tell(ward, BOTH + sentences)
    if unread := [line.text for line in heard.lines if line.status != "understood"]:
        raise SystemExit(f"Not understood: {unread}")
    return heard.ward


def general(folder):
    rows = table(folder / "staff.csv")
    staff = []
    for row in rows:
        tags = [
            "看護師" if row["job"] == "nurse" else "care",
            "パート" if row["contract"] == "part" else "常勤",
        ]
        marked = {"children": "子育て中", "day_leader": "leader", "night_leader": "夜勤リーダー"}
        nights = (int(row["nights_min"] or 1), int(row["nights_max"] or 6))
        by_day = "夜" in row["never"]
        staff.append(
            Nurse(
                row["ID"],
                row["name"],
                "day_only" if by_day else "rotating",
                team="、".join(row["teams"].split()) or None,
                tags=(*tags, *(tag for column, tag in marked.items() if row[column])),
                nights=(0, 0) if by_day else nights,
            )
        )

    def who(column, word):
        return [row["name"] + "さん" for row in rows if word in row[column].split()]

    symbols = [("日", "日"), ("早", "早"), ("遅", "遅"), ("夜", "入"), ("明", "明"), ("休", "休")]
    symbols += [("年", "特休", "年休"), ("産", "特休", "産休"), ("半", "特休", "半日")]
    symbols += [("研", "他", "研修"), ("別", "他", "他病棟"), ("Aネ", "他"), ("A出", "他")]
    ward = blank_ward(
        folder,
        "一般病棟",
        staff,
        [*symbols, ("日集", "日/早/遅", "日勤帯のどれか")],
        day_shifts=("日", "早", "遅"),
    )
    never = {"日": "日勤", "早": "早出", "遅": "遅出"}
    personal = [f"{name}は{shift}ができません。" for x, shift in never.items() for name in who("never", x)]
    for pair in sorted({row["apart"] for row in rows} - {""}):
        personal.append("と".join(who("apart", pair)) + "は原則、同じ夜勤にしない。")
    for name in who("varied_partners", "yes"):
        personal.append(f"{name}が同じ人と夜勤を組むのは、余裕があれば月1回まで。")
    return told(ward, GENERAL + "\n".join(personal))


def care_home(folder):
    rows = table(folder / "staff.csv")
    staff = [
        Nurse(
            row["ID"],
            row["name"],
            "rotating" if row["works_nights"] else "day_only",
            team=row["floor"],
            nights=(int(row["nights_min"] or 0), int(row["nights_max"] or 0)),
        )
        for row in rows
    ]
    ward = blank_ward(
        folder,
        "介護老人保健施設",
        staff,
        [(".", "日"), ("夜", "入"), ("明", "明"), ("休", "休"), ("有", "特休", "有休"), ("研", "他", "研修")],
    )
    floors = "".join(EACH_FLOOR.format(floor=floor, baths=baths) for floor, baths in BATHS.items())
    return told(ward, CARE_HOME + floors)


def ward_of(folder):
    return (care_home if "floor" in table(folder / "staff.csv")[0] else general)(folder)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument("-o", "--out", type=Path, required=True)
    asked = parser.parse_args()
    write_ward(ward_of(asked.folder), asked.out)
