"""What a serial holds at one moment."""

from dataclasses import dataclass
from functools import cached_property

from zdbforms.pica.reading import Report
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.rules.check import check
from zdbforms.rules.editions import to_edition
from zdbforms.rules.finding import Finding
from zdbforms.rules.reproduction import Reproduction
from zdbforms.rules.take_apart import REPRODUCTION_TAGS, take_apart

Entries = dict[str, list[dict[str, str]]]


@dataclass(frozen=True)
class Content:
    """`entries` are the inputs of the form as typed, or None while the record is as it was imported."""

    record: Record
    entries: Entries | None = None

    @cached_property
    def reproductions(self) -> list[Reproduction]:
        return take_apart([f for f in self.record if f.tag in REPRODUCTION_TAGS], self.record.edition)[1]

    @cached_property
    def findings(self) -> list[Finding]:
        return check(self.record)

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_error]

    def in_edition(self, edition: Edition, report: Report) -> Record:
        """Raises `LacksCoverage` where 4238 would be incomplete."""
        return to_edition(self.record, edition, report)

    def with_numbers(self, idn: str, zdb_id: str) -> "Content":
        """With the numbers that the ZDB has assigned."""
        numbers = [Field.of(tag, [("0", value)]) for tag, value in (("003@", idn), ("006Z", zdb_id)) if value]
        others = [field for field in self.record if field.tag not in {number.tag for number in numbers}]
        return Content(Record.of([*others, *numbers], self.record.edition), self.entries)
