"""Fields that link to another record by its IDN: bodies and persons, and related serials."""

from collections.abc import Sequence
from typing import Any

from crispy_forms.layout import Layout
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from zdbforms.editor.groups.base import ALWAYS, Folded
from zdbforms.editor.groups.subfields import SubfieldForm, Subfields, declare
from zdbforms.editor.inputs import Choice, Input, Label, Text
from zdbforms.editor.rows import Row
from zdbforms.editor.widgets import Choices, by_code, verbatim
from zdbforms.pica import codes, table
from zdbforms.pica.record import Field
from zdbforms.pica.table import BY_PICA3, field_type
from zdbforms.rules.carriers import DESIGNATOR

_LINKED_IDN = _("IDN of the linked record")
_AGENT_FIELDS = ("3100", "3110", "3000", "3010")


def _agent_fields(_language: str) -> dict[str, str]:
    return {tag: f"{tag} {table.label(tag)}" for tag in _AGENT_FIELDS}


class LinkForm(SubfieldForm):
    looks_up = True
    query = Input()

    def subfields(self, source: Field | None) -> Subfields:
        """Copied from WinIBW, an IDN comes between exclamation marks."""
        return super().subfields(source) | {"9": [idn.strip("!").upper() or idn for idn in self.values.all("idn")]}


class AgentForm(LinkForm):
    """3000, 3010, 3100 and 3110 as one list."""

    group = "agent"
    pica3 = "3110"
    shown_for = ALWAYS

    tag = Choice(_("Body or person"), width=5, choices=_agent_fields, optional=False, preset="3100")
    idn = Text(_("IDN in the GND"), code="9", width=4, example="900000015")
    role = Choice(_("Role"), code="4", width=3, choices=by_code(codes.ROLES), many=True, preset="aut")

    @classmethod
    def tags(cls) -> tuple[str, ...]:
        return tuple(BY_PICA3[pica3].tag for pica3 in _AGENT_FIELDS)

    @classmethod
    def tag_of(cls, row: Row) -> str:
        return BY_PICA3[row.one("tag")].tag if row.one("tag") in _AGENT_FIELDS else cls.tags()[0]

    @classmethod
    def read(cls, field: Field) -> Row | None:
        return Row.of(super().read(field), tag=field_type(field.tag).pica3)

    @property
    def shown_tag(self) -> str:
        return "30xx 31xx"

    def subfields(self, source: Field | None) -> Subfields:
        """A role keeps the term that the source gave it."""
        terms = dict(codes.ROLE_TERMS)
        if source:
            terms.update(zip(source.all("4"), source.all("B"), strict=False))
        roles = self.values.all("role")
        return {"9": super().subfields(source)["9"], "B": [terms.get(role, "") for role in roles], "4": roles}

    def _to_field(self) -> Field | None:
        """Each term stands directly before its code."""
        field = super()._to_field()
        if field is None or field == self.values.source or len(field.all("B")) != len(field.all("4")):
            return field
        own, expansion = field_type(field.tag).split_expansion(field)
        pairs = [pair for pair in own.subfields if pair[0] not in "B4"] + expansion.subfields
        for term, code in zip(own.all("B"), own.all("4"), strict=False):
            pairs += [("B", term), ("4", code)]
        return Field.of(field.tag, pairs)


class OriginalLinkForm(LinkForm):
    @classmethod
    def blank_row(cls, kind: str = "") -> Row:
        row = super().blank_row(kind)
        return Row.of(row, designator=DESIGNATOR[kind]) if kind in DESIGNATOR else row


class SuccessionLinkForm(LinkForm):
    """In 4244 the direction follows from the designator. Without one, it is chosen itself: f# or s#."""

    @classmethod
    def read(cls, field: Field) -> Row | None:
        row = super().read(field)
        if row is not None and "designator" not in row and field.get("b"):
            row.put("designator", f"{field.get('b')}#")
        return row

    def subfields(self, source: Field | None) -> Subfields:
        subfields, designator = super().subfields(source), self.values.one("designator")
        if len(designator) == 2 and designator.endswith("#"):
            return {"b": [designator[0]]} | subfields | {"a": []}
        if designator in codes.PREDECESSORS:
            return {"b": ["f"]} | subfields
        if designator in codes.SUCCESSORS:
            return {"b": ["s"]} | subfields
        return {"b": [source.get("b") if source else ""]} | subfields


def _successions(_language: str) -> dict[str, str]:
    options = {term: f"f# · {term}" for term in codes.PREDECESSORS} | {
        term: f"s# · {term}" for term in codes.SUCCESSORS
    }
    return options | {"f#": "f# · " + gettext("Predecessor"), "s#": "s# · " + gettext("Successor")}


def relation(
    group: str,
    pica3: str,
    designators: Sequence[str],
    *,
    choices: Choices | None = None,
    idn_label: Label = _LINKED_IDN,
    edition: Input | None = None,
    base: type[LinkForm] = LinkForm,
    shown_for: str = "",
) -> type[SubfieldForm]:
    """A link to a serial by its IDN, or that serial described in words."""
    width = 4 if edition else 6
    link: dict[str, Any] = {
        "designator": Choice(code="a", width=width, choices=choices or verbatim(designators), preset=designators[0]),
        **({"edition": edition} if edition else {}),
        "idn": Text(idn_label, code="9", width=width, example="900000023"),
    }
    in_words: dict[str, Any] = {
        "creator": Text(_("Linked creator"), code="l", width=4),
        "title": Text(_("Linked title"), code="t", width=8),
        "place": Text(_("Linked place"), code="d", width=4, many=True),
        "publisher": Text(_("Linked publisher"), code="e", width=4),
        "date": Text(_("Linked date"), code="f", width=4),
    }
    layout = Layout(*link, Folded(_("Without an IDN: describe it in words"), *in_words))
    return declare(group, pica3, base=base, shown_for=shown_for, layout=layout, **link, **in_words)


OriginalForm = relation(
    "original",
    "4256",
    codes.DESIGNATORS["4256"],
    idn_label=_("IDN of the original"),
    base=OriginalLinkForm,
    shown_for="OSE",
)
SuccessionForm = relation("succession", "4244", codes.PREDECESSORS, choices=_successions, base=SuccessionLinkForm)
