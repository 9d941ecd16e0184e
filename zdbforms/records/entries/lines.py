"""Fields without a widget, each as one line of PICA3, or of PICA Plain where its PICA3 tag is not known."""

import re

from zdbforms.pica import pica3, plain
from zdbforms.pica.normalized import TAG
from zdbforms.pica.record import Edition, Field
from zdbforms.records.entries.row import Row, carrying

_PLAIN = re.compile(rf"({TAG})\s*(.*)", re.DOTALL)


def is_editable(field: Field) -> bool:
    return not field.is_system and not field.is_holding


def line_row(field: Field, edition: Edition) -> Row:
    return Row.of(line=_line(field, edition), source=carrying(field))


def _line(field: Field, edition: Edition) -> str:
    return pica3.write_line(field, edition) if pica3.is_written(field) else plain.write_field(field)


def line_field(row: Row, edition: Edition) -> Field | None:
    field = row.source
    if field is None or row.raw("line") != _line(field, edition):
        match = _PLAIN.fullmatch(row.one("line"))
        field = plain.read_field(match[1], match[2]) if match else pica3.read_line(row.one("line"))
    return field if field and is_editable(field) else None
