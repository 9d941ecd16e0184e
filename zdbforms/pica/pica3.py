"""PICA3 files and lines."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter

from zdbforms.i18n import gettext as _
from zdbforms.pica import layout, tags
from zdbforms.pica.decoding import split
from zdbforms.pica.links import doubtful_expansion
from zdbforms.pica.pica3_syntax import (
    carried,
    has_dollar_numbering,
    lacks_issn_star,
    quick_writer,
    read_content,
    write_content,
)
from zdbforms.pica.reading import Reading, Remark, Report, excerpt
from zdbforms.pica.record import Edition, Field, Record, sort_key
from zdbforms.pica.table import BY_PICA3, field_type
from zdbforms.pica.tidying import tidy

_LINE = re.compile(layout.INDENT + r"([0-9]{4}|E[0-9]{3}(?!\S))(\s*)(.*)", re.DOTALL)
_OPENS_CONTENT = re.compile(r"[!$|*]|=[a-z] |/1[A-Za-z]|/[a-z]")
_HOLDINGS = re.compile(r"E\d{3}|70\d\d")
_AUTHORITY_TYPE = re.compile(r"\s*005\s+T[a-z]")  # GND records have tags of three digits
_SOFT_BREAK = re.compile("[\x0b\x0c\x85\u2028\u2029]")
_ISSN = re.compile(r"\$|\|\w\||(ISSN:? ?)?[0-9]{4}\W?[0-9]{3}[0-9Xx]")
_CODES = re.compile(r"\$|/\w")
# How the content begins in the fields whose tags are also years.
_CONTENT_AFTER_YEAR = {
    "1500": _CODES,
    "1505": re.compile(r"[a-z]*\$"),
    "1700": _CODES,
    "1800": re.compile(r"\$|[a-z] ?(;|$)"),
    "2010": _ISSN,
    "2011": _ISSN,
    "2013": _ISSN,
    "2050": re.compile(r"\$|urn:", re.IGNORECASE),
    "2051": re.compile(r"\$|10\.[0-9]{4}"),
}
_NO_PROSE = re.compile(r"[!$|*]|(IS[BS]N:? )?[\w/.-]*[0-9]")


def _find_tag(text: str, above: layout.Line | None) -> tuple[str, str] | None:
    """Four digits may also be a year that a wrapped line happens to start with."""
    match = _LINE.match(text)
    if not match:
        return None
    tag, gap, content = match[1], match[2], match[3].rstrip()
    known = tag in BY_PICA3
    goes_back = above is not None and tag < above.tag
    may_be_year = "1400" < tag < "2100"
    if may_be_year and not above and not known:
        return None  # a title above the first record
    if may_be_year and above and goes_back:
        is_tag = _begins_like_its_field(tag, content, above) and bool(gap or _OPENS_CONTENT.match(content))
    elif gap or not content:
        is_tag = True
    else:
        is_tag = known and (not goes_back or content[0].isalpha() or bool(_OPENS_CONTENT.match(content)))
    return (tag, content) if is_tag else None


def _begins_like_its_field(tag: str, content: str, above: layout.Line) -> bool:
    """`2010 0038-7452*` does. `2010 erschienen` and `2010-2015` go on from the line above."""
    if content.startswith("-"):
        return False
    if tag in _CONTENT_AFTER_YEAR:
        return bool(_CONTENT_AFTER_YEAR[tag].match(content))
    return tag in BY_PICA3 and bool(_NO_PROSE.match(content)) and not above.text.endswith((",", "-", "("))


def _stands_alone(paragraph: list[str], before: set[str]) -> bool:
    """Whether a paragraph without 0500 is a record of its own: it repeats the date or the title."""
    return len(paragraph) > 2 and any(tag in paragraph and tag in before for tag in ("1100", "4000"))


DIALECT = layout.Dialect("0500", _find_tag, _stands_alone)


def read_line(text: str) -> Field | None:
    found = _find_tag(text, None)
    return read_content(*found) if found and found[0].isdigit() else None


def _marks_with_florin(lines: list[layout.Line]) -> bool:
    """Whether subfields are marked with ƒ, as WinIBW may save them. Elsewhere ƒ is a letter."""

    def is_used(sign: str) -> bool:
        return any(
            sign + sub.code in line.text
            for line in lines
            if sign in line.text and line.tag in BY_PICA3
            for sub in BY_PICA3[line.tag].subfields
            if sub.mark.startswith("$")
        )

    return is_used("ƒ") and not is_used("$")


def _read_record(written: layout.RecordLines) -> Reading:
    reading = written.start_reading()
    if any(_AUTHORITY_TYPE.match(line.text) for line in written.skipped):
        reading.add(Field.of(tags.RECORD_TYPE, [("0", "T")]), reading.line)  # so that it is refused for what it is
    numbered_fields = []
    if written.idn and "0100" not in written.tags:
        numbered_fields.append((Field.of(tags.IDN, [("0", written.idn)]), reading.line))
    has_florins = _marks_with_florin(written.lines)
    for line in written.lines:
        if _HOLDINGS.fullmatch(line.tag):
            message = _("Holdings begin here and were skipped. To keep them, download the record as PICA+.")
            reading.remarks.append(Remark("stray-line", line.number, message, line.tag))
            break
        text = line.joined(reading)
        if has_florins:
            text = text.replace("$", "$$").replace("ƒ", "$")
        if lacks_issn_star(line.tag, text):
            message = _("%(tag)s: The ISSN lacks its closing star. Write * after it.") % {"tag": line.tag}
            reading.remarks.append(Remark("syntax", line.number, message, line.tag))
        reading.dollar_numbering |= has_dollar_numbering(line.tag, text)
        field = read_content(line.tag, text)
        if "!" in text and "$9" not in text and (doubtful := doubtful_expansion(field)):
            message = _(
                "%(tag)s: “%(text)s” follows the link, so it is taken as the display of the linked record and is not "
                "written to PICA3. If it is more than that, give it a subfield or a field of its own."
            ) % {"tag": line.tag, "text": excerpt(doubtful)}
            reading.remarks.append(Remark("stray-line", line.number, message, line.tag))
        numbered_fields.append((field, line.number))
    for field, number in sorted(numbered_fields, key=lambda pair: sort_key(pair[0])):
        reading.add(field, number)
    return reading


def _softly_broken(text: str) -> list[str]:
    """Split at a word processor's line breaks (VT, U+2028), but only if a tag follows one of them."""
    lines = [] if text.isprintable() else _SOFT_BREAK.split(text)
    return lines if any(_find_tag(line, None) for line in lines[1:]) else [text]


def read(blocks: Iterable[str]) -> Iterator[Reading]:
    lines = ((number, line) for number, text in split(blocks) for line in _softly_broken(text))
    return map(_read_record, layout.records(lines, DIALECT))


@lru_cache(maxsize=4096)
def _pica3_tag(tag: str) -> str | None:
    """The PICA3 tag: empty if it is not known, None for system fields and holdings, which are never written."""
    field = Field(tag, "")
    return None if field.is_system or field.is_holding else field_type(tag).pica3


def is_written(field: Field) -> bool:
    return bool(_pica3_tag(field.tag))


def written_fields(record: Record) -> list[Field]:
    """The fields that PICA3 shows, in its order."""
    return sorted(filter(is_written, record.fields), key=lambda field: field_type(field.tag).pica3)


def write_line(field: Field, edition: Edition = Edition.E2020) -> str:
    """The line for showing and editing. Unlike the line in a file, it has every subfield of the field."""
    return f"{field_type(field.tag).pica3} {write_content(field, edition)}".rstrip()


@lru_cache(maxsize=1024)  # coded fields are the same in most records
def _plain_line(field: Field, edition: Edition) -> str:
    """The line of a field that needs no second look. Else empty."""
    writer = quick_writer(field.tag, edition)
    content = writer.content(field)
    return f"{writer.kind.pica3} {content}\n" if content and content.isprintable() else ""


def _is_read_as_written(line: str) -> bool:
    return line.isprintable() or (len(_softly_broken(line)) == 1 and not tidy(line).notice)


@dataclass
class _Losses:
    """What a record's PICA3 does not carry."""

    untagged: list[str]
    left_out: list[str]
    misread: list[str]

    def report_to(self, report: Report) -> None:
        if self.untagged:
            report(_("Left out, because its PICA3 tag is not known: %(tags)s") % {"tags": ", ".join(self.untagged)})
        if self.left_out:
            message = _("Left out, because PICA3 has no form for it: %(subfields)s")
            report(message % {"subfields": ", ".join(sorted(self.left_out))})
        if self.misread:
            message = _("PICA3 reads part of the text as a control character in: %(tags)s")
            report(message % {"tags": ", ".join(sorted(self.misread))})


def _checked_line(field: Field, edition: Edition, losses: _Losses) -> str:
    """Empty if PICA3 carries nothing of the field."""
    tag = field_type(field.tag).pica3
    content, left_out, is_read_back = carried(field, edition)
    if left_out:
        losses.left_out.append(" $".join([tag, *left_out]))
        if not content:
            return ""
    line = f"{tag} {content}" if content else tag
    if not (is_read_back and _is_read_as_written(line)):
        losses.misread.append(tag)
    return line + "\n"


def write(record: Record, report: Report) -> str:
    edition = record.edition
    lines = []
    losses = _Losses(untagged=[], left_out=[], misread=[])
    for field in record.fields:
        if tag := _pica3_tag(field.tag):
            lines.append((tag, _plain_line(field, edition) or _checked_line(field, edition, losses)))
        elif tag is not None:
            losses.untagged.append(field.tag)
    losses.report_to(report)
    lines.sort(key=itemgetter(0))
    return "".join([line for _tag, line in lines])
