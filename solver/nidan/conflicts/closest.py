"""When the search finds no roster and the check can prove no conflict: which rules are in the way."""

from dataclasses import replace

from nidan.conflicts import texts
from nidan.conflicts.conflict import Conflict
from nidan.findings.topics import say_topic, topics
from nidan.findings.wording import SENTENCES, places_of
from nidan.rules.breaches import breaches
from nidan.rules.limits import Ban, Boards, Limit
from nidan.rules.statuses import BALANCE, STATUS
from nidan.search.control import Clock, Listener, NoRoster, Options
from nidan.search.solve import solve_task
from nidan.search.task import Scope, build_task
from nidan.text import joined
from nidan.ward.period import PAD
from nidan.ward.ward import Ward


def _may_break(limit: Limit) -> bool:
    """Whether the closest roster may break it. Her own bans, statuses and balance must hold."""
    return limit.rule not in (STATUS, BALANCE) and (limit.nurse is None or not isinstance(limit, Ban))


def closest_miss(
    ward: Ward, stage: Scope, options: Options | None = None, progress: Listener | None = None
) -> tuple[Conflict, ...]:
    """What the roster with the fewest breaches of required counts breaks, as one unproved conflict.

    Nothing if that roster breaks none, or if none is found in time.
    """
    options = options or Options()
    task = build_task(ward, "day" if stage == "day" else "all")
    hard = [limit for limit in task.limits if limit.hard]
    eased = tuple(limit.with_priority(1) if _may_break(limit) else limit for limit in hard)
    clock = Clock(options.time_limit, progress)
    try:
        found = solve_task(replace(task, limits=eased, worsts=()), options, clock)
    except NoRoster:
        return ()
    boards = Boards.of_roster(found.found)
    broken = [breach for limit in hard for breach in breaches(limit, boards)]
    if not broken:
        return ()
    said = [say_topic(ward, topic) for topic in topics((breach, None) for breach in broken)]
    cells = (
        (None if b.limit.nurse is None else ward.staff[b.limit.nurse].id, ward.period.dates[max(b.day, PAD)])
        for b in broken
    )
    rules = tuple(dict.fromkeys(breach.limit.rule for breach in broken))
    places = tuple(dict.fromkeys(place for breach in broken for place in places_of(breach)))
    message = joined([texts.CLOSEST_ROSTER, *said, texts.LOWER_PRIORITY], SENTENCES)
    return (Conflict(rules, tuple(dict.fromkeys(cells)), message, places),)
