"""Finds the minimums that no roster can meet, because they count only shifts that Nidan never places."""

from collections.abc import Iterator

from nidan.findings import texts
from nidan.findings.wording import places_of, say_quoted_rule
from nidan.report import Line
from nidan.rules.limits import AtLeast, Limit
from nidan.rules.score import score
from nidan.rules.sets import shifts_of
from nidan.rules.wishes import named_shifts
from nidan.rules.wording import say_shifts, tagged
from nidan.storage.paper_lines import as_lines
from nidan.text import Text
from nidan.ward import roster
from nidan.ward import shifts as s
from nidan.ward.settings import STAGES
from nidan.ward.ward import Ward


class Unplaced:
    """Tells which rules need a shift that is never placed. One that a wish names can be placed."""

    def __init__(self, ward: Ward) -> None:
        self._ward = ward
        wished = (shift for _, wish in roster.wishes(ward) for shift in named_shifts(wish))
        self._possible = ward.placed | s.UNFILLED | frozenset(wished)

    def needed_by(self, limit: Limit) -> s.Shifts:
        """The shifts that are never placed, if everything that a minimum counts needs one of them."""
        needed: set[str] = set()
        is_minimum = isinstance(limit, AtLeast) and limit.kind not in ("even", "balance")
        for pattern in limit.patterns if is_minimum else ():
            if pattern.steps[0].nurse != limit.subject.about:
                steps = (shifts_of(self._ward.shifts, step.codes) for step in pattern.steps)
                lacking = next((step for step in steps if step.isdisjoint(self._possible)), None)
                if lacking is None:
                    return frozenset()
                needed |= lacking
        return frozenset(needed)

    def say(self, limit: Limit) -> Text:
        ward, needed = self._ward, self.needed_by(limit)
        rule = say_quoted_rule(ward, limit.rule)
        if limit.cover is not None:
            rule = texts.HEAD_COUNT.format(what=limit.subject.what) + tagged(limit.rule)
        of_a_night = needed <= ward.shifts.like(*s.ANY_NIGHT, s.NIGHT_END)
        cure = texts.NOT_IN_THE_NIGHTS if of_a_night else texts.NOT_TICKED
        return texts.NEVER_PLACED.format(shifts=say_shifts(ward, needed), rule=rule) + cure

    def _is_named(self) -> bool:
        """Whether any setting names only shifts that are never placed. If none does, scoring is skipped."""
        ward = self._ward
        steps = [frozenset().union(*map(ward.master.step, line.shifts)) for line in ward.settings.cover]
        for pair in as_lines(ward.settings.paper_rules).pairs:
            steps += map(ward.master.step, pair.shifts)
        for rule in ward.settings.own_rules:
            for words in (rule.shifts, rule.other):
                if rule.kind != "night" and words.strip():
                    steps += (step for pattern in ward.master.patterns(words) for step in pattern)
        return any(step.isdisjoint(self._possible) for step in steps)

    def warnings(self) -> Iterator[Line]:
        """A warning for each such minimum that the cells do not meet already."""
        told = set()
        for stage in STAGES if self._is_named() else ():
            for breach in score(self._ward, stage).breaches:
                limit = breach.limit
                if (limit.rule, limit.cover) not in told and self.needed_by(limit):
                    told.add((limit.rule, limit.cover))
                    yield Line(self.say(limit), places_of(breach)[0], urgent=True)
