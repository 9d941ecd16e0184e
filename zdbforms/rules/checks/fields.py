"""Which fields a record must have, may have, and may repeat."""

from collections.abc import Iterator

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import MICROFORM
from zdbforms.pica.fieldtype import FieldType, Repeat
from zdbforms.pica.positions import UNKNOWN_1105
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import BY_PICA3, field_type, label
from zdbforms.rules.carriers import rda_type
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix

REQUIRED = ("0500", "1100", "4000")
REQUIRED_BY_RDA = ("0501", "0502", "0503")
EXPECTED = ("1500", "1700", "4025", "4030")
# Fields that only list codes, so that two of them can become one.
CODE_LISTS = ("0600", "0601", "1140", "1500", "1700", "1800", "5057", "5080")
# The codes that the record type settles, and those that it only makes likely.
_IMPLIED = {"0502": {"A": "n", "O": "c", "S": "c", "E": "h"}, "0503": {"O": "cr"}}
_USUAL = {"0501": dict.fromkeys("AOSE", "txt"), "0503": {"A": "nc"}}


def check(record: Record) -> Iterator[Finding]:
    yield from _missing(record)
    for fields in record.by_tag.values():
        kind = field_type(fields[0].tag)
        if not kind.known:
            if not fields[0].is_holding and not fields[0].is_system:
                yield _unknown(record, kind, fields[0])
        elif len(fields) > 1 and kind.repeat is not Repeat.YES:
            yield from _repeated(record, kind, fields)


def _missing(record: Record) -> Iterator[Finding]:
    # 0501 to 0503 came with RDA, so a record that the ZDB has held since before then rightly lacks them.
    predates_rda = not record.is_rda and (tags.ZDB_ID in record.by_tag or tags.IDN in record.by_tag)
    from_rda: tuple[str, ...] = () if predates_rda else REQUIRED_BY_RDA
    if record.kind == MICROFORM:
        from_rda += ("1105",)
    for tag in (*REQUIRED, *from_rda, *EXPECTED):
        if BY_PICA3[tag].tag in record.by_tag:
            continue
        if tag in EXPECTED:
            message = _("“%(label)s” is missing. Most records have it: fill it in if it is known.")
            yield finding("field-expected", record, tag, message % {"label": label(tag)})
        else:
            message = _("“%(label)s” is missing. The record needs this field: fill it in.") % {"label": label(tag)}
            lenient = tag in from_rda and not record.is_rda
            yield finding("field-required", record, tag, message, fixes=_additions(record, tag), lenient=lenient)


def _additions(record: Record, tag: str) -> Iterator[Fix]:
    if tag == "1105":
        unknown = Field.of(tags.MICROFORM, [("a", UNKNOWN_1105)])
        yield Fix(_("Code every detail as unknown"), ((None, unknown),), certain=False)
    implied = _IMPLIED.get(tag, {}).get(record.kind)
    if code := implied or _USUAL.get(tag, {}).get(record.kind):
        field = rda_type(tag, code)
        yield Fix(_("Add “%(text)s”") % {"text": field.get("a")}, ((None, field),), certain=bool(implied))


def _unknown(record: Record, kind: FieldType, field: Field) -> Finding:
    if kind.pica3:
        message = _("This tag is not in the field table. Check it. The field is kept, but only PICA3 can carry it.")
    else:
        message = _("This tag is not in the field table. Check it. The field is kept, but PICA3 cannot carry it.")
    return finding("field-unknown", record, kind.pica3 or field.tag, message, field)


def _repeated(record: Record, kind: FieldType, fields: list[Field]) -> Iterator[Finding]:
    first_in_script: dict[str, Field] = {}
    for field in fields:
        first = first_in_script.setdefault(field.get("U") if kind.script else "", field)
        if first is field:
            continue
        if kind.repeat is Repeat.DISPUTED:
            message = _("“%(label)s” stands more than once, which the ZDB may refuse. Keep one field if you can.")
        elif kind.repeat is Repeat.PAIR:
            message = _("“%(label)s” may stand twice only in two scripts, each with $T and $U. Keep one field.")
        else:
            message = _("“%(label)s” may stand only once. Keep one field.")
        yield finding(
            "field-repeated",
            record,
            kind.pica3,
            message % {"label": label(kind.pica3)},
            field,
            fixes=[_single(kind, first, field)],
            lenient=kind.repeat is Repeat.DISPUTED,
        )
    if kind.script and len(first_in_script) > 1 and "" in first_in_script:
        message = _("Its twin in another script has $T and $U, so this field needs them too: $T01$ULatn%%.")
        yield finding("field-repeated", record, kind.pica3, message, first_in_script[""], lenient=not record.is_rda)


def _single(kind: FieldType, first: Field, repeat: Field) -> Fix:
    if kind.pica3 in CODE_LISTS:
        joined = Field.of(first.tag, dict.fromkeys(first.subfields + repeat.subfields))
        return Fix(_("Join the codes in one field"), ((first, joined), (repeat, None)))
    return Fix(_("Remove this field"), ((repeat, None),), certain=first == repeat)
