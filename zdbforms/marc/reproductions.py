"""MARC 530 and 533: a note for each 4237, and one 533 for each reproduction in either edition."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from zdbforms.marc import coded
from zdbforms.marc.description import readable_date
from zdbforms.marc.source import Mapped, Pairs, Source, Sources, data_field, non_sorting
from zdbforms.pica.record import Field
from zdbforms.pica.table import display_tag
from zdbforms.rules.assemble import index_lines
from zdbforms.rules.carriers import CARRIERS
from zdbforms.rules.notes import Note, read_notes

_SERIES = "4119"


@dataclass
class _Entry:
    """A reproduction of edition 2020. `lines` are the record's index fields, or else what its note says."""

    lead_in: str = ""
    extent: str = ""
    lines: list[Field] = field(default_factory=list)

    def lines_of(self, tag: str) -> list[Field]:
        return [line for line in self.lines if display_tag(line) == tag]


def _lead_in(note: Field) -> str:
    return note.get("a").rstrip(": ") if note.has("b") else ""


def _entries_of(note: Note) -> list[_Entry]:
    """An older note may chain several reproductions."""
    return [
        _Entry(
            (position == 0 and _lead_in(note.field)) or CARRIERS[one.carrier].lead_in,
            one.extent,
            [own for line in index_lines(one) for own in note.index.find_all(line) or [line]],
        )
        for position, one in enumerate(note.described)
    ] or [_Entry(_lead_in(note.field))]


def _place_spare_lines(entries: list[_Entry], tag: str, given: list[Field]) -> None:
    """An index field that no note names, as after a slip, goes to the first reproduction that lacks one."""
    spare = [line for line in given if not any(line in entry.lines for entry in entries)]
    for entry in entries:
        for position, line in enumerate(entry.lines):
            if spare and display_tag(line) == tag and line not in given:
                entry.lines[position] = spare.pop(0)
    for line in spare:
        if tag == _SERIES and len(entries) == 1:
            entries[0].lines.append(line)
        elif lacking := next((entry for entry in entries if tag != _SERIES and not entry.lines_of(tag)), None):
            lacking.lines.append(line)
        else:
            entries.append(_Entry(lines=[line]))


def _place_extent(entries: list[_Entry], source: Source) -> None:
    """4068 stands once. Where the reproductions' counts differ it is the bare plural, and the notes have the counts."""
    extent = source.peek("a")
    for entry in entries:
        if len(entries) == 1 or not entry.extent:
            entry.extent = extent or entry.extent
    if any(extent[:-1] in entry.extent for entry in entries):
        source.take("a")


def _subfields(source: Source) -> Pairs:
    if source.tag == "1109":
        date = readable_date(source)
        source.take_all("ab")
        return [("d", date)]
    if source.tag == _SERIES:
        return [("f", non_sorting(" / ".join(value for _code, value in source.take_all("ab"))))]
    return source.take_all("pn", "bc")


def _from_notes(sources: Sources) -> Iterator[Mapped]:
    notes = read_notes(sources.record) if sources["4237"] else []
    entries = [entry for note in notes for entry in _entries_of(note)]
    # Before RDA, 1109 held the first year alone, and only the note tells whether it was the last too.
    first_years = [line for note in notes if not note.reproduction for line in note.lines if not line.has("b")]
    for tag in ("4048", "1109", _SERIES):
        for source in sources[tag]:
            _subfields(source)  # every index field ends up in a 533, so only odd subfields are left to report
        given = [source.field for source in sources[tag]]
        if tag == "1109":
            given = [line for line in given if line not in first_years or line.has("n")]
        _place_spare_lines(entries, tag, given)
    _place_extent(entries, sources.first("4068"))
    for entry in entries:
        imprint, date, series = (
            [pair for line in entry.lines_of(tag) for pair in _subfields(Source(line))]
            for tag in ("4048", "1109", _SERIES)
        )
        subfields = [("a", entry.lead_in), *imprint, *date, ("e", entry.extent), *series]
        yield data_field("533", "##", subfields), None


def _from_details(sources: Sources, source: Source) -> Mapped:
    """For a serial, $7 gives the years of the issues that were reproduced."""
    subfields = [pair for code in "ambcde" for pair in source.take_all(code)]
    subfields += [("f", non_sorting(title)) for _code, title in source.take_all("f")] + source.take_all("n")
    if source.peek("g"):
        form = coded.form_of_item(sources.record).strip() or coded.FILL
        subfields.append(("7", coded.dates(source, "g", "h") + coded.FILL * 5 + form))
    return data_field("533", "##", subfields), source


def reproduction_fields(sources: Sources) -> Iterator[Mapped]:
    for source in sources["4237"]:
        parts = (source.take("a").rstrip(": " if source.peek("b") else " "), source.take("b").strip())
        yield data_field("530", "##", [("a", ": ".join(filter(None, parts)))]), source
    yield from _from_notes(sources)
    yield from (_from_details(sources, source) for source in sources["4238"])
