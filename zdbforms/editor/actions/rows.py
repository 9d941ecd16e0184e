"""Adding, moving and removing rows."""

import json
from itertools import count

from django.utils.html import escape, format_html
from django.utils.translation import gettext as _

from zdbforms.defaults.models import DefaultSet
from zdbforms.editor import kinds, starts
from zdbforms.editor.actions.press import Outdated, Press
from zdbforms.editor.groups import LINES, REPRODUCTIONS
from zdbforms.editor.groups.formset import too_many_rows
from zdbforms.editor.groups.lines import line_row
from zdbforms.editor.groups.subfields import TwinnedForm
from zdbforms.editor.rows import Row
from zdbforms.pica.record import as_value
from zdbforms.rules.carriers import carrier_of


def insert(press: Press, index: int, *rows: Row) -> str:
    """Insert rows, though never between a row and its twin."""
    group, present = press.group, press.group_rows
    index = max(0, min(index, len(present)))
    if issubclass(group, TwinnedForm) and 0 < index < len(present):
        key = group.pair_key(present[index - 1])
        if key and key == group.pair_key(present[index]):
            index += 1
    present[index:index] = rows
    return f"{group.group}-{index + len(rows) - 1}"


def has_room(press: Press, further: int = 1) -> bool:
    """Whether the group can take further rows. If not, the page says so."""
    if len(press.group_rows) + further > press.group.most_rows:
        press.remarks["undo"] = escape(too_many_rows(press.group.most_rows))
        return False
    return True


def _take(press: Press) -> Row:
    row = press.row
    del press.group_rows[press.index]
    return row


def add(press: Press) -> str:
    record = press.sheet.record
    if press.group_name == REPRODUCTIONS:
        row = starts.new_reproduction(press.rows, DefaultSet.of(press.user), carrier_of(record))
    else:
        row = press.group.blank_row(record.kind)
    return insert(press, press.index, row) if has_room(press) else ""


def add_twin(press: Press) -> str:
    """The button names the place of the new row, which is directly after the Latin one."""
    rows = press.group_rows
    if not issubclass(press.group, TwinnedForm) or not 0 < press.index <= len(rows):
        raise Outdated
    latin = rows[press.index - 1]
    taken = [press.group.pair_key(row) for row in rows]
    key = press.group.pair_key(latin) or next(key for key in map(str, count(1)) if key not in taken)
    if taken.count(key) > 1:
        raise Outdated
    latin.put("pair", key)
    return insert(press, press.index, Row.of(twin="on", pair=key))


def remove(press: Press) -> str:
    """The row lives on in the button that brings it back."""
    row, rows = _take(press), press.group_rows
    if press.group_name == REPRODUCTIONS:
        kinds.drop_reproduction_codes(press.rows, press.sheet.content.fields)
    button = '{} <button class="link" name="action" value="undo:{}-{}">{}</button>'
    press.remarks["undo"] = format_html(button, _("Removed."), press.row_id, json.dumps(row), _("Undo"))
    return f"{press.group_name}-{min(press.index, len(rows) - 1)}" if rows else f"add-{press.group_name}"


def bring_back(press: Press) -> str:
    try:
        row = Row.of({name: map(as_value, values) for name, values in json.loads(press.detail).items()})
        json.dumps(row, ensure_ascii=False).encode()  # JSON can name halves of characters
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise Outdated from None
    if press.group.shown_for and all(map(press.group.is_blank, press.group_rows)):
        press.group_rows.clear()  # the empty row that stood in for it
    return insert(press, press.index, row)


def move_up(press: Press) -> str:
    return insert(press, press.index - 1, _take(press))


def move_down(press: Press) -> str:
    return insert(press, press.index + 1, _take(press))


def turn_into_line(press: Press) -> str:
    """As a PICA3 line, all its subfields can be changed."""
    field = press.form.written
    if field is None:
        raise Outdated
    _take(press)
    press.rows[LINES].insert(0, line_row(field, press.sheet.base.edition))
    return f"{LINES}-0"
