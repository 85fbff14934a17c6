"""A ward's own rules: the limits that each row makes, and its sentence."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nidan.problems import WordError
from nidan.rules.kinds import EVERY_DAY, Frame, Row, apart
from nidan.rules.limits import Limit, Pattern, Window
from nidan.rules.sets import Days
from nidan.rules.wording import say_people, say_sequence, say_shifts
from nidan.text import Text, joined, same, whole
from nidan.ward import shifts as s
from nidan.ward import words
from nidan.ward.period import PAD
from nidan.ward.settings import STAGES, OwnRule, Stage
from nidan.ward.shifts import Shifts
from nidan.ward.ward import Ward

Patterns = tuple[tuple[Shifts, ...], ...]


def stages_of(ward: Ward, rule: OwnRule) -> tuple[Stage, ...]:
    """A rule that the nights alone decide is the night stage's. If it is hard, it stays in force after."""
    if rule.stage:
        return (rule.stage,)
    fillers = ward.fillers
    steps = [step for pattern in ward.master.patterns(rule.shifts) for step in pattern]
    if all(step <= ward.shifts.like(*s.OF_A_NIGHT) or fillers <= step for step in steps):
        return STAGES if rule.hard else ("night",)
    return ("day",)


def rules(frame: Frame) -> Iterator[Limit]:
    ward = frame.ward
    for rule in ward.own_rules:
        if not (rule.hard or rule.weight) or frame.stage not in stages_of(ward, rule):
            continue
        patterns, days = ward.master.patterns(rule.shifts), words.days(ward, rule.days)
        if rule.kind == "together":
            limits = [_not_together(frame, rule, patterns[0][0], days)]
        else:
            make = _counts if rule.kind == "count" else _sequences
            rows = [Row(frame, nurse) for nurse in words.people(ward, rule.who)]
            limits = [limit for row in rows for limit in make(row, rule, patterns, days)]
        yield from (
            replace(limit, hard=rule.hard, weight=0 if rule.hard else rule.weight) for limit in limits
        )


def _sequences(row: Row, rule: OwnRule, patterns: Patterns, days: frozenset[int]) -> Iterator[Limit]:
    """Runs and gaps are forbidden sequences too: a gap is a run of everything else."""
    banned: Sequence[Sequence[Shifts]] = patterns
    if rule.kind != "sequence":
        inner, outer = patterns[0][0], row.shifts.all - patterns[0][0] - {s.ABSENT}
        if rule.kind == "gap":
            inner, outer = outer, inner
        too_short = [[outer, *[inner] * length, outer] for length in range(1, int(rule.min or 0))]
        banned = too_short if rule.max is None else [*too_short, [inner] * (int(rule.max) + 1)]
    frame = row.frame
    found = [
        row.pattern([frame.typed(step) for step in steps], days.intersection(frame.starts(len(steps))))
        for steps in banned
    ]
    yield row.never(rule.id, *found)


def _counts(row: Row, rule: OwnRule, patterns: Patterns, days: frozenset[int]) -> Iterator[Limit]:
    frame = row.frame
    # Over the period a pattern lies wholly inside it, unless the rule names its own dates.
    anywhere = rule.span != "period" or words.names_dates(rule.days)
    counted: list[Pattern] = []
    for steps in patterns:
        starts = days.intersection(
            range(frame.width - len(steps) + 1) if anywhere else frame.inside(len(steps))
        )
        typed = [frame.typed(step) for step in steps]
        counted += row.days_of(typed[0], starts) if len(steps) == 1 else [row.pattern(typed, starts)]
    what, longest = _say_patterns(frame.ward, patterns), max(map(len, patterns))
    for bound, at_least in ((rule.min, True), (rule.max, False)):
        if bound is None:
            continue
        if rule.span == "period":
            windows = [Window(EVERY_DAY, row.share(bound) if at_least else bound, PAD)]
        else:
            windows = _spans(row, rule, bound, at_least, longest)
        yield row.windowed(rule.id, what, tuple(counted), windows, at_least)


def _spans(row: Row, rule: OwnRule, bound: float, at_least: bool, longest: int) -> list[Window]:
    """A minimum holds only in spans that are wholly known; a maximum also in weeks that the grid cuts."""
    frame = row.frame
    size = rule.span if isinstance(rule.span, int) else 7
    starts: Sequence[int] = row.known_starts(size) if at_least else frame.starts(size)
    if rule.span == "week":
        monday = -frame.ward.period.dates[0].weekday()
        starts = [
            d for d in (starts if at_least else range(PAD - 6, frame.month.stop)) if (d - monday) % 7 == 0
        ]
    return [Window(Days.span(day, size - longest + 1), bound, max(day, 0)) for day in starts]


def _not_together(frame: Frame, rule: OwnRule, members: Shifts, days: frozenset[int]) -> Limit:
    ward = frame.ward
    who, partners = words.people(ward, rule.who), words.people(ward, rule.partner)
    helpers = words.people(ward, rule.unless) if rule.unless.strip() else ()
    pairs = sorted({(min(a, b), max(a, b)) for a, b in itertools.product(who, partners) if a != b})
    # Evening and midnight are both nights, but their staff never meet.
    duties = (
        [members & frame.like(kind) for kind in sorted(set(map(s.kind_of, members)))]
        if members <= frame.shifts.night
        else [members]
    )
    planned = days.intersection(frame.planned)
    patterns = [
        frame.same_day(
            [(a, duty), (b, duty), *((c, frame.shifts.other_than(duty)) for c in helpers if c not in (a, b))],
            planned,
        )
        for a, b in pairs
        for duty in duties
    ]
    return apart(rule.id, same(""), patterns)


def _say_patterns(ward: Ward, patterns: Patterns) -> Text:
    said = (Text("「{p}」", '"{p}"').format(p=say_sequence(ward, steps)) for steps in patterns)
    return joined(said, Text("または", " or "))


def _say_who(ward: Ward, typed: str) -> Text:
    rows = words.people(ward, typed)
    if not typed.strip():
        return Text("全員", "everyone")
    if 0 < len(rows) <= 3:
        return say_people(ward, rows)
    return Text(f"{typed}（{len(rows)}人）", f"{typed} ({len(rows)} people)")


def _say_range(rule: OwnRule, ja_unit: str) -> Text:
    low, high = (None if n is None else whole(n) for n in (rule.min, rule.max))
    if low is None:
        return Text(f"{high}{ja_unit}まで", f"at most {high}")
    if high is None:
        return Text(f"{low}{ja_unit}以上", f"at least {low}")
    if low == high:
        return Text(f"ちょうど{low}{ja_unit}", f"exactly {low}")
    return Text(f"{low}〜{high}{ja_unit}", f"{low} to {high}")


_SENTENCES = {
    "count": Text("{who}は、{span}{what}を{times}にする", "{who}: {what} {times} times {span}"),
    "run": Text("{who}は、{what}を続けるなら{length}にする", "{who}: {what} in runs of {length} days"),
    "gap": Text(
        "{who}は、{what}が途切れてから次までの間を{length}にする",
        "{who}: {length} days between one run of {what} and the next",
    ),
    "sequence": Text("{who}には、{what}をつけない", "{who}: never {what}"),
    "together": Text(
        "{who}と{partner}を、同じ日の「{duty}」に入れない", "{who}: not on {duty} with {partner}"
    ),
}


def read_back(ward: Ward, rule: OwnRule) -> Text:
    """The rule as we understand it, in one sentence; or what we could not read."""
    try:
        patterns = ward.master.patterns(rule.shifts)
        span = {
            "period": Text("期間中の", "in the period"),
            "week": Text("1週間（月〜日）の", "a week (Mon to Sun)"),
        }
        sentence = _SENTENCES[rule.kind].format(
            who=_say_who(ward, rule.who),
            partner=_say_who(ward, rule.partner),
            what=_say_patterns(ward, patterns),
            duty=say_shifts(ward, patterns[0][0]),
            span=span.get(str(rule.span), Text(f"どの{rule.span}日間でも", f"in any {rule.span} days")),
            times=_say_range(rule, "回"),
            length=_say_range(rule, "日"),
        )
        if rule.kind == "together" and rule.unless.strip():
            sentence += Text("（{c}も入る日はよい）", ", unless {c} is on too").format(
                c=_say_who(ward, rule.unless)
            )
    except WordError as error:
        return error.message
    if rule.days.strip():
        sentence += Text(f"（{rule.days}から始まるものに限る）", f" (starting on: {rule.days})")
    return sentence + Text("。", ".")
