"""What pydantic finds wrong with a ward file, in the file's own terms and in both languages."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from nidan.problems import Path, Problem, problem_at
from nidan.text import Text, joined, same

_MISSING = Text("この設定がありません。追加してください。", "This setting is missing. Add it.")
_UNKNOWN = Text(
    "この名前の設定はありません。つづりを直すか、取り除いてください。",
    "There is no setting of this name. Correct its spelling, or remove it.",
)
_OF_THE_KEY = {
    "missing": _MISSING,
    "missing_argument": _MISSING,
    "extra_forbidden": _UNKNOWN,
    "unexpected_keyword_argument": _UNKNOWN,
}
_WRONG = Text("{value} は使えません。{wanted}にしてください。", "{value} cannot be used. Give {wanted}.")

_LIST = Text("[ ] で囲んだ並び", "a list in [ ]")
_OBJECT = Text("{{ }} で囲んだ設定", "an object in {{ }}")
# By how the error's type begins. The first that fits is taken, and its fields come from the error's context.
_WANTED = {
    "string_pattern": Text("2027-04 のような年月", "a month such as 2027-04"),
    "string": Text("引用符で囲んだ文字", "text in quotes"),
    "int": Text("整数", "a whole number"),
    "float": Text("数", "a number"),
    "finite": Text("数", "a number"),
    "bool": Text("true か false のどちらか", "true or false"),
    "date": Text("2027-04-15 のような日付", "a date such as 2027-04-15"),
    "time": Text("17:00 のような時刻", "a time such as 17:00"),
    "greater_than_equal": Text("{ge} 以上の数", "{ge} or more"),
    "less_than_equal": Text("{le} 以下の数", "{le} or less"),
    "too_long": Text("{max_length} 個までの並び", "a list of at most {max_length}"),
    "tuple": _LIST,
    "named_tuple": _LIST,
    "arguments": _LIST,
    "dict": _OBJECT,
    "dataclass": _OBJECT,
}
_ANOTHER = Text("この設定に合う値", "a value that suits this setting")
# pydantic ends a path with these for each member of a union that it tried, and for a key at fault.
_NOT_A_PLACE = re.compile(r"int|literal\[.*\]|\[key\]")


def problems_of(error: ValidationError) -> Iterator[Problem]:
    """One problem for each place."""
    places: dict[Path, list[Mapping[str, Any]]] = {}
    for fault in error.errors():
        path = fault["loc"]
        if fault["type"] not in _OF_THE_KEY and _NOT_A_PLACE.fullmatch(str(path[-1])):
            path = path[:-1]
        places.setdefault(path, []).append(fault)
    for path, faults in places.items():
        value = json.dumps(faults[0]["input"], ensure_ascii=False, default=str)[:60]
        wanted = joined(map(_wanted, faults), Text("、または", ", or "))
        yield problem_at(
            path, _OF_THE_KEY.get(faults[0]["type"]) or _WRONG.format(value=value, wanted=wanted)
        )


def _wanted(fault: Mapping[str, Any]) -> Text:
    context = fault.get("ctx", {})
    if fault["type"] == "literal_error":
        choices = context["expected"].replace("'", '"').replace(" or ", ", ")
        return Text(f"{choices} のどれか", f"one of {choices}") if "," in choices else same(choices)
    return next((w for kind, w in _WANTED.items() if fault["type"].startswith(kind)), _ANOTHER).format(
        **context
    )
