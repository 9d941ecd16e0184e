"""Normalized PICA+, and its binary and CBS import relatives, which end a record with 1D."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from zdbforms.i18n import gettext as _
from zdbforms.pica.decoding import split
from zdbforms.pica.limits import FIELD_CHARACTERS
from zdbforms.pica.reading import Reading, Report
from zdbforms.pica.record import END_OF_FIELD, SUBFIELD, Field, Record, field_from_pair

END_OF_RECORD = "\x1d"
TAG = r"[012][0-9]{2}[A-Z@](?:/[0-9]{2,3})?"
_CLEAN_FIELD = re.compile(rf"\x1e({TAG}) (\x1f[^\x1e]+)")
_BAD_CODE = re.compile(r"\x1f[^0-9A-Za-z]")
_FIELD = re.compile(rf"\s*?({TAG})[ \t]*((?:\x1f[0-9A-Za-z][^\x1f]*)*)")
_HEADER = re.compile(rf"([^\x1f]*?)(?={TAG} \x1f)")


def read_field(text: str) -> Field | None:
    match = _FIELD.fullmatch(text)
    return Field.of(match[1], Field("", match[2]).subfields) if match else None


def _read_with_care(reading: Reading, text: str) -> None:
    header = _HEADER.match(text)
    if header and header[1].strip(f" \t\n{END_OF_FIELD}"):
        reading.skip(header[1], reading.line)
    for piece in text[header.end() if header else 0 :].split(END_OF_FIELD):
        if field := read_field(piece.strip("\n")):
            reading.fields.append(field)
        elif piece.strip():
            reading.unreadable(piece, reading.line)
    if text.rstrip(" \t\n")[-1:] != END_OF_FIELD and not text.endswith("\n"):
        reading.refusal = reading.refusal or _("The record breaks off inside a field. Is the file complete?")


def _clean_fields(text: str) -> list[Field]:
    """The quick way, for a flawless record. Any other gives no fields."""
    pieces = text.split(END_OF_FIELD)
    if len(text) > FIELD_CHARACTERS and max(map(len, pieces)) > FIELD_CHARACTERS:
        return []
    if not text.endswith(END_OF_FIELD) or "\x00" in text or "\n" in text or END_OF_RECORD in text:
        return []
    # A combining mark that opens a value would merge with the subfield code; _BAD_CODE then matches.
    composed = END_OF_FIELD.join(
        [piece if piece.isascii() else unicodedata.normalize("NFC", piece) for piece in pieces]
    )
    found = _CLEAN_FIELD.findall(END_OF_FIELD + composed)
    is_clean = len(found) == composed.count(END_OF_FIELD) and not _BAD_CODE.search(composed)
    return list(map(field_from_pair, found)) if is_clean else []


def read(blocks: Iterable[str], separator: str = "\n") -> Iterator[Reading]:
    reading = Reading(1)
    for line, text in split(blocks, separator):
        if SUBFIELD not in text:
            if text.strip():
                reading.skip(text, line)
            continue
        reading.line = line
        if fields := _clean_fields(text):
            reading.fields = fields
        else:
            _read_with_care(reading, text)
        yield reading
        reading = Reading(line)


def plus_fields(record: Record, report: Report) -> list[Field]:
    """The fields that PICA+ can carry."""
    fields = [field for field in record.fields if field.content and not field.tag.isdigit()]
    if len(fields) < len(record.fields):
        lost = [field.tag for field in record.fields if not field.content or field.tag.isdigit()]
        report(_("Left out, because it is empty or its PICA+ tag is not known: %(tags)s") % {"tags": ", ".join(lost)})
    return fields


def write(record: Record, report: Report) -> str:
    return Record(tuple(plus_fields(record, report))).dumps() + "\n"
