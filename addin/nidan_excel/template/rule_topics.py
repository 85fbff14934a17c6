"""The order of ルール: the catalogue's rules under the topics that a head nurse would look them up by."""

from typing import NamedTuple

from nidan.rules.catalogue import RULES
from nidan.text import NOTHING, Text
from nidan_excel.template import texts
from nidan_excel.workbook.sheets.rules import TWINS


class Topic(NamedTuple):
    """A heading and the ids of the rules under it. The rows of a `folded` one are hidden at first."""

    title: Text
    rules: tuple[str, ...]
    folded: bool = False

    @property
    def reason(self) -> Text:
        return texts.TOPIC_REASONS.get(self.title, NOTHING)


_TOPICS = {
    texts.TOPIC_COUNTS: "Sd-S-21 Hn-S-12",
    texts.TOPIC_REQUESTS: "Hw-1 Sw-1 Sw-2 Sw-3 Sn-N-21 Sd-N-22 Sn-S-19 Sd-S-19 Sn-S-20 Sd-S-20",
    texts.TOPIC_NIGHT_COUNT: "Hn-N-7 Hd-N-2 Hn-N-8 Sn-N-25 Sn-N-26",
    texts.TOPIC_NIGHT_SPACING: "Hn-N-9 Sn-N-31 Sn-N-32 Sn-N-33 Sn-N-24 Sn-N-29 Hd-N-6",
    texts.TOPIC_RUNS: "Hn-N-5 Hd-N-4 Hd-N-5 Hn-N-10 Hd-N-3 Sd-N-27 Sn-N-30 Sn-N-22 Sd-N-23",
    texts.TOPIC_DAYS_OFF: (
        "Sd-N-24 Sd-N-25 Sd-N-26 Sd-N-30 Sd-N-31 Sd-N-32 Sd-N-29 Sd-N-28 Sd-N-33 Sn-N-23 Hn-N-11"
    ),
    texts.TOPIC_FAIRNESS: "Sn-N-27 Sn-N-28 Sn-N-34 Sn-N-35 Sd-N-34 Sn-T-1 Sn-T-2 Sd-T-1",
}


def topics() -> list[Topic]:
    """Every rule once."""
    leaders, *listed = [
        Topic(title, tuple(k for k in ids.split() if k in RULES)) for title, ids in _TOPICS.items()
    ]
    left = [key for key in RULES if not any(key in topic.rules for topic in (leaders, *listed))]
    unchangeable = (key for key in left if not RULES[key].switchable)
    fixed = tuple(sorted(unchangeable, key=lambda key: left.index(TWINS.get(key) or key)))
    counts = [key for key in left if "-S-" in key and key not in fixed]
    everything = (
        Topic(leaders.title, (*counts, *leaders.rules)),
        *listed,
        Topic(texts.TOPIC_FIXED, fixed, folded=True),
        Topic(texts.TOPIC_OTHER, tuple(key for key in left if key not in fixed and key not in counts)),
    )
    return [topic for topic in everything if topic.rules]
