"""Direct models of the public benchmarks, for plain HiGHS or CP-SAT. Nothing here uses the product.

    python tests/bench/nrp_direct.py FILE.txt|DIR/NAME highs|cpsat SECONDS

It takes an instance of Curtois and Qu or of INRC-II, and prints the penalty of each better roster. It has a
process of its own, since `ortools` and `highspy` cannot share one.
"""

import itertools
import sys
from pathlib import Path

import inrc2_instance
from inrc2_instance import COVER, REQUEST, TOTAL, WEEKEND
from nrp_instance import read_instance

CORES = 2


class Linear:
    """Whole-number variables from 0 to `most`. Each of `rows` is a list of terms, and its least and most."""

    def __init__(self, instance):
        self.instance, self.most, self.costs, self.rows, self.offset = instance, [], [], [], 0

    def variable(self, most=1, cost=0):
        self.most.append(most)
        self.costs.append(cost)
        return len(self.most) - 1

    def at_most(self, terms, most):
        self.rows.append((terms, -sum(self.most[x] for x, _ in terms), most))


class Inrc2(Linear):
    """A binary for each nurse, day, shift and skill, and one for each shift, day off and day of work."""

    def __init__(self, instance):
        super().__init__(instance)
        self.duties, self.on = {}, {}
        for nurse, skills in instance.skills.items():
            for day in range(instance.days):
                self.add_cell(nurse, day, skills)
            self.add_person(nurse)
        for day, duty, least, best in instance.cover():
            heads = [(x, -1) for n in instance.skills if (x := self.duties[n, day].get(duty)) is not None]
            self.at_most([*heads, (self.variable(best - least, COVER), -1)], -best)
        for nurse, day, shifts in instance.requests():
            self.costs[self.holds(nurse, day, shifts)] += REQUEST

    def holds(self, nurse, day, shifts):
        return self.on[nurse, day]["work" if len(shifts) > 1 else shifts[0]]

    def add_cell(self, nurse, day, skills):
        shifts = self.instance.shifts
        duties = self.duties[nurse, day] = {
            duty: self.variable() for duty in itertools.product(shifts, skills)
        }
        on = self.on[nurse, day] = {key: self.variable() for key in (*shifts, None, "work")}
        for shift in shifts:
            self.rows.append(([(on[shift], -1), *((duties[shift, skill], 1) for skill in skills)], 0, 0))
            before = [x for x in shifts if shift in self.instance.not_after[x]]
            if day:
                self.at_most([(on[shift], 1), *((self.on[nurse, day - 1][x], 1) for x in before)], 1)
            elif self.instance.before[nurse][0] in before:
                self.most[on[shift]] = 0
        self.rows.append(([(on["work"], -1), *((on[shift], 1) for shift in shifts)], 0, 0))
        self.rows.append(([(on["work"], 1), (on[None], 1)], 1, 1))

    def add_person(self, nurse):
        days, (fewest, most, *_, weekends, whole) = range(self.instance.days), self.instance.contract[nurse]
        works = [self.on[nurse, day]["work"] for day in days]
        misses = [(self.variable(len(days), TOTAL), sign) for sign in (1, -1)]
        self.rows.append(([*((x, 1) for x in works), *misses], fewest, most))
        worked = []
        for saturday, sunday in zip(works[5::7], works[6::7], strict=True):
            worked.append((self.variable(), 1))
            split = self.variable(1, WEEKEND * whole)
            for one, other in ((saturday, sunday), (sunday, saturday)):
                self.at_most([(one, 1), (worked[-1][0], -1)], 0)
                self.at_most([(one, 1), (other, -1), (split, -1)], 0)
        self.at_most([*worked, (self.variable(len(worked), WEEKEND), -1)], weekends)
        for shifts, *run in self.instance.runs(nurse):
            self.add_runs([self.holds(nurse, day, shifts) for day in days], *run)

    def add_runs(self, on, before, least, most, weight):
        """A miss for each day beyond the longest run, and for each day that a run lacks."""
        for last in range(len(on)):
            if last + before >= most:
                window = on[max(0, last - most) : last + 1]
                self.at_most([*((x, 1) for x in window), (self.variable(1, weight), -1)], len(window) - 1)
        for first in range(-before, len(on)) if before else range(len(on)):
            if -before < first <= 0:
                continue
            starts = [] if first < 0 else [(on[first], 1), *([(on[first - 1], -1)] if first else [])]
            for length in range(2, least + 1):
                miss = (self.variable(1, weight), -1)
                for x in on[max(0, first + 1) : max(0, first + length)]:
                    self.at_most([*starts, (x, -1), miss], 0 if starts else -1)

    def checked(self, value_of):
        """The penalty of a solver's roster, by the instance's own rules."""
        rows = {nurse: [] for nurse in self.instance.skills}
        for (nurse, _), cell in self.duties.items():
            rows[nurse].append(next((duty for duty, x in cell.items() if value_of(x) > 0.5), None))
        return self.instance.penalty(rows)


class CurtoisQu(Linear):
    """A binary for each person, day and shift."""

    def __init__(self, instance):
        super().__init__(instance)
        self.cells = {
            (id, day): {
                shift: self.variable()
                for shift in instance.minutes
                if contract.most[shift] and day not in instance.days_off.get(id, ())
            }
            for id, contract in instance.staff.items()
            for day in range(instance.days)
        }
        for id, contract in instance.staff.items():
            self.add_person([self.cells[id, day] for day in range(instance.days)], contract)
        for id, day, shift, weight, wanted in instance.wishes:
            self.offset += weight * wanted
            if shift in self.cells[id, day]:
                self.costs[self.cells[id, day][shift]] += -weight if wanted else weight
        for day, shift, need, under, over in instance.cover:
            heads = [(cell[shift], 1) for id in instance.staff if shift in (cell := self.cells[id, day])]
            misses = [(self.variable(need, under), 1), (self.variable(len(heads), over), -1)]
            self.rows.append((heads + misses, need, need))

    def add_person(self, cells, contract):
        instance, days = self.instance, self.instance.days
        works = [self.variable() for _ in cells]
        for work, cell in zip(works, cells, strict=True):
            self.rows.append(([(work, -1), *((x, 1) for x in cell.values())], 0, 0))
        # Each forbidden succession is part of one clique, which is tighter than a row for each pair.
        for banned in dict.fromkeys(filter(None, instance.not_after.values())):
            before = [shift for shift, others in instance.not_after.items() if banned <= others]
            for today, tomorrow in itertools.pairwise(cells):
                clique = [x for shift, x in today.items() if shift in before]
                clique += [x for shift, x in tomorrow.items() if shift in banned]
                self.at_most([(x, 1) for x in clique], 1)
        for shift, most in contract.most.items():
            if 0 < most < days:
                self.at_most([(cell[shift], 1) for cell in cells if shift in cell], most)
        minutes = [(x, instance.minutes[shift]) for cell in cells for shift, x in cell.items()]
        self.rows.append((minutes, contract.min_minutes, contract.max_minutes))
        for day in range(days - contract.max_run):
            self.at_most([(work, 1) for work in works[day : day + contract.max_run + 1]], contract.max_run)
        for sign, least in ((1, contract.min_run), (-1, contract.min_off)):
            for day in range(1, days):
                for later in range(day + 1, min(days, day + least)):
                    self.at_most(
                        [(works[day], sign), (works[day - 1], -sign), (works[later], -sign)], int(sign < 0)
                    )
        weekends = {day: self.variable() for day in range(5, days, 7)}
        for day, weekend in weekends.items():
            for work in works[day : day + 2]:
                self.at_most([(work, 1), (weekend, -1)], 0)
        self.at_most([(weekend, 1) for weekend in weekends.values()], contract.max_weekends)

    def checked(self, value_of):
        """The penalty of a solver's roster, by the instance's own rules."""
        rows = {id: [] for id in self.instance.staff}
        for (id, _), cell in self.cells.items():
            rows[id].append(next((shift for shift, x in cell.items() if value_of(x) > 0.5), "-"))
        assert not list(self.instance.broken(rows))
        return self.instance.penalty(rows)


def by_highs(model, seconds):
    import highspy

    highs, size = highspy.Highs(), len(model.most)
    highs.silent()
    for option, value in (
        ("threads", CORES),
        ("parallel", "on"),
        ("time_limit", seconds),
        ("mip_rel_gap", 0.0),
    ):
        highs.setOptionValue(option, value)
    highs.addCols(size, model.costs, [0] * size, model.most, 0, [], [], [])
    highs.changeColsIntegrality(size, list(range(size)), [1] * size)
    highs.changeObjectiveOffset(model.offset)
    for terms, least, most in model.rows:
        highs.addRow(least, most, len(terms), [x for x, _ in terms], [worth for _, worth in terms])
    highs.cbMipImprovingSolution.subscribe(
        lambda event: print(model.checked(list(event.data_out.mip_solution).__getitem__), flush=True)
    )
    highs.run()


def by_cpsat(model, seconds):
    from ortools.sat.python import cp_model

    problem = cp_model.CpModel()
    variables = [problem.new_int_var(0, most, "") for most in model.most]
    for terms, least, most in model.rows:
        problem.add_linear_constraint(sum(worth * variables[x] for x, worth in terms), least, most)
    problem.minimize(cp_model.LinearExpr.weighted_sum(variables, model.costs) + model.offset)

    class Watch(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            print(model.checked(lambda x: self.value(variables[x])), flush=True)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, CORES
    solver.solve(problem, Watch())


def main():
    path, engine, seconds = Path(sys.argv[1]), *sys.argv[2:]
    if path.suffix == ".txt":
        model = CurtoisQu(read_instance(path))
    else:
        model = Inrc2(inrc2_instance.Instance(path.parent, path.name))
    {"highs": by_highs, "cpsat": by_cpsat}[engine](model, float(seconds))


if __name__ == "__main__":
    main()
