"""Fields without inputs of their own, each as a line of PICA3, or of PICA Plain where its PICA3 tag is not known."""

import re

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from zdbforms.editor.groups.base import RowForm
from zdbforms.editor.inputs import Text, UnfinishedError
from zdbforms.editor.rows import Row, encode_fields
from zdbforms.pica import pica3, plain
from zdbforms.pica.normalized import TAG
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Edition, Field

_PLAIN = re.compile(rf"({TAG})\s*(.*)", re.DOTALL)


def is_editable(field: Field) -> bool:
    return not field.is_system and not field.is_holding


def _line(field: Field, edition: Edition) -> str:
    return pica3.write_line(field, edition) if pica3.is_written(field) else plain.write_field(field)


def line_row(field: Field, edition: Edition) -> Row:
    return Row.of(line=_line(field, edition), source=encode_fields(field))


def line_field(row: Row, edition: Edition) -> Field | None:
    """The field of a line, or None if it is empty or unreadable."""
    field = row.source
    if field is None or row.raw("line") != _line(field, edition):
        match = _PLAIN.fullmatch(row.one("line"))
        field = plain.read_field(match[1], match[2]) if match else pica3.read_line(row.one("line"))
    return field if field and is_editable(field) else None


class LineForm(RowForm):
    group = "line"

    line = Text(
        _("PICA3 line"), example="4225 Ersch. 2x jährl.", attrs={"dir": "ltr", "spellcheck": "false", "data-line": ""}
    )

    @classmethod
    def is_blank(cls, row: Row) -> bool:
        return not row.one("line")

    def clean(self) -> None:
        row = Row.of(self.cleaned_data)
        self.field = line_field(row, self.surroundings.edition)
        if self.field is None and row.one("line"):
            message = gettext("“%(text)s” is not a title field. Start the line with its tag, as in “4201 A note”.")
            self.add_error("line", UnfinishedError.of("syntax", "", message % {"text": excerpt(row.one("line"))}))

    def name_in_findings(self, name: str) -> str:
        return ""

    def _to_field(self) -> Field | None:
        return self.field if self.is_valid() else None


class KeptForm(LineForm):
    """Lines about reproductions that could not be taken apart."""

    group = "kept"
