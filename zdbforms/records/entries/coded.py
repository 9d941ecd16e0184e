"""Parts whose inputs are not one subfield each: codes by position, codes with a term, roles, addresses."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from zdbforms.pica import codes
from zdbforms.pica.record import Field
from zdbforms.pica.table import BY_PICA3, field_type
from zdbforms.records.entries.part import Part, Values
from zdbforms.records.entries.row import Row


def _idn(typed: str) -> str:
    """Copied from WinIBW, an IDN comes between exclamation marks."""
    return typed.strip("!").upper() or typed


class PositionalPart(Part):
    """`starts` names the input for each position, and `fillers` is what stands where nothing is chosen."""

    def __init__(self, name: str, pica3: str, starts: Mapping[str, int], fillers: str, shortest: int) -> None:
        super().__init__(name, pica3, **dict.fromkeys(starts, ""))
        self.code, self.fillers, self.shortest = BY_PICA3[pica3].unmarked, fillers, shortest
        self.slices = dict(
            zip(starts, (slice(*pair) for pair in pairwise([*starts.values(), len(fillers)])), strict=True)
        )

    def read(self, field: Field) -> Row | None:
        value = field.get(self.code)
        if field.subfields != [(self.code, value)] or len(value) > len(self.fillers):
            return None
        return Row.of({name: value[where] for name, where in self.slices.items()})

    def values(self, row: Row, source: Field | None) -> Values:
        text = ""
        for name, where in reversed(self.slices.items()):
            typed, filler = row.raw(name), self.fillers[where]
            code = typed.strip().zfill(len(filler)) if typed.strip().isdigit() else typed or filler
            if text or code != filler or where.start < self.shortest:
                text = code + text
        return {self.code: [text]}


class TypePart(Part):
    """0501 to 0503: the term follows from the code."""

    def values(self, row: Row, source: Field | None) -> Values:
        return {"a": [codes.TERMS[self.pica3].get(row.one("code"), "")], "b": row.all("code")}


class AgentPart(Part):
    """3000, 3010, 3100 and 3110 as one list."""

    PICA3 = ("3100", "3110", "3000", "3010")

    def __init__(self, name: str) -> None:
        super().__init__(name, "3110", {"tag": "3100", "role": "aut"}, tag="", idn="9", role="4")
        self.tags = tuple(BY_PICA3[pica3].tag for pica3 in self.PICA3)

    def read(self, field: Field) -> Row | None:
        return Row.of(super().read(field), tag=field_type(field.tag).pica3)

    def tag_of(self, row: Row) -> str:
        return BY_PICA3[row.one("tag")].tag if row.one("tag") in self.PICA3 else self.tags[0]

    def values(self, row: Row, source: Field | None) -> Values:
        terms = codes.ROLE_TERMS | (dict(zip(source.all("4"), source.all("B"), strict=False)) if source else {})
        roles = row.all("role")
        return {"9": [_idn(row.one("idn"))], "B": [terms.get(role, "") for role in roles], "4": roles}

    def write(self, row: Row) -> Field | None:
        field = super().write(row)
        if field is None or field == row.source or len(field.all("B")) != len(field.all("4")):
            return field
        # Each term stands directly before its code.
        own, expansion = field_type(field.tag).split_expansion(field)
        roles = [
            pair for term, code in zip(own.all("B"), own.all("4"), strict=False) for pair in (("B", term), ("4", code))
        ]
        return Field.of(
            field.tag, [*(pair for pair in own.subfields if pair[0] not in "B4"), *expansion.subfields, *roles]
        )


class AddressPart(Part):
    """$x of 4085 holds a code, and after it free text."""

    _ORIGIN = re.compile(r"([A-Z])(?:; (.+))?")

    def __init__(self, name: str) -> None:
        super().__init__(name, "4085", {"origin": "D", "access": ""}, url="u", origin="", remark="x", access="z")

    def read(self, field: Field) -> Row | None:
        if len(field.all("x")) > 1:
            return None
        match = self._ORIGIN.fullmatch(field.get("x"))
        origin, remark = match.groups("") if match else ("", field.get("x"))
        return Row.of(super().read(field), origin=origin, remark=remark)

    def values(self, row: Row, source: Field | None) -> Values:
        return super().values(row, source) | {"x": ["; ".join(row.all("origin") + row.all("remark"))]}


class RelationPart(Part):
    """A link by IDN, or its text form."""

    def __init__(self, name: str, pica3: str, designators: Sequence[str], **more: str) -> None:
        text_form = {"creator": "l", "title": "t", "place": "d", "publisher": "e", "date": "f"}
        super().__init__(name, pica3, {"designator": designators[0]}, designator="a", **more, idn="9", **text_form)

    def values(self, row: Row, source: Field | None) -> Values:
        values = super().values(row, source) | {"9": list(map(_idn, row.all("idn")))}
        if self.pica3 != "4244":
            return values
        directions = dict.fromkeys(codes.PREDECESSORS, "f") | dict.fromkeys(codes.SUCCESSORS, "s")
        return {"b": [directions.get(row.one("designator"), source.get("b") if source else "")]} | values
