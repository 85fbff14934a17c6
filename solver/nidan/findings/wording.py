"""Says dates, people and cells in lists short enough to read, and finds where a breach's notes go."""

from collections.abc import Iterable, Sequence

from nidan.findings import texts
from nidan.report import Place
from nidan.rules.breaches import Breach, say_rule
from nidan.rules.limits import Ban
from nidan.rules.sets import EVERY_DAY
from nidan.rules.wording import say_people, tagged
from nidan.text import COMMA, Text, in_quotes, joined, same, whole
from nidan.ward.period import Period, say_date
from nidan.ward.staff import Nurse
from nidan.ward.statuses import Standing, long_leave, name_of
from nidan.ward.symbols import Master
from nidan.ward.ward import Ward

SENTENCES = Text("", " ")
SEMICOLON = Text("、", "; ")
FULL_STOP = Text("。", ".")
SLASH = Text("／", "; ")


def few(parts: Iterable[Text], most: int = 6, unit: str = "件", between: Text = COMMA) -> Text:
    """The first of a list, and how many more there are."""
    items = list(parts)
    shown = items if len(items) <= most + 1 else items[:most]
    said, more = joined(shown, between), len(items) - len(shown)
    return said + texts.AND_MORE.format(more=more, unit=unit) if more else said


def counted(number: float, ja_unit: str, one: str, many: str = "") -> Text:
    """A number with its unit: 3回, "3 nights", "1 night"."""
    number = whole(number)
    return Text(f"{number:,}{ja_unit}", f"{number:,} {one if number == 1 else many or one + 's'}")


def points(number: float) -> Text:
    return counted(round(number), "点", "point")


def runs(days: Iterable[int]) -> list[range]:
    """The days, grouped into ranges of consecutive ones."""
    found: list[range] = []
    for day in sorted(set(days)):
        start = found.pop().start if found and found[-1].stop == day else day
        found.append(range(start, day + 1))
    return found


def say_day(period: Period, day: int) -> Text:
    return say_date(period.dates[day])


def say_run(period: Period, days: range) -> Text:
    first, last = say_day(period, days[0]), say_day(period, days[-1])
    return first if len(days) == 1 else texts.RANGE.format(a=first, b=last)


def say_days(period: Period, days: Iterable[int], most: int = 5) -> Text:
    """Runs of dates. A long list gives its first few and the number of days in all."""
    found = runs(days)
    said = joined(say_run(period, run) for run in found[:most])
    total = sum(map(len, found))
    return said + texts.DAYS_IN_ALL.format(total=total) if found[most:] else said


def say_nurse(staff: Sequence[Nurse], row: int) -> Text:
    return say_people(staff, [row])


def say_nurses(staff: Sequence[Nurse], rows: Iterable[int], most: int = 5) -> Text:
    return few((say_nurse(staff, row) for row in dict.fromkeys(rows)), most, "人")


def say_spot(ward: Ward, row: int, day: int) -> Text:
    return texts.NURSE_ON_DAY.format(who=say_nurse(ward.staff, row), day=say_day(ward.period, day))


def statuses_on(ward: Ward, row: int, days: Iterable[int]) -> Sequence[Standing]:
    """Her statuses that bear on any of the days, or else all of them."""
    hers, asked = ward.standings[row], set(days)
    bearing = [held for held in hers if asked & held.days.union(*(banned for _, banned in held.bans))]
    return [held for held in bearing if _forbids_something(ward, held)] or bearing or hers


def _forbids_something(ward: Ward, held: Standing) -> bool:
    terms, is_leave = held.terms, long_leave(held.status, ward.settings.statuses)
    return bool(held.bans or terms.one_weekend_day or terms.first_nights or is_leave)


def say_statuses(ward: Ward, row: int, days: Iterable[int]) -> Text:
    return joined(in_quotes(same(name_of(held.status))) for held in statuses_on(ward, row, days))


def say_shift(master: Master, shift: str) -> Text:
    return same(master.symbol_for(shift)) if shift else texts.BLANK


def say_quoted_rule(ward: Ward, rule: str) -> Text:
    return in_quotes(say_rule(ward, rule)) + tagged(rule)


def capital(text: Text) -> Text:
    return text.map(en=lambda words: words[:1].upper() + words[1:])


def places_of(breach: Breach) -> Sequence[Place]:
    """Where a breach's notes go: a head count's on the day's total, a count for the period on the name."""
    limit = breach.limit
    if limit.kind == "head_count":
        return [Place(None, breach.day, limit.cover)]
    if limit.subject.about is not None:
        return [Place(limit.subject.about, None if limit.kind == "even" else breach.day)]
    if limit.nurse is None and limit.kind != "together":
        return [Place(None, breach.day)]
    if isinstance(limit, Ban) and limit.kind != "together":
        return [Place(*spot) for spot in breach.spots]
    if isinstance(limit, Ban):
        pairs = (p.steps[:2] for p, starts in breach.found if starts & breach.days)
        meeting = sorted({(step.nurse, breach.day) for steps in pairs for step in steps})
        return [Place(*spot) for spot in meeting]
    if limit.nurse is None:
        return [Place(step.nurse, None) for step in limit.patterns[0].steps]
    if breach.days == EVERY_DAY:
        return [Place(limit.nurse, None)]
    return [Place(*spot) for spot in breach.spots] or [Place(limit.nurse, breach.day)]
