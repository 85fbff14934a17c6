"""The rules that both stages have, each under its own id."""

from collections.abc import Iterator

from nidan.rules import earlier, texts
from nidan.rules.kinds import Frame, Row, head_count
from nidan.rules.limits import AtLeast, AtMost, Limit
from nidan.rules.wording import say_cover
from nidan.ward import shifts as s
from nidan.ward.period import PAD

_SHORT_RUN_WEIGHT = 3000


def ward_rules(frame: Frame) -> Iterator[Limit]:
    yield from _cover(frame)
    yield from _leaders(frame)


def _cover(frame: Frame) -> Iterator[Limit]:
    ward = frame.ward
    for index, line in enumerate(ward.settings.cover):
        if line.stage != frame.stage:
            continue
        shares = ward.master.shares(line.shifts)
        days = _staffed_days(frame, frozenset(map(s.kind_of, shares)))
        patterns = [
            pattern
            for row, nurse in enumerate(ward.staff)
            if line.includes(nurse)
            for pattern in frame.on_duty(row, shares, days)
        ]
        needs = [(day, need) for day in days if (need := ward.cover_on(line, day))]
        what = say_cover(ward, line)
        yield head_count(
            line.rules[0], what, patterns, [(d, low) for d, (low, _) in needs if low], AtLeast, index
        )
        most = [(day, high) for day, (_, high) in needs if high is not None]
        yield head_count(line.rules[1], what, patterns, most, AtMost, index)


def _staffed_days(frame: Frame, kinds: s.Shifts) -> range:
    """The days on which a head count of these shifts is judged.

    Past the period only a night's start is planned. The first morning's 明 is not asked for while last
    month's final day is blank.
    """
    first, stop = PAD, frame.planned.stop if kinds & s.ANY_NIGHT else frame.month.stop
    if kinds == {s.NIGHT_END} and not any(row[PAD - 1] not in (s.BLANK, s.ABSENT) for row in frame.grid):
        first += 1
    return range(first, stop)


def _leaders(frame: Frame) -> Iterator[Limit]:
    """A leader is on every day. On a weekend or holiday a long day counts, and at night an open cell."""
    leaders = [row for row, nurse in enumerate(frame.ward.staff) if "leader" in nurse.tags]
    able = frozenset().union(*map(frame.ward.master.step, frame.ward.settings.leader_shifts))
    able |= {s.BLANK} if frame.stage == "night" else set()
    what = texts.LEADERS_LEFT_FREE if frame.stage == "night" else texts.LEADERS_ON_DUTY
    counted = {row: set(frame.month) - frame.ward.uncounted_days(row, [s.DAY]) for row in leaders}
    patterns = [frame.same_day([(row, able)], days) for row, days in counted.items()]
    patterns += [frame.same_day([(row, frame.like(s.LONG_DAY) - able)], frame.free_days) for row in leaders]
    rule = frame.id("Hn-S-12", "Sd-S-21")
    if leaders:
        yield head_count(
            rule, what, patterns, [(d, frame.number(f"{rule}.least")) for d in frame.month], AtLeast
        )


def nurse_rules(row: Row) -> Iterator[Limit]:
    """The longest runs, and the order of her nights."""
    frame, ward = row.frame, row.frame.ward
    longest = frame.id("Hn-N-5", "Hd-N-4")
    too_long = [frame.shifts.work] * (frame.number(f"{longest}.days") + 1)
    yield row.never(longest, row.pattern(too_long), *earlier.in_a_row(row, too_long))
    for shift, most in ward.settings.max_run.items():
        too_long = [ward.master.step(shift)] * (most + 1)
        if not (row.order.repeats and too_long[0] == row.like(s.NIGHT_START)):
            yield row.never(
                frame.id("Hn-N-10", "Hd-N-3"), row.pattern(too_long), *earlier.in_a_row(row, too_long)
            )
    if row.order.after:
        last, beyond = frame.month.stop - 1, frame.planned.stop + 2
        yield _night_order(row, frame.id("Hn-N-3", "Hd-N-7"), range(PAD - 1, PAD))
        yield _night_order(row, frame.id("Hn-N-6", "Hd-N-7"), range(PAD, last))
        yield _night_order(row, frame.id("Hn-N-4", "Hd-N-7"), range(last, beyond))


def first_runs(frame: Frame) -> Iterator[Limit]:
    """Guides against a run of nights that is too short unless last month's unknown days began it."""
    for row in frame.rows if frame.stage == "night" else ():
        for steps in _short_runs(row, frozenset({s.UNKNOWN})) if row.order.repeats else ():
            yield row.never("Hn-N-3", row.pattern(steps, [PAD - 1])).with_priority(_SHORT_RUN_WEIGHT)


def _short_runs(row: Row, before: s.Shifts) -> Iterator[list[s.Shifts]]:
    """The steps of each run of nights that is too short for her, after a day that holds `before`."""
    start, end, lengths = row.like(s.NIGHT_START), row.like(s.NIGHT_END), row.order.in_a_row
    return ([before, *[start] * n, end] for n in range(1, max(lengths)) if n not in lengths)


def _night_order(row: Row, rule: str, days: range) -> Limit:
    """A night's shifts keep their order: (12h,) 入, 明, and what may follow. Next month may be blank."""
    frame, other_than = row.frame, row.shifts.other_than
    start, end = row.like(s.NIGHT_START), row.like(s.NIGHT_END)
    patterns = [
        row.pattern([start, other_than(end | {s.UNKNOWN} | (start if row.order.repeats else set()))], days)
    ]
    if row.order.repeats:
        longest, too_few = max(row.order.in_a_row), _short_runs(row, other_than(start | {s.UNKNOWN}))
        for steps in ([start] * (longest + 1), *too_few):
            patterns.append(row.pattern(steps, [d + 2 - len(steps) for d in days if d + 2 >= len(steps)]))
    if row.order.then:
        wrong = other_than(row.like(*row.order.then, s.UNKNOWN))
        laid = [day for day in days if row.lays_rest(day + 1)]
        patterns.append(row.pattern([end, wrong], laid))
        patterns.append(row.pattern([end, wrong - {s.BLANK}], set(days) - set(laid)))
    planned = [day for day in days if day in frame.planned]
    unplanned = [day for day in days if day not in frame.planned]
    for first, second in [(start, end), *([(row.like(s.LONG_DAY), start)] if row.on_twelve else [])]:
        patterns.append(row.pattern([other_than(first), second], planned))
        patterns.append(row.pattern([other_than(first) - s.UNFILLED, second], unplanned))
    return row.never(rule, *(pattern for pattern in patterns if pattern.starts))
