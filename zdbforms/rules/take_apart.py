"""Fields to reproductions, the inverse of assembling."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from zdbforms.pica import tags
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.rules.assemble import (
    NOTE_TAG,
    NUMBERING_LABEL,
    assemble,
    assemble_notes,
    date_text,
    index_lines,
    line_key,
)
from zdbforms.rules.carriers import BY_LEAD_IN
from zdbforms.rules.date import Date
from zdbforms.rules.dates import read_date
from zdbforms.rules.note_grammar import INDEXED, Index, read_note, with_imprint
from zdbforms.rules.notes import Note, pairs, read_notes
from zdbforms.rules.reproduction import Coverage, OriginalScript, Reproduction
from zdbforms.rules.scripts import is_original_script, script_of

REPRODUCTION_TAGS = frozenset({*INDEXED, tags.REPRODUCTION_EXTENT, tags.OLDER_REPRODUCTION_SERIES, *NOTE_TAG.values()})


def take_apart(
    fields: Iterable[Field], edition: Edition, known: Sequence[Reproduction] = ()
) -> tuple[list[Field], list[Reproduction]]:
    """The fields that stay as they are, and the reproductions that give all the others back.

    The kept fields followed by the assembled ones are the given fields, in the same order for each tag. So a note
    that has to be kept also keeps those before it, and an index line out of the notes' order is kept too.

    One of the `known` reproductions that still writes a note is taken as it is, with the coverage that 4237 lacks.
    """
    given = Record(tuple(fields))
    notes = read_notes(given)
    note_pairs = pairs(given.all(NOTE_TAG[edition]))
    unused = list(known)
    unchanged = [_take_known(unused, pair, given, edition) for pair in note_pairs]
    if edition == Edition.E2020:
        read_anew = [from_note(note) for note, same in zip(notes, unchanged, strict=True) if same is None]
        read_anew = _with_coverage_of(unused, read_anew)
    else:
        read_anew = [_from_details(pair) for pair, same in zip(note_pairs, unchanged, strict=True) if same is None]
    found = [(pair, same or read_anew.pop(0)) for pair, same in zip(note_pairs, unchanged, strict=True)]
    reproductions: list[Reproduction] = []
    taken: list[Field] = []
    for pair, read in reversed(found):
        if read is None:
            break
        reproductions.insert(0, read)
        taken = pair + taken
    all_notes = given.all(NOTE_TAG[edition])
    kept = all_notes[: len(all_notes) - len(taken)]
    plain = [replace(reproduction, notes_as_read=()) for reproduction in reproductions]
    if _notes_of(plain, edition, kept) == taken:
        reproductions = plain
    if not taken or kept + _notes_of(reproductions, edition, kept) != all_notes:
        return list(given), []
    counts = {NOTE_TAG[edition]: len(kept)}
    if edition == Edition.E2020:
        counts |= _kept_lines(given, reproductions, notes[: len(notes) - len(reproductions)])
    return _first_of_each(given, counts), reproductions


def _take_known(unused: list[Reproduction], pair: list[Field], given: Record, edition: Edition) -> Reproduction | None:
    """Remove and return the first reproduction that writes this note, and whose index lines are all given."""
    for position, reproduction in enumerate(unused):
        if not any(reproduction.publisher in note.content for note in pair):
            continue  # spares assembling each reproduction for each note
        lines = index_lines(reproduction) if edition == Edition.E2020 else []
        if all(line in given.fields for line in lines) and (same := _if_given_back(reproduction, pair, edition)):
            del unused[position]
            return same
    return None


def _with_coverage_of(former: list[Reproduction], edited: list[Reproduction | None]) -> list[Reproduction | None]:
    """Give each edited note its former coverage: by institution or else, if no note came or went, by order."""
    covered, left = list(edited), list(former)
    unmatched = []
    for position, read in enumerate(edited):
        same = next((one for one in left if read and one.publisher == read.publisher), None)
        if read and same:
            left.remove(same)
            covered[position] = replace(read, coverage=same.coverage)
        else:
            unmatched.append((position, read))
    if len(unmatched) == len(left):
        for (position, read), one in zip(unmatched, left, strict=True):
            covered[position] = replace(read, coverage=one.coverage) if read else None
    return covered


def _notes_of(reproductions: list[Reproduction], edition: Edition, kept: Iterable[Field] = ()) -> list[Field]:
    return [field for field, _index in assemble_notes(reproductions, edition, kept)]


def _kept_lines(given: Record, reproductions: list[Reproduction], kept_notes: list[Note]) -> dict[str, int]:
    """How many lines of each index field stay, for the kept notes' sake or for that of the order."""
    assembled = Record(tuple(field for field, _index in assemble(reproductions, Edition.E2020)))
    needed = {line for note in kept_notes for line in note.lines}
    if any(one.extent for note in kept_notes for one in note.described):
        needed.update(given.all(tags.REPRODUCTION_EXTENT))
    counts = {}
    for tag in (*INDEXED, tags.REPRODUCTION_EXTENT):
        lines, wanted = given.all(tag), assembled.all(tag)
        count = max((position for position, line in enumerate(lines, 1) if line in needed), default=0)
        while count < len(lines):
            present = set(
                map(line_key, wanted if tag == tags.REPRODUCTION_EXTENT and count else lines[:count])
            )  # 4068 stands once
            if lines[count:] == [line for line in wanted if line_key(line) not in present]:
                break
            count += 1
        counts[tag] = count
    return counts


def _first_of_each(given: Record, counts: dict[str, int]) -> list[Field]:
    kept, left = [], dict(counts)
    for field in given:
        tag = field.tag.removesuffix("/09")
        if left.get(tag, 1) > 0:
            kept.append(field)
        if tag in left:
            left[tag] -= 1
    return kept


def from_note(note: Note) -> Reproduction | None:
    """None unless the reproduction gives the note back and every index line that it writes is in the record."""
    read = note.reproduction
    if read is None or (read.extent and not note.index.extent):
        return None
    lines = [line for line in map(note.index.find, note.wanted_lines) if line]
    if series := [line for line in lines if line.tag.startswith(tags.REPRODUCTION_SERIES)]:
        read = replace(read, series=tuple(line.get("a") for line in series), series_tag=series[0].tag)
    wanted = index_lines(read)
    if list(map(line_key, lines)) != list(map(line_key, wanted)):
        return None
    if note.twin:
        hints = Index([*wanted, Field.of(tags.REPRODUCTION_EXTENT, [("a", read.extent)])])
        read = with_original(read, read_note(read.carrier, note.twin.get("b"), hints, loose=True), note.twin)
    return _if_given_back(read, note.fields, Edition.E2020)


def _if_given_back(read: Reproduction, notes: list[Field], edition: Edition) -> Reproduction | None:
    read = replace(read, notes_as_read=tuple(notes))
    return read if _notes_of([read], edition) == notes else None


def with_original(latin: Reproduction, twin: Reproduction, field: Field) -> Reproduction:
    """The reproduction with those parts of its twin that differ."""
    places = twin.places if twin.places != latin.places else ()
    publisher = twin.publisher if twin.publisher != latin.publisher else ""
    series = twin.series if twin.series != latin.series else ()
    script = "" if field.get("U") == script_of(" ".join([*places, publisher, *series])) else field.get("U")
    return replace(latin, original=OriginalScript(places, publisher, series, script))


def _from_details(pair: list[Field]) -> Reproduction | None:
    latin, *twins = sorted(pair, key=is_original_script)
    if latin.get("a") not in BY_LEAD_IN:
        return None
    read = _details(latin, BY_LEAD_IN[latin.get("a")])
    if twins:
        read = with_original(read, _details(twins[0], read.carrier), twins[0])
    return _if_given_back(read, pair, Edition.E2024)


def _details(field: Field, carrier: str) -> Reproduction:
    notes = field.all("n")
    numbering = notes.pop().removeprefix(NUMBERING_LABEL) if notes and notes[-1].startswith(NUMBERING_LABEL) else ""
    reproduction = Reproduction(
        carrier,
        date=date_of(field.get("d")),
        extent=field.get("e"),
        series=tuple(field.all("f")),
        numbering=numbering,
        coverage=Coverage(field.get("g"), field.get("h"), tuple(field.all("m")), tuple(notes)),
    )
    return with_imprint(reproduction, field.all("b"), field.get("c"))


def date_of(text: str) -> Date:
    """The date that is written as exactly this text, with the sort years that can be read from it."""
    date = (read_date(text).date if text else None) or Date()
    return date if date_text(date) == text else replace(date, found=text)
