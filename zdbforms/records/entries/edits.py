"""Changes that are made to the record, carried over to the entries: fixes, and the choice of a record type."""

from collections.abc import Iterable

from zdbforms.pica.record import Edition, Field, Record
from zdbforms.records.entries import dates, reproductions
from zdbforms.records.entries.composition import Composition
from zdbforms.records.entries.lines import line_field, line_row
from zdbforms.records.entries.parts import KEPT, LINES, PART_OF_TAG, PARTS, REPRODUCTIONS
from zdbforms.records.entries.reading import rows_for
from zdbforms.records.entries.row import Entries, Row
from zdbforms.rules.carriers import CARRIERS, DEFAULT_CARRIER, DESIGNATOR, set_kind
from zdbforms.rules.date import Date
from zdbforms.rules.finding import Fix
from zdbforms.rules.take_apart import REPRODUCTION_TAGS, take_apart

_TYPED_AS_SUCH = {"011B", "036L", "036L/09", "037J"}


def replace_tag(entries: Entries, tag: str, fields: Iterable[Field], edition: Edition) -> None:
    """Let these fields be all that the entries have of a tag."""
    new = rows_for(fields, edition)
    lines = [row for row in entries.get(LINES, ()) if (line_field(row, edition) or Field("", "")).tag != tag]
    entries[LINES] = lines + new.get(LINES, [])
    if part := PART_OF_TAG.get(tag):
        others = [row for row in entries.get(part.name, ()) if part.tag_of(row) != tag]
        entries[part.name] = new.get(part.name, []) + others


def _adopt(entries: Entries, before: Record, after: Record) -> None:
    for tag in sorted((before.by_tag.keys() | after.by_tag.keys()) - REPRODUCTION_TAGS):
        if before.all(tag) != after.all(tag):
            replace_tag(entries, tag, after.all(tag), after.edition)


def can_apply(fix: Fix, composition: Composition) -> bool:
    """A fix to an assembled field has to be made at the input that it was assembled from, if there is one."""
    places = [(old, composition.origins.get(id(old))) for old, _new in fix.edits if old]
    assembled = {old.tag for old, place in places if place and place.part == REPRODUCTIONS}
    return not assembled or bool(assembled & _TYPED_AS_SUCH) or (assembled == {"033Q"} and len(fix.edits) > 1)


def apply_fix(fix: Fix, composition: Composition) -> None:
    entries, record = composition.entries, composition.record
    lines_changed = False
    for old, new in fix.edits:
        place = composition.origins.get(id(old))
        if place and place.part == REPRODUCTIONS and old:
            _fix_reproductions(entries[REPRODUCTIONS], place.row, old, new)
        elif any(field and field.tag in REPRODUCTION_TAGS for field in (old, new)):
            row = line_row(new, record.edition) if new else Row()
            if place:
                entries[place.part][place.row] = row
            else:
                entries.setdefault(KEPT, []).append(row)
            lines_changed = True
    _adopt(entries, record, fix.apply(record))
    if lines_changed:
        entries[KEPT] = [row for row in entries.get(KEPT, ()) if row]
        _take_kept_apart(entries, record)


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
    if gained < 0:
        return

    def is_other(row: Row) -> bool:
        return bool(row) and (line_field(row, base.edition) or Field("", "")).tag not in REPRODUCTION_TAGS

    entries[LINES] = list(filter(is_other, entries.get(LINES, ())))
    entries[KEPT] = [line_row(field, base.edition) for field in kept] + list(filter(is_other, entries[KEPT]))
    entries[REPRODUCTIONS] = [*map(reproductions.row_of, found[:gained]), *entries.get(REPRODUCTIONS, ())]


def chosen_kind(entries: Entries) -> tuple[str, str]:
    """The record type, and the carrier of the first reproduction."""
    kind = next((row.one("kind") for row in entries.get("kind", ())), "")
    return kind, next((row.one("carrier") for row in entries.get(REPRODUCTIONS, ())), "")


def apply_kind(entries: Entries, base: Record, former_kind: str) -> None:
    """Set everything that follows from the chosen record type and carrier."""
    kind = chosen_kind(entries)[0]
    if not kind:
        return
    rows = entries.setdefault(REPRODUCTIONS, [])
    if kind in DEFAULT_CARRIER:
        for row in rows:
            if CARRIERS[reproductions.carrier_key(row)].kind != kind:
                row.put("carrier", DEFAULT_CARRIER[kind])
        for row in entries.get("original", ()):
            if PARTS["original"].is_blank(row):
                row.put("designator", DESIGNATOR[kind])
    else:
        rows[:] = [row for row in rows if not reproductions.is_blank(row)]
    record = Composition(entries, base).record
    former = Field.of("002@", [("0", (former_kind or "?") + record.value("002@", "0")[1:])])
    unchanged = Record.of([former, *(field for field in record if field.tag != former.tag)], record.edition)
    _adopt(entries, record, set_kind(unchanged, kind, chosen_kind(entries)[1]))
