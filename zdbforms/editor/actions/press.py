"""One press of a button, and the row or input that it names."""

import re
from functools import cached_property

from django.contrib.auth.models import User

from zdbforms.editor.form.inputs import Input
from zdbforms.editor.form.rows import FORMS
from zdbforms.editor.sheet import Sheet
from zdbforms.records.entries.composition import Composition
from zdbforms.records.entries.row import Row

_PLACE = re.compile(r"([a-z_]+)-([0-9]{1,4})(?:-(.*))?", re.DOTALL)


class Outdated(Exception):
    """The form does not have what the button names."""


class Press:
    def __init__(self, sheet: Sheet, user: User, argument: str) -> None:
        self.sheet, self.entries, self.user, self.argument = sheet, sheet.entries, user, argument
        match = _PLACE.fullmatch(argument)
        self.part, self.index, self.detail = (match[1], int(match[2]), match[3] or "") if match else ("", 0, "")
        self.place = f"{self.part}-{self.index}"

    @cached_property
    def composition(self) -> Composition:
        """The record before the press. The sheet's own is worked out after it."""
        return Composition(self.entries, self.sheet.base)

    @property
    def rows(self) -> list[Row]:
        if self.part not in FORMS:
            raise Outdated
        return self.entries.setdefault(self.part, [])

    @property
    def row(self) -> Row:
        if self.index >= len(self.rows):
            raise Outdated
        return self.rows[self.index]

    @property
    def input(self) -> Input:
        field = FORMS[self.part].base_fields.get(self.detail) if self.part in FORMS else None
        if not isinstance(field, Input):
            raise Outdated
        return field

    def remark(self, slot: str, html: str) -> None:
        self.sheet.remarks[f"{self.place}-{slot}"] = html
