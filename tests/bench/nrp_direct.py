"""A direct model of a Curtois and Qu instance, for plain HiGHS or CP-SAT. Nothing here uses the product.

    python tests/bench/nrp_direct.py FILE highs|cpsat SECONDS TARGET

Prints the seconds and penalty of each better roster, and stops at the target. It has a process of its own,
since `ortools` and `highspy` cannot share one.
"""

import itertools
import sys
import time
from pathlib import Path

from nrp_instance import read_instance

CORES = 2


class Direct:
    """A binary for each person, day and shift. Each of `rows` is a list of terms, and its least and most."""

    def __init__(self, instance):
        self.instance, self.most, self.costs, self.rows, self.offset = instance, [], [], [], 0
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

    def variable(self, most=1, cost=0):
        self.most.append(most)
        self.costs.append(cost)
        return len(self.most) - 1

    def at_most(self, terms, most):
        self.rows.append((terms, -len(terms), most))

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


def by_highs(model, seconds, report):
    import highspy

    highs, size, reached = highspy.Highs(), len(model.most), []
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
        lambda event: reached.append(report(model.checked(list(event.data_out.mip_solution).__getitem__)))
    )
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(any(reached)))
    highs.run()


def by_cpsat(model, seconds, report):
    from ortools.sat.python import cp_model

    problem = cp_model.CpModel()
    variables = [problem.new_int_var(0, most, "") for most in model.most]
    for terms, least, most in model.rows:
        problem.add_linear_constraint(sum(worth * variables[x] for x, worth in terms), least, most)
    problem.minimize(cp_model.LinearExpr.weighted_sum(variables, model.costs) + model.offset)

    class Watch(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            if report(model.checked(lambda x: self.value(variables[x]))):
                self.stop_search()

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, CORES
    solver.solve(problem, Watch())


def main():
    path, engine, seconds, target = sys.argv[1:]
    started = time.monotonic()

    def report(penalty):
        print(time.monotonic() - started, penalty, flush=True)
        return penalty <= float(target)

    {"highs": by_highs, "cpsat": by_cpsat}[engine](Direct(read_instance(Path(path))), float(seconds), report)


if __name__ == "__main__":
    main()
