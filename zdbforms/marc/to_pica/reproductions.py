"""Reproductions: 530 with 533 gives 4237 and its index fields, and 533 alone gives 4238."""

import re
from collections.abc import Iterator

from zdbforms.marc.concordance import REPRODUCTION_IMPRINT_CODES, inverse
from zdbforms.marc.description import shown_sort_form
from zdbforms.marc.to_pica.coded import record_kind
from zdbforms.marc.to_pica.description import imprints
from zdbforms.marc.to_pica.incoming import Incoming, IncomingRecord, Mapper, with_sort_mark
from zdbforms.pica import tags
from zdbforms.pica.codes import PRINT
from zdbforms.pica.record import Field
from zdbforms.rules.carriers import BY_LEAD_IN, CARRIERS
from zdbforms.rules.date import Date
from zdbforms.rules.dates import read_date

_LEAD_IN = re.compile(r"([^:]*[Aa]usg(?:abe|\.))(?:: +|$)")  # "Online-Ausgabe: ", "Mikrofilm-Ausg.: "
# $7 opens with a status and two years. The DNB's has nine characters, and dates the reproduction.
# The standard one has fifteen, and dates the issues that were reproduced.
_YEARS = re.compile("(?P<status>[a-z])(?P<start>[0-9]{4})(?P<end>[0-9u]{4})")
_DNB_LENGTH = 9


def _note(field: Incoming, _record: IncomingRecord) -> Iterator[Field]:
    """Any other 530, such as "Also issued online", is a general note."""
    text = field.take("a")
    if lead_in := _LEAD_IN.match(text):
        yield Field.filled(tags.REPRODUCTION_NOTE, [("a", lead_in[1]), ("b", text[lead_in.end() :])])
    else:
        yield Field.filled(tags.NOTE, [("a", text)])


def _has_index_fields(record: IncomingRecord) -> bool:
    """Whether 533 stands for the index fields of edition 2020. A print record can have no 4238."""
    has_notes = any(_LEAD_IN.match(note.as_given("a")) for note in record.all("530"))
    has_dnb_dates = any(len(field.as_given("7")) == _DNB_LENGTH for field in record.all("533"))
    return has_notes or has_dnb_dates or record_kind(record) == PRINT


def _take_years(field: Incoming) -> tuple[str, str]:
    years = _YEARS.match(field.take("7"))
    if not years:
        return "", ""
    has_ended = years["status"] == "d" and years["end"].isdigit()
    return years["start"], years["end"] if has_ended else ""


def _take_dates(field: Incoming) -> list[Date]:
    """1109. The DNB gives the sort form in $7 and the date as found in $d. Others give $d alone."""
    texts = field.take_values("d")
    dates = []
    if len(field.peek("7")) == _DNB_LENGTH:
        dates.append(Date(*_take_years(field), found=texts.pop(0) if texts else ""))
    for text in texts:
        date = read_date(text).date or Date()
        dates.append(Date(date.start, date.end, found="" if text == shown_sort_form(date) else text))
    return dates


def index_fields(record: IncomingRecord) -> list[Field]:
    """1109, 4048, 4068 and 4119, each of them once."""
    if not _has_index_fields(record):
        return []
    fields, extents, lead_ins = [], [], []
    for field in record.all("533"):
        fields += [date.to_field(tags.REPRODUCTION_DATE) for date in _take_dates(field)]
        # The DNB puts all reproductions into one 533.
        for imprint in imprints(field.take_as(inverse(REPRODUCTION_IMPRINT_CODES))):
            fields.append(Field.of(tags.REPRODUCTION_IMPRINT, imprint))
        for _code, series in field.take_all_marked("f"):
            fields.append(Field.of(tags.REPRODUCTION_SERIES, [("a", with_sort_mark(series))]))
        extents += field.take_values("e")
        if record.all("530"):  # the note has the lead-in
            lead_ins += field.take_values("a")
    return [*dict.fromkeys(fields), Field.filled(tags.REPRODUCTION_EXTENT, [("a", _common_extent(extents, lead_ins))])]


def _common_extent(extents: list[str], lead_ins: list[str]) -> str:
    """4068 stands once. Where the counts differ it is the bare plural, and the notes keep the counts."""
    if len(set(extents)) > 1 and lead_ins and lead_ins[0] in BY_LEAD_IN:
        return CARRIERS[BY_LEAD_IN[lead_ins[0]]].extent()
    return " ; ".join(dict.fromkeys(extents))


def _details(field: Incoming, record: IncomingRecord) -> Iterator[Field]:
    if _has_index_fields(record):
        return
    subfields = [pair for code in "abcde" for pair in field.take_all(code)]
    subfields += [("f", with_sort_mark(series)) for _code, series in field.take_all_marked("f")]
    first_year, last_year = _take_years(field)
    subfields += [("g", first_year), ("h", last_year), *field.take_all("m"), *field.take_all("n")]
    yield Field.filled(tags.REPRODUCTION_DETAILS, subfields)


MAPPERS: dict[str, Mapper] = {"530": _note, "533": _details}
