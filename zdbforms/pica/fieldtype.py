"""What the field table can say about a field."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from zdbforms.pica.record import SUBFIELD, Field


class Repeat(Enum):
    NO = auto()
    YES = auto()
    PAIR = auto()  # only as an original-script pair
    DISPUTED = auto()  # the sources disagree or are silent


@dataclass(frozen=True)
class SubfieldType:
    """A subfield and its PICA3 control characters. An empty `mark` without `close` is the unmarked subfield."""

    code: str
    mark: str
    close: str = ""
    repeat: Repeat = Repeat.NO
    again: str = ""  # stands before each further occurrence of an unmarked subfield
    leading: str = ""  # pattern of the value, for a closed subfield that stands before the unmarked one


@dataclass(frozen=True, eq=False)
class FieldType:
    pica3: str
    tag: str
    label: str
    repeat: Repeat
    subfields: tuple[SubfieldType, ...]
    script: bool = False  # takes $T and $U
    after_link: str = ""  # the record's own subfields that may follow a link's expansion
    exhaustive: bool = False  # the sources agree that there are no other subfields
    known: bool = True  # False: only the tags are known

    @cached_property
    def by_code(self) -> dict[str, SubfieldType]:
        return {subfield.code: subfield for subfield in reversed(self.subfields)}

    @cached_property
    def unmarked(self) -> str:
        """The code that text without a control character goes to."""
        return next((sub.code for sub in self.subfields if not sub.mark and not sub.close), "a")

    @cached_property
    def links(self) -> bool:
        return "9" in self.by_code

    def split_expansion(self, field: Field) -> tuple[Field, Field]:
        """The record's own subfields, and those that the system copied from the linked record."""
        head, link, tail = field.content.partition(SUBFIELD + "9") if self.links else (field.content, "", "")
        idn, *rest = tail.split(SUBFIELD)
        if not rest or rest[0][0] in self.by_code:
            return field, Field(field.tag, "")
        end = len(rest)
        while rest[end - 1][0] in self.after_link:
            end -= 1
        own = SUBFIELD.join([head + link + idn, *rest[end:]])
        return Field(field.tag, own), Field(field.tag, SUBFIELD + SUBFIELD.join(rest[:end]))
