"""What the IDNs in a record stand for, as far as that is known without asking the DNB."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from zdbforms.pica import tags
from zdbforms.pica.codes import CARRIER_TERMS, CONTENT_TERMS, PRINT
from zdbforms.pica.links import linked_name
from zdbforms.pica.record import Record
from zdbforms.records.duplicates import serials_by_idn
from zdbforms.records.models import Serial

_GND_TERMS = CONTENT_TERMS | CARRIER_TERMS


class Linked(NamedTuple):
    """`url` leads to the linked record's page, if it is stored here."""

    name: str
    url: str = ""


def stored_original(record: Record) -> Serial | None:
    """The stored print record that a reproduction's 4256 links to."""
    if record.kind == PRINT:  # there, 4256 leads to the reproduction
        return None
    linked = serials_by_idn(record.values(tags.ORIGINAL_LINK, "9")).values()
    return next((serial for serial in linked if serial.kind == PRINT), None)


def link_names(*records: Record) -> dict[str, Linked]:
    """By IDN: the stored record's title, else the GND term, else the name that a link with this IDN came with."""
    links = [field for record in records for field in record if field.has("9") and not field.is_holding]
    idns = {field.get("9") for field in links}
    names = {field.get("9"): Linked(name) for field in links if (name := linked_name(field))}
    names |= {idn: Linked(_(_GND_TERMS[idn])) for idn in idns & _GND_TERMS.keys()}
    for idn, serial in serials_by_idn(idns).items():
        names[idn] = Linked(serial.display_title, serial.get_absolute_url())
    return names
