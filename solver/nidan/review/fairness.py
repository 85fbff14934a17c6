"""The feedback's sections on fairness: refused wishes, each nurse's load, and the alternatives compared."""

from collections import Counter
from collections.abc import Iterator, Sequence

from nidan.findings.verdicts import MEDIUM, cost, is_noted, nights_of
from nidan.findings.wording import SEMICOLON, counted, few, points, say_day, say_nurse, say_nurses, say_shift
from nidan.report import Line, Place, ReportTable, Section
from nidan.review import texts
from nidan.rules import tally
from nidan.rules.breaches import Breach, say_rule
from nidan.rules.kinds import Frame
from nidan.rules.limits import AtLeast
from nidan.rules.score import Score, score
from nidan.text import Text, in_quotes, same, whole
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.month import Grid
from nidan.ward.settings import Stage
from nidan.ward.ward import Ward

_MOST_NAMED = 3


def wishes_section(ward: Ward, found: Sequence[Breach], stage: Stage, grid: Grid) -> Section | None:
    """The wishes that could be refused, and those that were."""
    asked = Counter(row for (row, _), wish in roster.wishes(ward) if wish.soft)
    if not asked:
        return None
    refused: dict[int, list[int]] = {}
    for breach in found:
        if breach.limit.rule == "Sw-1":
            refused.setdefault(breach.limit.nurse or 0, []).append(breach.day)
    text = texts.WISHES_REFUSED.format(asked=asked.total(), refused=sum(map(len, refused.values())))
    if not refused and stage == "day":
        text = texts.EVERY_WISH_GRANTED.format(asked=asked.total())
    if stage == "night":
        text += texts.DAYS_MAY_REFUSE_MORE
    lines = [Line(text)]
    for row, days in sorted(refused.items(), key=lambda item: -len(item[1])):
        parts = []
        for day in days:
            wish, shift = ward.month.requests[row][day], say_shift(ward.master, grid[row][day])
            parts.append(texts.WISH_BECAME.format(day=say_day(ward.period, day), wish=wish, shift=shift))
        who, listed = say_nurse(ward.staff, row), few(parts, between=SEMICOLON)
        said = texts.REFUSED_OF_NURSE.format(who=who, n=len(days), asked=asked[row], parts=listed)
        lines.append(Line(said, Place(row, days[0])))
    return Section(texts.WISHES_TITLE, tuple(lines))


def staff_section(ward: Ward, found: Sequence[Breach], stage: Stage, grid: Grid) -> Section:
    """A table of each nurse's nights, days off and penalty."""
    had = tally.counts(ward, grid)
    own: list[Counter[str]] = [Counter() for _ in ward.staff]
    minor = Counter(breach.limit.nurse for breach in found if not is_noted(breach))
    for breach in found:
        if breach.limit.nurse is not None:
            own[breach.limit.nurse][breach.limit.rule] += round(cost(breach))
    header = [texts.NAME, texts.NIGHTS, texts.RANGE, texts.WEEKEND_NIGHTS]
    header += [texts.DAYS_OFF, texts.WEEKENDS_OFF] if stage == "day" else []
    rows, frame = [], Frame(ward, stage, grid)
    for row, counts in zip(frame.rows, had, strict=True):
        low, high = map(whole, row.night_range)
        span = None if row.nurse.work == "day_only" else texts.FROM_TO.format(low=low, high=high)
        month = [s.kind_of(grid[row.index][day]) for day in ward.period.days]
        offs = whole(month.count(s.OFF) + month.count(s.HALF_OFF) / 2)
        rests = (offs, whole(counts.weekends_off)) if stage == "day" else ()
        nights = whole(counts.nights), span, whole(counts.weekend_nights)
        rows.append((same(row.nurse.name), *nights, *rests, minor[row.index], own[row.index].total()))
    table = ReportTable((*header, texts.MINOR_POINTS, texts.PENALTY), tuple(rows))
    return Section(texts.STAFF_TITLE, tuple(_burdens(frame, own, bool(minor))), table)


def _burdens(frame: Frame, own: Sequence[Counter[str]], any_minor: bool) -> Iterator[Line]:
    """Lines on the nurses whose penalty is at least twice the median, and not small."""
    ward, totals = frame.ward, [rules.total() for rules in own]
    usual = sorted(totals[row.index] for row in frame.rows if row.sharing and row.presence)
    middle = usual[len(usual) // 2] if usual else 0
    for row in sorted(range(len(own)), key=lambda row: -totals[row])[:_MOST_NAMED]:
        if totals[row] >= 2 * max(middle, MEDIUM):
            who, rule = say_nurse(ward.staff, row), in_quotes(say_rule(ward, own[row].most_common(1)[0][0]))
            yield Line(texts.OVERLOADED.format(who=who, n=points(totals[row]), rule=rule), Place(row, None))
    if any_minor:
        yield Line(texts.WHERE_MINOR_POINTS_ARE)


def _figures(ward: Ward, verdict: Score, grid: Grid) -> tuple[float, ...]:
    """Staff short, nurses outside their range of nights or days off, and the most weekend nights."""
    heads = [b for b in verdict.breaches if b.limit.kind == "head_count"]
    short = sum(b.bound - b.count for b in heads if isinstance(b.limit, AtLeast))
    counts = ("Sn-N-25", "Sn-N-26", "Sd-N-24", "Sd-N-25")
    off_range = len({b.limit.nurse for b in verdict.breaches if b.limit.rule in counts})
    had = zip(tally.counts(ward, grid), Frame(ward, "night", grid).rows, strict=True)
    most = max((own.weekend_nights for own, x in had if x.nurse.work == "rotating" and x.sharing), default=0)
    return whole(short), off_range, whole(most)


def alternatives_section(ward: Ward, stage: Stage, verdict: Score) -> Section | None:
    """The roster beside its alternatives, and who would be better or worse off in each."""
    if not ward.notes.alternatives or stage != ward.month.last_stage:
        return None
    now = roster.current(ward.cells) if stage == "day" else nights_of(ward)
    now_costs = _by_nurse(verdict)
    table: list[tuple[Text | float | None, ...]] = []
    table.append((texts.THIS_ROSTER, verdict.penalty, None, *_figures(ward, verdict, now)))
    lines, days = [], ward.planned("night")
    for number, grid in enumerate(ward.notes.alternatives, 1):
        other, name = score(ward, stage, grid), texts.ALTERNATIVE.format(number=number)
        by_row = [sum(a[day] != b[day] for day in days) for a, b in zip(now, grid, strict=True)]
        differing = sum(by_row)
        table.append((name, other.penalty, differing, *_figures(ward, other, grid)))
        gap = _say_gap(other.penalty - verdict.penalty)
        people, cells = counted(sum(map(bool, by_row)), "人", "nurse"), counted(differing, "か所", "cell")
        said = texts.DIFFERS.format(name=name, people=people, cells=cells, gap=gap)
        change = _by_nurse(other)
        change.subtract(now_costs)
        ranked = sorted(change, key=lambda row: change[row])
        better, worse = [r for r in ranked if change[r] < 0], [r for r in ranked[::-1] if change[r] > 0]
        for form, rows in ((texts.BETTER_FOR, better), (texts.WORSE_FOR, worse)):
            said += form.format(who=say_nurses(ward.staff, rows, _MOST_NAMED)) if rows else same("")
        lines.append(Line(said))
    wrong = texts.WRONG_NIGHTS if stage == "night" else texts.WRONG_DAYS_OFF
    figures = (texts.STAFF_SHORT, wrong, texts.MOST_WEEKEND_NIGHTS)
    header = (same(""), texts.PENALTY, texts.CELLS_DIFFER, *figures)
    return Section(texts.ALTERNATIVES_TITLE, tuple(lines), ReportTable(header, tuple(table)))


def _say_gap(gap: float) -> Text:
    if not round(gap):
        return texts.SAME_PENALTY
    form = texts.MORE_PENALTY if gap > 0 else texts.LESS_PENALTY
    return form.format(n=points(abs(gap)))


def _by_nurse(verdict: Score) -> Counter[int]:
    costs: Counter[int] = Counter()
    for breach in verdict.breaches:
        if breach.limit.nurse is not None:
            costs[breach.limit.nurse] += round(cost(breach))
    return costs
