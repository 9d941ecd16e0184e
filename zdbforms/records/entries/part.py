"""A part of the form: rows that stand for the fields of one tag."""

from collections.abc import Iterator, Mapping, Sequence

from zdbforms.pica.fieldtype import Repeat
from zdbforms.pica.record import Edition, Field
from zdbforms.pica.table import BY_PICA3, field_type
from zdbforms.records.entries.row import Row, carrying
from zdbforms.rules.scripts import free_number, marked, script_of

Pairs = list[tuple[str, str]]
Values = dict[str, Sequence[str]]


class Part:
    """`inputs` maps the name of an input to its subfield. `presets` alone do not make a field."""

    def __init__(self, name: str, pica3: str, presets: Mapping[str, str] | None = None, /, **inputs: str) -> None:
        self.name, self.pica3, self.inputs = name, pica3, inputs
        self.presets = presets or {}
        self.tags: tuple[str, ...] = (BY_PICA3[pica3].tag,) if pica3 else ()
        self.repeats = not pica3 or BY_PICA3[pica3].repeat not in (Repeat.NO, Repeat.PAIR)

    def blank(self) -> Row:
        return Row.of(self.presets)

    def is_blank(self, row: Row) -> bool:
        return not any(row.all(name) for name in self.inputs if name not in self.presets)

    def input_for(self, code: str) -> str:
        """The input that a finding about this subfield belongs at."""
        return next((name for name, own in self.inputs.items() if own == code), "")

    def read(self, field: Field) -> Row | None:
        """The inputs for a field, or None if they cannot show it."""
        own = field_type(field.tag).split_expansion(field)[0]
        return Row.of({name: own.all(code) for name, code in self.inputs.items() if code})

    def rows(self, field: Field, edition: Edition) -> list[Row] | None:
        row = self.read(field)
        if row is None or self.is_blank(row) or not self._shows_all(field):
            return None
        row.put("source", carrying(field))
        return [row]

    def _shows_all(self, field: Field) -> bool:
        """An empty subfield would be invisible in its input."""
        return all(value.strip() for code, value in field.subfields if code in self.inputs.values())

    def values(self, row: Row, source: Field | None) -> Values:
        """What is typed for each subfield, in the order of writing. Blanks keep the places of the source."""
        return {code: [value.strip() for value in row.get(name, ())] for name, code in self.inputs.items() if code}

    def tag_of(self, row: Row) -> str:
        return self.tags[0]

    def write(self, row: Row) -> Field | None:
        if self.is_blank(row):
            return None
        source = row.source
        if source is None or source.tag not in self.tags:
            return Field.of(self.tag_of(row), patch([], self.values(row, None)))
        if (before := self.read(source)) is not None and before.only(self.inputs) == row.only(self.inputs):
            return source
        own, expansion = field_type(source.tag).split_expansion(source)
        pairs = patch(own.subfields, self.values(row, own))
        if (link := ("9", own.get("9"))) in pairs:
            at = pairs.index(link) + 1
            pairs[at:at] = expansion.subfields
        return Field.of(self.tag_of(row), pairs)

    def fields(self, rows: Sequence[Row], edition: Edition) -> Iterator[tuple[Field, int]]:
        """Each field with the index of its row."""
        written = {index: field for index, row in enumerate(rows) if (field := self.write(row))}
        for index, row in enumerate(rows):
            if "twin" in row and index in written and index - 1 in written:
                number = written[index - 1].get("T") or free_number(written.values())
                for one in (index - 1, index):
                    written[one] = marked(written[one], number, script_of(written[one].content))
        return ((field, index) for index, field in written.items())

    def extras(self, row: Row) -> Pairs:
        """Subfields of the source that have no input. They are kept."""
        source = row.source
        if source is None:
            return []
        own = field_type(source.tag).split_expansion(source)[0]
        shown = self.values(row, None)
        return [(code, value) for code, value in own.subfields if code not in shown]


def patch(before: Pairs, values: Values) -> Pairs:
    """The subfields with typed values in the places of the old ones. Further values go where their code belongs."""
    waiting = {code: list(typed) for code, typed in values.items()}
    pairs: Pairs = []
    for code, value in before:
        if code not in waiting:
            pairs.append((code, value))
        elif waiting[code] and (typed := waiting[code].pop(0)):
            pairs.append((code, typed))
    earlier = {"T", "U"}
    for code, rest in waiting.items():
        earlier.add(code)
        at = max((position + 1 for position, pair in enumerate(pairs) if pair[0] in earlier), default=0)
        pairs[at:at] = [(code, value) for value in rest if value]
    return pairs
