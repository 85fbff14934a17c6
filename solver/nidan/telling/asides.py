"""Setting reasons and background apart from the conditions of a sentence."""

import itertools
import re
from dataclasses import dataclass, field

from nidan.telling.tokens import Token, has, is_named, kinds_of, segments, written

FOREIGN = ("unknown", "topic", "stranger", "someone", "past")
"""Words that no condition can hold."""
_CONDITIONS = ("shift", "amount", "even", "joins", "leaves", "term", "clock", "run", "together", "apart")
_LIMITS = ("when", "until", "from", "before", "after", "next", "only", "except", "unless")
# How a stretch of words may end: as a verb that the sentence goes on from, as a mere part, or as background.
_GOES_ON = re.compile(
    r"([でてりしくきずえれ中]|[すたる]が|けど|けれども?|とのこと|[でま]す|した|予定)[、。 ]*$"
)
_IS_PART = re.compile(r"([はがをにのもとへや]|たら|なら|れば|まで|から|はね|はさ|はですね)[、。 ]*$")
_EXPLAINS = re.compile(
    r"(て[おい][りて]|があ(り|って)|そうで|とのことで|らしく|らしくて|[すた]が|けどね?|けれど"
    r"|しまい|しまって|でして|のよ|んですよ?|でしょ|んだよね?|んだ|た分)[、 ]*$"
)
_SPOKEN_END = re.compile("(って|まして|でして|けど)$")
_IF = re.compile("[るだいすむくう]と(?![いのおはしすか思言申聞考伺き])|たら|[人名回日]では、?$")
_POINTS_BACK = re.compile("[そこ](の|ういう|のような)(並び|パターン|流れ|順|$)")
_GOES_AWAY = re.compile(r"が、?(退職|辞め|抜け|(産休|育休|病休|休職)(に入|中|なの|で|の|す))")
_TOLD_BY = re.compile("(から|より|に)(聞|伺|の?(連絡|報告|話))")
_ASKS_FOR = re.compile("て(ください|下さい|ほしい|欲しい|あげて)|といて|お願い")
# What has happened, or changes her life, may matter on its own date or from then on.
_LASTS = re.compile(
    "(?<!が入)[しっれ]た|[出いえけ]た(ので|ため|から)|ばかり|に(復帰|復職|転居|退院|引っ?越[すし](?!が|な|の))"
)
_SOME_PEOPLE = re.compile(
    "(.*(?:[のるいな](?:人|方|者|職員|スタッフ|看護師|メンバー)|プリセプター|指導者|妊婦|委員))(?:たち)?(?:[はの]|には|について)"
)
_GENERAL = ("休み", "希望休", "夏休", "日勤帯", "勤務")
_TIME_OR_PERSON = re.compile("[午朝夕雨雪夏冬春秋期時週月年日半頃末初回外]|[田藤木山川村井本野原]$")
_VERB_ENDING = re.compile("[えきぎけげしじせたちっびべみめらりるれわん]")


@dataclass
class Asides:
    """`notes` are her words. `hints` are what they name, which a condition may then leave unsaid."""

    notes: list[str] = field(default_factory=list)
    hints: dict[str, Token] = field(default_factory=dict)
    maybe: list[list[Token]] = field(default_factory=list)
    """Reasons with no foreign word, which may be conditions themselves."""

    def take(self, tokens: list[Token]) -> None:
        self.notes.append(written(tokens).strip("、。 ():"))
        named = [x for x in tokens if is_named(x)]
        if len(ids := tuple(dict.fromkeys(id for x in named for id in x.value.items))) == 2:
            self.hints["two"] = Token("who", named[0].value._replace(items=ids))
        happened = _LASTS.search(written(tokens))
        for token in tokens:
            is_topic = bool(re.search("は|^[にもの]|^とも|^$", token.particle))
            is_unclear = token.kind in ("namesakes", "stranger") and (is_topic or token is tokens[0])
            if token.kind == "unknown" and re.fullmatch(
                "[一-龥]{2,4}(には|については|につきましては)、", token.text + token.tail
            ):
                self.hints.setdefault("who", Token("stranger", None, token.text))
            elif is_named(token) and token.particle == "が" and _GOES_AWAY.search(written(tokens)):
                # That she is gone may be the reason for a rule about all the others.
                self.hints.setdefault("who", Token("unsure", None, token.text))
            elif is_unclear or is_named(token) or (token.kind == "who" and is_topic):
                self.hints.setdefault("who", token)
            elif token.kind == "firm" and tokens[-1].kind != "because":
                self.hints.setdefault("firm", token)
            elif token.kind == "days" and happened:
                self.hints.setdefault("since", token)
            elif token.kind in ("shift", "run", "days"):
                self.hints.setdefault(token.kind, token)


def without_asides(tokens: list[Token]) -> tuple[list[Token], Asides]:
    asides = Asides()
    start, *rest = _without_brackets(tokens, asides)
    kept, rest = [start], _without_trouble(rest, asides)
    while rest:
        segment = segments(rest, _ends_segment)[0]
        # Speech has no commas, so background may also end with a verb.
        spoken = segments(
            segment, lambda x: x.kind == "unknown" and bool(_SPOKEN_END.search(x.text + x.tail))
        )[0]
        segment = spoken if _is_background(spoken) else segment
        rest = rest[len(segment) :]
        if segment[-1].kind == "because":
            kept += _without_reason(segment, kept, rest, asides)
            if has(rest[:1], "shift") and "、" in rest[0].tail and not has(kept, "days"):
                # The date of 17日は試合なので休み、… holds for that shift alone.
                kept += [
                    x
                    for x in segment
                    if x.kind == "days" and x.value.stretches and x.particle in ("は", "に", "が")
                ]
        elif len(segment) == 1 and _TOLD_BY.match(segment[0].tail) and any(map(is_named, rest)):
            asides.notes.append(written(segment).strip("、 "))
        elif _is_purpose(segment, rest) or (_is_background(segment) and (rest or not _awaits_verb(kept[-1]))):
            asides.take(segment)
            kept[-1].tail += "。" * ("。" in segment[-1].tail)
        else:
            kept += _without_modifiers(segment, asides)
    return _without_topics(kept, asides), asides


def is_trouble(sentence: list[Token]) -> int:
    """Of a sentence such as `夜勤が6回あると体調を崩します。`, the length of its "if". Of any other, 0."""
    length = next((at + 1 for at, x in enumerate(sentence) if _IF.search(x.text + x.tail)), 0)
    outcome = sentence[length:]
    is_bad = has(outcome, *FOREIGN) or any(x.text == "困" for x in outcome)
    describes = re.search("(ます|ません|です|そう)[ねよ]?。", written(outcome[-1:])) and "願" not in written(
        outcome
    )
    return length if is_bad and describes else 0


def _without_trouble(tokens: list[Token], asides: Asides) -> list[Token]:
    """A first sentence that tells of trouble is the reason for the next, which may point back to its "if"."""
    first = segments(tokens, lambda x: "。" in x.tail)[0] if tokens else []
    hers, next_ones = (
        {y for x in part if is_named(x) for y in x.value.items} for part in (first, tokens[len(first) :])
    )
    is_another = hers and next_ones and hers.isdisjoint(next_ones) and not has(tokens, "either", "together")
    if first == tokens or is_another or not (length := is_trouble(first)):
        return tokens
    asides.take([x for x in first if x.kind != "firm"])
    return first[:length] * bool(_POINTS_BACK.search(first[-1].tail)) + tokens[len(first) :]


def _ends_segment(token: Token) -> bool:
    is_time = token.kind == "past" and token.particle in ("", "は", "も")
    is_label = token.kind == "topic" and ":" in token.tail
    return token.kind == "because" or is_label or "。" in token.tail or ("、" in token.tail and not is_time)


def _without_brackets(tokens: list[Token], asides: Asides) -> list[Token]:
    """Brackets hold a reason, or explain the word before them, or else are part of the condition."""
    kept: list[Token] = []
    rest = list(tokens)
    while rest:
        token = rest.pop(0)
        if token.kind not in ("(", ")"):
            kept.append(token)
            continue
        inner = list(itertools.takewhile(lambda x: x.kind != ")", rest)) if token.kind == "(" else []
        if [x.kind for x in inner] == ["days"] and (inner[0].value.stretches or written(kept).endswith("日")):
            # The days of 受審日(7/22) and お風呂の日(火・金) say which those are.
            del kept[len(kept) - (kept[-1].kind == "when" and kept[-2].kind in FOREIGN) :]
            while kept[-1].kind in ("unknown", "topic", "span") and re.fullmatch(
                "の?(日|期間中?|週間)?", kept[-1].tail
            ):
                asides.notes.append(kept.pop().text)
        explains = bool(inner) and _explains_word(kept[-1], inner)
        if token.kind == "(" and (explains or _is_reason(inner, kept)):
            asides.notes += [] if explains else [(token.tail + written(inner)).strip()]
            kept += [x for x in inner if x.kind == "firm"]
            kept[-1].tail += "".join(x.tail for x in rest[len(inner) : len(inner) + 1])
            del rest[: len(inner) + 1]
        else:
            kept[-1].tail += token.text + token.tail
    return kept


def _explains_word(word: Token, inner: list[Token]) -> bool:
    """As in 森さん(新人), 休み(有休) and 休日(土・日・祝). A general word takes the meaning given."""
    if word.kind == "who":
        is_label = [x.kind for x in inner] in (["who"], ["status"]) and "以外" not in str(inner[0].value)
        return is_label and not word.tail
    if word.kind == "days" and [x.kind for x in inner] in (["days"], ["span", "days"]):
        # As in 7/6、7/13(毎週火曜) and 祝日(19日).
        dated = [x.value for x in (word, inner[-1]) if any(y.first == y.last for y in x.value.stretches)]
        if len(dated) == 1 and not inner[-1].particle and "以外" not in inner[-1].value.words:
            word.value = dated[0]
            return True
    if [x.kind for x in inner] != [word.kind] or word.kind not in ("shift", "days"):
        return False
    if "含" in inner[0].tail:
        return bool(word.value == ("日勤帯",))
    is_general = word.text in ("休日", "平日", "週末") and "以外" not in str(inner[0].value)
    if is_general or word.value[0] in _GENERAL:
        word.value = inner[0].value
    return bool(word.value == inner[0].value)


def _is_reason(inner: list[Token], before: list[Token]) -> bool:
    if (
        not inner
        or inner[-1].kind == "because"
        or has(inner, "past")
        or re.fullmatch(r"[\d/月同当]+日[をも]含.*", written(inner))
    ):
        return True
    # The shift of 遅番なし(子の夏休み) is part of the reason.
    after_ban = (
        kinds_of(inner) <= {"shift", "topic", "unknown"}
        and has(before, "shift")
        and has(before, "no", "amount")
    )
    is_plain = after_ban and not re.search("[もとは・、]|含|[かや]$", written(inner))
    return has(inner, *FOREIGN) and (
        is_plain or not has(inner, *_CONDITIONS, "days", "hedge", "vague", "except")
    )


def _without_reason(
    segment: list[Token], before: list[Token], later: list[Token], asides: Asides
) -> list[Token]:
    """What is left of words that end in ので or ため."""
    lead = segment[:3]
    is_case = [x.kind for x in lead] == ["who", "shift", "when"] and lead[2].particle in (
        "って",
        "は",
        "には",
    )
    if is_case and not has(segment[3:], "shift", "who"):
        # 松本さんが遅番のときは limits what follows the reason too.
        asides.notes.append(written(segment[3:]).strip("、 "))
        return lead
    start = _start_of_reason(segment)
    stating = (
        "no",
        "exempt",
        "amount",
        *["days"] * (not has(later, "days") or not any(x.tail == "は" for x in segment[start - 1 : start])),
    )
    if has(later, "shift") and not has(segment[:start], *stating):
        start = 0
    reason = segment[start:]
    completes = not start and has(reason, "no", "amount", "only") and not has(reason, *FOREIGN, "shift")
    if completes and has(before, "shift") and before[-1].particle.endswith(("は", "が")):
        # As in 遅番は、できないので.
        segment[-2].tail += "、"
        return segment[:-1]
    asides.take(reason)
    words = [x for x in reason[:-1] if x.kind != "topic"]
    states = has(words, *_CONDITIONS) or (has(words, "no", "who", "status") and not has(reason, "topic"))
    limits = any(a.kind == "topic" and b.kind in (*_LIMITS, "no") for a, b in itertools.pairwise(reason))
    if states and not limits and not has(words, *FOREIGN):
        asides.maybe.append(words)
    if start and not segment[start - 1].particle:
        segment[start - 1].tail += " "
    return segment[:start]


def _start_of_reason(segment: list[Token]) -> int:
    """A reason starts after what is surely a condition, or else with its stretch of words."""
    first = next((i for i, x in enumerate(segment) if x.kind in FOREIGN), len(segment) - 1)
    lead = segment[:first]
    if not has(lead, "shift"):
        return 0
    case = next((at + 1 for at, x in enumerate(lead) if _IF.search(x.text + x.tail)), 0)
    points_back = _POINTS_BACK.search(segment[-1].tail) or (case and "それは" in segment[-1].tail)
    if points_back and has(segment, *FOREIGN) and not has(lead, "no"):
        return case or first
    ends = ("は", "を", "には", *(("で", "です") if lead[-1].kind in ("no", "exempt") else ()))
    is_over = lead[-1].pauses or lead[-1].particle in ends or _ASKS_FOR.search(lead[-1].tail)
    if is_over and not has(segment[first:], "shift", "amount"):
        return first
    wholes = (
        i + 1
        for i, x in enumerate(lead)
        if x.kind in ("amount", "no") and x.pauses and has(lead[:i], "shift")
    )
    return max(wholes, default=0)


def _is_background(segment: list[Token]) -> bool:
    """Whether a stretch between commas tells of something else than the roster."""
    is_calendar = kinds_of(segment) == {"days"} and len(segment) > 1 and "でして" in segment[-1].tail
    if not (is_calendar or has(segment, *FOREIGN)) or has(segment, "hedge", "exempt"):
        return False
    last = segment[-1]
    text = written(segment[:-1]) + last.text + re.sub("([、。]).*", r"\1", last.tail)
    if has(segment, "days") and re.search("(期間|間|当日)中?、$", text):
        return False
    if _denies_topic(segment):
        return True
    if _EXPLAINS.search(text) and (has(segment, "past") or not {"no", "shift"} <= kinds_of(segment)):
        return True
    people = [x for x in segment if x.kind == "who"]
    labels = any(map(is_named, people)) and any(
        not is_named(x) and x.particle.startswith(("です", "に", "と")) for x in people
    )
    forbids = last.kind == "no" and not re.search("(ず|なくて?|ませんが)[、 ]*$", text)
    if labels or forbids or has(segment, *_CONDITIONS, "status", "label") or last.kind in _LIMITS:
        return False
    is_whole = re.search("[ぁ-ん][、。 ]*$", text) and not _IS_PART.search(text)
    return bool(is_whole or _GOES_ON.search(text) or (kinds_of(segment) == {"topic"} and not last.particle))


def _awaits_verb(last: Token) -> bool:
    """After `5日の夜勤は、`, the last words say yes or no. They are no background, whatever they are."""
    is_work = last.kind == "shift" and "休" not in last.value[0]
    is_open = last.kind in ("shift", "days", "who", "when") and "。" not in last.tail
    return is_open and (last.particle[-1:] in ("は", "が", "を") or (is_work and not last.particle))


def _is_purpose(segment: list[Token], later: list[Token]) -> bool:
    """`1人にしないで、リーダーをつけて` and `2人とも休まないよう、1人は出勤` only lead up to their ends."""
    alone = any(x.text == "1人" and re.match("で|に|きり|っきり", x.tail) for x in segment) and has(
        later, "who"
    )
    is_aim = (
        re.fullmatch("ように?、", segment[-1].tail) and not has(segment, "amount") and has(later, "either")
    )
    return segment[-1].kind == "no" and bool(alone or is_aim)


def _denies_topic(segment: list[Token]) -> bool:
    """Whether the ない is not about a shift, as in 夜勤に慣れていない and 子供を夜1人にできない."""
    no, topics = segment[-1], [x for x in segment if x.kind == "topic"]
    if no.text not in ("ない", "ません", "なく", "ず") or not topics:
        return False
    is_subject = topics[-1] is segment[-2] and re.match("が|[ては].*[てで][いお]|て", topics[-1].tail)
    return bool(is_subject) or (
        topics[0].tail == "を" and not has(segment, "who") and topics[0] is segment[0]
    )


def _without_modifiers(segment: list[Token], asides: Asides) -> list[Token]:
    """Drop what only describes a nurse or a day, as in 家の遠い中村さん and 入浴介助のある木曜."""
    kept: list[Token] = []
    for token in segment:
        start = max(
            (i + 1 for i, x in enumerate(kept) if x.kind in ("who", "days", "shift", "amount")), default=0
        )
        # The 研修 of 研修の講師を務める26日 is part of the description.
        start -= (
            bool(kept[start:])
            and start > 0
            and _is_duty(kept[start - 1])
            and kept[start - 1].tail in ("の", "を" if is_named(token) else "の")
        )
        if token.kind == "days" and len(kept) > 1 and kept[-2].kind in FOREIGN and kept[-1].kind == "shift":
            # So is the 休み of 保育園が休みの日曜.
            start = (
                len(kept) - 2
                if kept[-2].tail == "が" and kept[-1].tail in ("の", "に入る", "になる")
                else start
            )
        words = kept[start:]
        if words and _describe(words, token):
            asides.notes.append(written(words).strip("の "))
            kept[start:] = [x for x in words if x.kind == "firm"]
            if kept and is_named(token) and is_named(kept[-1]) and kept[-1].tail in ("と", "、", "・"):
                kept[-1].value = kept[-1].value._replace(items=kept[-1].value.items + token.value.items)
                kept[-1].absorb(token)
                continue
        kept.append(token)
    return kept


def _is_duty(token: Token) -> bool:
    return token.kind == "shift" and token.value[0] in ("研修", "会議")


def _describe(words: list[Token], token: Token) -> bool:
    is_duty = _is_duty(token) and words[-1].tail in ("", "の")
    if not (is_duty or is_named(token) or token.kind in ("namesakes", "days")) or has(
        words, "stranger", "hedge"
    ):
        return False
    is_date = token.kind == "days" and token.value.stretches and words[-1].tail and not has(words, "past")
    if token.kind == "days" and has(words, "unknown", "past") and not re.search("[るいた]$", written(words)):
        # An unknown word may narrow weekdays, or say of which month a date is.
        return bool(is_date and "月" not in written(words) and words[-1].tail == "の")
    is_joined = re.search("[のるいたな]$|^$", words[-1].tail) and words[-1].kind not in _LIMITS
    return bool(is_joined) and has(words, *FOREIGN, "status") and words[0].kind != "no"


def _without_topics(tokens: list[Token], asides: Asides) -> list[Token]:
    """Drop known words of background, and the cause in 法事で休み. Those that limit a condition stay."""
    kept: list[Token] = []
    for token, following in itertools.pairwise([*tokens, Token("end")]):
        limits = following.kind in _LIMITS or (
            token.particle.startswith(("中は", "期間", "の間")) and not has(kept[-1:], "days")
        )
        is_ruled = following.kind in ("no", "exempt") and not has(kept, "shift")
        is_aside = token.kind == "topic" or (
            token.kind == "unknown" and _is_idle(token, following, kept, tokens)
        )
        # With nobody and no day named, 介護をしている人は and オペ日は say who or when.
        words = token.text + token.tail
        limits = limits or (words.endswith(("日は", "日の", "日は、")) and not has(tokens, "days"))
        # In 森さんの夫は5日が休み, the shift is not hers.
        is_hers = is_named(kept[-1]) and kept[-1].tail == "の" if kept else False
        limits = limits or (
            is_hers
            and token.tail in ("が", "は")
            and following.kind in ("days", "shift")
            and tokens[-1].tail.startswith("です")
        )
        if is_aside and (whom := _SOME_PEOPLE.match(words)) and not has(tokens, "who", "me"):
            kept.append(Token("someone", None, whom[1], token.tail))
        elif is_aside and not limits and not is_ruled:
            asides.notes.append(token.text)
            kept[-1].tail += token.tail if "。" in token.tail or not kept[-1].particle else ""
        else:
            kept.append(token)
    return kept


def _is_idle(token: Token, following: Token, before: list[Token], tokens: list[Token]) -> bool:
    """Whether the place of an unknown word shows that it changes nothing."""
    last, is_verb = before[-1], re.fullmatch("[一-龥]", token.text) and _VERB_ENDING.match(token.tail)
    if following.kind == "no":
        # 遅出だと眠れない is a complaint, whatever its verb.
        return bool(is_verb and re.search("(と|たら|では)、?$", last.tail) and has(before, "shift"))
    is_cause = (
        token.particle in ("で", "にて", "があり", "があって", "があるとのことで") and following.kind != "end"
    )
    is_season = (
        last.kind == "days" and last.tail == "の" and re.search("期間|週間|当日", token.text + token.tail)
    )
    # Beside a number or an even share, a verb only ends the sentence.
    if is_cause or (is_season and last.value.stretches) or (is_verb and has(tokens, "amount", "even")):
        return True
    if ":" in token.tail and (is_named(following) or has(before, "even", "label")):
        # It is the title of a note.
        return not _TIME_OR_PERSON.search(token.text)
    if not (last.pauses or last.kind == "start") or token.particle:
        return False
    # A word by itself in a clipped note is its reason: after the request, or beside her name.
    if following.kind == "end":
        return {"days", "shift"} <= kinds_of(before) and not re.search("[ぁ-ん]", token.text)
    return (
        is_named(following if last.kind == "start" else last)
        and token.pauses
        and has(tokens, "shift")
        and not _TIME_OR_PERSON.search(token.text)
    )
