"""The grammar of a whole date: where does it start and end? `points` reads each end.

    date  = span { "=" span }           1339- = 1921-             the Gregorian span counts
          | span "[" span "]"           1305-1306 [1926-1927]     likewise
    span  = point                       2000                      closed: start and end at once
          | point "-"                   Januar 2010-              running
          | point "-" point             1948-[1951 oder 1952]

A hyphen parts start from end only after a year. Others belong to a point: Januar-März 2010, kānūn aṯ-ṯānī 1953.
"""

from functools import lru_cache
from typing import NamedTuple

from zdbforms.i18n import gettext_noop as _
from zdbforms.rules.dates.calendars import next_year
from zdbforms.rules.dates.points import SEVERAL_YEARS, SHORT_YEAR, Point, Year, read_point, read_short_point, words
from zdbforms.rules.dates.tokens import NUMBER, WORD, Token, Tokens, parallel_forms, tokenize

LONGEST = 300  # characters, several times as many as a real date has

_ARABIC_ARTICLES = words("al el ad adh ar as ash at ath az")
_UNKNOWN_WORDS = words("unbekannt unknown o j xxxx")
_SINCE_WORDS = words("seit ab since depuis ff")

NO_START = _("The text names no year for the start. If you can, estimate one, such as “[1990?]”.")
NO_END = _("The text names no year for the end. If the serial has ceased, estimate one, such as “[1990?]”.")
SINCE = _("This looks like a running serial. The usual wording is the date and a hyphen, such as “1990-”.")


class Span(NamedTuple):
    start: Point | None
    end: Point | None  # the start itself in a lone date
    doubt: str = ""  # about its shape; each year carries its own

    @property
    def is_lone(self) -> bool:
        return self.start is self.end

    @property
    def years(self) -> list[Year]:
        """Those that it sorts by."""
        return ([self.start.low] if self.start else []) + ([self.end.high] if self.end else [])

    @property
    def is_gregorian(self) -> bool:
        return not any(year.calendars for year in self.years)

    @property
    def first_doubt(self) -> str:
        return self.doubt or next((year.doubt for year in self.years if year.doubt), "")


@lru_cache(maxsize=2048)
def read_span(text: str) -> Span | None:
    """The span of a tidy text, or None if it names no year."""
    if len(text) > LONGEST:
        return None
    forms = [part for form in parallel_forms(tokenize(text)) for part in _with_added_span(form)]
    spans = [span for form in forms if (span := _span(form))]
    if not spans:
        return None
    best = min(spans, key=_rank)
    rivals = {tuple(year.value for year in span.years) for span in spans if _rank(span) == _rank(best)}
    return best._replace(doubt=SEVERAL_YEARS) if len(rivals) > 1 else best


def _rank(span: Span) -> tuple[bool, ...]:
    """Of parallel spans, the lowest is the Gregorian one."""
    return not span.is_gregorian, bool(span.first_doubt), any(year.value > next_year() for year in span.years)


def _with_added_span(tokens: Tokens) -> list[Tokens]:
    last_bracket = max((token.bracket for token in tokens), default=0)
    cut = next((position for position, token in enumerate(tokens) if token.bracket == last_bracket), 0)
    parts = [tokens[:cut], tokens[cut:]]
    both_are_spans = all(len(_sides(part)) > 1 and read_point(part) for part in parts)
    return parts if both_are_spans else [tokens]


def _span(tokens: Tokens) -> Span | None:
    sides = _sides(tokens)
    start = read_point(sides[0]) or read_short_point(sides[0])
    if len(sides) == 1:
        if start and any(token.text in _SINCE_WORDS for token in tokens):
            return Span(start, None, SINCE)
        return Span(start, start) if start else None
    end = read_point(sides[-1]) or read_short_point(sides[-1], start.low if start else None)
    if not start:
        return Span(None, end, NO_START) if end else None
    if len(sides) > 2:
        return Span(start, end, SEVERAL_YEARS)
    if not end:
        return Span(start, None, NO_END if any(token.kind != "." for token in sides[-1]) else "")
    if start.low.doubt == SHORT_YEAR:
        start, end = _in_order(start, end)
    return Span(start, end)


def _in_order(start: Point, end: Point) -> tuple[Point, Point]:
    """Move guessed years back by centuries, until the end is not in the future and the start is before it."""
    if end.high.doubt == SHORT_YEAR and end.high.value > next_year():
        end = _moved(end, -100)
    if start.low.value > end.high.value and not end.high.calendars:
        start = _moved(start, (end.high.value - start.low.value) // 100 * 100)
    return start, end


def _moved(point: Point, years: int) -> Point:
    low, high = (year._replace(value=year.value + years) for year in (point.low, point.high))
    return point._replace(low=low, high=high)


def _sides(tokens: Tokens) -> list[Tokens]:
    """The tokens, cut at those hyphens that part start from end."""
    sides: list[Tokens] = []
    begin = 0
    for position, token in enumerate(tokens):
        if token.kind == "-" and _ends_side(tokens[begin:position], token, tokens[position + 1 :]):
            sides.append(tokens[begin:position])
            begin = position + 1
    return [*sides, tokens[begin:]]


def _ends_side(side: Tokens, hyphen: Token, rest: Tokens) -> bool:
    if not rest or all(token.kind in ("?", ".") or token.text in _UNKNOWN_WORDS for token in side):
        return True
    if side[-1].text in _ARABIC_ARTICLES:
        return False
    if read_point(side):
        in_word = side[-1].kind == WORD == rest[0].kind and hyphen.text == "-"
        following = rest[: next((position for position, token in enumerate(rest) if token.kind == "-"), len(rest))]
        return not in_word or any(token.value for token in following)
    if not read_short_point(side):  # a mistyped year is still the start: 187-1912
        return side[-1].kind == NUMBER and len(side[-1].text) > 2
    # Before a full year, a single small number is a day, a month or a century: 10-20 April 2013, 19.-20. Jh.
    numbers = [token.value for token in side if token.kind == NUMBER]
    is_whole = numbers[-1] > 31 or (len(numbers) > 1 and all(token.kind != "-" for token in side))
    return is_whole or not (read_point(rest) or side[-1].kind == ".")
