"""A four-week instance of the second International Nurse Rostering Competition, and its rules in plain code.

Nothing here uses the product. A roster has a row for each nurse, with (shift, skill) or None for each day.
"""

import re
from collections import Counter
from itertools import pairwise

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
# The competition's weights.
COVER, SHIFT_RUN, RUN, REQUEST, WEEKEND, TOTAL = 30, 15, 30, 10, 30, 20


def read_tables(path):
    """The lines under each heading in capitals, as lists of words and whole numbers."""
    tables, lines = {}, []
    for line in path.read_text(encoding="utf-8").splitlines():
        words = [int(word) if word.isdigit() else word for word in re.findall(r"\w+", line)]
        if re.match(r"[A-Z_]+\s*(=|$)", line):
            lines = tables[words[0]] = []
        elif words:
            lines.append(words)
    return tables


class Instance:
    """An instance's files, and the symbol that stands for each shift in each skill."""

    def __init__(self, folder, name):
        scenario, history, weeks = name.split("_")
        folder, self.name = folder / scenario, name
        self.scenario = read_tables(folder / f"Sc-{scenario}.txt")
        self.history = read_tables(folder / f"H0-{scenario}-{history}.txt")["NURSE_HISTORY"]
        self.weeks = [read_tables(folder / f"WD-{scenario}-{week}.txt") for week in weeks.split("-")]
        self.shifts = [line[0] for line in self.scenario["SHIFT_TYPES"]]
        self.skills = {nurse: skills for nurse, _, _, *skills in self.scenario["NURSES"]}
        terms = {contract: terms for contract, *terms in self.scenario["CONTRACTS"]}
        self.contract = {nurse: terms[contract] for nurse, contract, *_ in self.scenario["NURSES"]}
        self.before = {nurse: runs for nurse, _, _, *runs in self.history}
        self.not_after = {x: later for x, _, *later in self.scenario["FORBIDDEN_SHIFT_TYPES_SUCCESSIONS"]}
        self.days = 7 * len(self.weeks)
        duties = [(shift, skill) for shift in self.shifts for (skill,) in self.scenario["SKILLS"]]
        self.symbol = {duty: f"勤{number}" for number, duty in enumerate(duties, 1)}

    def any_of(self, *shifts):
        """The word for these shifts in any skill."""
        return "/".join(text for (shift, _), text in self.symbol.items() if shift in shifts)

    def cover(self):
        """Each day, shift and skill, with the fewest people and the best number."""
        for number, week in enumerate(self.weeks):
            for shift, skill, *needs in week["REQUIREMENTS"]:
                for day in range(7):
                    yield 7 * number + day, (shift, skill), *needs[2 * day : 2 * day + 2]

    def requests(self):
        """Each nurse, day and the shifts that she would rather not work."""
        for number, week in enumerate(self.weeks):
            for nurse, shift, weekday in week["SHIFT_OFF_REQUESTS"]:
                yield nurse, 7 * number + WEEKDAYS.index(weekday), self.shifts if shift == "Any" else [shift]

    def runs(self, nurse):
        """Each kind of run: its shifts (None is a day off), days before the period, range and weight."""
        last, on_shift, at_work, off = self.before[nurse]
        for shift, least, most in self.scenario["SHIFT_TYPES"]:
            yield [shift], on_shift * (shift == last), least, most, SHIFT_RUN
        yield self.shifts, at_work, *self.contract[nurse][2:4], RUN
        yield [None], off, *self.contract[nurse][4:6], RUN

    def penalty(self, roster):
        """The competition's score. Fails on a roster that breaks a hard rule."""
        heads = Counter((day, duty) for row in roster.values() for day, duty in enumerate(row))
        assert all(heads[day, duty] >= least for day, duty, least, _ in self.cover())
        total = COVER * sum(max(0, best - heads[day, duty]) for day, duty, _, best in self.cover())
        total += REQUEST * sum((roster[n][day] or [None])[0] in shifts for n, day, shifts in self.requests())
        return total + sum(self.own_penalty(nurse, row) for nurse, row in roster.items())

    def own_penalty(self, nurse, row):
        shifts, (fewest, most, *_, weekends, whole) = [x and x[0] for x in row], self.contract[nurse]
        assert all(duty[1] in self.skills[nurse] for duty in row if duty)
        assert not any(b in self.not_after.get(a, ()) for a, b in pairwise([self.before[nurse][0], *shifts]))
        worked = sum(map(bool, row))
        on_weekends = [bool(row[day]) + bool(row[day + 1]) for day in range(5, len(row), 7)]
        total = TOTAL * max(0, fewest - worked, worked - most)
        total += WEEKEND * (whole * on_weekends.count(1) + max(0, sum(map(bool, on_weekends)) - weekends))
        for counted, length, least, longest, weight in self.runs(nurse):
            for shift in shifts:
                total += weight * (
                    length >= longest if shift in counted else length and max(0, least - length)
                )
                length = length + 1 if shift in counted else 0
        return total
