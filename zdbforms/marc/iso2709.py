"""ISO 2709, whose directory counts a field's bytes in four digits and a record's in five."""

from zdbforms.i18n import gettext as _
from zdbforms.marc.record import for_export
from zdbforms.pica.reading import Report
from zdbforms.pica.record import Record

FIELD_BYTES = 9_999
RECORD_BYTES = 99_999
_FRAME_BYTES = 26  # the leader, and the marks that end the directory and the record
_ENTRY_BYTES = 12


def write(record: Record, report: Report) -> str:
    """A record that is too long loses its longest fields, so that the file stays readable."""
    marc = for_export(record, report)
    sizes = sorted(((len(field.as_marc("utf-8")), field) for field in marc.fields), key=lambda pair: pair[0])
    total = _FRAME_BYTES + sum(size + _ENTRY_BYTES for size, _field in sizes)
    lost = []
    while total > RECORD_BYTES or sizes[-1][0] > FIELD_BYTES:
        size, field = sizes.pop()
        total -= size + _ENTRY_BYTES
        marc.remove_field(field)
        lost.append(field.tag)
    if lost:
        message = _(
            "Left out, because ISO 2709 holds at most %(field)d bytes in a field and %(record)d in a record: "
            "%(tags)s. MARCXML has no such limit."
        )
        report(message % {"field": FIELD_BYTES, "record": RECORD_BYTES, "tags": ", ".join(sorted(lost))})
    data: bytes = marc.as_marc()
    return data.decode()
