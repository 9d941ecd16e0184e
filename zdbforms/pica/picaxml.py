"""PICA-XML and PPXML, on their own or inside an SRU response. Only PICA-XML is written."""

import re
from collections.abc import Iterable, Iterator
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.saxutils import escape
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from zdbforms.i18n import gettext as _
from zdbforms.pica import limits, normalized
from zdbforms.pica.reading import Reading, Report, Unreadable
from zdbforms.pica.record import Field, Record

HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="info:srw/schema/5/picaXML-v1.0">\n'
FOOT = "</collection>\n"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TAG = re.compile(normalized.TAG)
_CODE = re.compile("[0-9A-Za-z]")
_DEPTH = 50


class _Handler(ContentHandler):
    def __init__(self, parser: DefusedExpatParser) -> None:
        super().__init__()
        self.parser = parser
        self.done: list[Reading] = []
        self.reading: Reading | None = None
        self.depth = self.line = self.size = 0
        self.tag = self.code = ""
        self.subfields: list[tuple[str, str]] = []
        self.text: list[str] = []

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        name = name.rpartition(":")[2]
        self.text = []
        self.depth += 1
        if self.depth > _DEPTH:
            raise Unreadable(_("The XML is nested too deeply to be PICA."))
        if name in ("leader", "controlfield"):
            raise not_pica_but_marc()
        if name in ("datafield", "tag"):
            self.line = self.parser.getLineNumber() or 0
            self.reading = self.reading or Reading(self.line)
            occurrence = attrs.get("occurrence") or attrs.get("occ") or ""
            self.tag = attrs.get("tag") or attrs.get("id") or ""
            self.tag += f"/{occurrence:0>2}" if occurrence and (name == "datafield" or occurrence.strip("0")) else ""
            self.subfields = []
        elif name in ("subfield", "subf"):
            self.code = attrs.get("code") or attrs.get("id") or ""

    def characters(self, content: str) -> None:
        self.text.append(content)
        self.size += len(content)
        if self.size > limits.RECORD_CHARACTERS:
            raise Unreadable(_("A record has more than %(limit)d characters.") % {"limit": limits.RECORD_CHARACTERS})

    def endElement(self, name: str) -> None:
        name = name.rpartition(":")[2]
        text, self.text = "".join(self.text), []
        self.depth -= 1
        if name in ("subfield", "subf"):
            self.subfields.append((self.code, text))
        elif name in ("datafield", "tag") and self.reading:
            if _TAG.fullmatch(self.tag) and all(_CODE.fullmatch(code) for code, _value in self.subfields):
                self.reading.add(Field.of(self.tag, self.subfields), self.line)
            else:
                self.reading.unreadable(self.tag, self.line)
        elif name == "recordData" and text.lstrip().startswith("<"):  # SRU may pack a record as a string
            self.done += read([text])
        elif name == "record":
            self.done += [self.reading] if self.reading else []
            self.reading, self.size = None, 0


def not_pica_but_marc() -> Unreadable:
    return Unreadable(_("This is MARC 21, which zdbforms writes but does not read. Fetch the records as PICA."))


def read(blocks: Iterable[str]) -> Iterator[Reading]:
    parser = DefusedExpatParser(forbid_dtd=True)
    handler = _Handler(parser)
    parser.setContentHandler(handler)
    try:
        for number, block in enumerate(blocks):
            parser.feed(block if number else block.lstrip())
            yield from handler.done
            handler.done.clear()
        parser.close()
    except SAXParseException as error:
        yield from handler.done
        raise Unreadable(
            _("The XML is broken at line %(line)s: %(cause)s.")
            % {"line": error.getLineNumber(), "cause": error.getMessage()}
        ) from error
    except DefusedXmlException as error:
        raise Unreadable(_("The XML has a DOCTYPE. Remove it: entities are never expanded.")) from error
    yield from handler.done


def write(record: Record, report: Report) -> str:
    lines = ["  <record>"]
    for field in normalized.plus_fields(record, report):
        tag, _slash, occurrence = field.tag.partition("/")
        lines.append(f'    <datafield tag="{tag}"' + (f' occurrence="{occurrence}">' if occurrence else ">"))
        lines += [f'      <subfield code="{code}">{escape(value)}</subfield>' for code, value in field.subfields]
        lines.append("    </datafield>")
    text, replaced = NOT_IN_XML.subn("\ufffd", "\n".join([*lines, "  </record>\n"]))
    if replaced:
        report(_("XML cannot carry control characters. They were replaced by U+FFFD."))
    return text
