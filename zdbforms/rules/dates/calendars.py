"""Which calendar a year may belong to, and the Gregorian years that it covers."""

import datetime
import time
from collections.abc import Callable
from functools import cache, lru_cache
from importlib import import_module
from typing import NamedTuple, TypeVar, TypeVarTuple

from zdbforms.i18n import gettext_noop as _
from zdbforms.rules.dates.tokens import WORD, Tokens, at

Keys = TypeVarTuple("Keys")
Result = TypeVar("Result")

# No serial is older, so a lower number belongs to another calendar. The upper end leaves room for misprints.
GREGORIAN = range(1500, 2400)


class Calendar(NamedTuple):
    name: str
    years: range
    module: str = ""  # of convertdate; without one, the years begin with the Gregorian ones
    offset: int = 0
    first_month: int = 1
    by_equinox: bool = False
    overlaps: bool = False  # without a module: each year reaches into a second Gregorian one
    given_up: int = GREGORIAN.stop  # the Gregorian year at whose end it went out of use

    def gregorian(self, year: int) -> tuple[int, int]:
        """The Gregorian years of the first and the last day of a year."""
        year += self.offset
        if not self.module:
            return year, year + 1 if self.overlaps else year
        # An equinox is slow to compute and keeps its month, so one year of such a calendar stands for all.
        shift = year - self.years.start if self.by_equinox else 0
        first, following = (_new_year(self.module, year - shift + step, self.first_month) for step in (0, 1))
        last = following - datetime.timedelta(days=1)
        return first.year + shift, min(last.year + shift, self.given_up)


@cache
def _new_year(module: str, year: int, month: int) -> datetime.date:
    # Imported late: convertdate loads an astronomy package, and few dates need it.
    return datetime.date(*import_module(f"convertdate.{module}").to_gregorian(year, month, 1))


def _era(first_year: int, length: int) -> Calendar:
    return Calendar(_("Japanese calendar"), range(1, length + 1), offset=first_year - 1)


_PERSIAN = Calendar(_("Persian calendar"), range(1200, 1500), "persian", by_equinox=True)
_ISLAMIC = Calendar(_("Islamic calendar"), range(1000, 1500), "islamic")
_BUDDHIST = Calendar(_("Buddhist calendar"), range(2400, 2700), offset=-543)
_REPUBLICAN = Calendar(
    _("French Republican calendar"), range(1, 15), "french_republican", by_equinox=True, given_up=1805
)
# Calendars that are told by the size of the number.
_BY_SIZE = (
    Calendar(_("Hebrew calendar"), range(5260, 6000), "hebrew", first_month=7),
    Calendar(_("Hebrew calendar"), range(600, 800), "hebrew", offset=5000, first_month=7),  # without the thousands
    _ISLAMIC,
    _PERSIAN,
    _BUDDHIST,
)

# Calendars whose years are small numbers, told by the word before them.
BY_WORD = {
    word: calendar
    for words, calendar in (
        ("an", _REPUBLICAN),
        ("meiji 明治", _era(1868, 45)),
        ("taisho taishou taisyo 大正", _era(1912, 15)),
        ("showa shouwa syowa 昭和", _era(1926, 64)),
        ("heisei 平成", _era(1989, 31)),
        ("reiwa 令和", _era(2019, 99)),
        ("minguo 民國 民国", Calendar(_("calendar of the Republic of China"), range(1, 200), offset=1911)),
    )
    for word in words.split()
}

# Calendars whose years have three or four digits, told by a word or an abbreviation on either side.
_BY_MARK = {
    mark: calendar
    for marks, calendar in (
        ("s sh hs shamsi samsi", _PERSIAN),
        ("ah hq", _ISLAMIC),
        ("be phoso", _BUDDHIST),
        (
            "samvat sambat samvata sam vs bs visam vikram vikrama bikram",
            Calendar(_("Vikram era"), range(1557, 2200), offset=-57, overlaps=True),
        ),
        ("saka shaka sake sakabda", Calendar(_("Śaka era"), range(1422, 2100), offset=78, overlaps=True)),
        ("bangabda", Calendar(_("Bengali calendar"), range(1100, 1500), offset=593, overlaps=True)),
        ("ec", Calendar(_("Ethiopian calendar"), range(1800, 2100), offset=7, overlaps=True)),
        ("tangi dangi", Calendar(_("Korean calendar"), range(4200, 4400), offset=-2333)),
        ("koki kigen", Calendar(_("Japanese calendar"), range(2520, 2700), offset=-660)),
    )
    for mark in marks.split()
}
_LONGEST_MARK = 4  # tokens: V . S .


def by_size(year: int) -> tuple[Calendar, ...]:
    return tuple(calendar for calendar in _BY_SIZE if year in calendar.years)


def era_beside(tokens: Tokens, position: int) -> tuple[tuple[Calendar, ...], frozenset[int]]:
    """The calendar that is named beside a year, as in “V.S. 2020” and “1339 h.š.”, and the positions of its name."""
    for length in range(_LONGEST_MARK, 0, -1):
        for beside in (range(position - length, position), range(position + 1, position + 1 + length)):
            mark = [at(tokens, other) for other in beside]
            if all(token.kind in (WORD, ".") for token in mark):
                calendar = _BY_MARK.get("".join(token.text for token in mark if token.kind == WORD))
                if calendar and tokens[position].value in calendar.years:
                    return (calendar,), frozenset(beside)
    return (), frozenset()


def next_year() -> int:
    return time.localtime().tm_year + 1


def cached_for_the_year(maxsize: int) -> Callable[[Callable[[*Keys], Result]], Callable[[*Keys], Result]]:
    """`lru_cache` for what depends on `next_year`, since a server runs on over New Year."""

    def cached(function: Callable[[*Keys], Result]) -> Callable[[*Keys], Result]:
        in_year = lru_cache(maxsize)(lambda _year, *keys: function(*keys))
        return lambda *keys: in_year(next_year(), *keys)

    return cached
