"""Gathers the breaches of one rule into a topic, and says each topic in one sentence for the feedback."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from nidan.findings import texts, wording
from nidan.findings.unavoidable import BestCase, Cause
from nidan.findings.verdicts import HIGH, MEDIUM, cost
from nidan.findings.wording import FULL_STOP, counted, few, places_of, say_day, say_days, say_nurse
from nidan.report import Line, Place
from nidan.rules import catalogue, tally
from nidan.rules.breaches import Breach
from nidan.rules.limits import AtLeast, Ban
from nidan.rules.sets import EVERY_DAY
from nidan.rules.wording import tagged
from nidan.text import NOTHING, Text, same, whole
from nidan.ward.hours import HOUR
from nidan.ward.period import Period
from nidan.ward.staff import Nurse
from nidan.ward.ward import Ward

_IN_DAYS = ("Sn-N-23", "Sd-N-24", "Sd-N-25", "Sd-N-26")  # The rules that count days, and not times.
_MOST_DAYS, _MOST_PEOPLE, _MOST_CASES = 5, 4, 3  # How many a sentence lists.


@dataclass(frozen=True)
class Topic:
    """The breaches of one rule that count the same thing and have the same `cause`, if any is proved."""

    breaches: tuple[Breach, ...]
    cause: Cause | None = None

    @property
    def cost(self) -> float:
        return sum(map(cost, self.breaches))

    @property
    def place(self) -> Place:
        return places_of(self.breaches[0])[0]

    @property
    def is_serious(self) -> bool:
        """Whether its rule is required or of high priority."""
        limit = self.breaches[0].limit
        return limit.hard or limit.weight >= HIGH


def topics(found: Iterable[tuple[Breach, Cause | None]]) -> list[Topic]:
    """The breaches gathered into topics, the costliest first."""
    alike: dict[tuple[str, Text, bool, Cause | None], list[Breach]] = {}
    for breach, cause in found:
        limit = breach.limit
        what = limit.subject.what if limit.kind in ("head_count", "count") else NOTHING
        at_least = isinstance(limit, AtLeast) and limit.kind not in ("even", "balance")
        alike.setdefault((limit.rule, what, at_least, cause), []).append(breach)
    made = (Topic(tuple(breaches), key[-1]) for key, breaches in alike.items())
    return sorted(made, key=lambda topic: -topic.cost)


def say_topic(ward: Ward, topic: Topic, in_full: bool = False) -> Text:
    """A topic in one sentence, with the first few people and dates or, `in_full`, all of them."""
    breaches, limit = topic.breaches, topic.breaches[0].limit
    # An uneven share is missed by each pair of people, and the worst pairs say it all.
    more = len(breaches) if in_full and limit.kind != "even" else 0
    if limit.kind == "head_count":
        return _say_head_count(ward.period, breaches, _MOST_DAYS + more)
    if limit.kind == "count" and breaches[0].days == EVERY_DAY:
        return _say_count(ward.staff, breaches, _MOST_PEOPLE + more)
    rule = wording.say_quoted_rule(ward, limit.rule)
    if limit.kind not in ("count", "sequence"):
        worst_first = sorted(breaches, key=lambda breach: -breach.amount)
        cases = dict.fromkeys(_say_case(ward, breach) for breach in worst_first)
        return texts.NOT_KEPT.format(rule=rule, where=few(cases, _MOST_CASES + more, between=wording.SLASH))
    missed: dict[int, list[int]] = {}
    for breach in breaches:
        missed.setdefault(breach.limit.nurse or 0, []).append(breach.day)
    is_one_cell = isinstance(limit, Ban) and len(places_of(breaches[0])) == 1
    form = texts.WHO_AND_HOW if is_one_cell else texts.WHO_FROM_DAY
    people = []
    for row, days in missed.items():
        people.append(
            form.format(who=say_nurse(ward.staff, row), how=say_days(ward.period, days, _MOST_DAYS + more))
        )
    return texts.NOT_KEPT_FOR.format(rule=rule, people=few(people, _MOST_PEOPLE + more, "人"))


def _say_case(ward: Ward, breach: Breach) -> Text:
    """One breach: who or when, and how far it is from the rule."""
    limit, day = breach.limit, say_day(ward.period, breach.day)
    who = wording.say_nurses(
        ward.staff, (place.nurse for place in places_of(breach) if place.nurse is not None)
    )
    how = day
    if limit.kind == "together" and not isinstance(limit, Ban):
        how = texts.TIMES_INSTEAD.format(bound=breach.bound, count=breach.count)
    elif limit.kind == "hours":
        had, due = (whole(round(minutes / HOUR, 1)) for minutes in (breach.count, breach.bound))
        how = texts.HOURS_INSTEAD.format(due=due, had=had)
        how = how if breach.days == EVERY_DAY else day + texts.FROM_THAT_DAY + how
        who = limit.subject.what if limit.nurse is None else who
    elif limit.kind in ("even", "balance"):
        gap = whole(abs(breach.count - limit.subject.offset))
        how = texts.DIFFERENCE.format(gap=gap, unit="回" if breach.days == EVERY_DAY else "人")
        if limit.kind == "even":
            who = limit.subject.what
        elif limit.nurse is None:
            who = day
    return texts.WHO_AND_HOW.format(who=who, how=how)


def _say_head_count(period: Period, breaches: Sequence[Breach], most: int) -> Text:
    limit = breaches[0].limit
    gaps = [whole(abs(breach.count - breach.bound)) for breach in breaches]
    size = texts.PEOPLE_RANGE if len(set(gaps)) > 1 else texts.PEOPLE
    days = say_days(period, (breach.day for breach in breaches), most)
    form = texts.STAFF_SHORT if isinstance(limit, AtLeast) else texts.STAFF_OVER
    said = form.format(what=limit.subject.what, gap=size.format(least=min(gaps), most=max(gaps)), days=days)
    return wording.capital(said) + tagged(limit.rule) + FULL_STOP


def _say_count(staff: Sequence[Nurse], breaches: Sequence[Breach], most: int) -> Text:
    limit = breaches[0].limit
    unit = "日" if limit.rule in _IN_DAYS else "回"
    people = []
    for breach in sorted(breaches, key=lambda breach: -breach.amount):
        who = say_nurse(staff, breach.limit.nurse or 0)
        people.append(texts.COUNT_OF_NURSE.format(who=who, n=breach.count, due=breach.bound, unit=unit))
    form = texts.HAVE_TOO_FEW if isinstance(limit, AtLeast) else texts.HAVE_TOO_MANY
    number = counted(len(people), "人", "nurse has", "nurses have")
    said = form.format(what=limit.subject.what, n=number, people=few(people, most, "人"))
    return said + tagged(limit.rule) + FULL_STOP


def _is_total(ward: Ward, cover: int) -> bool:
    """Whether a head count is of the whole ward, as opposed to its mix of people."""
    line = ward.settings.cover[cover]
    totals = [(total.groups, total.tag) for total in tally.totals(ward, line.stage)]
    return line.team is None and (line.groups, line.tag) in totals


def decision_line(ward: Ward, topic: Topic) -> Line:
    """The line for a serious topic or one of the ward's own rules, with what she can do about it."""
    limit = topic.breaches[0].limit
    is_own = catalogue.is_written_by_ward(ward.settings, limit.rule)
    advice = texts.ADVISE_CHECKING
    if topic.cause:
        advice = texts.ADVICE_BY_CAUSE[topic.cause]
    elif is_own:
        advice = texts.ADVISE_REQUIRING
    elif isinstance(limit, AtLeast) and limit.cover is not None and not _is_total(ward, limit.cover):
        advice = texts.ADVISE_CHECKING_MIX
    elif limit.kind == "head_count" and isinstance(limit, AtLeast):
        advice = texts.ADVISE_ASKING_FOR_HELP
    elif limit.rule == "Sd-N-24":
        advice = texts.ADVISE_OWING_A_DAY
    elif limit.rule == "Sd-N-25":
        advice = texts.ADVISE_COUNTING_AS_LEAVE
    urgent = limit.weight >= MEDIUM if is_own else isinstance(limit, AtLeast)
    return Line(say_topic(ward, topic, in_full=is_own) + advice, topic.place, urgent, say_topic(ward, topic))


def unavoidable_line(ward: Ward, topic: Topic, best_case: BestCase) -> Line:
    """The line for a topic whose cause is known, with the count that proves it."""
    breaches, limit = topic.breaches, topic.breaches[0].limit
    cause = topic.cause or "requests"
    if cause == "unplaced":
        return Line(best_case.unplaced.say(limit), topic.place)
    given = texts.GIVEN_NIGHTS if cause == "nights" else texts.GIVEN_REQUESTS
    heads = limit.kind == "head_count"
    if not (heads or (limit.kind == "count" and breaches[0].days == EVERY_DAY)):
        verdict = texts.CANNOT_BE_MENDED if cause == "nights" else texts.NO_OTHER_WAY
        return Line(say_topic(ward, topic) + verdict.format(given=given), topic.place)
    unit = Text("人" if heads else "日" if limit.rule in _IN_DAYS else "回", "")
    form, each = texts.PROOFS[limit.kind, "few" if isinstance(limit, AtLeast) else "many"]
    cases = []
    for b in breaches:
        at = say_day(ward.period, b.day) if b.limit.nurse is None else say_nurse(ward.staff, b.limit.nurse)
        best, bound = same(str(best_case.best(b, cause))) + unit, same(str(b.bound)) + unit
        cases.append(each.format(at=at, best=best, bound=bound))
    listed = few(cases, _MOST_PEOPLE, "日" if heads else "人", wording.SEMICOLON)
    said = form.format(given=given, what=limit.subject.what, cases=listed)
    return Line(said + tagged(limit.rule) + FULL_STOP, topic.place)
