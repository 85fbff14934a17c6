"""What the ribbon asks where the command line takes flags."""

from nidan import importing
from nidan.problems import InputError
from nidan.text import Text, joined, same, suggestion
from nidan.ward.ward import Ward
from nidan_excel.exchange.sources import read_tables
from nidan_excel.ribbon.press import Press

_WHO = Text(
    "表の「{name}」さんは、スタッフの一覧にいません。{nearest}\n"
    "一覧の誰かと同じ人なら、その名前かIDを入力してください。新しい人なら空欄のままにします。",
    '"{name}" in the sheet is not on the staff.{nearest}\n'
    "If she is there under another name, type that name or her id. If she is new, leave this blank.",
)
_USUAL = Text(
    "記号の一覧にない記号があります。次の意味で合っていますか。\n\n{meanings}\n\n"
    "「いいえ」なら、あとで「記号」シートの末尾で一つずつ選びます。",
    "Some symbols are not in the list. Are these their meanings?\n\n{meanings}\n\n"
    "If not, choose each one afterwards, at the end of the Symbols sheet.",
)
_ADD = Text(
    "スタッフの一覧にいない人が {count} 人います。新しいスタッフとして加えますか。\n"
    "「いいえ」なら、その人たちの希望は取り込まず、名前を「講評」シートに載せます。",
    "People who are not on the staff: {count}. Add them?\n"
    "If not, their requests are left out and their names are listed in the Feedback sheet.",
)


def sheet_to_import(press: Press, ward: Ward) -> importing.Reading | None:
    """Ask for a file, and for how to read it wherever it leaves that open. None if she cancels."""
    path = press.live.ask_file(press.say(Text("取り込む表を選んでください", "Choose the sheet to import")))
    if path is None:
        return None
    tables, choices = read_tables(path), importing.Choices()
    while True:
        try:
            return importing.read_sheet(tables, ward, choices)
        except importing.Ambiguous as open_question:
            answers = open_question.answers
            if not answers:
                raise
            index = press.choose(open_question.question, [answer.label for answer in answers])
            if index is None:
                return None
            choices = answers[index].choices


def usual_symbols(press: Press, proposed: dict[str, str]) -> dict[str, str]:
    """The proposed meanings, if she confirms them."""
    meanings = joined(importing.say_meanings(proposed), same("\n"))
    return proposed if proposed and press.confirm(_USUAL.format(meanings=meanings)) else {}


def unmatched_names(press: Press, ward: Ward, reading: importing.Reading) -> tuple[dict[str, str], bool]:
    """Who each unknown name is, and whether to add those that are nobody. Cancel skips the rest."""
    known: dict[str, str] = {}
    staff = [nurse.name for nurse in ward.staff]
    waiting = list(importing.merge(ward, reading).unmatched)
    while waiting:
        name = waiting[0]
        answer = press.ask(_WHO.format(name=name, nearest=suggestion(name, staff)))
        if answer is None:
            break
        try:
            if answer.strip():
                importing.merge(ward, reading, {name: answer})
                known[name] = answer
            waiting.pop(0)
        except InputError as error:
            press.tell(error.problems[0].message, warning=True)
    left = importing.merge(ward, reading, known).unmatched
    return known, bool(left) and press.confirm(_ADD.format(count=len(left)))
