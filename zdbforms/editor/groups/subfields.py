"""Groups whose rows stand for one field each, and whose inputs stand for its subfields.

A row that was filled from a field carries it along. While the row is unchanged it gives that very field back, and an
edit replaces only its own subfields. So opening and saving a record changes nothing, whatever it holds.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import Any, Self

from zdbforms.editor.groups.base import RowForm
from zdbforms.editor.inputs import Hidden, Input
from zdbforms.editor.rows import Row, encode_fields
from zdbforms.pica import pica3
from zdbforms.pica.fieldtype import Repeat
from zdbforms.pica.record import Edition, Field
from zdbforms.pica.table import BY_PICA3, field_type
from zdbforms.rules.scripts import free_number, is_original_script, marked, script_of

Pairs = list[tuple[str, str]]
Subfields = dict[str, Sequence[str]]  # the values by code, in the order of writing

_CONTROL_CHARACTERS = (" : ", " / ", " = ", " ; ", "$")


class SubfieldForm(RowForm):
    @classmethod
    def tags(cls) -> tuple[str, ...]:
        return (BY_PICA3[cls.pica3].tag,)

    @classmethod
    @cache
    def own_inputs(cls) -> dict[str, Input]:
        """The inputs that make the field."""
        inputs = {name: field for name, field in cls.base_fields.items() if isinstance(field, Input)}
        return {name: field for name, field in inputs.items() if name not in ("source", "query", "pair", "twin")}

    @classmethod
    @cache
    def codes(cls) -> dict[str, str]:
        """The subfield of each input that has one. Subfields are written in the order of their inputs."""
        return {name: field.code for name, field in cls.own_inputs().items() if field.code}

    @classmethod
    def is_blank(cls, row: Row) -> bool:
        return not any(row.all(name) for name, field in cls.own_inputs().items() if name in row and not field.preset)

    @classmethod
    def tag_of(cls, row: Row) -> str:
        return cls.tags()[0]

    # From a field to rows

    @classmethod
    def read(cls, field: Field) -> Row | None:
        """The inputs for a field, or None if they cannot show it."""
        own = field_type(field.tag).split_expansion(field)[0]
        return Row.of({name: own.all(code) for name, code in cls.codes().items()})

    @classmethod
    def rows_for(cls, field: Field, edition: Edition) -> list[Row]:
        """No rows if the field has to be edited as a line. An empty subfield, for one, would be invisible here."""
        row = cls.read(field)
        has_empty_subfield = any(not value.strip() for code, value in field.subfields if code in cls.codes().values())
        if row is None or cls.is_blank(row) or has_empty_subfield:
            return []
        return [Row.of(row, source=encode_fields(field))]

    @classmethod
    def split(cls, name: str, text: str) -> Row | None:
        if not any(mark in text for mark in _CONTROL_CHARACTERS):
            return None
        field = pica3.read_line(f"{cls.pica3} {text.strip()}")
        if field is None or len(field.codes) < 2 or not set(field.codes) <= set(cls.codes().values()):
            return None
        return cls.read(field)

    # From a row to its field

    def clean(self) -> None:
        """A page that was drawn before an input existed does not send it. Its subfield stays as it is."""
        lacking = [name for name in self.codes() if self.cleaned_data.get(name) == [] and self.controls()[name]]
        source = Row.of(source=self.cleaned_data.get("source", "")).source if lacking else None
        if source and source.tag in self.tags() and (before := self.read(source)):
            self.cleaned_data.update(before.only(lacking))

    def subfields(self, source: Field | None) -> Subfields:
        """What is typed for each subfield. An empty value keeps the place of one that was cleared."""
        return {code: [value.strip() for value in self.values.get(name, ())] for name, code in self.codes().items()}

    def is_unchanged(self, source: Field) -> bool:
        before = self.read(source)
        return before is not None and before.only(self.own_inputs()) == self.values.only(self.own_inputs())

    def _to_field(self) -> Field | None:
        if self.is_blank(self.typed):
            return None
        tag, source = self.tag_of(self.values), self.values.source
        if source is None or source.tag not in self.tags():
            pairs = patch([], self.subfields(None))
        elif self.is_unchanged(source):
            return source
        else:
            own, expansion = field_type(source.tag).split_expansion(source)
            pairs = patch(own.subfields, self.subfields(own))
            if (link := ("9", own.get("9"))) in pairs:  # the name belongs to the link, and goes if that is changed
                after_link = pairs.index(link) + 1
                pairs = [*pairs[:after_link], *expansion.subfields, *pairs[after_link:]]
        return Field.of(tag, pairs) if pairs else None

    # Drawing

    @cached_property
    def extras(self) -> Pairs:
        """Subfields of the source that have no input. They are kept."""
        source = self.values.source
        if source is None:
            return []
        own = field_type(source.tag).split_expansion(source)[0]
        shown = self.subfields(own)
        return [(code, value) for code, value in own.subfields if code not in shown]

    @property
    def linked_name(self) -> str:
        return self.slot("linked")

    @property
    def found(self) -> str:
        return self.slot("found")


class TwinnedForm(SubfieldForm):
    """A group whose rows may have a twin in the original script. Both then hold the same key in `pair`."""

    pair = Hidden()
    twin = Hidden()

    @classmethod
    def pair_key(cls, row: Row) -> str:
        """Equal for a row and its twin, whether they were paired here or came with a $T. Otherwise empty."""
        number = row.source.get("T") if row.source else ""
        return row.one("pair") or (f"$T{number}" if number else "")

    @classmethod
    def to_fields(cls, rows: Sequence[Self], edition: Edition) -> Iterator[tuple[Field, int]]:
        fields = {index: field for field, index in super().to_fields(rows, edition)}
        pairs = defaultdict(list)
        for index in fields:
            if key := cls.pair_key(rows[index].values):
                pairs[key].append(index)
        for indexes in pairs.values():
            if len(indexes) > 1 and not all(fields[index].has("T") for index in indexes):
                number = fields[indexes[0]].get("T") or free_number(fields.values())
                for index in indexes:
                    fields[index] = marked(fields[index], number, script_of(fields[index].content))
        return ((field, index) for index, field in fields.items())

    @property
    def is_twin(self) -> bool:
        source = self.values.source
        return "twin" in self.values or bool(source and is_original_script(source))

    @property
    def offers_twin(self) -> bool:
        """Unless the row is a twin itself, or has one."""
        key = self.pair_key(self.values)
        others = [other for other in self.siblings if other.ref != self.ref]
        has_twin = key and any(self.pair_key(other.values) == key for other in others)
        return not self.is_twin and not has_twin


def patch(before: Pairs, subfields: Subfields) -> Pairs:
    """The subfields with typed values in the places of the old ones. Further values go where their code belongs."""
    waiting = {code: list(values) for code, values in subfields.items()}
    pairs: Pairs = []
    for code, value in before:
        if code not in waiting:
            pairs.append((code, value))
        elif waiting[code] and (typed := waiting[code].pop(0)):
            pairs.append((code, typed))
    up_to_here = {"T", "U"}
    for code, further in waiting.items():
        up_to_here.add(code)
        at = max((position + 1 for position, pair in enumerate(pairs) if pair[0] in up_to_here), default=0)
        pairs = [*pairs[:at], *((code, value) for value in further if value), *pairs[at:]]
    return pairs


def declare(group: str, pica3: str, *, base: type[SubfieldForm] = SubfieldForm, **members: Any) -> type[SubfieldForm]:
    """A group in one declaration. `members` are its inputs, and any class attributes of `RowForm`.

    declare("dimensions", "4062", text=Text(code="a", example="12 cm"))
    """
    inputs = [member for member in members.values() if isinstance(member, Input)]
    repeats = BY_PICA3[pica3].repeat not in (Repeat.NO, Repeat.PAIR)
    if len(inputs) == 1 and inputs[0].many:
        repeats = False  # a list of codes grows within its row
    attributes = {"__module__": __name__, "group": group, "pica3": pica3, "repeats": repeats, **members}
    return type(f"{group.title().replace('_', '')}Form", (base,), attributes)
