"""From Content to the rows of the form."""

from collections.abc import Iterable
from dataclasses import replace

from zdbforms.editor.groups import GROUP_OF_TAG, GROUPS, KEPT, LINES, REPRODUCTIONS
from zdbforms.editor.groups.lines import is_editable, line_field, line_row
from zdbforms.editor.groups.numbering import BlockForm
from zdbforms.editor.groups.reproduction import ReproductionForm
from zdbforms.editor.rows import Row, Rows
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.records.content import Content
from zdbforms.rules.carriers import DEFAULT_CARRIER
from zdbforms.rules.take_apart import REPRODUCTION_TAGS


def as_edited(content: Content) -> Content:
    """The content as the form gives it back: in the order of the tags, and with every note taken apart that can be."""
    record = Record.of(content.record, content.edition)
    if content.kept:
        return replace(Content.from_record(record, content.reproductions), unfinished=content.unfinished)
    return content.with_record(record)


def rows_of(content: Content) -> Rows:
    own = [field for field in content.fields if field.tag not in REPRODUCTION_TAGS]
    rows = _rows_for(own, content.edition)
    rows[KEPT] = [line_row(field, content.edition) for field in content.kept]
    rows[REPRODUCTIONS] = [ReproductionForm.row_for(reproduction) for reproduction in content.reproductions]
    for mark in content.unfinished:
        if mark.rule == "date-unconfirmed":
            for row in rows.get("date" if mark.tag == "1100" else REPRODUCTIONS, ()):
                row.put("date_confirmed")
    return rows


def _rows_for(fields: Iterable[Field], edition: Edition) -> Rows:
    """Lines are written after all other groups. So once a field has to be a line, so have later ones of its tag."""
    rows: Rows = {}
    as_lines: set[str] = set()
    for field in filter(is_editable, fields):
        group = None if field.tag in as_lines else GROUP_OF_TAG.get(field.tag)
        if group and (filled := group.rows_for(field, edition)):
            rows.setdefault(group.group, []).extend(filled)
            if group is BlockForm:  # all its rows make one field
                as_lines.add(field.tag)
        else:
            rows.setdefault(LINES, []).append(line_row(field, edition))
            as_lines.add(field.tag)
    return rows


def chosen_kind(rows: Rows) -> tuple[str, str]:
    """The record type, and the carrier of the first reproduction."""
    kind = next((row.one("kind") for row in rows.get("kind", ())), "")
    carrier = next((row.one("carrier") for row in rows.get(REPRODUCTIONS, ())), "")
    return kind, carrier


def padded(rows: Rows) -> Rows:
    """The rows of every group, with an empty one in each group that this type of record always shows."""
    kind = chosen_kind(rows)[0]
    return {
        name: rows.get(name) or ([group.blank_row(kind)] if group.is_shown_for(kind) else [])
        for name, group in GROUPS.items()
    }


def _remove_lines(rows: Rows, tags: Iterable[str], edition: Edition) -> None:
    for name in (KEPT, LINES):
        fields = [(row, line_field(row, edition)) for row in rows.get(name, ())]
        rows[name] = [row for row, field in fields if field is None or field.tag not in tags]


def replace_tag(rows: Rows, tag: str, fields: Iterable[Field], edition: Edition) -> None:
    """Let these fields be all that the rows hold of a tag."""
    new = _rows_for(fields, edition)
    _remove_lines(rows, [tag], edition)
    rows[LINES] += new.get(LINES, [])
    if group := GROUP_OF_TAG.get(tag):
        others = [row for row in rows.get(group.group, ()) if group.tag_of(row) != tag]
        if group.group in new:
            others = [row for row in others if not group.is_blank(row)]
        rows[group.group] = new.get(group.group, []) + others


def refill(rows: Rows, before: Content, after: Content) -> None:
    """Change rows that give `before` so that they give `after`. Those that need no change stay as they were typed."""
    for tag in sorted((before.fields.by_tag.keys() | after.fields.by_tag.keys()) - REPRODUCTION_TAGS):
        if before.fields.all(tag) != after.fields.all(tag):
            replace_tag(rows, tag, after.fields.all(tag), after.edition)
    if before.kept != after.kept:
        _remove_lines(rows, REPRODUCTION_TAGS, after.edition)
        rows[KEPT] = [line_row(field, after.edition) for field in after.kept] + rows[KEPT]
    if before.reproductions != after.reproductions:
        rows[REPRODUCTIONS] = _reproduction_rows(rows[REPRODUCTIONS], before, after)
    if after.fields.kind != before.fields.kind:
        drop_untouched_reproductions(rows, after.fields.kind)


def drop_untouched_reproductions(rows: Rows, kind: str, prefilled: Row | None = None) -> None:
    """A type that has no reproductions keeps only those in which something was typed."""
    if kind and kind not in DEFAULT_CARRIER:
        untouched = ReproductionForm.typed_in(prefilled or Row())
        rows[REPRODUCTIONS] = [
            row for row in rows[REPRODUCTIONS] if ReproductionForm.typed_in(row) not in ({}, untouched)
        ]


def _reproduction_rows(rows: list[Row], before: Content, after: Content) -> list[Row]:
    """An empty row stays, unless a new reproduction takes its place."""
    blank = [row for row in rows if ReproductionForm.is_blank(row)]
    typed = [row for row in rows if not ReproductionForm.is_blank(row)]
    unused = list(before.reproductions)
    refilled = []
    for reproduction in after.reproductions:
        if reproduction in unused:
            position = unused.index(reproduction)
            del unused[position]
            refilled.append(typed.pop(position))
        else:
            refilled.append(ReproductionForm.row_for(reproduction))
    return refilled if len(after.reproductions) > len(before.reproductions) else refilled + blank
