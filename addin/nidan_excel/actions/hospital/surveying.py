"""The overview of a hospital's rosters as they stand. Nothing is solved, and no ward's file changes."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from nidan.hospital import lending
from nidan.hospital.proposing import Proposal, propose
from nidan.storage.disk import refuse
from nidan.text import Language, Text, joined, same
from nidan.ward.period import say_date
from nidan_excel.actions import files
from nidan_excel.actions.hospital import texts
from nidan_excel.actions.hospital.folder import Hospital, Read, is_open, say_waiting
from nidan_excel.exchange.overview import write_overview


@dataclass(frozen=True)
class Survey:
    """One month of a hospital. `troubles` are by ward or file, and `uses` say what became of each file."""

    month: dt.date
    chosen: dict[str, Read]
    troubles: dict[str, Text]
    uses: list[tuple[str, str, Text]]
    proposal: Proposal


def say_month(month: dt.date) -> Text:
    return texts.MONTH.format(year=month.year, month=month.month)


def survey(hospital: Hospital, month: dt.date | None = None) -> Survey:
    month = month or hospital.months[0][0]
    if not (chosen := hospital.of_month(month)):
        months = joined(say_month(each) for each, _ in sorted(hospital.months))
        raise refuse(hospital.folder, texts.NO_SUCH_MONTH.format(month=say_month(month), months=months))
    said: defaultdict[str, list[Text]] = defaultdict(list)
    for name, text in (*_doubts(hospital, chosen), *_half_loans(chosen)):
        said[name].append(text)
    troubles = {name: joined(lines, same("\n")) for name, lines in said.items()}
    proposal = propose({name: read.ward for name, read in chosen.items()})
    return Survey(
        month, chosen, troubles, sorted(_uses(hospital, chosen, month), key=lambda x: x[0]), proposal
    )


def write_survey(found: Survey, out: Path, language: Language) -> None:
    wards = {name: read.ward for name, read in found.chosen.items()}
    sources = {name: read.path.name for name, read in found.chosen.items()}
    write_overview(out, wards, found.troubles, language, found.proposal, sources, found.uses)


def default_output(hospital: Hospital, month: dt.date, language: Language) -> Path:
    return files.unused(hospital.folder / f"{texts.OVERVIEW_NAME.say(language)}.{month:%Y-%m}.xlsx")


def _doubts(hospital: Hospital, chosen: dict[str, Read]) -> Iterator[tuple[str, Text]]:
    for name, own in hospital.wards.items():
        if not (read := chosen.get(name)):
            yield name, texts.ONLY_OTHER_MONTHS.format(file=own[-1].path.name, month=say_month(own[-1].month))
            continue
        yield from ((name, text) for text in say_waiting(read.ward))
        if is_open(read.path):
            yield name, texts.IS_OPEN.format(file=read.path.name)
        for other in own:
            if other.month == read.month and other.moment > read.moment:
                yield name, texts.SAVED_LATER.format(file=other.path.name)
        for path in hospital.unreadable:
            if files.base_name(path) == files.base_name(read.path):
                yield name, texts.OWN_FILE_UNREADABLE.format(file=path.name)
    for path, why in hospital.unreadable.items():
        yield path.name, why


def _half_loans(chosen: dict[str, Read]) -> Iterator[tuple[str, Text]]:
    """The loans that only one ward's roster has, as when an older file was saved again."""
    for loan in lending.written({name: read.ward for name, read in chosen.items()}):
        if not (loan.lender and loan.borrower):
            text = texts.NOT_RECEIVED if loan.lender else texts.NOT_SENT
            yield loan.lender or loan.borrower, text.format(date=say_date(loan.date), name=loan.name)


def _uses(hospital: Hospital, chosen: dict[str, Read], month: dt.date) -> Iterator[tuple[str, str, Text]]:
    for name, own in hospital.wards.items():
        for read in own:
            use = texts.USED if read is chosen.get(name) else texts.EARLIER_VERSION
            if read.month != month:
                use = texts.OF_ANOTHER_MONTH.format(month=say_month(read.month))
            yield read.path.name, name, use
    yield from ((path.name, "", why) for path, why in hospital.unreadable.items())
    yield from ((path.name, "", texts.NOT_A_WARD) for path in hospital.foreign)
