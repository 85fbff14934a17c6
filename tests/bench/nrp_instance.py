"""An instance of Curtois and Qu's benchmark, and a roster's score in it. Nothing here uses the product."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

OFF = "-"


class Contract(NamedTuple):
    most: dict
    max_minutes: int
    min_minutes: int
    max_run: int
    min_run: int
    min_off: int
    max_weekends: int


class Wish(NamedTuple):
    id: str
    day: int
    shift: str
    weight: int
    wanted: bool


class Need(NamedTuple):
    day: int
    shift: str
    need: int
    under: int
    over: int


@dataclass
class Instance:
    name: str
    days: int
    minutes: dict
    not_after: dict
    staff: dict
    days_off: dict
    wishes: list
    cover: list

    def penalty(self, rows):
        on_duty = Counter(cell for row in rows.values() for cell in enumerate(row))
        gaps = [(line, on_duty[line.day, line.shift] - line.need) for line in self.cover]
        refused = (wish for wish in self.wishes if (rows[wish.id][wish.day] == wish.shift) != wish.wanted)
        return sum(max(gap * x.over, -gap * x.under) for x, gap in gaps) + sum(
            wish.weight for wish in refused
        )

    def broken(self, rows):
        """The people whose rows break a hard rule."""
        for id, contract in self.staff.items():
            row = rows[id]
            days = "".join(".w"[shift != OFF] for shift in row)
            inner = re.findall(r"w+|\.+", days)[1:-1]
            kept = (
                all(row[day + 1] not in self.not_after.get(row[day], ()) for day in range(self.days - 1)),
                all(row.count(shift) <= most for shift, most in contract.most.items()),
                contract.min_minutes <= sum(self.minutes.get(x, 0) for x in row) <= contract.max_minutes,
                "w" * (contract.max_run + 1) not in days,
                all(len(run) >= (contract.min_run if "w" in run else contract.min_off) for run in inner),
                sum("w" in days[day : day + 2] for day in range(5, self.days, 7)) <= contract.max_weekends,
                all(row[day] == OFF for day in self.days_off.get(id, ())),
            )
            if not all(kept):
                yield id


def read_instance(path):
    text = re.sub(r"#.*", "", path.read_text(encoding="utf-8-sig"))
    parts = (part.split() for part in text.split("SECTION_")[1:])
    table = {name: [line.split(",") for line in lines] for name, *lines in parts}

    def contract(most, *numbers):
        return Contract(
            {shift: int(n) for shift, n in re.findall(r"([^|=]+)=(\d+)", most)}, *map(int, numbers)
        )

    return Instance(
        path.stem,
        int(table["HORIZON"][0][0]),
        {shift: int(minutes) for shift, minutes, _ in table["SHIFTS"]},
        {shift: frozenset(banned.split("|")) - {""} for shift, _, banned in table["SHIFTS"]},
        {id: contract(*fields) for id, *fields in table["STAFF"]},
        {id: {int(day) for day in days} for id, *days in table["DAYS_OFF"]},
        [
            Wish(id, int(day), shift, int(weight), kind == "ON")
            for kind in ("ON", "OFF")
            for id, day, shift, weight in table[f"SHIFT_{kind}_REQUESTS"]
        ],
        [Need(int(day), shift, *map(int, numbers)) for day, shift, *numbers in table["COVER"]],
    )
