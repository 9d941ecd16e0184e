"""PICA Plain, and WinIBW's PICA+ download, which marks subfields with ƒ."""

import re
from collections.abc import Iterable, Iterator

from zdbforms.pica import layout, normalized
from zdbforms.pica.decoding import split
from zdbforms.pica.reading import Reading, Report
from zdbforms.pica.record import PICTURES, SUBFIELD, Field, Record

_LINE = re.compile(rf"{layout.INDENT}({normalized.TAG})(?:\s*(?=[$ƒ])|\s+|$)")


def _find_tag(text: str, _above: layout.Line | None) -> tuple[str, str] | None:
    match = _LINE.match(text)
    return (match[1], text[match.end() :]) if match else None


DIALECT = layout.Dialect("002@", _find_tag, lambda tags, _before: len(tags) > 1 and tags[0] < "1")


def read_field(tag: str, text: str) -> Field | None:
    text = text.translate(PICTURES)
    if text.startswith("ƒ"):
        content = text.replace("ƒ", SUBFIELD)
    else:
        content = "$".join(part.replace("$", SUBFIELD) for part in text.split("$$"))
    return normalized.read_field(f"{tag} {content}")


def read(blocks: Iterable[str]) -> Iterator[Reading]:
    for group in layout.groups(split(blocks), DIALECT):
        reading = group.start_reading()
        # A value may end in a blank, but if most lines do, an editor has padded them.
        is_padded = sum(line.text[-1:].isspace() for line in group.lines) > len(group.lines) / 2
        for line in group.lines:
            text = line.joined(reading).rstrip() if is_padded else line.joined(reading)
            if field := read_field(line.tag, text):
                reading.add(field, line.number)
            else:
                reading.unreadable(f"{line.tag} {text}", line.number)
        yield reading


def write_field(field: Field) -> str:
    return f"{field.tag} {_with_dollars(field.content)}"


def _with_dollars(text: str) -> str:
    return text.replace("$", "$$").replace(SUBFIELD, "$")


def write(record: Record, report: Report) -> str:
    return _with_dollars("".join([f"{tag} {content}\n" for tag, content in normalized.plus_fields(record, report)]))
