"""The wording of a reproduction's place, publisher, extent, series and numbering, in either edition.

A part stands both in 4237 and in an index field. It gets one finding, whose fix changes it wherever it stands.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import MICROFORM
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag
from zdbforms.rules.assemble import NUMBERING_LABEL, common_extent, note_text, without_sort_mark
from zdbforms.rules.carriers import BY_LEAD_IN, CARRIERS, carrier_of
from zdbforms.rules.catalogue import finding
from zdbforms.rules.checks.rda_wording import Flaw, extent_flaw, place_flaw, publisher_flaw, series_flaw
from zdbforms.rules.date import Date
from zdbforms.rules.finding import Edit, Finding, Fix
from zdbforms.rules.fixes import writing
from zdbforms.rules.notes import Note
from zdbforms.rules.reproduction import Reproduction
from zdbforms.rules.scripts import is_original_script


class Element(NamedTuple):
    """Where one kind of part stands in each field."""

    index_tag: str
    index_code: str
    details_code: str  # in 4238
    in_note: str  # a pattern for 4237, with %s for the part


_PLACE = Element(tags.REPRODUCTION_IMPRINT, "p", "b", in_note=r"(?:^|(?<= ; ))%s(?= [:;] )")
_PUBLISHER = Element(tags.REPRODUCTION_IMPRINT, "n", "c", in_note=r"(?<= : )%s(?=$|, |\.? )")
_EXTENT = Element(tags.REPRODUCTION_EXTENT, "a", "e", in_note=r"(?<=\. )%s(?=$|\.? )")
_SERIES = Element(tags.REPRODUCTION_SERIES, "a", "f", in_note=r"(?:(?<=\()|(?<= ; ))%s(?=\)| ; )")
_JUDGES = {_PLACE: place_flaw, _PUBLISHER: publisher_flaw, _SERIES: series_flaw}
_COUNT = re.compile(r"([0-9]{1,9}) ")
_FROM_ONE = re.compile(r"1-([0-9]{1,9})")
_OPEN_DATE = re.compile(r"[-–]\]? *$")


def check(record: Record, notes: list[Note]) -> Iterator[Finding]:
    described = [(note, note.reproduction) for note in notes if note.reproduction and note.is_latin]
    details = [field for field in record.all(tags.REPRODUCTION_DETAILS) if not is_original_script(field)]
    if not record.is_rda and not details:
        return
    reported: set[tuple[Element, str]] = set()
    for element, field, code, text, flaw in _flaws(record, described, details):
        if (element, without_sort_mark(text)) not in reported:
            reported.add((element, without_sort_mark(text)))
            message = _(flaw.message) % {"text": excerpt(text), "better": excerpt(flaw.better)}
            edits = list(_rewording(record, element, text, flaw.better)) if flaw.better else []
            fixes = [writing(flaw.better, *edits, certain=flaw.certain)] if edits else []
            yield finding(flaw.rule, record, display_tag(field), message, field, code, fixes)
    for note, reproduction in described:
        if reproduction.numbering:
            yield from _numbering(record, note, reproduction)
    for field in details:
        if record.kind != MICROFORM and any(text.startswith(NUMBERING_LABEL) for text in field.all("n")):
            message = _("Only a microform has a numbering of its own, and this reproduction is none.")
            yield finding("repro-numbering", record, "4238", message, field, "n")
    if described and tags.REPRODUCTION_EXTENT not in record.by_tag:
        yield from _unindexed_extent(record, described)


def _flaws(
    record: Record, described: list[tuple[Note, Reproduction]], details: list[Field]
) -> Iterator[tuple[Element, Field, str, str, Flaw]]:
    """Those in the index fields first, since these lead to single inputs of the form."""
    for element, judge in _JUDGES.items():
        places = [(line, element.index_code) for line in record.all(element.index_tag)]
        for field, code in places + [(field, element.details_code) for field in details]:
            for text in field.all(code):
                if flaw := judge(text):
                    yield element, field, code, text, flaw
    for note, reproduction in described:
        parts = {_PLACE: reproduction.places, _PUBLISHER: [reproduction.publisher], _SERIES: reproduction.series}
        for element, texts in parts.items():
            for text in texts:
                if flaw := _JUDGES[element](text):
                    yield element, note.field, "b", text, flaw
    for field, code, text, carrier, is_complete in _extents(record, described, details):
        if text.strip() and (flaw := extent_flaw(text.strip(), CARRIERS[carrier], is_complete=is_complete)):
            yield _EXTENT, field, code, text, flaw


def _is_closed(date: Date) -> bool:
    """A date that is missing or could not be read counts as closed, so that it draws no second finding."""
    return not _OPEN_DATE.search(date.found) if date.found else bool(date.end or not date.start)


def _extents(
    record: Record, described: list[tuple[Note, Reproduction]], details: list[Field]
) -> Iterator[tuple[Field, str, str, str, bool]]:
    """Each extent with its field and subfield, its carrier, and whether what it counts is complete."""
    published = record.first(tags.PUBLICATION_DATE)
    has_ended = published is None or published.has("b") or published.get("a") == "0000"
    for line in record.all(tags.REPRODUCTION_EXTENT):
        own = [one for _note, one in described if one.extent == line.get("a")] or [one for _note, one in described]
        is_complete = has_ended and all(_is_closed(one.date) for one in own)
        yield line, "a", line.get("a"), own[0].carrier if own else carrier_of(record), is_complete
    for note, one in described:
        yield note.field, "b", one.extent, one.carrier, has_ended and _is_closed(one.date)
    for field in details:
        is_complete = (has_ended or field.has("h")) and not _OPEN_DATE.search(field.get("d"))
        yield field, "e", field.get("e"), BY_LEAD_IN.get(field.get("a")) or carrier_of(record), is_complete


def _rewording(record: Record, element: Element, old: str, new: str) -> Iterator[Edit]:
    for tag, code in ((element.index_tag, element.index_code), (tags.REPRODUCTION_DETAILS, element.details_code)):
        for field in record.all(tag):
            if old in field.all(code):
                yield (
                    field,
                    Field.of(field.tag, [(code, new) if one == (code, old) else one for one in field.subfields]),
                )
    in_note = re.compile(element.in_note % re.escape(without_sort_mark(old)))
    for note in record.all(tags.REPRODUCTION_NOTE):
        if found := in_note.search(text := note.get("b")):
            rest = text[found.end() :]
            if old.endswith(".") and rest.startswith(" ") and element is not _PLACE and element is not _SERIES:
                rest = "." + rest  # the abbreviation's full stop also served as the separator
            yield note, note.with_value("b", text[: found.start()] + without_sort_mark(new) + rest)


def _numbering(record: Record, note: Note, reproduction: Reproduction) -> Iterator[Finding]:
    facts = {"text": excerpt(reproduction.numbering), "extent": excerpt(reproduction.extent)}
    count, last = _COUNT.match(reproduction.extent), _FROM_ONE.fullmatch(reproduction.numbering)
    if CARRIERS[reproduction.carrier].kind != MICROFORM:
        message = _("The note ends with “%(text)s”. Only a microform has a numbering there; a remark goes in a note.")
        shorter = note.field.with_value("b", note_text(replace(reproduction, numbering="")))
        fixes = [] if note.twin else [Fix(_("Leave out “%(text)s”") % facts, ((note.field, shorter),), certain=False)]
        yield finding("repro-numbering", record, "4237", message % facts, note.field, "b", fixes)
    elif count and last and int(count[1]) != int(last[1]):
        message = _("The numbering “%(text)s” does not fit the extent “%(extent)s”. Count the units again.")
        yield finding("repro-numbering", record, "4237", message % facts, note.field, "b")


def _unindexed_extent(record: Record, described: list[tuple[Note, Reproduction]]) -> Iterator[Finding]:
    if extent := common_extent(reproduction for _note, reproduction in described):
        message = _("The note 4237 names “%(text)s”, but no %(tag)s does, so a search will not find it. Add the field.")
        line = Field.of(tags.REPRODUCTION_EXTENT, [("a", extent)])
        fix = Fix(_("Add “%(text)s”") % {"text": f"4068 {excerpt(extent)}"}, ((None, line),))
        message %= {"text": excerpt(extent), "tag": "4068"}
        yield finding("repro-extent", record, "4068", message, described[0][0].field, "a", [fix])
