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
        start, end = self._expansion_span(field.content) if self.links else (0, 0)
        own = Field(field.tag, field.content[:start] + field.content[end:]) if end else field
        return own, Field(field.tag, field.content[start:end])

    def _expansion_span(self, content: str) -> tuple[int, int]:
        """From the subfield after the link, if that is a foreign one, up to the own ones that close the field."""
        link = content.find(SUBFIELD + "9")
        start = content.find(SUBFIELD, link + 1)
        if link < 0 or start < 0 or content[start + 1] in self.by_code:
            return 0, 0
        end = len(content)
        while content[(last := content.rfind(SUBFIELD, 0, end)) + 1] in self.after_link:
            end = last
        return start, end
