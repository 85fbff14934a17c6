"""Reading a ward's own request table or roster, whatever its layout."""

from nidan.importing.chats import is_chat
from nidan.importing.facts import Facts, described
from nidan.importing.meanings import say_meanings, usual_meaning
from nidan.importing.merge import Imported, match_rows, merge, proposed_meanings, unknown_symbols
from nidan.importing.reading import Reading, Row, Said, say_said
from nidan.importing.sheets import pasted_chat, read_pasted_chat, read_rosters, read_sheet
from nidan.importing.table import Ambiguous, Answer, Choices, TextSheet
from nidan.importing.texts import NO_MONTH

__all__ = [
    "NO_MONTH",
    "Ambiguous",
    "Answer",
    "Choices",
    "Facts",
    "Imported",
    "Reading",
    "Row",
    "Said",
    "TextSheet",
    "dating",
    "described",
    "is_chat",
    "match_rows",
    "merge",
    "pasted_chat",
    "proposed_meanings",
    "read_pasted_chat",
    "read_rosters",
    "read_sheet",
    "say_meanings",
    "say_said",
    "table",
    "unknown_symbols",
    "usual_meaning",
    "words",
]
