"""Own rules that link people, or two counts.

A limit only adds. To subtract a count, it adds the days on which that count's patterns do not occur.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, permutations, product

from nidan.rules import earlier, tally
from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import (
    SIDES,
    AtLeast,
    Ban,
    Count,
    Guide,
    Kind,
    Limit,
    Pattern,
    Subject,
    Window,
)
from nidan.rules.own import texts, year
from nidan.rules.own.alone import bounds, counted, counted_days, occurrences, rows_of, week_starts
from nidan.rules.own.left_out import shares_of_others
from nidan.rules.sets import EVERY_DAY, Days
from nidan.rules.wording import say_cover, say_names, say_patterns, say_sequence, say_who
from nidan.text import NOTHING, Text, in_quotes, joined, same
from nidan.ward import shifts as s
from nidan.ward.period import PAD
from nidan.ward.settings import STAGES, Cover, OwnRule
from nidan.ward.shifts import Shifts
from nidan.ward.symbols import steps_of
from nidan.ward.ward import Ward

# At 中, a shift heaped on someone outside an even share then costs less than a missing nurse.
_MOST_GAIN = 9


def _negated(frame: Frame, patterns: Iterable[Pattern]) -> tuple[Pattern, ...]:
    """The opposite of some patterns: exactly one of the new ones occurs wherever an old one does not."""
    anything = frame.codes(frozenset(frame.shifts.names))
    return tuple(
        p._replace(steps=(*p.steps[:i], step._replace(codes=anything - step.codes)))
        for p in patterns
        for i, step in enumerate(p.steps)
    )


def _duties(frame: Frame, members: Shifts) -> list[Shifts]:
    """The shifts split into those whose staff meet: 準 and 深 are both nights, but never overlap."""
    if not members <= frame.shifts.night:
        return [members]
    return [members & frame.like(kind) for kind in sorted(set(map(s.kind_of, members)))]


def _meetings(frame: Frame, rule: OwnRule) -> dict[tuple[int, int], list[tuple[Shifts, Shifts]]]:
    """Each pair of the rule's people, with the ways in which the two can be on together."""
    master = frame.ward.master
    who, partners = map(frame.ward.people, (rule.who, rule.partner.strip() or rule.who))
    pairs, shifts = [(a, b) for a, b in product(who, partners) if a != b], master.patterns(rule.shifts)[0][0]
    if rule.other.strip():
        return {pair: [(shifts, master.patterns(rule.other)[0][0])] for pair in pairs}
    ways = [(duty, duty) for duty in _duties(frame, shifts)]
    return dict.fromkeys(sorted({(min(pair), max(pair)) for pair in pairs}), ways)


def _days(frame: Frame, rule: OwnRule) -> frozenset[int]:
    return frame.ward.calendar.days(rule.days).intersection(frame.month)


def allowed_partners(who: Sequence[int], partners: Sequence[int], helpers: Sequence[int]) -> set[int]:
    """The partners who are also named under `unless`, and so may be on with her.

    If `unless` names every partner, it asks for a third person, so no partner is exempt.
    """
    allowed = set(helpers) & set(partners) - set(who)
    return allowed if set(partners) - set(who) - allowed else set()


def not_together(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """No pair is on the shift on one day, unless one of the people `unless` is on it too."""
    ward, patterns = frame.ward, []
    helpers = ward.people(rule.unless) if rule.unless.strip() else ()
    allowed = allowed_partners(ward.people(rule.who), ward.people(rule.partner), helpers)
    planned, meetings = ward.calendar.days(rule.days).intersection(frame.planned), _meetings(frame, rule)
    for (a, b), ways in meetings.items():
        for hers, theirs in ways if allowed.isdisjoint((a, b)) else ():
            unhelped = [(c, frame.shifts.other_than(hers)) for c in helpers if c not in (a, b)]
            patterns.append(frame.same_day([(a, hers), (b, theirs), *unhelped], planned))
    names = (say_names(ward.staff[a], ward.staff[b]) for a, b in meetings)
    what = next(names, NOTHING) if rule.other.strip() else NOTHING
    yield Ban(rule.id, "together", Subject(what), None, tuple(patterns))


def shared(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """min <= the days on which both are on the shift <= max, for each pair."""
    days = _days(frame, rule)
    for (a, b), ways in _meetings(frame, rule).items():
        patterns = tuple(frame.same_day([(a, hers), (b, theirs)], days) for hers, theirs in ways)
        what = say_names(frame.ward.staff[a], frame.ward.staff[b])
        for bound, side in bounds(rule):
            yield side(rule.id, "together", Subject(what), None, patterns, (Window(EVERY_DAY, bound, PAD),))


def meet(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """min <= the days on which all of them are on the shift <= max. Whoever is away is not waited for."""
    duty = frame.ward.master.patterns(rule.shifts)[0][0]
    for members in frame.ward.crews(rule.who).values():
        rows = [frame.rows[nurse] for nurse in members if frame.rows[nurse].presence]
        pattern = frame.same_day(
            [(row.index, frame.typed(duty) | {s.ABSENT}) for row in rows], _days(frame, rule)
        )
        what = joined((same(row.nurse.name) for row in rows), texts.BETWEEN_NAMES)
        for bound, side in bounds(rule) if rows else ():
            yield side(rule.id, "together", Subject(what), None, (pattern,), (Window(EVERY_DAY, bound, PAD),))


def heads(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """min <= the people on the shift <= max, on each day or over any `span` days in a row.

    Each alternative is counted by itself, and a pattern counts on the day on which it ends.
    """
    ward, size = frame.ward, rule.span if isinstance(rule.span, int) else 1
    for words, (team, members) in product(steps_of(rule.shifts), ward.crews(rule.who).items()):
        back, steps = len(words) - 1, list(map(ward.master.step, words))
        firsts = [(day - back - size + 1, day) for day in sorted(_days(frame, rule))]
        firsts = [
            (x, day) for x, day in firsts if x >= PAD or (x >= 0 and any(frame.grid[n][x] for n in members))
        ]
        starts = frozenset(first + later for first, _ in firsts for later in range(size))
        patterns = [
            pattern
            for nurse in members
            for pattern in counted(frame.rows[nurse], words, starts - ward.uncounted_days(nurse, steps[-1]))
        ]
        who = say_who(ward, rule.who) if team is None else texts.TEAM.format(team=team)
        what = texts.PEOPLE_ON_PATTERN.format(who=who, what=in_quotes(say_sequence(ward, steps)))
        what = what if size == 1 else texts.OVER_DAYS.format(what=what, days=size)
        for bound, side in bounds(rule):
            spans = tuple(Window(Days.span(first, size), bound, day) for first, day in firsts)
            yield side(rule.id, "head_count", Subject(what), None, tuple(patterns), spans)


def head_count_of(ward: Ward, rule: OwnRule) -> list[Cover]:
    """The ward's own head counts, everyday and dated, of the shifts that a rule names."""
    shifts = ward.master.patterns(rule.shifts)[0][0]
    lines = [line for stage in STAGES for line in tally.totals(ward, stage) if line.tag != "care"]
    return [line for line in lines if any(ward.master.step(word) & shifts for word in line.shifts)]


def extra(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """On a day on which min of these people are on the shift, the ward's head count is one higher."""
    ward, duty = frame.ward, frame.ward.master.patterns(rule.shifts)[0][0]
    for line, group in product(
        head_count_of(ward, rule), combinations(ward.people(rule.who), int(rule.min or 1))
    ):
        needs = {day: need[0] + 1 for day in _days(frame, rule) if (need := ward.cover_on(line, day))}
        shares = ward.master.shares(line.shifts)
        on_duty = [
            p
            for n, nurse in enumerate(ward.staff)
            if line.includes(nurse)
            for p in frame.on_duty(n, shares, needs)
        ]
        # On a day on which they are not all on, this much meets the bound whoever else is.
        all_on = frame.same_day([(nurse, duty) for nurse in group], needs)._replace(
            worth=max(needs.values(), default=0)
        )
        spans = tuple(Window(Days.one(day), need, day) for day, need in sorted(needs.items()))
        patterns = (*on_duty, *_negated(frame, [all_on]))
        yield AtLeast(rule.id, "condition", Subject(say_cover(ward, line), group[-1]), None, patterns, spans)


def conditions(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """If she is on `shifts`, then min to max of the partners are on `other` from that day.

    With no partner, she herself is on `other` from the next day.
    """
    master = frame.ward.master
    causes, then = master.patterns(rule.shifts), master.patterns(rule.other.strip() or rule.shifts)[0]
    for row, cause in product(rows_of(frame, rule.who), causes):
        if not rule.partner.strip():
            wrong = [row.shifts.all - step - {s.ABSENT} for step in then]
            banned = ([*cause, *then[:i], step] for i, step in enumerate(wrong))
            yield row.never(rule.id, *(p for steps in banned for p in occurrences(row, rule, steps)))
        elif rule.other.strip():
            yield from _joined_by(row, rule, cause, then)
        else:
            for duty in _duties(frame, cause[-1]):
                yield from _joined_by(row, rule, (*cause[:-1], duty), (duty,))


def _joined_by(row: Row, rule: OwnRule, cause: Sequence[Shifts], then: Sequence[Shifts]) -> Iterator[Limit]:
    """On each day on which she has the `cause`, min to max of the partners are on `then`."""
    frame, back = row.frame, len(cause) - 1
    starts = sorted(d - back for d in _days(frame, rule) if d >= back and d + len(then) <= frame.month.stop)
    on = row.pattern([frame.typed(step) for step in cause], starts)
    partners = [other for other in rows_of(frame, rule.partner) if other.index != row.index]
    joining = [other.pattern([frame.typed(step) for step in then], starts) for other in partners]
    joining = [p._replace(steps=tuple(x._replace(offset=x.offset + back) for x in p.steps)) for p in joining]
    what = texts.PARTNERS_ON_DUTY.format(
        who=say_who(frame.ward, rule.partner), duty=say_sequence(frame.ward, then)
    )
    for bound, side in bounds(rule) or [(1, AtLeast)]:
        # On a day on which she is not on, this much meets the bound whatever the partners do.
        spare = bound if side is AtLeast else len(partners) - bound
        if spare > 0:
            weighed = [on._replace(worth=spare)]
            offset = 0 if side is AtLeast else spare
            windows = tuple(Window(Days.one(day), bound + offset, day + back) for day in starts)
            patterns = (*joining, *(_negated(frame, weighed) if side is AtLeast else weighed))
            yield side(rule.id, "condition", Subject(what, row.index, offset), None, patterns, windows)


def all_or_none(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """On each day all of them are on the shift or none is, and it happens min to max times."""
    ward, days = frame.ward, _days(frame, rule)
    duty = frame.typed(ward.master.patterns(rule.shifts)[0][0])
    elsewhere, what = frame.shifts.other_than(duty | {s.ABSENT}), say_patterns(ward, rule.shifts)
    for members in ward.crews(rule.who).values():
        for a, b in permutations(members, 2):
            split = frame.same_day([(a, duty), (b, elsewhere)], days)
            yield Ban(rule.id, "split", Subject(what, about=b), None, (split,))
        for row, (bound, side) in product((Row(frame, nurse) for nurse in members), bounds(rule)):
            window = Window(EVERY_DAY, row.share(bound) if side is AtLeast else bound, PAD)
            yield row.windowed(rule.id, what, (row.pattern([duty], days),), [window], side)


def _within(
    frame: Frame,
    rule: OwnRule,
    what: Text,
    nurse: int | None,
    first: Sequence[Pattern],
    second: Sequence[Pattern],
    daily: Sequence[int] = (),
) -> Iterator[Count]:
    """|first - second| <= max, over the period or on each of the days `daily`."""
    kind: Kind = "even" if rule.kind == "even" else "balance"
    most = int(kind == "even") if rule.max is None else rule.max
    offset = sum(p.worth * (1 if daily else len(p.starts)) for p in second)
    spans = [(Days.one(day), day) for day in daily] or [(EVERY_DAY, PAD)]
    patterns = (*first, *_negated(frame, second))
    for bound, side in zip((offset - most, offset + most), SIDES, strict=True):
        windows = tuple(Window(days, bound, day) for days, day in spans)
        yield side(rule.id, kind, Subject(what, offset=offset), nurse, patterns, windows)


def _shares_fully(row: Row, shifts: Shifts, days: frozenset[int], among: Sequence[int]) -> bool:
    """Whether she is neither absent nor exempt for any part of a count."""
    at_hand = row.regarding(shifts, days, frozenset(among)).presence
    return row.can_take(shifts) and row.presence == at_hand == row.sharing == 1


def even(frame: Frame, rule: OwnRule) -> Iterator[Limit | Guide]:
    """Any two people's counts differ by at most max. Each alternative is shared out by itself."""
    ward = frame.ward
    for words, members in product(steps_of(rule.shifts), ward.crews(rule.who).values()):
        steps, days = list(map(ward.master.step, words)), counted_days(frame.rows[0], rule, len(words))
        rows = [frame.rows[nurse] for nurse in members]
        rows = [row for row in rows if all(_shares_fully(row, x, days, members) for x in steps)]
        own = {row.index: counted(row, words, days) for row in rows}
        over_the_year = year.evened(frame, rule, words, rows) if rule.span == "year" else None
        yield from over_the_year or ()
        for a, b in combinations(own, 2) if over_the_year is None else ():
            what = texts.DUTY_OF_PAIR.format(
                names=say_names(ward.staff[a], ward.staff[b]), duty=say_sequence(ward, steps)
            )
            for limit, about in zip(_within(frame, rule, what, None, own[a], own[b]), (b, a), strict=True):
                yield replace(limit, subject=limit.subject._replace(about=about))
        if len(steps) == 1 and len(own) > 1 and not rule.days.strip():
            other_teams = set(ward.people(rule.who)) - set(members)
            yield from shares_of_others(
                frame, rule, steps[0], {*own, *other_teams}, min(len(own), _MOST_GAIN)
            )


def balances(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """Each nurse's counts of two shifts, or two sets of people's numbers each day, differ by at most max."""
    ward, other = frame.ward, rule.other.strip() or rule.shifts

    def count(rows: Iterable[Row], typed: str, of: OwnRule) -> list[Pattern]:
        ways = product(rows, steps_of(typed))
        return [p for row, words in ways for p in counted(row, words, counted_days(row, of, len(words)))]

    first, second = (say_patterns(ward, typed) for typed in (rule.shifts, other))
    if rule.partner.strip():
        what = texts.TWO_CREWS.format(a=same(rule.who), b=same(rule.partner), first=first, second=second)
        ours, theirs = (
            count(rows_of(frame, who), x, rule) for who, x in ((rule.who, rule.shifts), (rule.partner, other))
        )
        if days := sorted(_days(frame, rule)):
            yield from _within(frame, rule, what, None, ours, theirs, days)
        return
    what = texts.TWO_SHIFTS.format(first=first, second=second)
    for row in rows_of(frame, rule.who):
        ours, theirs = count([row], rule.shifts, rule), count([row], other, replace(rule, days=""))
        if rule.span == "week":
            yield from _each_week(row, rule, what, ours, theirs)
        else:
            yield from _within(frame, rule, what, row.index, ours, theirs)


def _each_week(
    row: Row, rule: OwnRule, what: Text, first: list[Pattern], second: list[Pattern]
) -> Iterator[Limit]:
    """|first - second| <= max in each week, with what she had in it last month.

    In a week that goes on next month, the second may still catch up.
    """
    frame = row.frame
    had_first = earlier.times(row, steps_of(rule.shifts), rule.days)
    had_second = earlier.times(row, steps_of(rule.other.strip() or rule.shifts))
    for start in week_starts(frame):
        days, past = Days.span(start, 7) & Days.of(frame.month), range(start, PAD)
        ours, theirs = ([p._replace(starts=p.starts & days) for p in side] for side in (first, second))
        # More of the second than the first asked for last month cannot be taken back.
        owed = max(0, had_first(past) - had_second(past))
        for limit in _within(frame, rule, what, row.index, ours, theirs):
            if isinstance(limit, AtLeast) or start + 7 <= frame.month.stop:
                window = Window(days, limit.windows[0].bound - owed, days.first)
                yield replace(
                    limit, windows=(window,), subject=Subject(what, offset=limit.subject.offset - owed)
                )
