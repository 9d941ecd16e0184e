"""The PICA side of the mapping. It notes what was taken, so that whatever is left can be reported."""

import re
from collections.abc import Iterable

from pymarc import Field as MarcField
from pymarc import Indicators, Subfield

from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import BY_PICA3, display_tag, field_type

Pairs = list[tuple[str, str]]

# The field table has only the tags of these, but their links are built like those of 4243.
OTHER_RELATIONS = ("4241", "4242", "4248", "4249")
_SORT_MARK = re.compile(r"""^([^@]*?)(\s*)(?<![^\s'’ʼ"„“(\[-])@(?=\S)""")


class Source:
    def __init__(self, field: Field) -> None:
        self.field = field
        self.tag = display_tag(field)
        kind = BY_PICA3["4243"] if self.tag in OTHER_RELATIONS else field_type(field.tag)
        own, self.expansion = kind.split_expansion(field)
        self.pair, self.script = own.get("T"), own.get("U")
        self.left = [(code, value) for code, value in own.subfields if not (self.script and code in "TU")]
        self.untouched = True

    @property
    def is_latin(self) -> bool:
        return self.script in ("", "Latn")

    def peek(self, code: str) -> str:
        return next((value for other, value in self.left if other == code), "")

    def take(self, code: str) -> str:
        """The first value of a subfield. A repetition stays behind."""
        position = next((at for at, (other, _value) in enumerate(self.left) if other == code), None)
        if position is None:
            return ""
        self.untouched = False
        return self.left.pop(position)[1]

    def take_all(self, codes: str, marc_codes: str = "") -> Pairs:
        """All such subfields in their order, each under the MARC code that stands at its place in `marc_codes`."""
        renamed = dict(zip(codes, marc_codes or codes, strict=True))
        taken = [(renamed[code], value) for code, value in self.left if code in renamed]
        self.left = [(code, value) for code, value in self.left if code not in renamed]
        self.untouched &= not taken
        return taken


class Sources:
    """The title fields of a record by PICA3 tag."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.all = [Source(field) for field in record if not field.is_system and not field.is_holding]
        self._by_tag: dict[str, list[Source]] = {}
        for source in self.all:
            self._by_tag.setdefault(source.tag, []).append(source)

    def __getitem__(self, tag: str) -> list[Source]:
        return self._by_tag.get(tag, [])

    def first(self, tag: str) -> Source:
        """An absent field acts as an empty one."""
        return next(iter(self[tag]), None) or Source(Field(tag, ""))

    def left_over(self) -> list[str]:
        names = []
        for source in self.all:
            if codes := dict.fromkeys(f"${code}" for code, value in source.left if value.strip()):
                names.append(source.tag if source.untouched else " ".join([source.tag, *codes]))
        return sorted(set(names))


Mapped = tuple[MarcField, Source | None]
"""A MARC field, and the PICA field that gives it its script."""


def data_field(tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> MarcField:
    """`#` is the blank indicator. Subfields without a value are left out."""
    filled = [Subfield(code, value.strip()) for code, value in subfields if value.strip()]
    return MarcField(tag, Indicators(*indicators.replace("#", " ")), filled)


def non_sorting(title: str) -> str:
    """What stands before the sort mark, enclosed in MARC's two control characters. Any other @ is text."""
    return _SORT_MARK.sub(lambda match: f"\x98{match[1]}\x9c{match[2]}" if match[1] else "", title, count=1)
