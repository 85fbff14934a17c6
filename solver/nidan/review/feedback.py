"""Builds the feedback and the cell notes for a ward in any state. What needs a decision comes first."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from nidan.conflicts.conflict import Conflict
from nidan.editing.edits import edited_spots, edits_section, overridden
from nidan.findings import verdicts, wording
from nidan.findings.topics import Topic, decision_line, say_topic, topics, unavoidable_line
from nidan.findings.unavoidable import BestCase, day_capacity, night_capacity
from nidan.findings.verdicts import BLANKS, HIGH, MEDIUM, MOST_BLANK_NOTES, holds_a_roster, is_noted
from nidan.findings.wording import counted, few, places_of, points, say_day, say_nurse, say_nurses, say_spot
from nidan.garbage import collector_paused
from nidan.months.next_month import changes_section
from nidan.report import Line, Note, Overview, Place, Report, Section
from nidan.review import summary, texts
from nidan.review.fairness import alternatives_section, staff_section, wishes_section
from nidan.review.labour import labour_section
from nidan.review.leave import leave_review, memory_section
from nidan.review.overview import overview
from nidan.review.statuses import statuses_section
from nidan.rules import catalogue
from nidan.rules.breaches import Breach
from nidan.rules.score import score
from nidan.rules.statuses import STATUS
from nidan.rules.wording import tagged
from nidan.search.solve import Solution
from nidan.text import Text, same
from nidan.ward import roster
from nidan.ward.roster import Spot
from nidan.ward.settings import STAGES, Stage
from nidan.ward.ward import Ward

_MOST_DECISIONS, _MOST_LINES, _MOST_CONFLICTS, _MOST_NAMED, _MOST_OVERRIDES = 5, 8, 50, 5, 3


@collector_paused()
def report(
    ward: Ward,
    stage: Stage,
    conflicts: Sequence[Conflict] = (),
    solution: Solution | None = None,
    *,
    checked: bool = False,
    changed: Sequence[Spot] | None = None,
) -> Report:
    """Review the ward after a check, a solve (`solution`), a repair (`changed` too), or as it stands."""
    only_checked = checked or bool(conflicts)
    review = _Review(ward, conflicts)
    if solution or (holds_a_roster(ward) and (ward.month.solved or not only_checked)):
        review.judge(ward.month.last_stage or stage if only_checked else stage, solution, changed)
    else:
        review.look_ahead()
    said = review.said
    if only_checked:
        said = Report(summary.after_check(stage, len(conflicts), len(review.unavoidable)))
    sections = (
        Section(texts.DECISIONS_TITLE, tuple(review.decisions)),
        Section(texts.UNAVOIDABLE_TITLE, _capped(review.unavoidable)),
        statuses_section(ward, conflicts),
        review.leave,
        *review.sections,
        memory_section(ward),
        review.exceptions(),
        labour_section(ward) if holds_a_roster(ward) else None,
        changes_section(ward),
    )
    filled = tuple(section for section in sections if section and (section.lines or section.table))
    return replace(said, sections=filled, notes=tuple(review.notes), overview=review.overview)


def _capped(lines: Iterable[Line], most: int = _MOST_LINES) -> tuple[Line, ...]:
    """The first lines, and then one that says how many more there are."""
    kept = list(lines)
    if len(kept) <= most + 1:
        return tuple(kept)
    rest = texts.MORE_LINES.format(n=len(kept) - most)
    return (*kept[:most], Line(rest + texts.SEE_NOTES))


def _most_serious(ward: Ward, found: Iterable[Breach]) -> Iterator[Text]:
    """Sentences on the serious misses, highest priority first. One that both stages find is said once."""
    soft = (breach for breach in found if is_noted(breach) and not breach.limit.hard)
    serious = topics((breach, None) for breach in soft if breach.limit.weight >= MEDIUM)

    def importance(topic: Topic) -> float:
        limit = topic.breaches[0].limit
        return (
            max(limit.weight, HIGH)
            if catalogue.is_written_by_ward(ward.settings, limit.rule)
            else limit.weight
        )

    told: set[tuple[frozenset[str], int, Place]] = set()
    for topic in sorted(serious, key=importance, reverse=True):
        limit = topic.breaches[0].limit
        family = catalogue.family(limit.rule)
        keys = {(family, limit.sign, place) for breach in topic.breaches for place in places_of(breach)}
        if not keys <= told:
            if limit.rule == "Sw-1":
                rows = (breach.limit.nurse or 0 for breach in topic.breaches)
                yield texts.WISH_REFUSED_TO.format(who=say_nurses(ward.staff, rows))
            else:
                yield say_topic(ward, topic)
        told |= keys


def _traded_line(ward: Ward, topic: Topic) -> Line:
    return Line(say_topic(ward, topic) + texts.COST.format(n=points(topic.cost)), topic.place)


class _Review:
    """Collects the parts of the feedback: by `look_ahead` before there is a roster, or else by `judge`."""

    def __init__(self, ward: Ward, conflicts: Sequence[Conflict]) -> None:
        self.ward, self.grid, self.best_case = ward, roster.current(ward.cells), BestCase(ward)
        self.said = Report(texts.NO_ROSTER_YET)
        self.notes = [Note(place, c.message, hard=True) for c in conflicts for place in c.places]
        self._in_conflict = {note.place for note in self.notes}
        lines = (Line(c.message, next(iter(c.places), None), urgent=True) for c in conflicts)
        leave_due, self.leave = leave_review(ward, verdicts.stage_of(ward) == "day")
        self.decisions = [*_capped(lines, _MOST_CONFLICTS), *leave_due]
        self.unavoidable = [*self.best_case.unplaced.warnings(), *night_capacity(ward, self.grid)]
        self.sections: list[Section | None] = []
        self.overview = Overview(len(conflicts), len(conflicts) + len(leave_due))

    def look_ahead(self) -> None:
        """Add the breaches that the requests already make certain."""
        breaches = (breach for stage in STAGES for breach in score(self.ward, stage).breaches)
        forced = [b for b in breaches if not b.limit.hard and is_noted(b) and self.best_case.forces(b)]
        forced = [breach for breach in forced if not self.best_case.unplaced.needed_by(breach.limit)]
        for topic in topics((breach, "requests") for breach in forced):
            self.unavoidable.append(unavoidable_line(self.ward, topic, self.best_case))
            for breach in topic.breaches:
                text = unavoidable_line(self.ward, Topic((breach,), "requests"), self.best_case).text
                self.notes += (Note(place, text) for place in places_of(breach))

    def judge(self, stage: Stage, solution: Solution | None, changed: Sequence[Spot] | None) -> None:
        """Add what there is to say about the roster, and the closing message."""
        ward = self.ward
        open_cells = verdicts.blanks(ward.period, self.grid) if stage == "day" else []
        unfinished = len(open_cells) > MOST_BLANK_NOTES and ward.month.last_stage != "day"
        # Judging days that have not been placed would only bury what there is to say of the nights.
        shown: Stage = "night" if unfinished else stage
        scores = verdicts.judge(ward, shown)
        found = verdicts.findings(scores)
        found = [b for b in found if not b.limit.hard or self._in_conflict.isdisjoint(places_of(b))]
        edited, overrides = [] if solution else edited_spots(ward), list(overridden(ward))
        self.notes += [*verdicts.breach_notes(ward, found, self.grid), *overrides]
        hard = [breach for breach in found if breach.limit.hard and breach.limit.rule != BLANKS]
        required = list(self._required(hard, open_cells))
        self.decisions += (
            line for rule, line in required if catalogue.is_written_by_ward(ward.settings, rule)
        )
        self.decisions += _capped(
            x for rule, x in required if not catalogue.is_written_by_ward(ward.settings, rule)
        )
        self.decisions += _capped((Line(x.text + texts.ASK_HER, x.place) for x in overrides), _MOST_OVERRIDES)
        by_day = {id(breach) for breach in scores["day"].breaches} if shown == "day" else set()
        noted = (b for b in found if is_noted(b) and not b.limit.hard and b.limit.rule != "Sw-1")
        soft = topics((breach, self.best_case.cause(breach, id(breach) in by_day)) for breach in noted)
        own = [
            topic
            for topic in soft
            if catalogue.is_written_by_ward(ward.settings, topic.breaches[0].limit.rule)
        ]
        serious = own + [topic for topic in soft if topic.is_serious and topic not in own][:_MOST_DECISIONS]
        self.decisions += (decision_line(ward, topic) for topic in serious)
        self.unavoidable += (unavoidable_line(ward, x, self.best_case) for x in soft if x.cause == "requests")
        by_nights = (unavoidable_line(ward, x, self.best_case) for x in soft if x.cause == "nights")
        traded = (_traded_line(ward, x) for x in soft if not x.cause and x not in serious)
        compared = alternatives_section(ward, shown, scores[shown])
        fresh = solution if changed is None else None
        self.sections += (
            Section(texts.BY_NIGHTS_TITLE, _capped((*day_capacity(ward), *by_nights))),
            compared,
            edits_section(ward, scores, edited),
            Section(texts.TRADED_TITLE, _capped(traded)),
            wishes_section(ward, found, shown, self.grid),
            Section(texts.QUALITY_TITLE, (Line(summary.how_good(fresh)),)) if fresh else None,
            staff_section(ward, found, shown, self.grid),
        )
        # A status that was entered after the roster was made is mended as an edit is.
        can_repair = (bool(edited) or any(b.limit.rule == STATUS for b in hard)) and not unfinished
        faults = len(hard) + 1 if open_cells else len(hard)
        posted = ward.month.posting is not None
        advice = summary.what_next(shown, faults, len(open_cells), len(self.decisions), can_repair, posted)
        firsts: dict[frozenset[str], Text] = {}
        for rule, line in required:
            firsts.setdefault(catalogue.family(rule), line.text)
        misses = (*firsts.values(), *_most_serious(ward, found))[:_MOST_NAMED]
        penalty = None if unfinished else scores[shown].penalty
        done = summary.what_was_done(shown, penalty, ward.month.solved.get(shown), bool(solution), changed)
        if fresh and fresh.whole_month and "night" in scores:
            night, day = points(scores["night"].penalty), points(scores[shown].penalty)
            done = texts.WHOLE_MONTH_MADE.format(night=night, day=day)
        if solution and solution.notice:
            advice += same("\n") + solution.notice
        self.said = Report(done, misses=misses, advice=advice)
        broken = self.overview.broken + len(required)
        seen = overview(ward, shown, self.grid, found, broken, len(self.decisions))
        self.overview = replace(seen, alternatives=tuple(x.text for x in compared.lines) if compared else ())

    def _required(self, hard: Sequence[Breach], open_cells: Sequence[Spot]) -> Iterator[tuple[str, Line]]:
        """Each broken required rule, once for each stretch of a nurse's row."""
        ward = self.ward
        if open_cells:
            number = counted(len(open_cells), "か所", "cell is", "cells are")
            where = few((say_spot(ward, *spot) for spot in open_cells), 2, "か所")
            text = texts.STILL_BLANK.format(n=number, where=where)
            yield BLANKS, Line(text + tagged(BLANKS) + wording.FULL_STOP, Place(*open_cells[0]), urgent=True)
        told: set[tuple[str, Place]] = set()
        for breach in hard:
            places = places_of(breach)
            keys = {(breach.limit.rule, place) for place in places}
            if told.isdisjoint(keys):
                row = breach.limit.nurse
                who = same("") if row is None else say_nurse(ward.staff, row) + same(": ")
                said = who + verdicts.say_finding(ward, breach, self.grid)
                yield breach.limit.rule, Line(said, places[0], urgent=True)
            told |= keys

    def exceptions(self) -> Section:
        ward, lines = self.ward, []
        for waiver, places in verdicts.accepted(ward):
            text, day = verdicts.say_exception(ward, waiver), ward.period.day_of(waiver.date)
            self.notes.append(Note(places[0], text))
            where = say_day(ward.period, day)
            if waiver.staff is not None:
                row = ward.row_of[waiver.staff]
                where = say_nurse(ward.staff, row) if places[0].day is None else say_spot(ward, row, day)
            lines.append(Line(where + same(": ") + text, places[0]))
        return Section(texts.EXCEPTIONS_TITLE, tuple(lines))
