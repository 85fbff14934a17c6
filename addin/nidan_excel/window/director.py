"""The director of nursing's steps in the window: the overview of a folder, then loans or common rules."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from nidan.hospital import lending, standard
from nidan.problems import InputError
from nidan.text import Language, Text, joined, same
from nidan_excel.actions.hospital import changing, surveying
from nidan_excel.actions.hospital.folder import read_hospital
from nidan_excel.actions.messages import say_problem, say_saved
from nidan_excel.actions.replacing import keeping_others
from nidan_excel.ribbon.front_end import Screen
from nidan_excel.window import texts


@dataclass
class Director:
    """One visit to a hospital's folder. `show` opens a workbook for her."""

    folder: Path
    screen: Screen
    language: Language
    show: Callable[[Path], None]

    def visit(self) -> None:
        self.screen.show_status(texts.READING_WARDS.say(self.language))
        months = read_hospital(self.folder).months
        options = [texts.MONTH_OF_WARDS.format(month=surveying.say_month(x), count=n) for x, n in months]
        picked = self._pick(texts.WHICH_MONTH, options) if len(months) > 1 else 0
        if picked is None:
            return
        month = months[picked][0]
        found = self._overview(month)
        while True:
            options = [texts.DECIDE_LOANS.format(count=len(found.proposal.loans)), texts.GIVE_COMMON_RULES]
            if (step := self._pick(texts.WHAT_NEXT, options)) is None:
                return
            if self._give_rules() if step else self._lend(found):
                found = self._overview(month)

    def _pick(self, question: Text, options: list[Text]) -> int | None:
        words = [option.say(self.language) for option in options]
        return self.screen.pick(question.say(self.language), words, self.language)

    def _tell(self, line: Text, warning: bool = False) -> None:
        self.screen.tell(line.say(self.language), warning)

    def _overview(self, month: dt.date) -> surveying.Survey:
        hospital = read_hospital(self.folder)
        found = surveying.survey(hospital, month)
        with keeping_others(self._tell):
            out = surveying.default_output(hospital, month, self.language)
            surveying.write_survey(found, out, self.language)
        for name, trouble in found.troubles.items():
            self._tell(same(f"{name}: ") + trouble, warning=True)
        self._tell(say_saved(out))
        self.show(out)
        return found

    def _write(self, change: Callable[[], changing.Done]) -> bool:
        """Make a change and say what came of it. Returns whether anything was written."""
        try:
            with keeping_others(self._tell):
                done = change()
        except InputError as error:
            for problem in error.problems:
                self._tell(say_problem(problem), warning=True)
            return False
        for line in (*done.lines, *map(say_saved, done.outputs)):
            self._tell(line, warning=bool(done.broken))
        for line in (*done.warnings, *([texts.TELL_THE_WARDS] if done.outputs else [])):
            self._tell(line, warning=True)
        return bool(done.outputs)

    def _lend(self, found: surveying.Survey) -> bool:
        """She ticks loans one by one, or all at once. They are then written together."""
        if not (loans := found.proposal.loans):
            self._tell(texts.NO_LOANS)
            return False
        ticked = self._tick(texts.WHICH_LOANS, [lending.say_loan(loan) for loan in loans], set())
        if not ticked:
            return False
        # A ward may have saved a new version since the overview.
        paths = {name: read.path for name, read in read_hospital(self.folder).of_month(found.month).items()}
        chosen = [loans[index] for index in sorted(ticked)]
        if not all(x.lender in paths and x.borrower in paths for x in chosen):
            self._tell(texts.FOLDER_CHANGED, warning=True)
            return True
        asked = [changing.Asked(paths[x.lender], paths[x.borrower], x.staff, x.date) for x in chosen]
        return self._write(lambda: changing.lend(asked, None))

    def _tick(self, question: Text, options: list[Text], ticked: set[int]) -> set[int] | None:
        """Let her tick some of the options. None if she cancels."""
        while True:
            is_all = len(ticked) == len(options)
            first = [texts.GO_ON.format(count=len(ticked)), texts.TICK_NONE if is_all else texts.TICK_ALL]
            listed = [same("■ " if index in ticked else "□ ") + x for index, x in enumerate(options)]
            match self._pick(question, [*first, *listed]):
                case None:
                    return None
                case 0:
                    return ticked
                case 1:
                    ticked = set() if is_all else set(range(len(options)))
                case picked:
                    ticked ^= {picked - len(first)}

    def _give_rules(self) -> bool:
        if not (path := self.screen.ask_file(texts.WHICH_STANDARD.say(self.language))):
            return False
        like = changing.read_standard(path)
        offered = standard.conditions(like)
        ticked = self._tick(texts.WHICH_CONDITIONS, list(offered.values()), set()) if offered else set()
        if ticked is None:
            return False
        hospital = read_hospital(self.folder)
        plan = changing.plan_standard(hospital, like, [id for n, id in enumerate(offered) if n in ticked])
        lines = (*changing.warn_of_waiting(plan, like, path), *changing.say_plan(hospital, plan))
        preview = joined(lines, same("\n"))
        if not any(result.changed for result in plan.values()):
            self._tell(preview)
            return False
        if self._pick(texts.WRITE_COMMON_RULES, [preview]) is None:
            return False
        self._tell(preview)
        return self._write(lambda: changing.write_standard(hospital, plan, None, path))
