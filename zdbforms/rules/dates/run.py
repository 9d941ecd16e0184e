"""When a serial ran, as its numbering tells it: 4025 in words, or 4024 in subfields."""

import re
from typing import NamedTuple

from zdbforms.pica.record import SUBFIELD, Field
from zdbforms.rules.dates.calendars import GREGORIAN, cached_for_the_year
from zdbforms.rules.dates.issues import Issue, read_runs
from zdbforms.rules.dates.numbering import says_ceased

# A volume may come out some years before or after the year that it is named after.
TOLERANCE = 3

NEXT_BLOCK, STILL_RUNNING = "0", "6"
START_CODES, END_CODES = "debcj", "nolmk"  # volume, issue, day, month, year
_SPLIT_YEAR = re.compile(r"(?P<first>[0-9]{4})(?:/(?P<last>[0-9]{4}|[0-9]{2}))?")


class Years(NamedTuple):
    """The years that an issue names: those that it covers, and that in which it came out."""

    first: int
    last: int

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}/{self.last}"

    def lie_far_after(self, year: int) -> bool:
        return self.first > year + TOLERANCE

    def lie_far_before(self, year: int) -> bool:
        return self.last < year - TOLERANCE


class NumberedRun(NamedTuple):
    """A numbering may be neither running nor ended: a single issue says nothing of the rest."""

    start: Years | None = None
    end: Years | None = None
    running: bool = False
    ended: bool = False
    may_start_earlier: bool = False  # marked [?]
    may_end_later: bool = False

    def contradicts_start(self, year: int) -> bool:
        if not self.start:
            return False
        return self.start.lie_far_before(year) or (self.start.lie_far_after(year) and not self.may_start_earlier)

    def contradicts_end(self, year: int) -> bool:
        if not self.end:
            return False
        return self.end.lie_far_after(year) or (self.end.lie_far_before(year) and not self.may_end_later)


@cached_for_the_year(maxsize=1024)
def run_in_words(statement: str) -> NumberedRun:
    runs = read_runs(statement)
    if not runs:
        return NumberedRun()
    issues = [issue for run in runs for issue in run.issues]
    all_years = [years for issue in issues if (years := _years_of(issue))]
    start, end = _years_of(issues[0]), _years_of(issues[-1])
    is_open = any(run.running for run in runs)
    ended = not is_open and (len(issues) > 1 or says_ceased(statement))
    return NumberedRun(
        start=start and start._replace(first=min(years.first for years in all_years)),
        end=end._replace(last=max(years.last for years in all_years)) if end and not is_open else None,
        running=runs[-1].running and not says_ceased(statement),
        ended=ended,
        may_start_earlier=issues[0].probable,
        may_end_later=issues[-1].probable or not ended,
    )


def _years_of(issue: Issue) -> Years | None:
    points = [point for point in (issue.covers, issue.published) if point]
    if not points or any(point.low.calendars or point.low.value not in GREGORIAN for point in points):
        return None
    return Years(min(point.low.value for point in points), max(point.high.value for point in points))


def run_in_subfields(field: Field) -> NumberedRun:
    all_blocks = blocks(field)
    first, last = dict(all_blocks[0]), dict(all_blocks[-1])
    has_end = not last.keys().isdisjoint(END_CODES)
    ended = has_end and not is_running(field)
    return NumberedRun(
        start=_gregorian(split_year(first.get("j", ""))),
        end=_gregorian(split_year(last.get("k", ""))) if ended else None,
        running=is_running(field) and not has_end,
        ended=ended,
    )


def is_running(field: Field) -> bool:
    return field.content.rpartition(SUBFIELD)[2].startswith(STILL_RUNNING)


def _gregorian(years: Years | None) -> Years | None:
    return years if years and years.first in GREGORIAN else None


def blocks(field: Field) -> list[list[tuple[str, str]]]:
    """The subfields of 4024 for each sequence, without the signs between and after them."""
    found: list[list[tuple[str, str]]] = [[]]
    for code, value in field.subfields:
        if code == NEXT_BLOCK:
            found.append([])
        elif code != STILL_RUNNING:
            found[-1].append((code, value))
    return found


def split_year(text: str) -> Years | None:
    """The years of 1899, 1899/00 or 1899/1900. None for any other text."""
    match = _SPLIT_YEAR.fullmatch(text)
    if not match:
        return None
    first, last = int(match["first"]), match["last"] or match["first"]
    return Years(first, int(last) if len(last) == 4 else first + (int(last) - first) % 100)
