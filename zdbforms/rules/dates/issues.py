"""The grammar of 4025: the first and last issue of each sequence.

statement = sequence { ";" ( sequence | remark ) }     1.1936 - 10.1965; N.F. 1.1978 - ; damit Ersch. eingest.
sequence  = run { "=" run }                            the first run with a year counts
run       = issue [ "-" [ issue ] ]
issue     = numbers and a year, in any order           Jahrgang 1, Nr. 1 (März 2014) [?] · 4. Jg. · 1998, Nr. 1
                                                       11.1938,128 · 1957(1956), which came out in 1956
"""

from typing import NamedTuple

from zdbforms.rules.dates.calendars import BY_WORD, GREGORIAN, next_year
from zdbforms.rules.dates.points import (
    ISSUE_WORDS,
    VOLUME_WORDS,
    Point,
    read_point,
    read_short_point,
    word_before,
    words,
)
from zdbforms.rules.dates.spelling import tidy, with_ascii_digits
from zdbforms.rules.dates.tokens import NUMBER, ROMAN, VAGUE, WORD, Token, Tokens, at, parallel_forms, split, tokenize

_CAPTIONS = VOLUME_WORDS | ISSUE_WORDS | words("ausgabe ausg edition")
# These are followed by a year as often as by a number: Jahrgang 2010.
_YEAR_CAPTIONS = words("jahrgang jg jahrg annee anno ano year jaargang argang rocznik god ausgabe ausg edition")
_ORDINAL_ENDINGS = words(". th st nd rd e er re ere eme ter tes")
_LONGEST_ISSUE = 100  # tokens


class Issue(NamedTuple):
    volume: str = ""
    number: str = ""
    covers: Point | None = None  # the year that it is named after
    published: Point | None = None  # the year in parentheses, or else the same
    probable: bool = False  # marked [?]: there may be an earlier or later one


class Run(NamedTuple):
    first: Issue
    last: Issue | None = None
    running: bool = False


class _Number(NamedTuple):
    text: str
    caption: str
    with_year: bool  # it counts within the year: 1998, Nr. 1 · 3/2015


def read_runs(text: str) -> list[Run]:
    runs: list[Run] = []
    for sequence in split(tokenize(with_ascii_digits(tidy(text))), ";", in_parentheses=False):
        forms = [_run(form) for form in parallel_forms(sequence)]
        run = next((form for form in forms if form.first.published), forms[0])
        is_remark = bool(runs) and any(token.text == "nicht" for token in sequence)  # 1996 nicht erschienen
        if not is_remark and any(
            issue and (issue.volume or issue.number or issue.published) for issue in (run.first, run.last)
        ):
            runs.append(_attested(run, sequence))
    return runs


def _attested(run: Run, tokens: Tokens) -> Run:
    """The older "nachgewiesen" says what [?] says: of the whole run if it stands first, else of its end."""
    if not any(token.text == "nachgewiesen" for token in tokens):
        return run
    first = run.first._replace(probable=True) if tokens[0].text == "nachgewiesen" or not run.last else run.first
    return Run(first, run.last and run.last._replace(probable=True), run.running)


def _run(tokens: Tokens) -> Run:
    parts = split(tokens, "-", in_parentheses=False)
    running = len(parts) > 1 and not any(token.kind != "." and token.text != "nachgewiesen" for token in parts[-1])
    issues = [_issue(part) for part in (parts[:-1] if running else parts)]
    dated = [issue for issue in issues if issue.published]
    if running or len(issues) == 1:  # any other hyphen lies within the issue: Januar-März 2010-
        return Run(_with_year(issues[0], dated[0]) if dated else issues[0], None, running)
    first, last = issues[0], issues[-1]
    if len(dated) > 1:
        return Run(_with_year(first, dated[0]), _with_year(last, dated[-1]))
    if first.published and first.number and not last.number and not word_before(parts[-1], len(parts[-1]) - 1):
        last = _with_year(last._replace(volume=first.volume, number=last.volume), first)  # 1930,1-5
    elif first.published and not first.volume and (short := read_short_point(parts[-1], first.published.low)):
        last = Issue(covers=short, published=short, probable=last.probable)  # 1990-95
    elif parts[0] and not first.volume:
        first = _with_year(first, last)  # Januar-Juni 1990
    return Run(first, last)


def _with_year(issue: Issue, other: Issue) -> Issue:
    if issue.published:
        return issue
    return issue._replace(covers=other.covers, published=other.published, probable=issue.probable or other.probable)


def _issue(tokens: Tokens) -> Issue:
    tokens = tokens[:_LONGEST_ISSUE]
    inside = [token for token in tokens if token.in_parentheses]
    outside = [token for token in tokens if not token.in_parentheses]
    in_parentheses = read_point(inside) or (read_short_point(inside) if len(inside) > 1 else None)
    numbers, chronology = _designation(outside, in_parentheses)
    covers = read_point(chronology)
    published = in_parentheses if in_parentheses and not (covers and in_parentheses.low.doubt) else covers
    if published and covers and published.low.calendars:  # 1956 (5717)
        published = covers
    covers = covers if covers and not covers.low.calendars else published
    return Issue(*_levels(numbers), covers, published, any(token.kind == "?" for token in tokens))


def _designation(tokens: Tokens, in_parentheses: Point | None) -> tuple[list[_Number], list[Token]]:
    """The volume and issue numbers, and the tokens that are left to name the year."""
    numbers: list[_Number] = []
    chronology: list[Token] = []
    position, after_year, is_alternative = 0, False, False
    while position < len(tokens):
        token, size = tokens[position], 1
        is_alternative |= token.kind == "="
        caption = _caption(tokens, position)
        if token.kind in (ROMAN, VAGUE) or _is_year(tokens, position, caption, in_parentheses):
            if at(tokens, position + 1).kind == "/" and at(tokens, position + 2).has_digits(2, 4):
                size = 3  # 1896/97
            after_year = True
        elif (token.value or token.text == "0") and (
            caption or (token.kind == NUMBER and not _is_day(tokens, position))
        ):
            slash, second = at(tokens, position + 1).kind == "/", at(tokens, position + 2)
            is_double = slash and 0 < second.value - token.value < 12
            text = f"{token.value}/{second.value}" if is_double else str(token.value)
            if not is_alternative:
                numbers.append(_Number(text, caption, after_year or (slash and not is_double)))
            position += 3 if is_double else 1
            continue
        chronology += [part for part in tokens[position : position + size] if part.text not in _CAPTIONS]
        position += size
    return numbers, chronology


def _caption(tokens: Tokens, position: int) -> str:
    """The word that says what a number counts: Jahrgang 4, or 4. Jahrgang."""
    if (before := word_before(tokens, position)) in _CAPTIONS:
        ordinal = at(tokens, position - 2).text in _ORDINAL_ENDINGS and at(tokens, position - 3).kind == NUMBER
        if not (ordinal and tokens[position].has_digits(4)):  # 4. Heft 1927
            return before
    ending, word = at(tokens, position + 1), at(tokens, position + 2)
    return word.text if ending.text in _ORDINAL_ENDINGS and word.text in _CAPTIONS else ""


def _is_year(tokens: Tokens, position: int, caption: str, in_parentheses: Point | None) -> bool:
    token, before, following = tokens[position], at(tokens, position - 1), at(tokens, position + 1)
    if before.text in BY_WORD and token.value:
        return True
    if not token.has_digits(4) or (caption and caption not in _YEAR_CAPTIONS):
        return False
    if before.text == "folge" and following.kind != "/" and at(tokens, position - 2).kind not in (WORD, "."):
        return False  # an issue, whereas a year follows "Neue Folge" and "2. Folge"
    if token.value not in GREGORIAN:  # of another calendar, where the Gregorian year is added
        return following.has_digits(4) and following.bracket != token.bracket
    is_old_volume = following.kind == "." and at(tokens, position + 2).has_digits(4)
    is_old_issue = before.kind == "," and before.end == token.start and at(tokens, position - 2).has_digits(4)
    if is_old_volume or is_old_issue or token.value > next_year() + 5:
        return False
    if in_parentheses and not in_parentheses.low.doubt and not in_parentheses.low.calendars:
        return -2 <= in_parentheses.low.value - token.value <= 15
    return True


def _is_day(tokens: Tokens, position: int) -> bool:
    """Whether a number without a caption belongs to a date: 12. Dezember · 25.08.2015 · May 3, 1990."""
    before, following, second = at(tokens, position - 1), at(tokens, position + 1), at(tokens, position + 2)
    token = tokens[position]
    if token.value > 31:
        return False
    if before.kind in (".", "/") and at(tokens, position - 2).has_digits(1, 2):
        return True
    if following.kind in (".", "/") and second.has_digits(1, 2) and at(tokens, position + 3).kind == following.kind:
        return True
    if word_before(tokens, position) and following.kind != ".":
        return following.kind == "," and second.has_digits(4)
    month = second if following.text in _ORDINAL_ENDINGS else following
    return month.kind == WORD and month.text not in _CAPTIONS and month.text != "nachgewiesen"


def _levels(numbers: list[_Number]) -> tuple[str, str]:
    """Volume and issue. The highest level of counting is the volume, whatever its name, unless that is the year."""
    volume = next((number for number in numbers if number.caption in VOLUME_WORDS), None)
    if volume:
        others = [n for n in numbers[: numbers.index(volume)] if n.caption] + numbers[numbers.index(volume) + 1 :]
    elif numbers and not numbers[0].with_year:
        volume, *others = numbers
    else:
        others = numbers
    return volume.text if volume else "", others[0].text if others else ""
