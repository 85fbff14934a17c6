"""What Nidan keeps for itself between runs, as the one table of texts that both kinds of file have."""

from collections.abc import Mapping
from dataclasses import replace

from nidan.ward.ward import Ward

_DRAFT, _HABIT, _BETWEEN = "@draft ", "@habit ", "|"


def remembered(ward: Ward) -> dict[str, str]:
    drafts = zip(ward.staff, ward.draft, strict=False)
    return {
        **ward.last_settings,
        **{_DRAFT + nurse.id: _BETWEEN.join(row) for nurse, row in drafts},
        **{_HABIT + habit: str(times) for habit, times in ward.habits.items()},
    }


def recalled(ward: Ward, kept: Mapping[str, str]) -> Ward:
    """The ward needs its staff and symbols first. The draft is a hint, so what no longer fits is blank."""
    width = len(ward.period.dates)

    def draft_row(id: str) -> tuple[str, ...]:
        cells = kept.get(_DRAFT + id, "").split(_BETWEEN)
        return tuple(
            x if x in ward.shifts.all else "" for x in (cells if len(cells) == width else [""] * width)
        )

    draft = tuple(draft_row(nurse.id) for nurse in ward.staff)
    return replace(
        ward,
        last_settings={key: value for key, value in kept.items() if not key.startswith((_DRAFT, _HABIT))},
        draft=draft if any(map(any, draft)) else (),
        habits={
            k.removeprefix(_HABIT): int(n) for k, n in kept.items() if k.startswith(_HABIT) and n.isdecimal()
        },
    )
