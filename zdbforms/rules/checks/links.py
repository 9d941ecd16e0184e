"""Links to the GND: a term that lacks its link, a creator that lacks its role."""

from collections.abc import Iterator

from zdbforms.i18n import gettext as _
from zdbforms.pica.codes import CONTENT_TERM_IDNS
from zdbforms.pica.identifiers import is_idn
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag, without_expansion
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix


def check(record: Record) -> Iterator[Finding]:
    for field in record.all("013D"):
        if not field.has("9") and field.get("a").strip() and "!" not in field.content:  # `syntax` reports half a link
            yield _unlinked(record, field)
    for field in (*record.all("028A"), *record.all("029A")):
        if field.has("9") and not (field.has("B") and field.has("4")) and record.is_rda:
            code = "4" if without_expansion(field).has("B") else "B"
            message = _("The role is missing or incomplete. After the link, write its term and code: $BVerfasser$4aut.")
            yield finding("field-expected", record, display_tag(field), message, field, code)


def _unlinked(record: Record, field: Field) -> Finding:
    text = field.get("a").strip()
    idn = text if is_idn(text) else CONTENT_TERM_IDNS.get(text.removesuffix(" [Ts1]"), "")
    linked = field.spliced(field.subfields.index(("a", field.get("a"))), ("9", idn))
    fixes = [Fix(_("Write “%(text)s”") % {"text": f"!{idn}!"}, ((field, linked),))] if idn else []
    message = _("“%(text)s” is no link. Write the IDN of the GND term between two exclamation marks: !%(idn)s!.")
    message %= {"text": excerpt(text), "idn": idn or "IDN"}
    return finding("field-expected", record, "1131", message, field, "9", fixes)
