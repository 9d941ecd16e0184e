"""Which calendar a year may belong to, and the Gregorian years that it covers."""

import datetime
import time
from functools import cache
from importlib import import_module
from typing import NamedTuple

from zdbforms.i18n import gettext_noop as _

# No serial is older, so a lower number belongs to another calendar. The upper end leaves room for misprints.
GREGORIAN = range(1500, 2400)


class Calendar(NamedTuple):
    name: str
    years: range
    module: str = ""  # of convertdate; without one, the years begin with the Gregorian ones
    offset: int = 0
    first_month: int = 1
    by_equinox: bool = False

    def gregorian(self, year: int) -> tuple[int, int]:
        """The Gregorian years of the first and the last day of a year."""
        year += self.offset
        if not self.module:
            return year, year
        # An equinox is slow to compute and keeps its month, so one year of such a calendar stands for all.
        shift = year - self.years.start if self.by_equinox else 0
        first, following = (_new_year(self.module, year - shift + step, self.first_month) for step in (0, 1))
        return first.year + shift, (following - datetime.timedelta(days=1)).year + shift


@cache
def _new_year(module: str, year: int, month: int) -> datetime.date:
    # Imported late: convertdate loads an astronomy package, and few dates need it.
    return datetime.date(*import_module(f"convertdate.{module}").to_gregorian(year, month, 1))


def _era(first_year: int, length: int) -> Calendar:
    return Calendar(_("Japanese calendar"), range(1, length + 1), offset=first_year - 1)


_PERSIAN = Calendar(_("Persian calendar"), range(1200, 1500), "persian", by_equinox=True)
# Calendars that are told by the size of the number.
_BY_SIZE = (
    Calendar(_("Hebrew calendar"), range(5260, 6000), "hebrew", first_month=7),
    Calendar(_("Hebrew calendar"), range(600, 800), "hebrew", offset=5000, first_month=7),  # without the thousands
    Calendar(_("Islamic calendar"), range(1000, 1500), "islamic"),
    _PERSIAN,
    Calendar(_("Buddhist calendar"), range(2400, 2700), offset=-543),
)
_PERSIAN_WORDS = frozenset({"s", "sh", "hs", "shamsi", "samsi"})

# Calendars that are told by the word before the number.
BY_WORD = {
    word: calendar
    for words, calendar in (
        ("an", Calendar(_("French Republican calendar"), range(1, 15), "french_republican", by_equinox=True)),
        ("meiji 明治", _era(1868, 45)),
        ("taisho taishou taisyo 大正", _era(1912, 15)),
        ("showa shouwa syowa 昭和", _era(1926, 64)),
        ("heisei 平成", _era(1989, 31)),
        ("reiwa 令和", _era(2019, 99)),
        ("minguo 民國 民国", Calendar(_("calendar of the Republic of China"), range(1, 200), offset=1911)),
    )
    for word in words.split()
}


def by_size(year: int, following_word: str = "") -> tuple[Calendar, ...]:
    calendars = (_PERSIAN,) if following_word in _PERSIAN_WORDS else _BY_SIZE
    return tuple(calendar for calendar in calendars if year in calendar.years)


def next_year() -> int:
    return time.localtime().tm_year + 1
