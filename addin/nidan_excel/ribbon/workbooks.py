"""The buttons that make a new workbook."""

from nidan.text import joined
from nidan_excel.actions import files, month
from nidan_excel.actions.messages import say_saved
from nidan_excel.ribbon.press import NEW_LINE, Press, button


@button
def next_month(press: Press) -> None:
    outcome = month.start_next_month(press.read())
    out = files.beside(press.live.path(), files.period_tag(outcome.ward), ".xlsm")
    warnings = files.write_new(outcome, out)
    press.tell(joined([say_saved(out), outcome.report.summary, *warnings], NEW_LINE))
    press.live.open(out)
