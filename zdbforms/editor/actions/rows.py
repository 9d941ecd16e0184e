"""Adding, moving and removing rows and values."""

import json

from django.utils.html import format_html
from django.utils.translation import gettext as _

from zdbforms.editor import starts
from zdbforms.editor.actions.press import Outdated, Press
from zdbforms.editor.form.sections import blank_row
from zdbforms.editor.models import Defaults
from zdbforms.pica.record import as_value
from zdbforms.records.entries import kinds
from zdbforms.records.entries.lines import line_row
from zdbforms.records.entries.parts import LINES, PARTS, REPRODUCTIONS
from zdbforms.records.entries.row import Row
from zdbforms.rules.carriers import carrier_of


def _insert(press: Press, row: Row, offset: int = 0) -> str:
    index = max(0, min(press.index + offset, len(press.rows)))
    press.rows.insert(index, row)
    return f"{press.part}-{index}"


def _take(press: Press) -> Row:
    row = press.row
    del press.rows[press.index]
    return row


def add(press: Press) -> str:
    if press.part != REPRODUCTIONS:
        return _insert(press, blank_row(press.part, press.entries))
    carrier = carrier_of(press.composition.record)
    return _insert(press, starts.new_reproduction(press.entries, Defaults.of(press.user), carrier))


def add_twin(press: Press) -> str:
    return _insert(press, Row.of(twin="on"))


def remove(press: Press) -> str:
    """The row lives on in the button that brings it back."""
    row = _take(press)
    if press.part == REPRODUCTIONS:
        kinds.drop_reproduction_codes(press.entries, press.sheet.base)
    button = '{} <button class="link" name="action" value="undo:{}-{}">{}</button>'
    press.sheet.remarks["undo"] = format_html(button, _("Removed."), press.place, json.dumps(row), _("Undo"))
    return f"{press.part}-{min(press.index, len(press.rows) - 1)}" if press.rows else f"add-{press.part}"


def bring_back(press: Press) -> str:
    try:
        row = Row.of({name: map(as_value, values) for name, values in json.loads(press.detail).items()})
        json.dumps(row, ensure_ascii=False).encode()  # JSON can name halves of characters
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise Outdated from None
    if press.part in PARTS and all(map(PARTS[press.part].is_blank, press.rows)):
        press.rows.clear()
    return _insert(press, row)


def move_up(press: Press) -> str:
    return _insert(press, _take(press), -1)


def move_down(press: Press) -> str:
    return _insert(press, _take(press), 1)


def add_value(press: Press) -> str:
    values = press.row.get(press.detail, [""]) + [""] * press.input.many
    press.row.put(press.detail, *values)
    return f"{press.place}-{press.detail}-{len(values)}"


def fill_unknown(press: Press) -> str:
    if press.input.unknown:
        press.row.put(press.detail, press.input.unknown, *press.row.all(press.detail)[1:])
    return f"{press.place}-{press.detail}"


def turn_into_line(press: Press) -> str:
    """As a PICA3 line, all its subfields can be changed."""
    field = PARTS[press.part].write(press.row) if press.part in PARTS else None
    if field is None:
        raise Outdated
    _take(press)
    press.entries.setdefault(LINES, []).insert(0, line_row(field, press.sheet.base.edition))
    return f"{LINES}-0"
