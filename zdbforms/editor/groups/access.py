"""4085, the web address, and 4713, the licence."""

import re

from crispy_forms.layout import Layout
from django.utils.translation import gettext_lazy as _

from zdbforms.editor.groups.base import Folded
from zdbforms.editor.groups.subfields import SubfieldForm, Subfields
from zdbforms.editor.inputs import Choice, Text
from zdbforms.editor.rows import Row
from zdbforms.editor.widgets import by_code
from zdbforms.pica import codes
from zdbforms.pica.codes import ONLINE
from zdbforms.pica.record import Field
from zdbforms.rules.licences import LICENCES, licence_key

_ORIGIN_AND_REMARK = re.compile(r"([A-Z])(?:; (.+))?")  # $x of 4085, as in "D; 1853 - 1899"


class AddressForm(SubfieldForm):
    group = "address"
    pica3 = "4085"
    shown_for = ONLINE

    url = Text(
        _("Web address"),
        code="u",
        example="https://digital.example.org/gartenlaube",
        attrs={"dir": "ltr", "inputmode": "url"},
    )
    origin = Choice(_("Origin"), width=3, choices=by_code(codes.ADDRESS_ORIGINS), preset="D")
    remark = Text(_("Volumes or remark"), code="x", width=4, example="1853 - 1899")
    access = Choice(_("Access"), code="z", width=5, choices=by_code(codes.ADDRESS_ACCESS))

    @classmethod
    def is_blank(cls, row: Row) -> bool:
        """The access may come from the defaults, so it does not make an address either."""
        return not row.all("url") and not row.all("remark")

    @classmethod
    def read(cls, field: Field) -> Row | None:
        if len(field.all("x")) > 1:
            return None
        match = _ORIGIN_AND_REMARK.fullmatch(field.get("x"))
        origin, remark = match.groups("") if match else ("", field.get("x"))
        return Row.of(super().read(field), origin=origin, remark=remark)

    def subfields(self, source: Field | None) -> Subfields:
        return super().subfields(source) | {"x": ["; ".join(self.values.all("origin") + self.values.all("remark"))]}


def _licences(_language: str) -> dict[str, str]:
    return {key: f"{key} · {licence.name}" for key, licence in LICENCES.items()}


class LicenceForm(SubfieldForm):
    """One of the ZDB's pick list, which gives name, code, basis and address. Any other statement is a line."""

    group = "licence"
    pica3 = "4713"
    shown_for = ONLINE

    licence = Choice(_("Licence or rights statement"), choices=_licences)
    holder = Text(_("Rights holder"), code="r", width=6)
    remark = Text(_("Remark on the rights"), code="v", width=6)

    layout = Layout("licence", Folded(_("Rights holder and remark"), "holder", "remark"))

    @classmethod
    def read(cls, field: Field) -> Row | None:
        key = licence_key(field.get("u"))
        return Row.of(super().read(field), licence=key) if key else None

    def subfields(self, source: Field | None) -> Subfields:
        key = self.values.one("licence")
        if source and licence_key(source.get("u")) == key:
            statement = source
        elif key in LICENCES:
            statement = LICENCES[key].to_field()
        else:
            statement = Field.filled(self.tags()[0], [("a", key)])
        return {code: statement.all(code) for code in "acgou"} | super().subfields(source)
