"""MARCXML."""

from xml.etree import ElementTree

from pymarc.marcxml import MARC_XML_NS, record_to_xml_node

from zdbforms.marc.record import for_export
from zdbforms.pica.reading import Report
from zdbforms.pica.record import Record

HEAD = f'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{MARC_XML_NS}">\n'
FOOT = "</collection>\n"


def write(record: Record, report: Report) -> str:
    node = record_to_xml_node(for_export(record, report))  # type: ignore[no-untyped-call]
    ElementTree.indent(node, level=1)
    return f"  {ElementTree.tostring(node, 'unicode')}\n"
