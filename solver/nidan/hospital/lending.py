"""A loan (応援): a nurse works one of her own shifts on another ward.

At home her cell reads `日 応援`. The other ward gets a guest's row. `rules/loans.py` says what both mean.
"""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from nidan.findings.verdicts import findings, holds_a_roster, judge, stage_of
from nidan.findings.wording import say_spot
from nidan.form9.people import role_of
from nidan.hospital import texts
from nidan.problems import WordError
from nidan.rules import validate
from nidan.rules.breaches import Breach
from nidan.rules.limits import AtLeast
from nidan.rules.loans import is_about_presence
from nidan.text import Text, fold
from nidan.ward import roster, usual_words
from nidan.ward import shifts as s
from nidan.ward.cell_hours import DAY, HOUR, LENT, Span
from nidan.ward.cells import Cell
from nidan.ward.month import Mark, SearchNotes
from nidan.ward.period import say_date
from nidan.ward.staff import Nurse, guest_suffix
from nidan.ward.symbols import Master, Symbol
from nidan.ward.ward import Ward
from nidan.ward.worked import worked

_LENDABLE = s.ANY_NIGHT | {s.DAY, s.LONG_DAY, s.EARLY, s.LATE}
_MOST_APART = HOUR
"""How far the start or end of the other ward's shift may be from hers."""
# A guest leads no ward that she does not know. Other tags go with her if that ward or 様式9 uses them.
_TAGS_KEPT, _TAGS_LEFT = {"male", "care", "rookie"}, {"leader", "fixed_weekdays"}


class Loan(NamedTuple):
    """`lender` and `borrower` are the wards' keys. Either is blank where only the other's file shows it."""

    date: dt.date
    lender: str
    borrower: str
    staff: str
    name: str
    symbol: str


class Duty(NamedTuple):
    """A shift in terms that all wards share: each cell's preset and times. A 入 comes with its 明."""

    kinds: tuple[str, ...]
    times: tuple[Span | None, ...]


def _duty(master: Master, shifts: Sequence[str]) -> Duty:
    cells = [Cell(shift=shift) for shift in shifts]
    spans = (worked(master, cells, day).on_ward for day in range(len(cells)))
    return Duty(tuple(map(s.kind_of, shifts)), tuple(next(iter(span), None) for span in spans))


def why_not(ward: Ward, row: int, day: int) -> Text | None:
    """Why the shift in a cell cannot be lent, if it cannot."""
    cells = ward.cells[row]
    if ward.staff[row].home:
        return texts.IS_A_GUEST
    if cells[day].kind not in _LENDABLE:
        return texts.NO_SHIFT_TO_LEND
    if cells[day].kind == s.NIGHT_START:
        if day + 1 not in ward.period.days:
            return texts.NIGHT_OVER_THE_BORDER
        if cells[day + 1].kind != s.NIGHT_END or cells[day - 1].kind == s.NIGHT_START:
            return texts.NIGHT_NOT_WHOLE
    own = cells[day : day + 1 + (cells[day].kind == s.NIGHT_START)]
    if any(cell.hours for cell in own):
        return texts.ALREADY_LENT if cells[day].lent else texts.HAS_HOURS
    return None


def duty_of(ward: Ward, row: int, day: int) -> Duty:
    cells = ward.cells[row][day : day + 1 + (ward.cells[row][day].kind == s.NIGHT_START)]
    return _duty(ward.master, [cell.shift for cell in cells])


def shifts_for(ward: Ward, duty: Duty) -> tuple[str, ...]:
    """The ward's own shifts that are nearest to another ward's duty. Empty if it has none like it."""
    found = []
    for first in sorted(filter(ward.master.places, ward.shifts.like(duty.kinds[0]))):
        shifts = (first, *duty.kinds[1:])
        pairs = [(a, b) for a, b in zip(duty.times, _duty(ward.master, shifts).times, strict=True) if a and b]
        apart = max((abs(a[side] - b[side]) for a, b in pairs for side in (0, 1)), default=_MOST_APART)
        if apart <= _MOST_APART and all(map(ward.master.places, shifts)):
            found.append((first not in ward.placed, apart, shifts))
    return min(found)[-1] if found else ()


def as_guest(nurse: Nurse, home: str, ward: Ward) -> Nurse:
    """Her row on another ward. It holds nothing private, and a group that this ward counts."""
    groups = {other.group for other in ward.staff if other.group is not None}
    known = _TAGS_KEPT.union(*(other.tags for other in ward.staff)) - _TAGS_LEFT
    group = nurse.group if nurse.group in groups or "care" in nurse.tags else max(groups, default=None)
    tags = tuple(x for x in nurse.tags if x in known or role_of(replace(nurse, tags=(x,))) != "registered")
    id, name = (word + guest_suffix(home) for word in (nurse.id, nurse.name))
    return Nurse(id, name, nurse.work, group, tags=tags, home=home)


def with_guests(ward: Ward, guests: Sequence[Nurse]) -> Ward:
    """The ward with these rows added, absent on every day."""
    month, master = ward.month, ward.master
    absence = master.symbol_of(s.ABSENT)
    if not absence or usual_words.kind_named(absence.text, absence.label) not in (None, usual_words.AWAY):
        # The first absence fills a guest's other days, so it must name no cause.
        word = usual_words.AWAY.label.say(ward.language)
        absence = master.read_as(word) or Symbol(word, s.ABSENT, word)
        symbols = (absence, *(symbol for symbol in master.symbols if symbol != absence))
        ward = replace(ward, settings=replace(ward.settings, symbols=symbols))
    width, count = len(ward.period.dates), len(guests)
    month = replace(
        month,
        requests=month.requests + (("",) * width,) * count,
        roster=(month.roster or (("",) * width,) * len(ward.staff)) + ((absence.text,) * width,) * count,
        marks=month.all_marks + ((Mark(absence.text, "request"),) * width,) * count,
    )
    drafts = dict(zip(ward.row_of, ward.notes.draft, strict=False))
    return roster.with_draft(
        replace(ward, month=month, staff=(*ward.staff, *guests), notes=SearchNotes()), drafts
    )


def _typed_in(ward: Ward, row: int, first: int, words: Sequence[str]) -> Ward:
    """The ward with these cells held, as hand edits are."""
    month = ward.month
    typed = [list(cells) for cells in month.roster or [[""] * len(ward.period.dates)] * len(ward.staff)]
    marks = [list(cells) for cells in month.all_marks]
    for day, word in enumerate(words, first):
        typed[row][day], marks[row][day] = word, Mark(word, "edit", month.requests[row][day])
    month = replace(month, roster=tuple(map(tuple, typed)), marks=tuple(map(tuple, marks)))
    return replace(ward, month=month)


def _with_times(symbol: str, hers: Span | None, usual: Span | None) -> str:
    """A guest keeps her own hours, so that the rest which her ward gave her stays as it is."""
    if not (hers and usual) or hers == usual:
        return symbol
    return f"{symbol} " + "-".join(f"{time % DAY // HOUR}:{time % HOUR:02}" for time in hers)


def _receiving(ward: Ward, guest: Nurse, date: dt.date, duty: Duty) -> Ward:
    if not (shifts := shifts_for(ward, duty)):
        raise WordError(texts.NO_SUCH_SHIFT_THERE)
    day = ward.period.day_of(date)
    last = date + dt.timedelta(len(shifts) - 1)
    if last > ward.period.end:
        raise WordError(texts.NIGHT_OVER_THE_BORDER)
    # Two wards may bear one name, and number their staff alike.
    while guest.id in ward.row_of and fold(ward.staff[ward.row_of[guest.id]].name) != fold(guest.name):
        guest = replace(guest, id=f"{guest.id}+")
    ward = ward if guest.id in ward.row_of else with_guests(ward, [guest])
    row = ward.row_of[guest.id]
    known = ward.staff[row]
    guest = replace(
        known, home=guest.home, joins=min(known.joins or date, date), leaves=max(known.leaves or last, last)
    )
    times = zip(
        map(ward.master.symbol_for, shifts), duty.times, _duty(ward.master, shifts).times, strict=True
    )
    ward = replace(ward, staff=(*ward.staff[:row], guest, *ward.staff[row + 1 :]))
    return _typed_in(ward, row, day, [_with_times(*each) for each in times])


def lend(lender: Ward, borrower: Ward, home: str, row: int, date: dt.date) -> tuple[Ward, Ward]:
    """Both wards with the loan. `home` is the lender's name. Raises `WordError` if it cannot be written."""
    for ward, which in ((lender, texts.LENDER), (borrower, texts.BORROWER)):
        if not ward.period.start <= date <= ward.period.end:
            first, last = ward.period.start, ward.period.end
            raise WordError(texts.OUTSIDE_PERIOD.format(date=date, ward=which, first=first, last=last))
    day = lender.period.day_of(date)
    if fault := why_not(lender, row, day):
        raise WordError(fault.format(spot=say_spot(lender, row, day)))
    duty, word = duty_of(lender, row, day), texts.LENT.say(lender.language)
    borrower = _receiving(borrower, as_guest(lender.staff[row], home, borrower), date, duty)
    cells = lender.cells[row][day : day + len(duty.kinds)]
    lender = _typed_in(lender, row, day, [f"{cell.symbol} {word}" for cell in cells])
    if not lender.cells[row][day].lent:
        raise WordError(texts.SYMBOL_IN_THE_WAY.format(symbol=lender.cells[row][day].symbol))
    return lender, borrower


def check_writable(borrower: Ward) -> None:
    """Raise `WordError` if a guest has left the ward's settings unreadable."""
    if problems := validate.problems(borrower):
        raise WordError(texts.CANNOT_RECEIVE + problems[0].message)


def breaches_of(ward: Ward) -> list[Breach]:
    """What the roster breaks, as far as it has come."""
    return findings(judge(ward, stage_of(ward))) if holds_a_roster(ward) else []


def made_worse(before: Sequence[Breach], after: Sequence[Breach]) -> list[Breach]:
    """The breaches `after` a change that are new or greater."""

    def place(breach: Breach) -> object:
        limit, subject = breach.limit, breach.limit.subject
        return limit.rule, limit.cover, limit.sign, limit.nurse, subject.about, subject.what, breach.day

    amounts: Counter[object] = Counter()
    for sign, found in ((-1, before), (1, after)):
        for breach in found:
            amounts[place(breach)] += round(sign * breach.amount * 1000)
    return [breach for breach in after if amounts[place(breach)] > 0]


def leaves_short(breach: Breach) -> bool:
    limit = breach.limit
    return is_about_presence(limit) and limit.kind == "head_count" and isinstance(limit, AtLeast)


def times_lent(ward: Ward, row: int) -> int:
    """Her loans in this period and in the year that the ward remembers. A night is one."""
    earlier = ward.past.worked.get(ward.staff[row].id, ())
    typed = (*earlier, *(ward.cells[row][day].typed for day in ward.period.days))
    lent = (word for word in typed if LENT.search(word) and ward.master.split(word)[1])
    return sum(s.kind_of(ward.master.shift_of(word)) != s.NIGHT_END for word in lent)


def _starts(ward: Ward, row: int) -> Iterator[tuple[dt.date, Cell]]:
    for day in ward.period.days:
        if (cell := ward.cells[row][day]).kind in s.ANY_WORK - {s.NIGHT_END}:
            yield ward.period.dates[day], cell


def written(wards: Mapping[str, Ward]) -> list[Loan]:
    """The loans that stand in the wards' rosters, with those that only one side has."""
    sent = [
        Loan(date, key, "", nurse.id, nurse.name, cell.symbol)
        for key, ward in wards.items()
        for row, nurse in enumerate(ward.staff)
        for date, cell in (_starts(ward, row) if ward.lent_days[row] else ())
        if cell.lent
    ]
    found = []
    for key, ward in wards.items():
        for row, guest in enumerate(ward.staff):
            for date, cell in _starts(ward, row) if guest.home else ():
                that_day = (x for x in sent if x.date == date and x.lender != key)
                if loan := next((x for x in that_day if fold(x.name) == guest.identity[1]), None):
                    sent.remove(loan)
                loan = loan or Loan(date, "", "", guest.id, guest.name, cell.symbol)
                found.append(loan._replace(borrower=key))
    return sorted((*found, *sent))


def say_loan(loan: Loan) -> Text:
    return texts.LOAN.format(**loan._asdict() | {"date": say_date(loan.date)})
