"""4024: one field, with a row for each block."""

from collections.abc import Iterator, Sequence

from zdbforms.pica.pica3_syntax import in_edition
from zdbforms.pica.record import Edition, Field
from zdbforms.records.entries.part import Pairs, Part
from zdbforms.records.entries.row import Row, carrying

UNITS = ("volume", "issue", "day", "month", "year")
_NAMES = [f"{side}_{unit}" for side in ("first", "last") for unit in UNITS]
_NEXT_BLOCK, _RUNNING = "0", "6"


class NumberingPart(Part):
    def __init__(self, name: str) -> None:
        super().__init__(name, "4024", **dict(zip(_NAMES, "debcjnolmk", strict=True)), running=_RUNNING)
        self.repeats = True

    def rows(self, field: Field, edition: Edition) -> list[Row] | None:
        rows = [Row.of(source=carrying(field))]
        for code, value in field.subfields:
            if code == _NEXT_BLOCK:
                rows.append(Row())
            elif name := self.input_for(code):
                rows[-1].put(name, "on" if code == _RUNNING else value)
        return rows if [written for written, _index in self.fields(rows, edition)] == [field] else None

    def fields(self, rows: Sequence[Row], edition: Edition) -> Iterator[tuple[Field, int]]:
        pairs: Pairs = []
        for row in rows:
            block = [(code, row.one(name)) for name, code in self.inputs.items() if row.one(name)]
            if block and pairs:
                pairs.append((_NEXT_BLOCK, ""))
            pairs += [(code, "" if code == _RUNNING else value) for code, value in block]
        if pairs:
            field, source = in_edition(Field.of(self.tags[0], pairs), edition), rows[0].source
            yield source if source and in_edition(source, edition) == field else field, 0

    def extras(self, row: Row) -> Pairs:
        return []
