"""Today's form for an older note, and a note for index fields that have none."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import DISC
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.rules.assemble import assemble, common_extent, date_text, index_lines
from zdbforms.rules.carriers import CARRIERS, carrier_of, named_in
from zdbforms.rules.date import UNKNOWN_YEAR, Date
from zdbforms.rules.dates import read_date
from zdbforms.rules.dates.faults import ADVICE, faults
from zdbforms.rules.finding import Fix
from zdbforms.rules.note_grammar import INDEXED, imprint_of, line_text, series_title, with_imprint
from zdbforms.rules.notes import Note, read_notes, unclaimed
from zdbforms.rules.older_notes import names_no_carrier, read_older_note
from zdbforms.rules.reproduction import Reproduction
from zdbforms.rules.scripts import is_latin
from zdbforms.rules.take_apart import with_original

Edits = tuple[tuple[Field | None, Field | None], ...]


def rewriting(old: Sequence[Field], new: Sequence[Field]) -> Edits:
    """The edits that turn all fields of one tag into these, in this order."""
    return tuple(pair for pair in zip_longest(old, new) if pair[0] != pair[1])


def sound_date(text: str) -> tuple[Date | None, bool]:
    """The 1109 for a note's date, if one can be read that breaks no rule, and whether it is sure."""
    reading = read_date(text)
    if reading.date is None or any(fault.rule not in ADVICE for fault in faults(reading.date)):
        return None, False
    return reading.date, reading.sure


def todays_form(record: Record, note: Note, notes: Sequence[Note]) -> Iterator[Fix]:
    """The note as one 4237 for each of its editions, with their index fields.

    An index line that says something else than the note stays, for the cataloguer to judge.
    """
    reproductions = list(_modern(record, note, notes))
    if not reproductions or len(reproductions) != len(note.described) or not note.is_latin:
        return
    others = [field for other in notes if other is not note for field in other.fields]
    written = [
        field for field, _index in assemble(reproductions, Edition.E2020, others) if field.tag == tags.REPRODUCTION_NOTE
    ]
    all_notes = [field for other in notes for field in (written if other is note else other.fields)]
    edits = rewriting(record.all(tags.REPRODUCTION_NOTE), all_notes)
    new_lines = [line for one in reproductions for line in index_lines(one)]
    own = [line for line in note.lines if not _is_superseded(line, new_lines)] + new_lines
    claimed = [line for other in notes for line in (own if other is note else other.lines)]
    for tag in INDEXED:
        gone = [line for line in _spare(record, notes, tag) if _is_superseded(line, new_lines)]
        left = [line for line in unclaimed(record, notes, tag) if line not in gone]
        edits += rewriting(record.all(tag), list(dict.fromkeys(left + [ln for ln in claimed if ln.tag[:4] == tag])))
    extent = common_extent(one for other in notes for one in (reproductions if other is note else other.described))
    if extent and not record.all(tags.REPRODUCTION_EXTENT):
        edits += ((None, Field.of(tags.REPRODUCTION_EXTENT, [("a", extent)])),)
    if all(new.is_exact for new in read_notes([*written, *new_lines])):
        yield Fix(_label(written), edits, certain=False)


def _label(notes: list[Field]) -> str:
    shown = "; ".join(f"{note.get('a')} # {note.get('b')}" for note in notes)
    return _("Write “%(text)s”") % {"text": excerpt(shown, 600)}


def _spare(record: Record, notes: Sequence[Note], tag: str) -> list[Field]:
    """The lines that belong to no note, unless one in schema form lacks its own and may mean them."""
    wanted = ((note, line) for note in notes if note.is_exact for line in note.wanted_in(tag))
    return unclaimed(record, notes, tag) if all(note.index.find_all(line) for note, line in wanted) else []


def _is_superseded(line: Field, new_lines: list[Field]) -> bool:
    """Whether one of the new lines says all that this one says."""
    same = [new for new in new_lines if new.tag[:4] == line.tag[:4]]
    if line.tag == tags.REPRODUCTION_DATE:
        return any(set(line.subfields) <= set(new.subfields) for new in same)
    return any(line_text(new).startswith(line_text(line)) for new in same)


def _modern(record: Record, note: Note, notes: Sequence[Note]) -> Iterator[Reproduction]:
    """Stops short where a part of the note would be lost."""
    twins = read_older_note(note.twin, note.index) if note.twin else []
    if note.twin and len(twins) != len(note.described):
        return
    series_tag = next((line.tag for line in record.all(tags.REPRODUCTION_SERIES)), tags.REPRODUCTION_SERIES)
    for one, twin in zip_longest(note.described, twins):
        one = _completed(one, record, notes)
        date = _modern_date(one.date)
        if date is None:
            return
        one = replace(one, date=date, series_tag=series_tag)
        if names_no_carrier(note.field) and record.kind == DISC and one.carrier == "online":
            one = replace(one, carrier=carrier_of(record))
        yield with_original(one, twin, note.twin) if note.twin else one


def _modern_date(date: Date) -> Date | None:
    if date.start:
        return replace(date, found=date.start) if date.start == date.end != UNKNOWN_YEAR and not date.found else date
    return sound_date(date.found)[0] if date.found else Date(UNKNOWN_YEAR)


def _completed(one: Reproduction, record: Record, notes: Sequence[Note]) -> Reproduction:
    """The reproduction with what only the index fields tell, where they can mean no other."""
    described = [other for note in notes for other in note.described]
    if any(not note.described for note in notes):
        return one
    dates, imprints, series = (
        [line for line in _spare(record, notes, tag) if is_latin(line.content)] for tag in INDEXED
    )
    if len(dates) == 1 and [other for other in described if not date_text(other.date)] == [one]:
        date = Date.from_field(dates[0])
        # Before RDA, a lone year in 1109 did not mean that the work goes on.
        one = replace(one, date=date if record.is_rda or date.end or date.found else Date(date.start, date.start))
    if len(imprints) == 1 and not one.publisher and sum(not other.publisher for other in described) == 1:
        places, publisher = imprint_of(imprints[0])
        one = with_imprint(one, places, publisher) if set(one.places) <= set(places) else one
    if len(described) == 1 and not one.series:
        one = replace(one, series=tuple(map(series_title, series)))
    return one


def from_index_fields(record: Record) -> Iterator[Fix]:
    """The notes for a record that has only 1109, 4048 and 4119. They are certain if there is just one, and whole."""
    dates, imprints, series = (record.all(tag) for tag in INDEXED)
    count = max(len(dates), len(imprints), 1)
    extent = record.value(tags.REPRODUCTION_EXTENT, "a")
    carrier = named_in(extent) or carrier_of(record)
    if not carrier or not {len(dates), len(imprints)} <= {0, 1, count} or (series and count > 1):
        return
    coded = CARRIERS.get(carrier_of(record))
    if coded and coded.family != CARRIERS[carrier].family and (count > 1 or coded.kind != CARRIERS[carrier].kind):
        return  # the carrier has to be settled first
    reproductions = [
        with_imprint(
            Reproduction(carrier, date=Date.from_field(date), extent=extent, series=tuple(map(series_title, series))),
            *imprint_of(imprint),
        )
        for date, imprint in zip(
            _spread(dates or [Date(UNKNOWN_YEAR).to_field(tags.REPRODUCTION_DATE)], count),
            _spread(imprints or [Field(tags.REPRODUCTION_IMPRINT, "")], count),
            strict=True,
        )
    ]
    added = [field for field, _index in assemble(reproductions, Edition.E2020, record)]
    added = [field for field in added if field.tag == tags.REPRODUCTION_NOTE or not record.all(field.tag)]
    notes = [field for field in added if field.tag == tags.REPRODUCTION_NOTE]
    if all(is_latin(note.content) for note in notes):
        is_whole = len(added) == 1 and imprints[0].has("n") and not any(faults(reproductions[0].date))
        yield Fix(_label(notes), tuple((None, field) for field in added), certain=is_whole)


def _spread(lines: list[Field], count: int) -> Iterable[Field]:
    return lines if len(lines) == count else lines * count
