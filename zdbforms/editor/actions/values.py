"""Filling one input: a further value, "unknown", a field typed with its control characters, and pasted lines."""

from django.utils.html import escape
from django.utils.translation import gettext as _

from zdbforms.editor import date_field
from zdbforms.editor.actions import rows
from zdbforms.editor.actions.press import Outdated, Press
from zdbforms.editor.groups import REPRODUCTIONS
from zdbforms.editor.groups.formset import too_many_rows
from zdbforms.editor.inputs import Text
from zdbforms.editor.numbers import whole_number
from zdbforms.editor.rows import Row
from zdbforms.pica import limits


def add_value(press: Press) -> str:
    values = press.row.get(press.detail, [""])
    if press.input.many:
        values = [*values, ""]
    press.row.put(press.detail, *values)
    return f"{press.row_id}-{press.detail}-{len(values)}"


def fill_unknown(press: Press) -> str:
    if press.input.unknown:
        press.row.put(press.detail, press.input.unknown, *press.row.all(press.detail)[1:])
    return f"{press.row_id}-{press.detail}"


def split(press: Press) -> str:
    """Spread "Titel : Zusatz / Verein" or "1849$b1900" over the row. What other inputs hold already stays."""
    row, name = press.row, press.detail
    can_split = name in press.group.splits and name not in press.form.refused
    parts = press.group.split(name, row.one(name)) if can_split else None
    if parts is None:
        raise Outdated
    if name == "date":
        for control in (*date_field.TYPED, *date_field.HIDDEN):
            row.put(control, parts.raw(control))
    else:
        row.put(name, *parts.pop(name, []), *row.all(name)[1:])
        for other, values in parts.items():
            row.put(other, *dict.fromkeys([*row.all(other), *values]))
    return f"{press.row_id}-{name}"


def paste(press: Press) -> str:
    """Put several lines in the place of one value. They become values, or else rows, or else one text.

    A further value of an input is named by its number, as in `paste:imprint-0-place-2`.
    """
    name, _hyphen, number = press.detail.partition("-")
    lines = [line.strip() for line in press.pasted.splitlines() if line.strip()]
    if name not in press.group.controls() or not lines:
        raise Outdated
    if len(lines) > limits.TITLE_FIELDS:
        press.remarks["undo"] = escape(too_many_rows(limits.TITLE_FIELDS))
        return ""
    field = press.group.base_fields.get(name)
    position = max(whole_number(number), 1)
    if isinstance(field, Text) and field.many:
        return _replace_value(press, name, position, lines)
    if isinstance(field, Text) and press.group.repeats and press.group_name != REPRODUCTIONS:
        return _paste_as_rows(press, name, position, lines)
    press.remarks["undo"] = escape(_("This input takes one value, so the pasted lines were joined."))
    return _replace_value(press, name, position, [" ".join(lines)])


def _replace_value(press: Press, name: str, position: int, new: list[str]) -> str:
    """`position` counts from 1. Returns the id of the last new value."""
    values = press.row.get(name, [])
    before, after = values[: position - 1], values[position:]
    press.row.put(name, *before, *new, *after)
    last = len(before) + len(new)
    return f"{press.row_id}-{name}-{last}" if last > 1 else f"{press.row_id}-{name}"


def _paste_as_rows(press: Press, name: str, position: int, lines: list[str]) -> str:
    first, *further = lines
    if not rows.has_room(press, len(further)):
        return ""
    _replace_value(press, name, position, [first])
    blank = press.group.blank_row(press.sheet.record.kind)
    last_row = rows.insert(press, press.index + 1, *(Row.of(blank, **{name: line}) for line in further))
    return f"{last_row}-{name}"
