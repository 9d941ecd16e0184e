"""The grammar of one end of a date: which years does it name?

point    = { years | anything else }         days, months, seasons and "nicht vor" do not change the year,
                                             so they need no vocabulary and may be in any language
years    = year { link year }                1961 oder 1962 · zwischen 1988 und 1994 · 2007/2008
year     = four digits [ "/" digits ]        1896/97 · 2015/03
         | Roman numeral                     MDCCCLXX
         | century                           20. Jahrhundert · XIXe siècle · siglo XIX
         | vague year                        [196-] · 1960er
         | era number                        An V · Heisei26
         | two digits                        31.10.08, only where the point has no other year
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from zdbforms.i18n import gettext_noop as _
from zdbforms.rules.dates.calendars import BY_WORD, GREGORIAN, Calendar, by_size, next_year
from zdbforms.rules.dates.tokens import NUMBER, ROMAN, VAGUE, WORD, Token, Tokens, at


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


VOLUME_WORDS = words(
    "band bd volume vol v jahrgang jg jahrg tome tomo tom t annee anno ano annata year jaargang jaarg jrg argang arg "
    "rocznik rocnik evfolyam evf god deel"
)
ISSUE_WORDS = words(
    "nummer nr no nos n number numero num numer nomer heft h issue stuck fasc cislo zeszyt szam teil part pt "
    "lieferung lfg"
)
_CENTURY_WORDS = words("jahrhundert jahrhunderts jh jhd jhdt jahrh century cent siecle secolo sec siglo seculo eeuw")
_ORDINAL_ENDINGS = words(". th st nd rd e eme er de ste o")
_LINKS = words("/ oder und or and ou et o e y of en bzw")
_NEGATIONS = words("nicht not pas non")
_BEFORE_OR_AFTER = words("vor nach before after avant apres")

SHORT_YEAR = _("The year has only two digits, so its century is a guess.")
YEAR_OR_MONTH = _("The digits after the year may be a month or a second year.")
SEVERAL_YEARS = _("The text names several years, and it is not clear which of them count.")
ODD_YEAR = _("This number is unlikely to be a year of the Gregorian calendar.")
VAGUE_YEAR = _("The text names no exact year. The usual wording is “[zwischen 1960 und 1969?]”.")
BEFORE_OR_AFTER = _("The year itself may not be meant. The usual wording is “[nicht vor …]” or “[nicht nach …]”.")


class Year(NamedTuple):
    value: int
    position: int  # of its token
    doubt: str = ""
    calendars: tuple[Calendar, ...] = ()  # those it may belong to; none: Gregorian


class Point(NamedTuple):
    """A start sorts by `low`, an end by `high`."""

    low: Year
    high: Year
    probable: bool = False


def read_point(tokens: Tokens) -> Point | None:
    years = [year for position in range(len(tokens)) for year in _years_at(tokens, position)]
    gregorian = [year for year in years if year.value in GREGORIAN]
    arabic = [year for year in gregorian if tokens[year.position].kind != ROMAN]
    years = arabic or gregorian or [year for year in years if year.calendars] or years
    if not years:
        return None
    if bracket := tokens[years[-1].position].bracket:
        added = [year for year in years if tokens[year.position].bracket == bracket]
        # A year added in brackets explains or corrects those before it, unless it is one more of them.
        if len(added) < len(years) and not _linked(tokens, years[-len(added) - 1], added[0]):
            years = added
    doubt = _doubt(tokens, years)
    years = [year._replace(doubt=year.doubt or doubt) for year in years if year.calendars == years[0].calendars]
    low, high = min(years, key=lambda year: year.value), max(reversed(years), key=lambda year: year.value)
    return Point(low, high, _is_probable(tokens))


def read_short_point(tokens: Tokens, after: Year | None = None) -> Point | None:
    """A point whose year is cut short. It is the first such year from `after` on, or else the latest possible."""
    numbers = [position for position, token in enumerate(tokens) if token.kind == NUMBER]
    if after and after.calendars and after.value < 200:  # Shōwa32-33, An V-XII
        value = next((token.value for token in tokens if token.value in after.calendars[0].years), 0)
        year = after._replace(value=value)
        return Point(year, year, _is_probable(tokens)) if value else None
    if not numbers or not tokens[last := numbers[-1]].has_digits(2):
        return None
    is_day = at(tokens, last + 1).kind == "." and at(tokens, last + 2).kind == WORD
    if is_day or word_before(tokens, last) in VOLUME_WORDS | ISSUE_WORDS:
        return None
    first = last - 2 if numbers[-2:] == [last - 2, last] and _is_split(tokens[last - 2 : last + 1]) else last
    low = _completed(tokens[first], after.value if after else next_year() - 99)
    calendars = after.calendars if after else ()
    year = Year(low, last, SHORT_YEAR, calendars)
    return Point(year, year._replace(value=_completed(tokens[last], low)), _is_probable(tokens))


def _completed(digits: Token, earliest: int) -> int:
    """The first year from `earliest` on that ends in these digits."""
    return earliest + (digits.value - earliest) % int(10 ** len(digits.text))


def word_before(tokens: Tokens, position: int) -> str:
    """The word before a token, also where it is abbreviated."""
    token = at(tokens, position - 1 - (at(tokens, position - 1).kind == "."))
    together = (token.bracket, token.in_parentheses) == (tokens[position].bracket, tokens[position].in_parentheses)
    return token.text if token.kind == WORD and together else ""


def _is_split(tokens: Tokens) -> bool:
    first, mark, second = tokens
    return mark.text == "/" and first.has_digits(2) and (second.value - first.value) % 100 == 1


def _is_probable(tokens: Tokens) -> bool:
    return any(token.kind == "?" for token in tokens)


def _linked(tokens: Tokens, first: Year, second: Year) -> bool:
    between = tokens[first.position + 1 : second.position]
    is_added = tokens[first.position].bracket != tokens[second.position].bracket
    if is_added and at(between, 0).kind == "/" and at(between, 1).has_digits(2):
        between = between[2:]  # in "1990/91 [1991]" the slash links only its own halves
    return first.position == second.position or any(token.text in _LINKS for token in [*between[:1], *between[-1:]])


def _doubt(tokens: Tokens, years: list[Year]) -> str:
    if any(first.value != second.value and not _linked(tokens, first, second) for first, second in pairwise(years)):
        return SEVERAL_YEARS
    texts = {token.text for token in tokens}
    return BEFORE_OR_AFTER if texts & _BEFORE_OR_AFTER and not texts & _NEGATIONS else ""


def _years_at(tokens: Tokens, position: int) -> Iterator[Year]:
    token = tokens[position]
    if token.kind == VAGUE:
        yield from (Year(int(token.text.ljust(4, digit)), position, VAGUE_YEAR) for digit in "09")
    elif token.kind == ROMAN:
        yield Year(token.value, position, "" if token.value in GREGORIAN and len(token.text) > 2 else ODD_YEAR)
    elif token.text in _CENTURY_WORDS:
        for century in _centuries(tokens, position):
            yield from (Year(century * 100 - 99, position), Year(century * 100, position))
    elif calendar := BY_WORD.get(token.text):
        number = at(tokens, position + 1)
        if (value := 1 if number.text == "gannen" else number.value) in calendar.years:
            yield Year(value, position, calendars=(calendar,))
    elif token.has_digits(8) and token.value // 10_000 in GREGORIAN and 1 <= token.value // 100 % 100 <= 12:
        yield Year(token.value // 10_000, position)
    elif token.has_digits(3, 4) and word_before(tokens, position) not in ISSUE_WORDS:
        following = [other.text for other in tokens[position + 1 : position + 4] if other.kind == WORD]
        calendars = by_size(token.value, following[-1] if following else "")
        if calendars or token.value >= 1000:
            year = Year(token.value, position, "" if calendars or token.value in GREGORIAN else ODD_YEAR, calendars)
            yield year
            yield from _second_year(tokens, year)


def _second_year(tokens: Tokens, first: Year) -> Iterator[Year]:
    """The 97 of 1896/97 and the 62 of "1961 oder 62", but not the month of 2015/03 or 2015-03-01."""
    link, digits, following, more = (at(tokens, first.position + step) for step in (1, 2, 3, 4))
    if (link.kind != "/" and link.text not in _LINKS) or not digits.has_digits(1, 2):
        return
    if following.kind in ("/", ".", WORD) and more.kind in (NUMBER, WORD, "."):
        return  # a month or a day: 2015/03/01, 1913 und 14. Mai 1915
    second = first._replace(value=_completed(digits, first.value))
    gap = second.value - first.value
    if link.kind == WORD:
        yield second._replace(doubt=SHORT_YEAR)
    elif gap == 1:
        yield second._replace(doubt=first.doubt if link.text == "/" and digits.has_digits(2) else YEAR_OR_MONTH)
    elif digits.value > 12 or digits.text == "00":
        yield second._replace(doubt=first.doubt if gap <= 20 else SHORT_YEAR)
    elif digits.has_digits(2) and 1 < gap <= 10:
        yield first._replace(doubt=YEAR_OR_MONTH)


def _centuries(tokens: Tokens, position: int) -> list[int]:
    """The ordinals that belong to the word for century: those before it (19./20. Jh.), or the one after it."""
    ordinals = []
    for token in reversed(tokens[max(position - 8, 0) : position]):
        if ordinal := _ordinal(token):
            ordinals.append(ordinal)
        elif token.text not in _ORDINAL_ENDINGS | _LINKS | {"-"}:
            break
    following = _ordinal(at(tokens, position + 1 + (at(tokens, position + 1).kind == ".")))
    return ordinals or ([following] if following else [])


def _ordinal(token: Token) -> int:
    value = token._replace(text=token.text.removesuffix("eme").removesuffix("e")).value
    return value if 16 <= value <= 21 else 0
