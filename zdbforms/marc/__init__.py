"""MARC 21, written only. docs/formats.md has the mapping. No Django."""

import re

from zdbforms.marc.record import to_marc
from zdbforms.pica.record import Record

__all__ = ["marc_lines"]


def _shown(value: str) -> str:
    return re.sub("\x98(.*?)\x9c", r"<<\1>>", value).replace("$", "$$")


def marc_lines(record: Record) -> list[tuple[str, str]]:
    """The record for reading: `#` is a blank indicator, and words that do not sort stand in << and >>."""
    marc = to_marc(record, lambda _message: None)
    lines = [("LDR", str(marc.leader))]
    for field in marc.fields:
        indicators = (field.indicator1 + field.indicator2).replace(" ", "#")
        subfields = "".join(f"${code}{_shown(value)}" for code, value in field.subfields)
        lines.append((field.tag, field.data or f"{indicators} {subfields}"))
    return lines
