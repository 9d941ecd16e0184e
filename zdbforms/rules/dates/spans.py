"""The grammar of a whole date: where does it start and end? `points` reads each end.

    date  = span { "=" span }           1339- = 1921-             the Gregorian span counts
          | span "[" span "]"           1305-1306 [1926-1927]     likewise
    span  = point                       2000                      closed: start and end at once
          | point "-"                   Januar 2010-              running
          | point "-" point             1948-[1951 oder 1952]
          | since point | until point   seit 1990 · jusqu'en 1914  the reader asks, as the format has a hyphen

A hyphen parts start from end only after a year. Others belong to a point: Januar-März 2010, kānūn aṯ-ṯānī 1953.
"""

from typing import NamedTuple

from zdbforms.i18n import gettext_noop as _
from zdbforms.rules.dates.accounting import unaccounted
from zdbforms.rules.dates.calendars import cached_for_the_year, next_year
from zdbforms.rules.dates.points import SEVERAL_YEARS, SHORT_YEAR, Point, Year, read_point, read_short_point
from zdbforms.rules.dates.tokens import NUMBER, SIGN, WORD, Token, Tokens, parallel_forms, phrase_positions, tokenize
from zdbforms.rules.dates.vocabulary import words

LONGEST = 300  # characters, several times as many as a real date has

_ARABIC_ARTICLES = frozenset({"al", "el", "ad", "adh", "ar", "as", "ash", "at", "ath", "az"})

NO_START = _("The text names no year for the start. If you can, estimate one, such as “[1990?]”.")
NO_END = _("The text names no year for the end. If the serial has ceased, estimate one, such as “[1990?]”.")
SINCE = _("This looks like a running serial. The usual wording is the date and a hyphen, such as “1990-”.")
UNKNOWN = _("“%(text)s” is not understood here, and may change the years. Check them.")


class Span(NamedTuple):
    start: Point | None
    end: Point | None  # the start itself in a lone date
    doubt: str = ""  # about its shape; each year carries its own
    unknown: Token | None = None  # the first word, number or sign that nothing accounts for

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
        doubts = [self.doubt, *(year.doubt for year in self.years), UNKNOWN if self.unknown else ""]
        return next(filter(None, doubts), "")


@cached_for_the_year(maxsize=2048)
def read_span(text: str) -> Span | None:
    """The span of a tidy text, or None if it names no year."""
    if len(text) > LONGEST:
        return None
    forms = [part for form in parallel_forms(tokenize(text)) for part in _with_added_span(form)]
    read = [(form, _span(form)) for form in forms]
    spans = [span for _form, span in read if span]
    if not spans:
        return None
    best = min(spans, key=_rank)
    rivals = [span for span in spans if _rank(span) == _rank(best) or _is_plausible(span)]
    if len({tuple(year.value for year in span.years) for span in rivals}) > 1:
        return best._replace(doubt=SEVERAL_YEARS)
    unread = (token for form, span in read if not span for token in form if token.kind in (WORD, SIGN))
    return best._replace(unknown=best.unknown or next(unread, None))


def names_no_date(text: str) -> bool:
    """Whether a tidy text says only that there is no date: [o.J.], s.d."""
    tokens = tokenize(text.removesuffix("-"))
    return any(token.kind == WORD for token in tokens) and _is_undated(tokens)


def _is_undated(tokens: Tokens) -> bool:
    phrase = phrase_positions(tokens, "no_date")
    return all(token.kind in ("?", ".") or position in phrase for position, token in enumerate(tokens))


def _is_plausible(span: Span) -> bool:
    """Whether the span reads as Gregorian years that have come, whatever stands beside them."""
    return span.is_gregorian and all(not year.doubt and year.value <= next_year() for year in span.years)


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
    if len(sides) == 1:
        return _without_hyphen(sides[0])
    first, last = _without(sides[0], "since"), _without(sides[-1], "until")  # von 1890 bis 1914
    start = read_point(first) or read_short_point(first)
    end = read_point(last) or read_short_point(last, start.low if start else None)
    if not start:
        return Span(None, end, NO_START) if end else None
    if len(sides) > 2:
        return Span(start, end, SEVERAL_YEARS)
    unknown = unaccounted(first, start, is_lone=False)
    if not end:
        return Span(start, None, NO_END if any(token.kind != "." for token in sides[-1]) else "", unknown)
    if start.low.doubt == SHORT_YEAR:
        start, end = _in_order(start, end)
    return Span(start, end, unknown=unknown or unaccounted(last, end, is_lone=False))


def _without(tokens: Tokens, word_list: str) -> Tokens:
    """The tokens, less the phrases of a word list. A lone letter stays: it may belong to an era, as in V.S. 2020."""
    phrase = phrase_positions(tokens, word_list)
    return [token for position, token in enumerate(tokens) if position not in phrase or len(token.text) == 1]


def _without_hyphen(tokens: Tokens) -> Span | None:
    """A lone date, unless a word says that the serial began or ended then."""
    point = read_point(tokens) or read_short_point(tokens)
    if not point:
        return None
    named = {position for year in point.named for position in (year.position, *year.positions)}
    # “dès 1990” is a run, whereas “des” within a date is the German article.
    named |= {position for position, token in enumerate(tokens) if position and token.text == "des"}
    began, ended = (bool(phrase_positions(tokens, name) - named) for name in ("since", "until"))
    has_preposition = began and any(token.text in words("to") for token in tokens[point.low.position + 1 :])
    if (ended or has_preposition) and point.low.doubt == SEVERAL_YEARS:  # od 1925 do 1939 · dal 1902 al 1915
        return Span(point, point._replace(low=point.high))
    if began:
        return Span(point, None, SINCE)
    if ended:
        return Span(None, point, NO_START)
    return Span(point, point, unknown=unaccounted(tokens, point, is_lone=True))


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
    if not rest or _is_undated(side):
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
