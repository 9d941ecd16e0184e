"""Codes and fields that the record type in 0500 does not allow, or makes unlikely."""

from collections.abc import Iterator

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import CARRIER_TERMS, CODES_0600, ONLINE, PRINT, RECORD_TYPES, TERMS
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag, label
from zdbforms.rules.carriers import rda_type
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix
from zdbforms.rules.fixes import removing, writing

# The record types in which a code of 0600 may stand. The format forbids the first ones elsewhere.
_ONLY_IN = {"ld": "OS", "sm": "A"}
_LIKELY_IN = {"dm": "OS", "mm": "AE", "es": "AC", "ks": "AC", "sf": "AC", "wl": "O"}
_TYPES_OF_CODE = _ONLY_IN | _LIKELY_IN
_ONLINE_FIELDS = (tags.URN, tags.DOI, tags.HANDLE, tags.WEB_ADDRESS)
_ACTIONS_ON_THE_ORIGINAL = ("ba", "bb", "bc", "ca", "cb", "cc", "da", "db", "dc")  # 4233
_PRINT_CODES = {tags.MEDIA_TYPE: "n", tags.CARRIER_TYPE: "nc"}


def check(record: Record) -> Iterator[Finding]:
    kind = record.kind
    if kind not in RECORD_TYPES or kind == "Z":  # a media kit may hold anything
        return
    for field in record.all(tags.CODES):
        for code in dict.fromkeys(field.all("a")):
            if kind not in _TYPES_OF_CODE.get(code, kind):
                yield _misplaced_code(record, field, code)
            elif code == "sm" and tags.MICROFORM not in record.by_tag:
                message = _("The code “sm” says that a microform exists. Describe that in 1105, or remove the code.")
                yield finding("code-misplaced", record, "0600", message, field, "a", [_without(field, code)])
    if kind == ONLINE:
        yield from _actions(record)
        for field in record.all(tags.DIMENSIONS):
            yield _misplaced_field(record, field, _("An online resource has no “%(label)s”."))
    else:
        for tag in _ONLINE_FIELDS:
            if tag in record.by_tag:
                message = _("“%(label)s” belongs in the record of an online resource, and this one is not online.")
                yield _misplaced_field(record, record.by_tag[tag][0], message)
    if kind == PRINT:
        yield from _print_record(record)
    elif kind in "OE":
        for field in record.all(tags.CARRIER_TERM):
            if field.get("9") in CARRIER_TERMS:
                yield _misplaced_field(record, field, _("“%(label)s” names a disc, and this is no record of a disc."))


def _without(field: Field, code: str) -> Fix:
    rest = [pair for pair in field.subfields if pair != ("a", code)]
    mended = Field.of(field.tag, rest) if rest else None
    return Fix(_("Remove the code %(code)s") % {"code": code}, ((field, mended),), certain=False)


def _misplaced_code(record: Record, field: Field, code: str) -> Finding:
    message = _("The code “%(code)s” (%(name)s) does not fit a record of the type “%(type)s”.") % {
        "code": code,
        "name": _(CODES_0600[code]),
        "type": _(RECORD_TYPES[record.kind]),
    }
    fixes = [_without(field, code)]
    return finding("code-misplaced", record, "0600", message, field, "a", fixes, lenient=code not in _ONLY_IN)


def _misplaced_field(record: Record, field: Field, message: str) -> Finding:
    tag = display_tag(field)
    fixes = [removing(field, certain=False)] if len(record.all(field.tag)) == 1 else []
    return finding("field-misplaced", record, tag, message % {"label": label(tag)}, field, "", fixes)


def _actions(record: Record) -> Iterator[Finding]:
    for field in record.all(tags.PRESERVATION):
        if field.get("a") in _ACTIONS_ON_THE_ORIGINAL:
            message = _(
                "Digitisation, filming and deacidification are noted in the record of the print original. "
                "An online record takes only the archiving of its files."
            )
            yield finding("field-misplaced", record, "4233", message, field, "a", [removing(field, certain=False)])


def _print_record(record: Record) -> Iterator[Finding]:
    """`repro-carrier` does the same for the other types. A print serial may come with a disc, so one code must fit."""
    for tag, usual in _PRINT_CODES.items():
        fields = record.all(tag)
        if fields and not any(field.get("b").startswith(("n", "x", "z")) for field in fields):
            pica3, code = display_tag(fields[0]), fields[0].get("b")
            if code in TERMS[pica3]:
                message = _("“%(text)s” does not fit a print record. Correct this, or the record type.")
                message %= {"text": TERMS[pica3][code]}
                fix = writing(TERMS[pica3][usual], (fields[0], rda_type(pica3, usual)), certain=False)
                yield finding("field-misplaced", record, pica3, message, fields[0], "b", [fix])
    for field in record.all(tags.ELECTRONIC_RESOURCE):
        if field.get("a").startswith("cr"):
            yield _misplaced_field(
                record, field, _("“%(label)s” codes an online resource, and this is a print record.")
            )
