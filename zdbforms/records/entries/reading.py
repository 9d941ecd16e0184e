"""From a record to the entries of the form."""

from collections.abc import Iterable

from zdbforms.pica.record import Edition, Field, Record
from zdbforms.records.entries import reproductions
from zdbforms.records.entries.lines import is_editable, line_row
from zdbforms.records.entries.parts import KEPT, LINES, PART_OF_TAG, PARTS, REPRODUCTIONS
from zdbforms.records.entries.row import Entries, Row
from zdbforms.rules.take_apart import REPRODUCTION_TAGS, take_apart


def entries_of(record: Record) -> Entries:
    fields = list(filter(is_editable, record))
    kept, found = take_apart([field for field in fields if field.tag in REPRODUCTION_TAGS], record.edition)
    entries = rows_for([field for field in fields if field.tag not in REPRODUCTION_TAGS], record.edition)
    entries[KEPT] = [line_row(field, record.edition) for field in kept]
    entries[REPRODUCTIONS] = [reproductions.row_of(reproduction) for reproduction in found]
    return entries


def rows_for(fields: Iterable[Field], edition: Edition) -> Entries:
    """Lines are written after the parts. So once a field has to be a line, so have later ones of its tag."""
    entries: Entries = {}
    as_lines: set[str] = set()
    for field in fields:
        part = PART_OF_TAG.get(field.tag)
        rows = part.rows(field, edition) if part and field.tag not in as_lines else None
        if part and rows:
            entries.setdefault(part.name, []).extend(rows)
        else:
            entries.setdefault(LINES, []).append(line_row(field, edition))
        if not rows or (part and part.name == "blocks"):  # the rows of 4024 make one field
            as_lines.add(field.tag)
    return entries


def typed(entries: Entries) -> dict[str, list[dict[str, list[str]]]]:
    """The entries less empty rows and the form's own bookkeeping, for telling whether anything was changed."""
    found = {name: [row.only(["line"]) for row in entries.get(name, ()) if row.one("line")] for name in (KEPT, LINES)}
    for name, part in PARTS.items():
        inputs = (*part.inputs, "source", "twin", "date_confirmed")
        found[name] = [row.only(inputs) for row in entries.get(name, ()) if not part.is_blank(row)]
    rows: list[Row] = [row for row in entries.get(REPRODUCTIONS, ()) if not reproductions.is_blank(row)]
    return found | {REPRODUCTIONS: [row.only(("carrier", "date_confirmed", *reproductions.TYPED)) for row in rows]}
