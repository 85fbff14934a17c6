"""A folder as a hospital: which of its files are whose, and which one stands for each ward."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from nidan.hospital.comparing import progress
from nidan.problems import InputError, Problem
from nidan.storage.disk import refuse
from nidan.storage.together import finish_writing
from nidan.text import Text, fold, same
from nidan.ward.period import Period
from nidan.ward.ward import Ward
from nidan_excel.actions import files
from nidan_excel.actions.hospital import texts
from nidan_excel.workbook.cells import names
from nidan_excel.workbook.cells.page import Book

_BACKUP = re.compile(r"\.backup(_\d+)?$")
_SAME_MOMENT = 2  # Seconds. Files that were copied together differ in their times by less.


@dataclass(frozen=True, eq=False)
class Read:
    """A ward's file, and when it was last saved."""

    path: Path
    ward: Ward
    saved: float

    @property
    def month(self) -> dt.date:
        return month_of(self.ward.period)

    @property
    def name(self) -> str:
        return name_of(self.ward, self.path)

    @property
    def moment(self) -> float:
        return self.saved // _SAME_MOMENT

    @property
    def rank(self) -> tuple[object, ...]:
        """The later period wins, then the roster that has come further, then the file saved last."""
        name = self.path.name
        return self.ward.period.start, progress(self.ward), self.moment, len(name), name


@dataclass(frozen=True)
class Hospital:
    """Each ward's files by its name, the best last, and why other files could not be used.

    `unreadable` may be wards' files, and `foreign` are not.
    """

    folder: Path
    wards: dict[str, list[Read]]
    unreadable: dict[Path, Text]
    foreign: tuple[Path, ...]

    @property
    def months(self) -> list[tuple[dt.date, int]]:
        """Each month with its number of wards. First is the latest that half of the wards have begun."""
        counts = Counter(month for own in self.wards.values() for month in {read.month for read in own})
        enough = min(len(self.wards) / 2, max(counts.values()))
        return sorted(counts.items(), key=lambda item: (item[1] >= enough, item[0]), reverse=True)

    def of_month(self, month: dt.date) -> dict[str, Read]:
        return {name: read for name, own in self.wards.items() for read in own if read.month == month}


def month_of(period: Period) -> dt.date:
    """The month in which a period's middle lies, so that one from 21 May is June's."""
    return (period.start + dt.timedelta(period.length // 2)).replace(day=1)


def name_of(ward: Ward, path: Path) -> str:
    return ward.settings.name or files.base_name(path)


def listed(folder: Path, ours: Collection[str] = ()) -> list[Path]:
    """The files that may be wards', less those whose names are `ours`."""
    finish_writing(folder)
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise refuse(folder, texts.CANNOT_OPEN_FOLDER) from error
    # An old .xls is listed so that it is reported. Excel's lock files start with ~$.
    found = [
        path
        for path in paths
        if path.suffix.lower() in (*files.WARD_SUFFIXES, ".xls", ".xlsb")
        and not path.name.startswith(("~$", "."))
        and path.name not in ours
    ]
    if not found:
        raise refuse(folder, texts.NO_WARD_FILES.format(kinds=" ".join(files.WARD_SUFFIXES)))
    return found


def is_open(path: Path) -> bool:
    """Whether Excel or LibreOffice has left its lock beside the file."""
    return any(path.with_name(lock).exists() for lock in (f"~${path.name}", f".~lock.{path.name}#"))


def say_unreadable(problems: Sequence[Problem], *paths: Path) -> Text:
    """Why a file cannot be used, for the director. A fault in a cell may quote what is private."""
    return problems[0].message if problems[0].where in map(str, paths) else texts.WARD_MUST_CHECK


def say_waiting(ward: Ward, name: str = "") -> list[Text]:
    """A warning, after the ward's name if given, if it has sentences not in force. It quotes none of them."""
    count = sum(sentence.waits for sentence in ward.settings.sentences)
    return [same(name and f"{name}: ") + texts.LINES_WAIT.format(count=count)] if count else []


@lru_cache(maxsize=256)
def _ward_in(path: Path, saved: int, size: int) -> Ward | None:
    """None for a workbook that is not Nidan's. A file that was saved again is read again."""
    file = files.WardFile(path)
    return None if file.host and Book(file.host).name_of(names.RECORD) is None else file.read()


def read_hospital(folder: Path) -> Hospital:
    """Read every file of the folder. One that cannot be read stops no other."""
    found, unreadable, foreign = [], {}, []
    for path in (path for path in listed(folder) if not _BACKUP.search(path.stem)):
        try:
            known = path.stat()
            if ward := _ward_in(path, known.st_mtime_ns, known.st_size):
                found.append(Read(path, ward, known.st_mtime))
            else:
                foreign.append(path)
        except InputError as error:
            unreadable[path] = say_unreadable(error.problems, path)
        except Exception as error:  # One file's failure must not stop the others.
            unreadable[path] = texts.WARD_MUST_CHECK + same(f" ({type(error).__name__})")
    if not found:
        faults = (Problem(str(path), said) for path, said in unreadable.items())
        raise InputError([Problem(str(folder), texts.NO_WARD_READ), *faults])
    groups = _by_ward(sorted(found, key=lambda read: read.rank))
    alike = Counter(own[-1].name for own in groups)
    wards = {own[-1].name if alike[own[-1].name] == 1 else own[-1].path.name: own for own in groups}
    return Hospital(folder, dict(sorted(wards.items(), key=_by_number)), unreadable, tuple(foreign))


def _by_number(item: tuple[str, object]) -> str:
    """Sorts 2階 before 10階."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), fold(item[0]))


def _by_ward(found: Iterable[Read]) -> list[list[Read]]:
    groups: list[list[Read]] = []
    for read in found:
        own = next((own for own in groups if any(is_same_ward(read, other) for other in own)), None)
        if own is None:
            groups.append(own := [])
        own.append(read)
    return groups


def is_same_ward(a: Read, b: Read) -> bool:
    """Two files are one ward's if they share the ward's name or the file's, and half of the staff."""
    named_alike = fold(a.ward.settings.name) == fold(b.ward.settings.name)
    if not named_alike and files.base_name(a.path) != files.base_name(b.path):
        return False
    ours, theirs = ({fold(nurse.name) for nurse in x.ward.staff if not nurse.home} for x in (a, b))
    return 2 * len(ours & theirs) >= min(len(ours), len(theirs))
