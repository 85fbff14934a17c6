"""The button that hands the roster out."""

import datetime as dt
from dataclasses import replace
from pathlib import Path

from nidan.importing import Ambiguous
from nidan.posting import log
from nidan.posting.wording import say_whom_to_inform
from nidan.text import Text, joined
from nidan.ward.ward import Ward
from nidan_excel.actions import exporting, files
from nidan_excel.actions.exporting import Exported, Kind, Order
from nidan_excel.actions.messages import say_saved
from nidan_excel.ribbon import texts
from nidan_excel.ribbon.press import NEW_LINE, Press, button

_ORDERS = {
    texts.EXPORT_ROSTER: Order("roster"),
    texts.EXPORT_CSV: Order("csv"),
    texts.EXPORT_CSV_SHIFT_JIS: Order("csv", "shift_jis"),
    texts.EXPORT_FORM: Order("form"),
    texts.EXPORT_SLIPS: Order("slips"),
    texts.EXPORT_CALENDARS: Order("calendar"),
    texts.EXPORT_PAYROLL: Order("payroll"),
    texts.EXPORT_FORM9: Order("form9"),
    texts.EXPORT_REQUESTS: Order("requests"),
    texts.EXPORT_HANDOVER: Order("handover"),
}
_TAGS: dict[Kind, Text] = {
    "form": texts.FORM_TAG,
    "slips": texts.SLIPS_TAG,
    "calendar": texts.CALENDARS_TAG,
    "payroll": texts.PAYROLL_TAG,
    "requests": texts.REQUESTS_TAG,
    "handover": texts.HANDOVER_TAG,
    "form9": texts.FORM9_TAG,
}


@button
def export(press: Press) -> None:
    ward = press.read()
    if not (order := _ask_order(press, ward)):
        return
    on_the_wall = ward.month.posting and order.kind in ("roster", "form") and not order.office
    if on_the_wall:
        ward = log.logged(ward, press.ask_reason(ward), dt.date.today())
    tag = texts.OFFICE_TAG if order.office else _TAGS.get(order.kind, texts.EXPORT_TAG)
    if order.plan:
        tag += texts.PLAN_TAG
    out = files.beside(
        press.front_end.path(), f"{files.period_tag(ward.period)}.{press.say(tag)}", order.suffix
    )
    if not (done := _export(press, ward, order, out)):
        return
    said = [say_saved(out), *done.warnings, *done.remarks]
    if on_the_wall:
        said += filter(None, [say_whom_to_inform(ward)])
        printed = exporting.after_printing(ward)
        ward = printed.ward
    if order.form and (outcome := exporting.remember_form(ward, order.form, press.front_end.path())):
        press.write(outcome)
        said.append(texts.FORM_REMEMBERED)
    elif on_the_wall:
        press.write(printed)
    press.tell(joined(said, NEW_LINE), warning=bool(done.warnings))


def _ask_order(press: Press, ward: Ward) -> Order | None:
    """Ask what to export. None if the user cancels."""
    index = press.choose(texts.WHICH_EXPORT, list(_ORDERS))
    if index is None:
        return None
    order = list(_ORDERS.values())[index]
    if order.kind == "payroll":
        index = press.choose(texts.WHICH_ENCODING, list(texts.ENCODINGS))
        return None if index is None else replace(order, encoding=list(texts.ENCODINGS.values())[index])
    if order.kind == "form9" and ward.month.posting:
        index = press.choose(texts.WHICH_HOURS, texts.WORKED_OR_PLANNED)
        return None if index is None else replace(order, plan=bool(index))
    if order.kind != "form":
        return order
    if not (form := _ask_form(press, ward.settings.form)):
        return None
    use = press.choose(texts.WHICH_USE, texts.USES) if exporting.has_private_leave(ward) else 0
    return None if use is None else replace(order, form=form, office=bool(use))


def _ask_form(press: Press, setting: str) -> Path | None:
    last = exporting.remembered_form(setting, press.front_end.path())
    if setting and last.is_file() and press.confirm(texts.CONFIRM_SAME_FORM.format(name=last.name)):
        return last
    return press.ask_file(texts.WHICH_FORM)


def _export(press: Press, ward: Ward, order: Order, out: Path) -> Exported | None:
    """Export, asking wherever the form can be read in several ways. None if the user cancels."""
    while True:
        try:
            return exporting.export(ward, order, out)
        except Ambiguous as error:
            if (choices := press.choose_reading(error)) is None:
                return None
            order = replace(order, choices=choices)
