"""The cells of a workbook or of separated text, as people save them."""

import csv
import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import IO, NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.pica.reading import Report, Unreadable, excerpt
from zdbforms.pica.record import as_value
from zdbforms.pica.tidying import SOFT_HYPHEN
from zdbforms.titlelist.code_pages import decoded

FILE_BYTES = 20_000_000
UNPACKED_BYTES = 100_000_000
ROWS = 20_000
CELLS = 1_000_000
COLUMNS = 500
WORKBOOK_SECONDS = 30

_ZIP = b"PK\x03\x04"  # XLSX and ODS
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # XLS, and any workbook with a password
_SEPARATORS = ("\t", ";", ",", "|")
_NAMED_SEPARATOR = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)  # a first line that Excel obeys and hides
_SAMPLE = 100_000  # characters from which the separator is told
_ROWS_ABOVE_HEADER = 50
_END = "\0"  # appended as a last line: it ends up inside a cell if a quotation mark is still open
_INVISIBLE = re.compile(f"{SOFT_HYPHEN}|[\u200b\u200e\u200f\u2060\ufeff]")

Cells = list[str]
IsHeading = Callable[[str], bool]


class Row(NamedTuple):
    """`number` is the one that a spreadsheet shows."""

    number: int
    cells: Cells


class Table(NamedTuple):
    """`rows` are those below the header that hold anything. A row may be shorter or longer than the header."""

    header: Cells
    rows: list[Row]


def read_table(stream: IO[bytes], is_heading: IsHeading, report: Report) -> Table:
    """The header is the row with the most cells that `is_heading` knows. Raises `Unreadable`."""
    data = stream.read(FILE_BYTES + 1)
    if len(data) > FILE_BYTES:
        raise Unreadable(_("The list is larger than %(size)d MB. Split it.") % {"size": FILE_BYTES // 1_000_000})
    if data.startswith((_ZIP, _COMPOUND_FILE)):
        rows = _rows_of_workbook(data, is_heading, report)
    else:
        rows = _rows_of_text(data, is_heading, report)
    if not rows:
        raise Unreadable(_("The list is empty."))
    header = max(rows[:_ROWS_ABOVE_HEADER], key=lambda row: _likeness_to_header(row, is_heading))
    if len(header.cells) > COLUMNS:
        raise Unreadable(_("The list has more than %(limit)d columns.") % {"limit": COLUMNS})
    # Lists that were printed or joined repeat their header.
    below = [row for row in rows if row.number > header.number and row.cells != header.cells]
    if not below:
        raise Unreadable(_("The list has no rows below its header, row %(number)d.") % {"number": header.number})
    if len(below) > ROWS:
        raise _too_many_rows()
    return Table(header.cells, below)


def _too_many_rows() -> Unreadable:
    return Unreadable(_("The list has more than %(limit)d rows. Split it.") % {"limit": ROWS})


def _too_many_cells() -> Unreadable:
    message = _("The list has more than %(limit)d cells. Delete the columns and sheets that are not needed.")
    return Unreadable(message % {"limit": CELLS})


class _Likeness(NamedTuple):
    """How much a row looks like a header. Among rows without known headings, a title is the one that stands alone."""

    known_headings: int = 0
    has_several_cells: bool = False


def _likeness_to_header(row: Row, is_heading: IsHeading) -> _Likeness:
    filled = [cell for cell in row.cells[:COLUMNS] if cell]
    return _Likeness(known_headings=sum(map(is_heading, filled)), has_several_cells=len(filled) > 1)


def _best_header(rows: list[Row], is_heading: IsHeading) -> _Likeness:
    return max((_likeness_to_header(row, is_heading) for row in rows[:_ROWS_ABOVE_HEADER]), default=_Likeness())


def _tidy(cell: str) -> str:
    """Single blanks, and nothing invisible. A line break stays, since it may part several values."""
    lines = (" ".join(line.split()) for line in _INVISIBLE.sub("", cell).splitlines())
    return "\n".join(as_value(line) for line in lines if line)


def _filled_rows(lines: Iterator[Cells]) -> Iterator[Row]:
    cells = 0
    for number, line in enumerate(lines, 1):
        cells += len(line) or 1
        if cells > CELLS:
            raise _too_many_cells()
        if "".join(line).strip():
            yield Row(number, [_tidy(cell) if cell else "" for cell in line])


def _within_limit(rows: Iterator[Row]) -> list[Row]:
    most = ROWS + _ROWS_ABOVE_HEADER
    taken = list(islice(rows, most + 1))
    if len(taken) > most:
        raise _too_many_rows()
    return taken


def _rows_of_workbook(data: bytes, is_heading: IsHeading, report: Report) -> list[Row]:
    """The rows of the sheet that looks most like a list."""
    sheets = {name: _within_limit(_filled_rows(iter(lines))) for name, lines in _sheets(data).items()}
    sheets = {name: rows for name, rows in sheets.items() if rows}
    if not sheets:
        return []
    chosen = max(sheets, key=lambda name: _best_header(sheets[name], is_heading))
    if others := [f"“{excerpt(name)}”" for name in sheets if name != chosen]:
        message = _("Only the sheet “%(name)s” was read, and not: %(others)s.")
        report(message % {"name": excerpt(chosen), "others": ", ".join(others)})
    return sheets[chosen]


def _sheets(data: bytes) -> dict[str, list[Cells]]:
    """The cells of each visible sheet, by its name. `workbook.py` reads them, in a process of its own."""
    damaged = Unreadable(_("The file is damaged, or is no workbook. Save the list as XLSX, XLS, ODS or CSV."))
    if data.startswith(_ZIP):
        try:
            unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
            raise damaged from error
        if unpacked > UNPACKED_BYTES:
            message = _("Unpacked, the workbook is larger than %(size)d MB. Save the list alone, as a new file.")
            raise Unreadable(message % {"size": UNPACKED_BYTES // 1_000_000})
    program = [sys.executable, "-P", str(Path(__file__).with_name("workbook.py")), str(CELLS)]
    try:
        done = subprocess.run(program, input=data, capture_output=True, timeout=WORKBOOK_SECONDS, check=False)
    except subprocess.TimeoutExpired as error:
        raise _too_many_cells() from error
    if done.returncode:
        raise _too_many_cells() if b"memory" in done.stderr.lower() else damaged
    answer = json.loads(done.stdout)
    match answer.get("fault"):
        case "size":
            raise _too_many_cells()
        case "password":
            raise Unreadable(_("The workbook has a password. Save it without one."))
        case "damaged":
            raise damaged
    sheets: dict[str, list[Cells]] = answer["sheets"]
    return sheets


def _rows_of_text(data: bytes, is_heading: IsHeading, report: Report) -> list[Row]:
    text = decoded(data, report)
    if "\0" in text or text.lstrip().startswith(("%PDF", "<?xml", "<html", "<!DOCTYPE", "{\\rtf")):
        raise Unreadable(_("The file is no table. Save the list as XLSX, XLS, ODS or CSV."))
    if named := _NAMED_SEPARATOR.match(text):
        text, separator = text[named.end() :], named[1]
    else:
        separator = _separator(text, is_heading)
    # Once a whole column has been formatted, Excel may save a million empty rows below the list.
    without_empty_end = text.rstrip(separator + "\n")
    return _within_limit(_filled_rows(_split(without_empty_end, separator)))


def _separator(text: str, is_heading: IsHeading) -> str:
    """The one that gives the best header, and of those the most frequent."""
    beginning = text[:_SAMPLE]

    def fit(separator: str) -> tuple[_Likeness, int]:
        lines = csv.reader(io.StringIO(beginning), delimiter=separator, skipinitialspace=True)
        rows = list(islice(_filled_rows(lines), _ROWS_ABOVE_HEADER))
        return _best_header(rows, is_heading), beginning.count(separator)

    return max(_SEPARATORS, key=fit)


def _split(text: str, separator: str) -> Iterator[Cells]:
    """The cells of each line. An unclosed quotation mark would swallow the rows after it, so it is refused."""
    if separator == "\t" and not _is_well_quoted(text):
        # KBART knows no quoting: a title may simply begin with a quotation mark.
        yield from (line.split("\t") for line in text.split("\n"))
        return
    number = 0
    try:
        lines = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=separator, skipinitialspace=True)
        for line in lines:
            if line == [_END]:
                return
            number += 1
            if line and line[-1].endswith(_END):
                raise _unclosed_quote(number)
            yield line
    except csv.Error as error:
        raise _unclosed_quote(number + 1) from error


def _is_well_quoted(text: str) -> bool:
    try:
        lines = csv.reader(io.StringIO(text), delimiter="\t", strict=True)
        return not any("\t" in cell and "\n" in cell for line in lines for cell in line)
    except csv.Error:
        return False


def _unclosed_quote(number: int) -> Unreadable:
    message = _("Row %(number)d has a quotation mark that is never closed, or a cell that is far too long.")
    return Unreadable(message % {"number": number})
