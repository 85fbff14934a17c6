"""One press of a button: reading the open workbook, writing back, and talking to the user."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import wraps

from nidan.problems import InputError, Problem
from nidan.report import Place, Report
from nidan.search.control import Listener, Options, Progress
from nidan.text import Language, Text, fold, joined, same
from nidan.ward.ward import Ward
from nidan_excel import workbook
from nidan_excel.actions.messages import log_unexpected, say_problem, say_progress
from nidan_excel.actions.outcome import Outcome
from nidan_excel.actions.roster import refusal
from nidan_excel.hosts.live import LiveHost
from nidan_excel.template.buttons import BUTTONS
from nidan_excel.undo.history import undoable
from nidan_excel.undo.journal import Journal

NEW_LINE = same("\n")
_PROBLEMS_SHOWN = 3
_EDITED = Text(
    "処理中に「{sheet}」シートが変更されたため、何も書き込んでいません。もう一度ボタンを押してください。",
    "The sheet {sheet} was edited in the meantime, so nothing was written. Press the button again.",
)
_FAULTS = Text(
    "直すところが {count} か所あります。直してから、もう一度押してください。一覧は「講評」シートにあります。",
    "Things to correct: {count}. Correct them and press again. The Feedback sheet lists them all.",
)


class _FaultyWorkbookError(InputError):
    """The problems lie in this workbook's own cells."""


class Press:
    options = Options()

    def __init__(self, live: LiveHost, action: Text) -> None:
        self.live = live
        self.journal = Journal(live)
        self._action = action
        self._language: Language = "ja"
        self._started = time.monotonic()

    def run(self, work: Callable[["Press"], None]) -> None:
        """Whatever happens, the user gets a plain message and her status bar back."""
        try:
            try:
                self._language = workbook.language_of(self.journal)
                self._show_status(self._action + same("…"))
                work(self)
            except _FaultyWorkbookError as error:
                self._point_out(error.problems)
        except InputError as error:
            self.tell(_listed(error.problems), warning=True)
        except Exception as error:
            self.tell(log_unexpected(error), warning=True)
        finally:
            self._show_status(None)

    def read(self, checked: bool = True) -> Ward:
        try:
            return workbook.read_ward(self.journal, checked)
        except InputError as error:
            raise _FaultyWorkbookError(error.problems) from error

    def selected(self, ward: Ward) -> Sequence[Place]:
        return tuple(workbook.selected_places(self.journal, ward))

    def watch(self, work: Text) -> Listener:
        def listen(progress: Progress) -> None:
            self._show_status(say_progress(work, time.monotonic() - self._started, progress.penalty))

        listen(Progress(0, None))
        return listen

    def write(self, outcome: Outcome) -> None:
        with self._writing():
            outcome.write_to(self.journal)

    def finish(self, outcome: Outcome, sheet: Text | None = None) -> None:
        """Write, go to the first cell that breaks a hard rule or else to `sheet`, and say what happened."""
        self.write(outcome)
        place = _most_urgent(outcome.report) if outcome.status else None
        if place and (at := workbook.address_of(self.journal, outcome.ward, place)):
            self.live.select(*at)
        elif sheet:
            self.show_sheet(sheet)
        self.tell(outcome.report.summary, warning=bool(outcome.status))

    def show_sheet(self, sheet: Text) -> None:
        if self.say(sheet) in self.journal.sheet_names():
            self.live.show(self.say(sheet))

    def tell(self, message: Text, warning: bool = False) -> None:
        self._show_status(None)
        self.live.tell(self.say(message), warning)

    def ask(self, question: Text, offered: str = "") -> str | None:
        return self.live.ask(self.say(question), offered)

    def confirm(self, question: Text) -> bool:
        return self.live.confirm(self.say(question))

    def choose(self, question: Text, options: Sequence[Text]) -> int | None:
        """The index of the option whose number the user types, or None if she cancels."""
        numbers = [str(number) for number in range(1, len(options) + 1)]
        listed = joined(
            (same(f"{n}: ") + option for n, option in zip(numbers, options, strict=True)), NEW_LINE
        )
        by_number = Text("番号を入力してください。", "Type its number.")
        whole = joined([question, listed, by_number], NEW_LINE)
        if len(self.say(whole)) > self.live.LONGEST_QUESTION:
            self.tell(whole)
            whole = by_number
        while (answer := self.ask(whole, numbers[0])) is not None:
            if fold(answer) in numbers:
                return numbers.index(fold(answer))
        return None

    def say(self, message: Text) -> str:
        return message.say(self._language)

    def select_problem(self, problems: Sequence[Problem]) -> None:
        located = (workbook.locate(problem.where) for problem in problems)
        if at := next((at for at in located if at and at[0] in self.journal.sheet_names()), None):
            self.live.select(*at)

    def _point_out(self, problems: Sequence[Problem]) -> None:
        with self._writing():
            workbook.write_problems(self.journal, problems)
        self.select_problem(problems)
        self.tell(_FAULTS.format(count=len(problems)) + same("\n\n") + _listed(problems), warning=True)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        # On a Mac, Excel stays open to typing while we work.
        if sheet := self.journal.edited_sheet():
            raise refusal(_EDITED.format(sheet=sheet))
        self._show_status(Text("書き込み中…", "Writing..."))
        with self.live.quiet(), undoable(self.journal, self._action):
            yield

    def _show_status(self, words: Text | None) -> None:
        # Excel refuses while a cell is being typed in, and that must not end a search.
        with suppress(Exception):
            self.live.show_status(f"Nidan: {self.say(words)}" if words else None)


def button(work: Callable[[Press], None]) -> Callable[[], None]:
    label = next(each.label for each in BUTTONS if each.name == work.__name__)

    @wraps(work)
    def pressed() -> None:
        Press(LiveHost.caller(), label).run(work)

    return pressed


def _listed(problems: Sequence[Problem]) -> Text:
    lines = [say_problem(problem) for problem in problems[:_PROBLEMS_SHOWN]]
    if more := len(problems) - len(lines):
        lines.append(Text(f"ほか {more} 件", f"and {more} more"))
    return joined(lines, NEW_LINE)


def _most_urgent(report: Report) -> Place | None:
    lines = (line for section in report.sections for line in section.lines)
    return next((line.place for line in lines if line.urgent and line.place), None)
