"""Giving the roster out: to the staff, who never see the cause of a leave, and to the office."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from nidan.importing import Choices
from nidan.posting import log
from nidan.rules.score import score
from nidan.storage.disk import refuse, write_bytes
from nidan.text import Text, fold, joined, same, suggestion
from nidan.ward.cells import Cell, Cells
from nidan.ward.period import PAD, say_date
from nidan.ward.staff import Nurse
from nidan.ward.ward import Ward
from nidan_excel.actions import form9, texts
from nidan_excel.actions.messages import refusal
from nidan_excel.actions.outcome import Outcome
from nidan_excel.actions.roster import review
from nidan_excel.exchange import office_lists
from nidan_excel.exchange.form import fill_form
from nidan_excel.exchange.handover import handover
from nidan_excel.exchange.own_month import entries
from nidan_excel.exchange.phone_calendar import phone_calendar
from nidan_excel.exchange.pinned_up import posted_parts
from nidan_excel.exchange.privacy import Discretion
from nidan_excel.exchange.request_sheet import request_sheet
from nidan_excel.exchange.roster_sheet import Heading, roster_sheet
from nidan_excel.exchange.slips import slips

Kind = Literal["roster", "form", "slips", "calendar", "csv", "payroll", "form9", "requests", "handover"]
SUFFIXES: dict[Kind, tuple[str, ...]] = {
    "roster": (".xlsx",),
    "form": (".xlsx", ".xlsm"),
    "slips": (".xlsx",),
    "calendar": (".ics",),
    "csv": (".csv",),
    "payroll": (".csv",),
    "requests": (".xlsx",),
    "form9": (".xlsx",),
    "handover": (".xlsx",),
}
_LONGEST_NAME = 60


@dataclass(frozen=True)
class Order:
    """What to write. `staff` limits slips and calendars to some people, by id or name.

    `office` keeps every true symbol. Without it a CSV keeps those that were typed, but not those of a status.
    `plan` makes 様式9 of the posted plan.
    """

    kind: Kind
    encoding: str = "utf-8"
    staff: tuple[str, ...] = ()
    office: bool = False
    form: Path | None = None
    choices: Choices = field(default_factory=Choices)
    plan: bool = False

    @property
    def suffix(self) -> str:
        """The usual ending of the output's name. Several people's calendars go in a folder."""
        if self.kind == "calendar" and len(self.staff) != 1:
            return "_ics"
        return ".xlsm" if self.form and self.form.suffix.lower() == ".xlsm" else SUFFIXES[self.kind][0]


@dataclass(frozen=True)
class Exported:
    """What to say after an export. The user must act on `warnings`, and `remarks` only inform her."""

    warnings: tuple[Text, ...]
    remarks: tuple[Text, ...]


def export(ward: Ward, order: Order, out: Path) -> Exported:
    """Write what `order` asks for to `out`. A copy for the staff hides the cause of each leave."""
    if order.kind == "form9":
        made = form9.make([ward], out, plan=order.plan)
        return Exported(made.warnings, made.remarks)
    if order.kind == "requests":
        write_bytes(out, request_sheet(ward))
        return Exported((), (texts.PASS_IT_ROUND.format(start=say_date(ward.period.start)),))
    if order.kind == "handover":
        write_bytes(out, handover(ward))
        return Exported((), (texts.NOT_FOR_THE_STAFF,))
    true, master, dates = ward.cells, ward.master, ward.period.dates
    discretion = Discretion(master, ward.language)
    for_office = order.office or order.kind in ("csv", "payroll")
    if for_office and not order.office:
        true = discretion.without_statuses(ward)
    shown = true if for_office else discretion.cells(true)
    posted = posted_parts(ward, None if for_office else discretion)
    heading = Heading(ward.settings.name, ward.language, dates[PAD:-PAD], ward.month.holidays, posted)
    rows, inside = _rows_named(ward.staff, order.staff), _in_period(shown)
    is_draft = order.kind in ("roster", "slips") and log.unlogged_shifts(ward)
    warnings: tuple[Text, ...] = (texts.PRINTED_AS_DRAFT,) if is_draft else ()
    match order.kind:
        case "roster":
            write_bytes(out, roster_sheet(heading, [n.name for n in ward.staff], inside, master))
        case "form":
            assert order.form
            masking = None if for_office else discretion
            warnings = fill_form(ward, shown, order.form, order.choices, masking, out)
        case "slips":
            months = (entries(master, dates, true[r], shown[r])[PAD:-PAD] for r in rows)
            write_bytes(out, slips(heading, zip((ward.staff[r].name for r in rows), months, strict=True)))
        case "calendar":
            now = dt.datetime.now(dt.UTC).replace(microsecond=0)
            for row, path in zip(rows, _calendar_files([ward.staff[r] for r in rows], out), strict=True):
                days = entries(master, dates, true[row], shown[row])[PAD - 1 : 1 - PAD]
                write_bytes(path, phone_calendar(heading, ward.staff[row].id, days, master, now))
        case "csv":
            lines = office_lists.grid(ward.staff, heading.dates, inside, ward.language)
            write_bytes(out, office_lists.as_csv(lines, order.encoding))
        case "payroll":
            lines, warnings = office_lists.payroll(ward, shown), office_lists.doubtful_breaks(ward)
            write_bytes(out, office_lists.as_csv(lines, order.encoding))
    remarks = _say_masking(_masked_symbols(discretion, _in_period([true[row] for row in rows])), for_office)
    return Exported((*warnings, *_warn_if_unfinished(ward, inside)), tuple(remarks))


def after_printing(ward: Ward) -> Outcome:
    """Note that the staff have been given this version of a posted roster."""
    return review(log.as_printed(ward))


def has_private_leave(ward: Ward) -> bool:
    return bool(_masked_symbols(Discretion(ward.master, ward.language), _in_period(ward.cells)))


def remembered_form(setting: str, workbook: Path) -> Path:
    """Turn the form's setting into a path. Windows Explorer puts quotation marks around a copied path."""
    return workbook.parent / setting.strip().strip('"').replace("\\", "/")


def existing_form(setting: str, workbook: Path) -> Path:
    if not (form := remembered_form(setting, workbook)).is_file():
        raise refuse(form, texts.FORM_NOT_FOUND)
    return form


def remember_form(ward: Ward, form: Path, workbook: Path) -> Outcome | None:
    """Put the form's path in the settings, relative to the workbook if it can be. None if it is there."""
    if ward.settings.form and remembered_form(ward.settings.form, workbook) == form:
        return None
    folder = workbook.parent
    setting = form.relative_to(folder).as_posix() if form.is_relative_to(folder) else str(form)
    ward = replace(ward, settings=replace(ward.settings, form=setting))
    return replace(review(ward), new_settings=True)


def _in_period(cells: Sequence[Sequence[Cell]]) -> Cells:
    return tuple(tuple(row[PAD:-PAD]) for row in cells)


def _rows_named(staff: Sequence[Nurse], named: Sequence[str]) -> list[int]:
    """Find the rows of the nurses named by id or name. With no names, give every row."""
    rows = []
    for who in named:
        found = [row for row, nurse in enumerate(staff) if fold(nurse.id) == fold(who)]
        found = found or [row for row, nurse in enumerate(staff) if fold(nurse.name) == fold(who)]
        if len(found) != 1:
            known = (word for nurse in staff for word in (nurse.id, nurse.name))
            raise refusal(texts.NURSE_UNCLEAR + (same("") if found else suggestion(who, known)), who)
        rows += found
    return list(dict.fromkeys(rows or range(len(staff))))


def _calendar_files(staff: Sequence[Nurse], out: Path) -> list[Path]:
    if out.suffix.lower() == ".ics":
        if len(staff) != 1:
            raise refuse(out, texts.ONE_CALENDAR_PER_FILE)
        return [out]
    stems: dict[str, str] = {}
    for nurse in staff:
        stem = re.sub(r'[\x00-\x1f<>:"/\\|?*.]', "_", f"{nurse.id} {nurse.name}")[:_LONGEST_NAME].strip()
        while stem.casefold() in stems:
            stem += "_"
        stems[stem.casefold()] = stem
    return [out / f"{stem}.ics" for stem in stems.values()]


def _masked_symbols(discretion: Discretion, cells: Cells) -> dict[str, str]:
    """Map each symbol that gives a cause of leave to the symbol that the staff see instead."""
    pairs = {cell.symbol: discretion.cell(cell).symbol for row in cells for cell in row}
    return {true: shown for true, shown in pairs.items() if true != shown}


def _say_masking(replaced: dict[str, str], for_office: bool) -> Iterator[Text]:
    if replaced and for_office:
        yield texts.FOR_OFFICE_ONLY.format(symbols=joined(map(same, replaced)))
    elif replaced:
        pairs = joined(same(f"{true} → {shown}") for true, shown in replaced.items())
        yield texts.SYMBOLS_REPLACED.format(pairs=pairs)


def _warn_if_unfinished(ward: Ward, cells: Cells) -> Iterator[Text]:
    if blanks := sum(not cell.shift for row in cells for cell in row):
        yield (texts.BLANK_SINCE_POSTING if ward.month.posting else texts.CELLS_STILL_BLANK).format(
            blanks=blanks
        )
    elif broken := len(score(ward, "day").hard):
        yield texts.REQUIRED_RULES_BROKEN.format(broken=broken)
