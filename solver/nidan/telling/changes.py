"""Putting facts into a ward, and finding what they replace or contradict."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any

from nidan.rules.catalogue import RULES, THRESHOLDS
from nidan.telling import facts, head_counts, texts
from nidan.telling.afterthoughts import without_excepted
from nidan.telling.facts import Detail, Fact, HeadCount, Lifted, Place, Request, Setting, Standard
from nidan.telling.saying import say_facts
from nidan.telling.standards import rule_ids
from nidan.text import Text, fold
from nidan.ward.calendar import names_requests
from nidan.ward.settings import OwnRule
from nidan.ward.staff import Status
from nidan.ward.statuses import name_of, presets
from nidan.ward.ward import Ward

_PLACES: dict[str, Place] = {"statuses": "status", "annual_leave": "leave"}
_RUNS_OF_WORK = ("Hn-N-5.days", "Hd-N-4.days")
_NO_NIGHTS = "夜勤免除"


def subject_of(ward: Ward, rule: OwnRule) -> tuple[object, ...]:
    """What a rule is about, however it is spelt: all but its numbers and its priority."""
    who, partner, unless = (
        ward.people(x) if x.strip() else None for x in (rule.who, rule.partner, rule.unless)
    )
    who = who if who is not None else ward.people("")
    people = (
        {who, who if partner is None else partner} if rule.kind in ("together", "shared") else (who, partner)
    )
    master = ward.master.with_words_of([*rule.shifts.replace("|", " ").split(), rule.other])
    placed = frozenset(filter(master.places, master.shifts.names))
    shifts = [
        [[(step & placed) for step in steps] for steps in master.patterns(x.replace("?", ""))]
        if x.strip()
        else None
        for x in (rule.shifts, rule.other)
    ]
    days = (
        fold(rule.days) if names_requests(rule.days) or rule.span == "year" else ward.calendar.days(rule.days)
    )
    dates = ward.calendar.stretches(rule.days)
    return rule.kind, people, "各" in rule.who, unless, shifts, rule.shifts.count("?"), rule.span, days, dates


def _terms(rule: OwnRule) -> tuple[object, ...]:
    return rule.min, rule.max, rule.at_worst, rule.hard, rule.hard or rule.weight


def _sides(rule: OwnRule) -> tuple[object, ...]:
    return rule.min is None, rule.max is None, rule.hard or rule.weight


class Change:
    """The facts of one sentence as they go into a ward. `done` holds them as they then stand."""

    def __init__(self, ward: Ward, said: str, note: str) -> None:
        self.ward, self._said, self._note = ward, said, note
        self.done: list[Fact] = []
        self.places: list[Place] = []
        self.replaces: list[Text] = []
        self.contradicts: list[Text] = []

    def add(self, fact: Fact) -> None:
        steps: dict[type, Callable[[Any], None]] = {Request: self._request, HeadCount: self._head_count}
        steps |= {Detail: self._detail, Setting: self._setting, Standard: self._standard, Lifted: self._lift}
        steps.get(type(fact), self._rule)(fact)

    def _went(self, fact: Fact, place: Place) -> None:
        self.done += [fact] * (fact not in self.done)
        self.places.append(place)

    def _set(self, part: str, **fields: Any) -> None:
        self.ward = replace(self.ward, **{part: replace(getattr(self.ward, part), **fields)})

    def _replaced(self, fact: Fact) -> None:
        self.replaces.append(texts.REPLACES.format(old=say_facts(self.ward, [fact])))

    def _clashes(self, fact: Fact) -> None:
        if fact in self.done:
            # A sentence that contradicts itself was more likely misread.
            raise facts.UnreadError(texts.CONTRADICTS_ITSELF, asks=True)
        self.contradicts.append(texts.CONTRADICTS.format(old=say_facts(self.ward, [fact])))

    def _request(self, request: Request) -> None:
        ward = self.ward
        row, day = ward.row_of[request.staff], ward.period.day_of(request.date)
        grid = [list(cells) for cells in ward.month.requests]
        if grid[row][day] not in ("", request.symbol):
            self._replaced(request._replace(symbol=grid[row][day]))
        grid[row][day] = request.symbol
        self._set("month", requests=tuple(map(tuple, grid)))
        for rule in ward.settings.own_rules:
            if _forbids(self.ward, rule, row, day):
                self._clashes(rule)
        if (leaves := ward.staff[row].leaves) and leaves < request.date:
            self._clashes(Detail(request.staff, "leaves", leaves))
        self._went(request, "request")

    def _head_count(self, fact: HeadCount) -> None:
        rule = replace(fact.rule, note=self._note)
        blank, subject = head_counts.blank_line(self.ward, rule), subject_of(self.ward, rule)
        if not blank or any(
            x.kind == "heads" and subject_of(self.ward, x) == subject for x in self.ward.settings.own_rules
        ):
            return self._rule(rule)
        cover, line, lost = head_counts.with_head_count(self.ward, blank, rule, fact.stated)
        for low, high in lost:
            self._replaced(replace(rule, min=low or None, max=high))
        self._set("settings", cover=cover)
        hard = head_counts.is_required(line)
        self._went(fact._replace(rule=replace(rule, hard=hard, weight=line.weight or facts.HIGH)), "cover")

    def _detail(self, fact: Detail) -> None:
        row = self.ward.row_of[fact.staff]
        nurse, value = self.ward.staff[row], fact.value
        old = getattr(nurse, fact.field)
        if isinstance(value, Status):
            kept = [
                x for x in old if name_of(x) != name_of(value) or not (fact.removed or _overlap(x, value))
            ]
            for gone in (x for x in old if x not in kept and x != value):
                self._replaced(Detail(fact.staff, fact.field, gone))
            if value.name not in presets(self.ward.settings.statuses, "ja") and name_of(value) == value.name:
                self._set("settings", statuses={**self.ward.settings.statuses, value.name: value.name})
            value = old if value in old and not fact.removed else (*kept, *[value] * (not fact.removed))
        elif fact.field == "tags":
            value = tuple(x for x in dict.fromkeys((*old, value)) if not (fact.removed and x == value))
        elif old not in (None, value):
            self._replaced(fact._replace(value=old))
        fields: dict[str, Any] = {fact.field: value}
        staff = (*self.ward.staff[:row], replace(nurse, **fields), *self.ward.staff[row + 1 :])
        self.ward = replace(self.ward, staff=staff)
        self._went(fact, _PLACES.get(fact.field, "staff"))

    def _setting(self, fact: Setting) -> None:
        if fact.field in THRESHOLDS:
            self._set("priorities", thresholds={**self.ward.priorities.thresholds, fact.field: fact.value})
        elif fact.field == "weekly_offs" and fact.value != self.ward.month.weekly_offs:
            self._replaced(fact._replace(value=self.ward.month.weekly_offs))
            self._set("month", weekly_offs=fact.value)
        elif hasattr(self.ward.settings, fact.field):
            self._set("settings", **{fact.field: fact.value})
        self._went(fact, "setting")

    def _standard(self, fact: Standard) -> None:
        """A blank priority switches the rule on, with the one that it had."""
        now, ids = self.ward.priorities, rule_ids(fact.id)
        weights, required = dict(now.weights), [x for x in now.required if x not in ids or not fact.priority]
        if fact.priority == "must" and RULES[fact.id].hard:
            weights.pop(fact.id, None)
        elif fact.priority == "must":
            required.append(fact.id)
        elif facts.POINTS.get(fact.priority):
            weights[fact.id] = facts.POINTS[fact.priority]
        disabled = (*(x for x in now.disabled if x not in ids), *(ids if fact.priority == "off" else ()))
        self._set("priorities", weights=weights, required=tuple(required), disabled=disabled)
        self._set("priorities", thresholds={**now.thresholds, **dict(fact.numbers)})
        self._went(fact, "setting")

    def _lift(self, fact: Lifted) -> None:
        """Drop the bans that it covers. One that it covers only in part is a question."""
        ward, rules = self.ward, self.ward.settings.own_rules
        rows, shifts = ward.people(fact.who), ward.master.step(fact.shifts) & ward.placed
        days, gone = ward.calendar.days(fact.days), []
        for rule in (x for x in rules if x.said != self._said and _banned(ward, x) & shifts):
            people, named = ward.people(rule.who), ward.calendar.days(rule.days)
            if _banned(ward, rule) & ward.placed <= shifts and people == rows and named <= days:
                self._replaced(rule)
                gone.append(rule)
            elif named & days and set(people) & set(rows):
                raise facts.UnreadError(texts.CONTRADICTS.format(old=say_facts(ward, [rule])), asks=True)
        self._set("settings", own_rules=tuple(x for x in rules if x not in gone))
        for row in rows if shifts & ward.shifts.night and not fact.days else ():
            if any(name_of(x) == _NO_NIGHTS for x in ward.staff[row].statuses):
                self._detail(Detail(ward.staff[row].id, "statuses", Status(_NO_NIGHTS), True))
        if gone:
            self._went(fact, "rule")

    def _rule(self, rule: OwnRule) -> None:
        ward, rule = self.ward, replace(rule, said=self._said, note=rule.note or self._note)
        subject = subject_of(ward, rule)
        rules = list(ward.settings.own_rules)
        alike = [x for x in rules if x.kind == rule.kind and subject_of(ward, x) == subject]
        if known := next((x for x in alike if _terms(x) == _terms(rule)), None):
            return self._went(known, "rule")
        if any(x in self.done and _sides(x) == _sides(rule) for x in alike):
            raise facts.UnreadError(texts.ONE_NUMBER, asks=True)
        for old in (x for x in alike if x not in self.done):
            rest = _left_by(old, rule)
            if rest != old:
                self._replaced(old)
                rules[rules.index(old) : rules.index(old) + 1] = [rest] if rest else []
                rule = rule if rest or rule.id else replace(rule, id=old.id)
        taken = {fold(x) for x in (*RULES, *(x.id for x in rules))}
        rule = replace(rule, id=rule.id or next(f"R{n}" for n in count(1) if f"r{n}" not in taken))
        self._set("settings", own_rules=(*rules, rule))
        opposed = list(_opposed(self.ward, rule))
        for other in opposed:
            self._clashes(other)
        for wider in (x for x in rules if x.in_force and x not in opposed and x not in self.done):
            if without_excepted(ward, wider, rule) != wider:
                self.contradicts.append(texts.STILL_BOUND.format(old=say_facts(ward, [wider])))
        self._allow_run(rule)
        self._went(rule, "rule")

    def _allow_run(self, rule: OwnRule) -> None:
        """If everyone may work six days in a row, the standard rules must not stop at five."""
        if (rule.kind, rule.shifts, rule.who, rule.days) == ("run", "勤務", "", "") and rule.max:
            now = self.ward.priorities.thresholds
            short = [
                x for x in _RUNS_OF_WORK if now.get(x, THRESHOLDS[x].default) < rule.max <= THRESHOLDS[x].most
            ]
            self._set("priorities", thresholds={**now, **dict.fromkeys(short, int(rule.max))})


def _overlap(a: Status, b: Status) -> bool:
    return not (a.last and b.first and a.last < b.first) and not (b.last and a.first and b.last < a.first)


def _left_by(old: OwnRule, new: OwnRule) -> OwnRule | None:
    """What stays of a rule once another speaks of the same: a bound on the other side.

    A lone minimum stays even beside a lower maximum, so that she hears of the contradiction.
    """
    if new.min is None and old.min is not None and new.max is not None:
        return (
            old if old.max is None else replace(old, max=None, at_worst=None) if old.min <= new.max else None
        )
    if new.max is None and old.max is not None and new.min is not None:
        return (
            old if old.min is None else replace(old, min=None, at_worst=None) if old.max >= new.min else None
        )
    return None


def _banned(ward: Ward, rule: OwnRule) -> frozenset[str]:
    """The shifts that a rule forbids outright on its days."""
    if rule.kind != "sequence" or not rule.in_force:
        return frozenset()
    return frozenset().union(*(steps[0] for steps in ward.master.patterns(rule.shifts) if len(steps) == 1))


def _forbids(ward: Ward, rule: OwnRule, row: int, day: int) -> bool:
    typed = ward.month.requests[row][day]
    if not typed or not (banned := _banned(ward, rule)) or not ward.master.meaning(typed).shifts <= banned:
        return False
    return row in ward.people(rule.who) and day in ward.calendar.days(rule.days)


def _opposed(ward: Ward, rule: OwnRule) -> Iterator[Fact]:
    """The requests and rules that cannot hold together with a rule."""
    for row in ward.people(rule.who) if _banned(ward, rule) else ():
        for day in (day for day in ward.period.days if _forbids(ward, rule, row, day)):
            yield Request(ward.staff[row].id, ward.period.dates[day], ward.month.requests[row][day])
    for other in ward.settings.own_rules:
        if (
            other is not rule
            and other.in_force
            and (_exceeds(ward, rule, other) or _exceeds(ward, other, rule))
        ):
            yield other


def _exceeds(ward: Ward, asks: OwnRule, limits: OwnRule) -> bool:
    """Whether one rule asks for more than the other allows."""
    is_ban = (asks.kind, limits.kind) in (("count", "sequence"), ("shared", "together"))
    most = 0 if is_ban else limits.max if (asks.kind, asks.span) == (limits.kind, limits.span) else None
    if most is None or (asks.min or 0) <= most:
        return False
    a, b = (subject_of(ward, x) for x in (asks, limits))
    is_each = asks.kind in ("count", "run", "hours", "gap")
    same_people = set(ward.people(asks.who)) & set(ward.people(limits.who)) if is_each else a[1:4] == b[1:4]
    return (
        bool(same_people)
        and a[4] == b[4]
        and ward.calendar.days(asks.days) <= ward.calendar.days(limits.days)
    )
