"""Fields whose codes are not one subfield each: 0500, 1101 and 1105 by position, and 0501 to 0503 with a term."""

from collections.abc import Sequence
from typing import Any, ClassVar

from crispy_forms.layout import Layout
from django.utils.translation import gettext_lazy as _

from zdbforms.editor.groups.base import ALWAYS, Folded
from zdbforms.editor.groups.subfields import SubfieldForm, Subfields, declare
from zdbforms.editor.inputs import Choice, Hidden, Input, Text
from zdbforms.editor.rows import Row
from zdbforms.editor.widgets import Radios, by_code
from zdbforms.pica import codes
from zdbforms.pica.codes import MICROFORM
from zdbforms.pica.positions import POSITIONS_1101, POSITIONS_1105, UNKNOWN_1105, Position
from zdbforms.pica.record import Field
from zdbforms.pica.table import BY_PICA3


class TermForm(SubfieldForm):
    """The term follows from the code."""

    def subfields(self, source: Field | None) -> Subfields:
        return {"a": [codes.TERMS[self.pica3].get(self.values.one("code"), "")], "b": self.values.all("code")}


class PositionalForm(SubfieldForm):
    repeats = False
    positions: ClassVar[dict[str, slice]]  # by the name of their input
    fillers: ClassVar[str]  # what stands where nothing is chosen
    shortest: ClassVar[int]  # fillers after this many characters are left off the end

    @classmethod
    def read(cls, field: Field) -> Row | None:
        code = BY_PICA3[cls.pica3].unmarked
        value = field.get(code)
        if field.subfields != [(code, value)] or len(value) > len(cls.fillers):
            return None
        return Row.of({name: value[where] for name, where in cls.positions.items()})

    def subfields(self, source: Field | None) -> Subfields:
        text = ""
        for name, where in reversed(self.positions.items()):
            typed, filler = self.values.raw(name), self.fillers[where]
            code = typed.strip().zfill(len(filler)) if typed.strip().isdigit() else typed or filler
            if text or code != filler or where.start < self.shortest:
                text = code + text
        return {BY_PICA3[self.pica3].unmarked: [text]}


class KindForm(PositionalForm):
    group = "kind"
    pica3 = "0500"
    shown_for = ALWAYS
    positions = {"kind": slice(0, 1), "level": slice(1, 2), "status": slice(2, 3), "catalogue": slice(3, 4)}
    fillers = "?bxz"
    shortest = 4

    kind = Input(_("Kind"), width=5, widget=Radios(codes.RECORD_TYPES, usual="AOSE", attrs={"data-applies": ""}))
    level = Choice(_("Type of serial"), width=4, choices=by_code(codes.LEVELS), optional=False)
    status = Choice(_("Status"), width=3, choices=by_code(codes.STATUSES), optional=False)
    catalogue = Hidden()


def _name(position: Position) -> str:
    return f"position_{position.start + 1}"


def _input(position: Position) -> Input:
    if position.codes:
        return Choice(_(position.label), width=4, choices=by_code(position.codes))
    return Text(_(position.label), width=4, example="024", attrs={"maxlength": position.length, "inputmode": "numeric"})


def _by_position(group: str, pica3: str, positions: Sequence[Position], **members: Any) -> type[SubfieldForm]:
    slices = {_name(position): slice(position.start, position.start + position.length) for position in positions}
    inputs: dict[str, Any] = {_name(position): _input(position) for position in positions}
    return declare(group, pica3, base=PositionalForm, repeats=False, positions=slices, **inputs, **members)


ElectronicForm = _by_position(
    "electronic",
    "1101",
    POSITIONS_1101,
    shown_for="OS",
    fillers="c" + "x" * 13,
    shortest=2,
    layout=Layout(
        Folded(_("Technical details of the files (1101)"), *map(_name, POSITIONS_1101), open_if_filled=False)
    ),
)
MicroformForm = _by_position(
    "microform", "1105", POSITIONS_1105, shown_for=MICROFORM, fillers=UNKNOWN_1105, shortest=11
)
