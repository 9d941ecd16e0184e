"""Changes that are made to the record, such as fixes, carried over to the entries."""

from collections.abc import Iterable

from zdbforms.pica.record import Edition, Field, Record
from zdbforms.records.entries import dates, reproductions
from zdbforms.records.entries.composition import Composition
from zdbforms.records.entries.lines import line_field, line_row
from zdbforms.records.entries.parts import KEPT, LINES, PART_OF_TAG, REPRODUCTIONS
from zdbforms.records.entries.reading import rows_for
from zdbforms.records.entries.row import Entries, Row
from zdbforms.rules.date import Date
from zdbforms.rules.finding import Fix
from zdbforms.rules.take_apart import REPRODUCTION_TAGS, take_apart

_TYPED_AS_SUCH = {"011B", "036L", "036L/09", "037J"}


def _tag_of(line: Row, edition: Edition) -> str:
    field = line_field(line, edition)
    return field.tag if field else ""


def replace_tag(entries: Entries, tag: str, fields: Iterable[Field], edition: Edition) -> None:
    """Let these fields be all that the entries have of a tag."""
    new = rows_for(fields, edition)
    lines = [row for row in entries.get(LINES, ()) if _tag_of(row, edition) != tag]
    entries[LINES] = lines + new.get(LINES, [])
    if part := PART_OF_TAG.get(tag):
        others = [row for row in entries.get(part.name, ()) if part.tag_of(row) != tag]
        entries[part.name] = new.get(part.name, []) + others


def adopt(entries: Entries, before: Record, after: Record) -> None:
    for tag in sorted((before.by_tag.keys() | after.by_tag.keys()) - REPRODUCTION_TAGS):
        if before.all(tag) != after.all(tag):
            replace_tag(entries, tag, after.all(tag), after.edition)


def _to_assembled(fix: Fix, composition: Composition) -> list[tuple[Field, Field | None, int]]:
    """The edits to assembled fields, each with the row of its reproduction. A field that only moves is no edit."""
    staying = {new for _old, new in fix.edits}
    edits = [(old, new, composition.origins.get(id(old))) for old, new in fix.edits if old and old not in staying]
    return [(old, new, at.row) for old, new, at in edits if at and at.part == REPRODUCTIONS and old.tag != "033Q"]


def can_apply(fix: Fix, composition: Composition) -> bool:
    """A fix to an assembled field has to be made at the input that it was assembled from, if there is one."""
    tags = {old.tag for old, _new, _row in _to_assembled(fix, composition)}
    return not tags or not tags.isdisjoint(_TYPED_AS_SUCH)


def apply_fix(fix: Fix, composition: Composition) -> None:
    entries, record, fixed = composition.entries, composition.record, fix.apply(composition.record)
    lines = [field for field in fixed if field.tag in REPRODUCTION_TAGS]
    assembled = [field for field in record if (at := composition.origins.get(id(field))) and at.part == REPRODUCTIONS]
    for old, new, row in _to_assembled(fix, composition):
        _fix_reproductions(entries[REPRODUCTIONS], row, old, new)
        assembled += [new] if new else []
    for field in assembled:
        if field in lines:
            lines.remove(field)
    adopt(entries, record, fixed)
    if lines != list(Record.of(composition.kept)):
        _keep(entries, lines, record.edition)
        _take_kept_apart(entries, record)


def _keep(entries: Entries, fields: list[Field], edition: Edition) -> None:
    """Let these be all the lines about reproductions."""
    for name in (KEPT, LINES):
        entries[name] = [row for row in entries.get(name, ()) if _tag_of(row, edition) not in REPRODUCTION_TAGS]
    entries[KEPT][:0] = [line_row(field, edition) for field in fields]


def _fix_reproductions(rows: list[Row], index: int, old: Field, new: Field | None) -> None:
    if old.tag == "037J" and new:
        for reproduction in take_apart([new], Edition.E2024)[1]:
            rows[index] = reproductions.row_of(reproduction)
    for row in rows:  # an index line may be shared
        if old.tag == "011B" and dates.date_of(row) == Date.from_field(old):
            dates.put_date(row, Date.from_field(new) if new else Date())
        elif old.tag.startswith("036L"):
            fixed = new.get("a") if new else ""
            row.put("series", *(fixed if series == old.get("a") else series for series in row.all("series")))


def _take_kept_apart(entries: Entries, base: Record) -> None:
    """Lines that now make a reproduction become one. Those that were typed keep their rows."""
    composition = Composition(entries, base)
    fields = [field for field in composition.record if field.tag in REPRODUCTION_TAGS]
    kept, found = take_apart(fields, base.edition)
    gained = len(found) - len(composition.reproductions)
    if gained >= 0:
        _keep(entries, kept, base.edition)
        entries[REPRODUCTIONS] = [*map(reproductions.row_of, found[:gained]), *entries.get(REPRODUCTIONS, ())]
