"""Finding a limit's breaches in a roster with no solver, and saying them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from nidan.rules import catalogue, own, texts
from nidan.rules.limits import AtLeast, Ban, Boards, Limit, Pattern, Worst
from nidan.rules.sets import EVERY_DAY, Days
from nidan.rules.wording import say_people, tagged
from nidan.text import Text, joined, same, whole
from nidan.ward.hours import HOUR
from nidan.ward.month import Grid
from nidan.ward.period import Period, say_date
from nidan.ward.roster import Spot
from nidan.ward.ward import Ward


@dataclass(frozen=True, slots=True)
class Breach:
    """One place where a limit is broken: its `count` on `days` is past its `bound`.

    It is reported under `day`, and `found` holds each pattern with the days on which it starts.
    """

    limit: Limit
    day: int
    amount: float
    count: float
    bound: float
    days: Days
    found: tuple[tuple[Pattern, Days], ...]

    @property
    def spots(self) -> tuple[Spot, ...]:
        """The cells that were counted."""
        cells = {
            (step.nurse, day + step.offset)
            for pattern, starts in self.found
            for day in starts & self.days
            for step in pattern.steps
        }
        return tuple(sorted(cells))


def breaches(limit: Limit, boards: Boards) -> Iterator[Breach]:
    counts = [tuple([(p, days) for p in patterns if (days := boards.occurs(p))]) for patterns in limit.counts]
    if isinstance(limit, Ban):
        for day in limit.breach_days([starts for _, starts in counts[0]]) if counts[0] else ():
            yield Breach(limit, day, limit.factor, 1, 0, Days.one(day), counts[0])
        return
    per_unit = limit.factor * limit.sign
    for days, bound, day in limit.windows:
        worst: Breach | None = None
        for found in counts:
            count = 0.0
            for pattern, starts in found:
                count += pattern.worth * starts.count_in(days)
            amount = per_unit * (count - bound)
            if amount > (worst.amount if worst else 0):
                worst = Breach(limit, day, whole(amount), whole(count), whole(bound), days, found)
        if worst:
            yield worst


def burdens(worst: Worst, found: Iterable[Breach]) -> dict[int, float]:
    """Each nurse's own sum under a worst-nurse rule."""
    sums: dict[int, float] = dict.fromkeys(worst.nurses, 0)
    for breach in found:
        if breach.limit.rule in worst.of and not breach.limit.hard and breach.limit.nurse in sums:
            sums[breach.limit.nurse] += breach.amount
    return sums


def say_rule(ward: Ward, rule: str) -> Text:
    """Any rule in a few words, the ward's own included."""
    for line in ward.settings.own_rules:
        if line.id == rule:
            sentence = own.read_back(ward, line)
            return sentence.map(lambda ja: ja.removesuffix("。"), lambda en: en.removesuffix("."))
    return catalogue.title(ward.priorities, rule)


def say_breach(ward: Ward, breach: Breach, grid: Grid) -> Text:
    """What is wrong in `grid`, then the rule and its id. A nurse's own breach does not name her."""
    limit = breach.limit
    fact = _FACTS[limit.kind](ward, breach, grid)
    return fact + Text("。", ". ") + say_rule(ward, limit.rule) + tagged(limit.rule)


def _shown(breach: Breach, number: float) -> float:
    """A count or a bound as the head nurse reads it: in hours, and without the offset."""
    limit = breach.limit
    return whole(round((number - limit.subject.offset) / (HOUR if limit.kind == "hours" else 1), 2))


def _say_bound(breach: Breach, unit: str) -> Text:
    bound = _shown(breach, breach.bound)
    if isinstance(breach.limit, AtLeast):
        return texts.AT_LEAST.format(bound=bound, unit=unit)
    return texts.AT_MOST.format(bound=bound, unit=unit)


def _head_count(ward: Ward, breach: Breach, grid: Grid) -> Text:
    return texts.HEAD_COUNT_BREACH.format(
        date=say_date(ward.period.dates[breach.day]),
        what=breach.limit.subject.what,
        count=breach.count,
        bound=_say_bound(breach, "人"),
    )


def _say_when(period: Period, breach: Breach) -> Text:
    if breach.days == EVERY_DAY:
        return texts.THIS_PERIOD
    # A window holds the days on which patterns start, and the last of those runs on.
    reach = max((step.offset for pattern in breach.limit.patterns for step in pattern.steps), default=0)
    dates = period.dates[breach.day : breach.days.last + reach + 1]
    form = texts.BETWEEN_DATES if len(dates) > 1 else texts.ON_DATE
    return form.format(a=say_date(dates[0]), b=say_date(dates[-1]))


def _count(ward: Ward, breach: Breach, grid: Grid) -> Text:
    unit = "時間" if breach.limit.kind == "hours" else "回"
    return texts.COUNT_BREACH.format(
        when=_say_when(ward.period, breach),
        what=breach.limit.subject.what,
        count=_shown(breach, breach.count),
        unit=unit,
        bound=_say_bound(breach, unit),
    )


def _difference(ward: Ward, breach: Breach, grid: Grid) -> Text:
    return texts.DIFFERENCE_BREACH.format(
        when=_say_when(ward.period, breach),
        what=breach.limit.subject.what,
        gap=abs(_shown(breach, breach.count)),
        most=abs(_shown(breach, breach.bound)),
        unit="回" if breach.days == EVERY_DAY or breach.limit.nurse is not None else "人",
    )


def _condition(ward: Ward, breach: Breach, grid: Grid) -> Text:
    return texts.CONDITION_BREACH.format(
        date=say_date(ward.period.dates[breach.day]),
        who=say_people(ward.staff, [breach.limit.subject.about or 0]),
        what=breach.limit.subject.what,
        count=_shown(breach, breach.count),
        bound=_say_bound(breach, "人"),
    )


def _split(ward: Ward, breach: Breach, grid: Grid) -> Text:
    return texts.MISSING_FROM_MEETING.format(
        date=say_date(ward.period.dates[breach.day]),
        what=breach.limit.subject.what,
        who=say_people(ward.staff, [breach.limit.subject.about or 0]),
    )


def _sequence(ward: Ward, breach: Breach, grid: Grid) -> Text:
    held = [grid[nurse][day] for nurse, day in breach.spots]
    said = [same(ward.master.symbol_for(shift)) if shift else texts.BLANK for shift in held]
    days = [day for _, day in breach.spots]
    if max(days) - min(days) >= len(days):
        # The days do not follow one another, as with weekends in a row.
        dates = joined(say_date(ward.period.dates[day]) for day in days)
        return texts.CELL_BREACH.format(date=dates, cells=joined(said))
    form = texts.SEQUENCE_BREACH
    return (form if len(said) > 1 else texts.CELL_BREACH).format(
        date=say_date(ward.period.dates[breach.day]), cells=joined(said, Text("→", " → "))
    )


def _together(ward: Ward, breach: Breach, grid: Grid) -> Text:
    if not isinstance(breach.limit, Ban):
        return texts.TIMES_TOGETHER.format(
            who=breach.limit.subject.what, count=breach.count, bound=_say_bound(breach, "回")
        )
    pairs = (pattern.steps[:2] for pattern, starts in breach.found if starts & breach.days)
    rows = dict.fromkeys(step.nurse for steps in pairs for step in steps)
    return texts.TOGETHER_ON_DATE.format(
        date=say_date(ward.period.dates[breach.day]), who=say_people(ward.staff, rows)
    )


_FACTS = {
    "head_count": _head_count,
    "count": _count,
    "sequence": _sequence,
    "together": _together,
    "hours": _count,
    "condition": _condition,
    "split": _split,
    "even": _difference,
    "balance": _difference,
}
