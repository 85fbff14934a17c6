"""Own rules that bind each nurse by herself: counts, runs, gaps, sequences and the steps of her night."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby, product

from nidan.rules import earlier
from nidan.rules.kinds import Frame, Row
from nidan.rules.limits import REQUIRED, SIDES, AtLeast, AtMost, Guide, Limit, Pattern, Side, Step, Window
from nidan.rules.own import placed_leave
from nidan.rules.sets import EVERY_DAY, Days
from nidan.rules.wording import say_patterns
from nidan.ward import shifts as s
from nidan.ward.nights import NightPattern, NightStep, own_patterns
from nidan.ward.past import DAYS_REMEMBERED
from nidan.ward.period import DAY_KINDS, PAD
from nidan.ward.settings import OwnRule
from nidan.ward.shifts import Shifts
from nidan.ward.symbols import steps_of

_WEEK = 7


def rows_of(frame: Frame, typed: str) -> list[Row]:
    return [frame.rows[nurse] for nurse in frame.ward.people(typed)]


def sequences(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """A run, a gap or a sequence, as forbidden sequences. A gap is a run of all other shifts."""
    banned: Sequence[Sequence[Shifts]] = frame.ward.master.patterns(rule.shifts)
    if rule.kind != "sequence":
        inner, outer = banned[0][0], frame.shifts.all - banned[0][0] - {s.ABSENT}
        if rule.kind == "gap":
            inner, outer = outer, inner
        too_short = [[outer, *[inner] * length, outer] for length in range(1, int(rule.min or 0))]
        banned = too_short if rule.max is None else [*too_short, [inner] * (int(rule.max) + 1)]
    for row in rows_of(frame, rule.who):
        yield row.never(rule.id, *(p for steps in banned for p in occurrences(row, rule, steps)))


def is_by_week(rule: OwnRule) -> bool:
    """Whether a run counts weeks, as in "no two working weekends in a row"."""
    return rule.kind == "run" and rule.span == "week" and bool(rule.days.strip()) and rule.min is None


def weeks_in_a_row(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """She is on the shift in at most max stretches of the named days in a row, such as weekends."""
    size, step = int(rule.max or 0) + 1, frame.typed(frame.ward.master.patterns(rule.shifts)[0][0])
    for row in rows_of(frame, rule.who):
        named = _named_days(row, rule, _WEEK * size)
        blocks = [[day for _, day in run] for _, run in groupby(enumerate(named), lambda x: x[1] - x[0])]
        runs = (
            run for first in range(len(blocks) - size + 1) for run in product(*blocks[first : first + size])
        )
        yield row.never(rule.id, *_along(row, [step] * size, list(runs)))


def occurrences(row: Row, rule: OwnRule, steps: Sequence[Shifts]) -> list[Pattern]:
    """A sequence that starts on the rule's days or, if its span says so, runs along those days alone."""
    frame, typed = row.frame, [row.frame.typed(step) for step in steps]
    if rule.span != "days":
        inside = row.pattern(typed, row.days(rule.days).intersection(frame.starts(len(steps))))
        return [inside, *earlier.in_a_row(row, typed, rule.days), *_last_night(row, rule, steps)]
    named = _named_days(row, rule, DAYS_REMEMBERED)
    return _along(
        row, typed, [named[first : first + len(steps)] for first in range(len(named) - len(steps) + 1)]
    )


def _last_night(row: Row, rule: OwnRule, steps: Sequence[Shifts]) -> list[Pattern]:
    """A required ban also holds for what the last night puts into next month, which cannot take it back."""
    if not rule.hard or len(steps) > 1:
        return []
    frame, morning = row.frame, row.frame.ward.planned("night").stop
    laid = [(day, frame.shifts.night | row.like(s.NIGHT_END)) for day in range(frame.planned.stop, morning)]
    laid.append((morning, row.like(s.NIGHT_END)))
    return [
        row.pattern([steps[0] & x], [day]) for day, x in laid if steps[0] & x and day in row.days(rule.days)
    ]


def _named_days(row: Row, rule: OwnRule, back: int) -> list[int]:
    """The rule's days in the grid, and so many days before it if any are remembered."""
    ward = row.frame.ward
    is_named, before = ward.calendar.test(rule.days), range(-back, 0) if ward.past.worked else ()
    return [day for day in before if is_named(ward.period.date_of(day))] + sorted(row.days(rule.days))


def _along(row: Row, steps: Sequence[Shifts], runs: Sequence[Sequence[int]]) -> list[Pattern]:
    """The patterns in which each step lies on its day of one of the `runs`."""
    frame, by_shape = row.frame, defaultdict(list)
    for run in runs:
        if run[-1] >= PAD and 0 <= run[0] < frame.planned.stop:
            by_shape[tuple(day - run[0] for day in run)].append(run[0])
    patterns = list(earlier.continued(row, steps, runs))
    for shape, starts in by_shape.items():
        placed = tuple(Step(row.index, at, frame.codes(x)) for at, x in zip(shape, steps, strict=True))
        patterns.append(Pattern(placed, Days.of(starts)))
    return patterns


def counted(row: Row, words: Sequence[str], starts: frozenset[int]) -> tuple[Pattern, ...]:
    """The occurrences of one alternative of a pattern."""
    frame, master = row.frame, row.frame.ward.master
    typed = [frame.typed(master.step(word)) for word in words]
    if len(words) > 1:
        return (row.pattern(typed, starts),)
    blanks = dict.fromkeys(sorted(typed[0] & s.UNFILLED), 1)
    return frame.counted(row.index, master.shares(words) | blanks, Days.of(starts))


def counted_days(row: Row, rule: OwnRule, size: int) -> frozenset[int]:
    """The days on which a counted pattern may start: within the period, unless the rule reaches beyond."""
    frame = row.frame
    anywhere = rule.span not in ("period", "days", "year") or frame.ward.calendar.counts_across(rule.days)
    return row.days(rule.days).intersection(range(frame.width - size + 1) if anywhere else frame.inside(size))


def counts(frame: Frame, rule: OwnRule) -> Iterator[Limit | Guide]:
    """min <= how often she has the pattern <= max, in each span. `at_worst` is a required bound."""
    alternatives = steps_of(rule.shifts)
    what, longest = say_patterns(frame.ward, rule.shifts), max(map(len, alternatives))
    firsts = frozenset().union(*(steps[0] for steps in frame.ward.master.patterns(rule.shifts)))
    among = frozenset(frame.ward.people(rule.who))
    for row in rows_of(frame, rule.who):
        patterns = tuple(p for x in alternatives for p in counted(row, x, counted_days(row, rule, len(x))))
        seen, had = (
            row.regarding(firsts, row.days(rule.days), among),
            earlier.times(row, alternatives, rule.days),
        )
        spans = partial(windows, seen, rule, had=had, longest=longest)
        for bound, side in bounds(rule):
            yield row.windowed(rule.id, what, patterns, spans(bound, side), side)
        if rule.at_worst is not None:
            side = AtLeast if rule.min is not None and rule.at_worst < rule.min else AtMost
            yield row.windowed(rule.id, what, patterns, spans(rule.at_worst, side), side).with_priority(
                REQUIRED
            )
        yield from placed_leave.at_most(
            row, rule, patterns, spans(rule.max or rule.min or 0, AtMost), rule.max is None
        )
        yield from placed_leave.not_on_other_days(row, rule, patterns, Days.of(row.days(rule.days)))


def bounds(rule: OwnRule) -> list[tuple[float, Side]]:
    """The rule's numbers, each with the type of limit that it bounds."""
    return [(n, side) for n, side in zip((rule.min, rule.max), SIDES, strict=True) if n is not None]


def windows(
    row: Row,
    rule: OwnRule,
    bound: float,
    side: Side,
    had: earlier.Amount,
    longest: int = 1,
    a_day: float = 1,
) -> list[Window]:
    """The spans of days in which a count is held to `bound`, less what she `had` before the grid.

    A minimum holds only in spans that are wholly known and have one of the rule's days. Over the period,
    each unknown day of last month is taken to have given `a_day`. A maximum also holds in weeks that the
    grid cuts.
    """
    frame, calendar = row.frame, row.frame.ward.calendar
    named, at_least = Days.of(row.days(rule.days)), side is AtLeast
    if rule.span in ("period", "days"):
        before = calendar.days_before(rule.days)
        if at_least:
            bound = row.share(bound) - row.unknown(before) * a_day
        window = Window(EVERY_DAY, bound - had(range(before.start, 0)), PAD)
        return [window] if not at_least or named & Days.of(frame.month) else []
    size, found = rule.span if isinstance(rule.span, int) else _WEEK, []
    known = set(row.known_starts(size) if at_least else frame.starts(size))
    for day in week_starts(frame) if rule.span == "week" else range(PAD - size + 1, frame.planned.stop):
        days, before = Days.span(day, size - longest + 1), range(day, 0)
        if at_least:
            remembered = day < 0 and earlier.is_known(row, before) and row.is_known(0, day + size)
            if days & named and (day in known or remembered):
                found.append(Window(days, bound - had(before), max(day, 0)))
        elif day in known or rule.span == "week" or had(before):
            # What is already past cannot be mended.
            left = max(bound - had(before), had(range(PAD))) if had(before) else bound
            found.append(Window(days, left, max(day, 0)))
    return found


def week_starts(frame: Frame) -> range:
    """The first days of the weeks that touch the period."""
    into_week = (frame.ward.period.start.weekday() - DAY_KINDS.index(frame.ward.settings.week_start)) % _WEEK
    return range(PAD - into_week, frame.month.stop, _WEEK)


def night_steps(frame: Frame, rule: OwnRule) -> Iterator[Limit]:
    """What a night's pattern asks beyond the order that the night stage lays."""
    for row in rows_of(frame, rule.who):
        written = frame.ward.night_patterns[row.nurse.id]
        standing = own_patterns([pattern for _, pattern in written])
        for source, pattern in written:
            if source is rule and any(pattern is other for other in standing):
                yield from filter(None, (_night_step(row, rule, pattern, x) for x in pattern.further_steps))


def _night_step(row: Row, rule: OwnRule, pattern: NightPattern, step: NightStep) -> Limit | None:
    """The limit for one further step of her night, or None if this stage has nothing to ask."""
    if step.offset == 2 and row.order.then and step.shifts == row.like(*row.order.then):
        return None
    hard, at_night = rule.hard or not step.preferred, row.frame.stage == "night"
    of_nights = step.kinds <= s.ANY_NIGHT | {s.NIGHT_END}
    if not hard and at_night != of_nights:
        return None
    wrong = row.shifts.other_than(step.shifts | {s.UNKNOWN, s.ABSENT} | (set() if of_nights else {s.BLANK}))
    # Last month may show a 明 without the 入 before it.
    cause = (
        pattern.steps[pattern.steps.index(step) - 1]
        if step.offset == 2 and row.order.after
        else pattern.start
    )
    between = [frozenset(row.shifts.names)] * (abs(step.offset - cause.offset) - 1)
    steps = [cause.shifts, *between, wrong] if step.offset > 0 else [wrong, *between, cause.shifts]
    return row.never(rule.id, row.pattern(steps)).with_priority(REQUIRED if hard else 0)
