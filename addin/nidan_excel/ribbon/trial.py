"""A press that `nidan doctor --excel` makes: nobody is there, so the first answer is always taken."""

import json
from pathlib import Path
from typing import Any

from nidan.storage.disk import write_bytes
from nidan.text import Language
from nidan_excel.ribbon.front_end import ExcelFrontEnd


def script_of(workbook: Path) -> Path:
    """Only a scratch workbook has this file beside it. It holds the path of the file to choose."""
    return workbook.with_name(f"{workbook.name}.nidan-trial")


def record_of(workbook: Path) -> Path:
    return workbook.with_name(f"{workbook.name}.nidan-said")


class TrialFrontEnd(ExcelFrontEnd):
    def __init__(self, book: Any) -> None:
        super().__init__(book)
        self._said: list[str] = []
        self._files = [Path(script_of(self.path()).read_text("utf-8"))]

    def tell(self, words: str, warning: bool = False) -> None:
        self._said.append(words)

    def confirm(self, question: str) -> bool:
        return True

    def ask(self, question: str, offered: str = "") -> str:
        return offered

    def ask_file(self, question: str) -> Path | None:
        return self._files.pop() if self._files else None

    def pick(self, question: str, options: list[str], language: Language) -> int:
        return 0

    def leave_record(self, completed: bool) -> None:
        write_bytes(record_of(self.path()), json.dumps({"completed": completed, "said": self._said}).encode())
