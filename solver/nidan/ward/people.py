"""Reading the words with which a ward names its people."""

import re
import unicodedata
from collections.abc import Sequence

from nidan.problems import WordError
from nidan.text import Text, fold, suggestion
from nidan.ward.settings import TAG_NAMES, WORK_NAMES, Nurse

_LIST = re.compile(r"[,、;\n]")
_BOTH = re.compile(r"&|かつ")
_NOT = re.compile(r"(?i)not\s+(.+)|(.+)以外")
_EVERYONE = ("全員", "everyone", "all")
_EACH_TEAM = {"各チーム", "チームごと", "eachteam"}
_ALWAYS_KNOWN = {
    fold(word)
    for names in (TAG_NAMES, WORK_NAMES)
    for key, name in names.items()
    for word in (key, name.ja, name.en)
}


def _labels(nurse: Nurse) -> list[str]:
    """Every word that names a set which the nurse belongs to."""
    labels = [*_EVERYONE, nurse.work, WORK_NAMES[nurse.work].ja, WORK_NAMES[nurse.work].en, *nurse.tags]
    labels += [word for tag in nurse.tags if tag in TAG_NAMES for word in vars(TAG_NAMES[tag]).values()]
    if nurse.group is not None:
        labels += [f"グループ{nurse.group}", f"group {nurse.group}"]
    for team in nurse.teams:
        labels += [f"チーム{team}", f"{team}チーム", f"team {team}"]
    return labels


def people(staff: Sequence[Nurse], typed: str) -> tuple[int, ...]:
    """The rows meant by a list such as `N03、チームA&新人` or `新人以外`. Blank is everyone."""
    if not fold(typed):
        return tuple(range(len(staff)))
    chosen: set[int] = set()
    for words in _items(typed):
        chosen |= set.intersection(*(_named(staff, word) for word in words))
    return tuple(sorted(chosen))


def crews(staff: Sequence[Nurse], typed: str) -> dict[str | None, tuple[int, ...]]:
    """The people meant: by team where the words say `各チーム`, and otherwise all under None."""
    rows = people(staff, typed)
    if not any(fold(word) in _EACH_TEAM for words in _items(typed) for word in words):
        return {None: rows}
    teams = sorted({team for nurse in staff for team in nurse.teams})
    return {team: tuple(row for row in rows if team in staff[row].teams) for team in teams}


def _items(typed: str) -> list[list[str]]:
    items = _LIST.split(unicodedata.normalize("NFKC", typed))
    return [[word.strip() for word in _BOTH.split(item)] for item in items if fold(item)]


def _named(staff: Sequence[Nurse], word: str) -> set[int]:
    key = fold(word)
    found = {row for row, nurse in enumerate(staff) if fold(nurse.id) == key}
    found = found or {row for row, nurse in enumerate(staff) if fold(nurse.name) == key}
    if len(found) > 1:
        raise WordError(
            Text(
                f"「{word}」という名前の人が複数います。IDで書いてください。",
                f'Several people are called "{word}". Use the id.',
            )
        )
    found = found or {row for row, nurse in enumerate(staff) if key in map(fold, _labels(nurse))}
    if found or key in _ALWAYS_KNOWN:
        return found
    if key in _EACH_TEAM and (found := {row for row, nurse in enumerate(staff) if nurse.teams}):
        return found
    if negated := _NOT.fullmatch(word):
        return set(range(len(staff))) - _named(staff, negated[1] or negated[2])
    raise WordError(
        Text(
            f"「{word}」に当たるスタッフがいません。名前、グループ、チーム、タグのどれかを書いてください。",
            f'Nobody on the staff is "{word}". Give a name, a group, a team or a tag.',
        )
        + suggestion(word, (label for nurse in staff for label in (nurse.name, *_labels(nurse))))
    )
