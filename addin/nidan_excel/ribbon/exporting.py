"""The button that hands the roster out."""

from nidan.text import Text, joined
from nidan_excel.actions import files
from nidan_excel.actions.messages import say_saved
from nidan_excel.exchange.export import export as write
from nidan_excel.ribbon import questions
from nidan_excel.ribbon.press import NEW_LINE, Press, button


@button
def export(press: Press) -> None:
    ward = press.read()
    chosen = questions.kind_of_export(press)
    if chosen:
        suffix, encoding = chosen
        out = files.beside(
            press.live.path(), f"{files.period_tag(ward)}.{press.say(Text('配布用', 'export'))}", suffix
        )
        warnings = write(ward, out, encoding)
        press.tell(joined([say_saved(out), *warnings], NEW_LINE), warning=bool(warnings))
