"""Reads a file in any PICA format, record by record."""

import io
import re
from collections.abc import Iterator
from itertools import chain
from typing import IO

from zdbforms.i18n import gettext as _
from zdbforms.pica import limits, normalized, pica3, picaxml, plain
from zdbforms.pica.decoding import decode
from zdbforms.pica.reading import Reading, Report, Unreadable
from zdbforms.pica.record import Record
from zdbforms.pica.table import BY_PICA3, display_tag

_XML = re.compile(r"\s*<(\?xml|!|[\w:.-]+[\s>/])")
_MARC = re.compile(r"\s*(=?(LDR|LEADER)\s+)?\d{5}[a-z]{2}.{13}4500")
_NORMALIZED = re.compile(rf"{normalized.TAG} ?\x1f")
_PLAIN_LINE = re.compile(rf"^[^\S\n]*{normalized.TAG}[^\S\n]*[$ƒ]", re.MULTILINE)
_PICA3_LINE = re.compile(r"^[^\S\n]*\d{4}", re.MULTILINE)
_PICA3_CORE = re.compile(r"^[^\S\n]*(0500[^\S\n]*[A-Za-z]|4000[^\S\n]+\S)", re.MULTILINE)
_AUTHORITY_LINE = re.compile(r"^[^\S\n]*005\s+T[a-z]", re.MULTILINE)
_SAMPLE = 20_000
_DOCUMENT = ("PK\x03\x04", "%PDF", "{\\rtf", "ÐÏ\x11à", "\x1f‹")

# Tags and subfields that K10plus has and the ZDB has not.
_K10PLUS = {"003S": "0", "007G": "i", "013G": "9", "017C": "u", "021G": "a", "4002": "a", "4950": ""}
_K10PLUS |= dict.fromkeys(("039B", "039C", "039D", "039E", "046C", "046D"), "i")


def _readings(blocks: Iterator[str]) -> Iterator[Reading]:
    head = next(blocks)
    text = chain([head], blocks)
    if head.startswith(_DOCUMENT):
        raise Unreadable(_("This is an office document or an archive. Save the records as plain text."))
    if _MARC.match(head):
        raise picaxml.not_pica_but_marc()
    if _XML.match(head):
        return picaxml.read(text)
    if _NORMALIZED.search(head):
        return normalized.read(text, normalized.END_OF_RECORD if normalized.END_OF_RECORD in head else "\n")
    sample = head[:_SAMPLE]
    if len(_PLAIN_LINE.findall(sample)) > len(_PICA3_LINE.findall(sample)):
        return plain.read(text)
    if not _PICA3_CORE.search(head):
        if _AUTHORITY_LINE.search(head):
            raise Unreadable(_("These are authority records (GND), not serials."))
        if not _is_mostly_fields(sample):
            raise _no_record()
    return pica3.read(text)


def _is_mostly_fields(text: str) -> bool:
    """A few lines of PICA3 are a record too. In a table or a letter, some lines begin with a year by chance."""
    lines = [words for line in text.split("\n") if (words := line.split(None, 1))]
    return 4 * sum(len(words) > 1 and words[0] in BY_PICA3 for words in lines) >= len(lines)


def _no_record() -> Unreadable:
    return Unreadable(_("No record was found. Expected are PICA3, PICA Plain, normalized PICA+ or PICA as XML."))


def _refusal(reading: Reading) -> str:
    fields = reading.fields
    if not fields:
        return _("The record has no PICA field.")
    kind = next((field.get("0") for field in fields if field.tag == "002@"), "")
    if kind.startswith("T"):
        return _("This is an authority record (GND), not a serial.")
    signs = {field.tag for field in fields if field.tag in _K10PLUS and field.has(_K10PLUS[field.tag])}
    if len(signs) > (1 if kind.endswith("z") else 0):
        message = _("This is a K10plus record (it has %(tags)s), whose fields differ. Fetch the title from the ZDB.")
        return message % {"tags": ", ".join(sorted(signs))}
    if len(fields) > limits.TITLE_FIELDS and (
        len(fields) > limits.FIELDS or sum(not field.is_holding for field in fields) > limits.TITLE_FIELDS
    ):
        message = _("The record has more than %(title)d title fields or %(all)d fields in all.")
        return message % {"title": limits.TITLE_FIELDS, "all": limits.FIELDS}
    for field in fields:
        if len(field.content) > limits.FIELD_CHARACTERS:
            message = _("Line %(line)d: field %(tag)s is longer than %(limit)d characters.")
            return message % {
                "line": reading.line_of(field),
                "tag": display_tag(field),
                "limit": limits.FIELD_CHARACTERS,
            }
    return ""


def read(stream: IO[bytes], report: Report) -> Iterator[Reading]:
    """A bad record comes with a refusal and the rest follow; a bad file raises `Unreadable`."""
    number = 0
    for number, reading in enumerate(_readings(decode(stream, report)), 1):
        if number > limits.RECORDS:
            raise Unreadable(_("The file has more than %(limit)d records. Split it.") % {"limit": limits.RECORDS})
        reading.number = number
        reading.refusal = reading.refusal or _refusal(reading)
        yield reading
    if not number:
        raise _no_record()


def read_records(text: str) -> list[Record]:
    """The records of a text that is known to be good."""
    readings = list(read(io.BytesIO(text.encode()), lambda _message: None))
    if refusals := [reading.refusal for reading in readings if reading.refusal]:
        raise Unreadable(refusals[0])
    return [reading.record for reading in readings]
