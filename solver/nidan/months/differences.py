"""A ward's settings as labelled words, to compare one month with the last and one ward with another."""

from collections.abc import Iterator

from nidan.months import texts
from nidan.rules import catalogue
from nidan.rules.own import read_back
from nidan.rules.wording import say_cover
from nidan.storage.paper_lines import Pair, as_lines
from nidan.text import Text, joined, same, whole
from nidan.ward.period import DAY_KIND_NAMES, say_date
from nidan.ward.settings import STAGE_NAMES, Cover, Settings
from nidan.ward.staff import REST_NAMES, TAG_NAMES, WORK_NAMES, Nurse
from nidan.ward.ward import Ward

Described = dict[Text, Text]


def _gathered(entries: Iterator[tuple[Text, Text]]) -> Described:
    """Lines with one label are shown together."""
    settings: Described = {}
    for label, value in entries:
        settings[label] = joined((settings[label], value)) if label in settings else value
    return settings


def ward_settings(ward: Ward) -> Described:
    """What holds for the ward as a whole. It names nobody."""
    return _gathered(_ward_entries(ward))


def all_settings(ward: Ward) -> Described:
    return ward_settings(ward) | _gathered(_personal_entries(ward))


def _range(low: float, high: float | None) -> str:
    return str(whole(low)) if low == high else f"{whole(low)}〜{'' if high is None else whole(high)}"


def say_numbers(line: Cover) -> Text:
    """Days with the same numbers are said together: 月火水木金 4、土日祝 3."""
    days: dict[str, list[Text]] = {}
    for name, low, high in zip(DAY_KIND_NAMES.values(), line.min, line.max, strict=True):
        days.setdefault(_range(low, high), []).append(name)
    if len(days) == 1:
        return same(next(iter(days)))
    return joined(joined(names, Text("", "/")) + same(f" {numbers}") for numbers, names in days.items())


def _say_value(value: object) -> Text:
    if value is True:
        return texts.YES
    if isinstance(value, tuple):
        return joined(map(same, value))
    return next((name for kind, name in DAY_KIND_NAMES.items() if kind == value), same(str(value)))


def say_basics(ward: Ward) -> Text:
    """The single values of 基本設定, in one paragraph."""
    said = (
        texts.LABELLED.format(label=label, value=x) for label, x in _gathered(_basic_entries(ward)).items()
    )
    return joined(said, Text("", " "))


def _basic_entries(ward: Ward) -> Iterator[tuple[Text, Text]]:
    settings = ward.settings
    yield texts.NIGHT_SYSTEM, texts.SYSTEMS[settings.night_system]
    start = texts.MONTH_FROM_DAY.format(day=ward.period.start.day)
    yield texts.PERIOD, texts.FOUR_WEEKS if ward.period.four_weeks else start
    yield texts.DAYS_OFF, same(str(whole(ward.month.weekly_offs)))
    yield texts.DAYTIME_SHIFTS_PLACED, joined(map(same, settings.day_shifts))
    yield texts.NIGHT_BAND_STARTS, same(f"{settings.night_band_start:%H:%M}")
    yield texts.NIGHT_HOURS_THRESHOLD, same(str(whole(settings.night_hours_threshold)))
    for field, label in texts.OPTIONAL.items():
        if (value := getattr(settings, field)) != getattr(Settings, field):
            yield label, _say_value(value)
    for name, days in settings.day_names.items():
        yield texts.NAME_FOR_DAYS + same(name), same(days)
    for name, terms in settings.statuses.items():
        yield texts.STATUS + same(name), same(terms)
    for weekday in settings.event_weekdays:
        yield texts.SURGERY_DAYS, DAY_KIND_NAMES[weekday]
    for day in settings.yearly_holidays:
        yield texts.YEARLY_HOLIDAYS, same(day)
    if maxima := [nurse.nights[1] for nurse in ward.staff if nurse.work == "rotating"]:
        yield texts.MOST_NIGHTS_ROTATING, same(str(max(maxima)))
    for shift, most in settings.max_run.items():
        yield texts.LONGEST_RUN.format(shift=shift), same(str(most))


def _ward_entries(ward: Ward) -> Iterator[tuple[Text, Text]]:
    settings = ward.settings
    yield from _basic_entries(ward)
    for line in settings.cover:
        date = same(" ") + say_date(line.date) if line.date else same(line.days and f" {line.days}")
        yield (
            texts.HEAD_COUNT + say_cover(ward, line, as_label=True) + date,
            say_numbers(line)
            + (same("") if line.weight is None else same(" ") + _priority(False, False, line.weight)),
        )
    for sequence in as_lines(settings.paper_rules).forbidden_sequences:
        strength = texts.REQUIRED if sequence.hard else texts.IF_POSSIBLE
        scope = joined([*(STAGE_NAMES[s] for s in sequence.stages), *(WORK_NAMES[w] for w in sequence.work)])
        label = texts.SEQUENCE_TO_AVOID + same("→".join(sequence.shifts))
        yield (
            label,
            Text("{strength}（{scope}）", "{strength} ({scope})").format(strength=strength, scope=scope),
        )
    for id, rule in catalogue.RULES.items():
        label = same(f"{id} ") + rule.title.format(**{t.key.partition(".")[2]: "□" for t in rule.thresholds})
        numbers = [t.label + same(f" {catalogue.threshold(ward.priorities, t.key)}") for t in rule.thresholds]
        priority = _priority(
            id in ward.priorities.disabled,
            catalogue.is_hard(ward.priorities, id),
            catalogue.weight(ward.priorities, id),
        )
        standard = _priority(False, rule.hard, rule.weight)
        if priority != standard or any(
            catalogue.threshold(ward.priorities, t.key) != t.default for t in rule.thresholds
        ):
            yield label, joined([priority, *numbers])


def _priority(off: bool, hard: bool, weight: float) -> Text:
    if off:
        return texts.OFF
    return texts.REQUIRED if hard else texts.WEIGHT.format(value=whole(weight))


def unset(label: str) -> Text:
    """What holds where a ward has no entry under a label. Only a rule has a standard."""
    return texts.STANDARD if label.partition(" ")[0] in catalogue.RULES else texts.NONE


def _say_nurse(nurse: Nurse) -> Text:
    nights = _range(*nurse.nights)
    parts = [WORK_NAMES[nurse.work], texts.NIGHTS.format(nights=nights)]
    if nurse.nights_fixed:
        parts.append(texts.FIXED)
    if nurse.group is not None:
        parts.append(texts.GROUP.format(group=nurse.group))
    if nurse.team is not None:
        parts.append(texts.TEAM.format(team=nurse.team))
    parts += [TAG_NAMES.get(tag, same(tag)) for tag in sorted(nurse.tags)]
    if nurse.rest:
        parts.append(REST_NAMES[nurse.rest])
    if nurse.weekly_offs is not None:
        parts.append(texts.OWN_DAYS_OFF.format(value=whole(nurse.weekly_offs)))
    return joined(parts)


def _personal_entries(ward: Ward) -> Iterator[tuple[Text, Text]]:
    names, lines = {nurse.id: nurse.name for nurse in ward.staff}, as_lines(ward.settings.paper_rules)
    for nurse in ward.staff:
        yield texts.STAFF + same(f"{nurse.name} ({nurse.id})"), _say_nurse(nurse)
    for pair in (*lines.pairs, *lines.forbidden_pairs):
        kind = texts.PAIR if isinstance(pair, Pair) else texts.KEPT_APART
        times = f" ≥{pair.min}" if isinstance(pair, Pair) else ""
        yield kind + joined(same(names[id]) for id in pair.staff), same("+".join(pair.shifts) + times)
    for ban in lines.forbidden_work:
        label = texts.CANNOT_WORK + same(names[ban.staff])
        yield label, DAY_KIND_NAMES[ban.day] + same(f" {ban.shift}")
    for rule in ward.settings.own_rules:
        priority = _priority(not rule.hard and not rule.weight, rule.hard, rule.weight)
        yield texts.OWN_RULE + same(rule.id), read_back(ward, rule) + same(" ") + priority
    for symbol in ward.master.symbols:
        hours = f" {symbol.start:%H:%M}-{symbol.end:%H:%M}" if symbol.start and symbol.end else ""
        limits = "".join(f" {words}" for words in (symbol.who, symbol.days) if words)
        yield texts.SYMBOL + same(symbol.text), same(symbol.shift + "?" * symbol.soft + hours + limits)
