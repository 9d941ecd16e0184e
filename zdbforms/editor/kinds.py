"""What follows from the choice of a record type and a carrier. Choosing the former type again undoes it."""

from collections.abc import Sequence
from dataclasses import replace

from django.contrib.auth.models import User

from zdbforms.defaults.models import DefaultSet
from zdbforms.editor import filling, starts
from zdbforms.editor.groups import DORMANT, GROUPS, KEPT, REPRODUCTIONS
from zdbforms.editor.groups.reproduction import carrier_key
from zdbforms.editor.rows import Row, Rows, encode_fields
from zdbforms.editor.sheet import Sheet
from zdbforms.pica import tags
from zdbforms.pica.record import Field, Record
from zdbforms.rules.carriers import CARRIERS, DEFAULT_CARRIER, STATEMENT, set_kind
from zdbforms.rules.take_apart import REPRODUCTION_TAGS

_OF_THE_KIND = (
    tags.MEDIA_TYPE,
    tags.CARRIER_TYPE,
    tags.CARRIER_TERM,
    tags.ELECTRONIC_RESOURCE,
    tags.MICROFORM,
    tags.REPRODUCTION_STATEMENT,
)


def follow_kind(sheet: Sheet, applied: str, user: User) -> Sheet:
    """`applied` is the type and carrier that the form was drawn with. Set what depends on a change of them."""
    kind, carrier = sheet.chosen_kind
    former_kind, _blank, former_carrier = applied.partition(" ")
    if kind and kind != former_kind:
        return _switch(sheet, former_kind, DefaultSet.of(user))
    if kind in DEFAULT_CARRIER and carrier not in ("", former_carrier):
        return _set_codes(sheet, former_kind)
    return sheet


def _switch(sheet: Sheet, former_kind: str, defaults: DefaultSet) -> Sheet:
    rows, kind = sheet.rows(), sheet.chosen_kind[0]
    # The licence and archiving that the defaults give to one type go with that type, as its codes do.
    usual = [field for field in defaults.fields_for(former_kind) if field.tag not in _OF_THE_KIND]
    aside = [field for field in sheet.record if field.tag in _OF_THE_KIND or field in usual]
    filling.drop_untouched_reproductions(rows, kind, prefilled=starts.new_reproduction({}, defaults))
    woken = _swap_dormant(rows, aside, former_kind, kind)
    if kind in DEFAULT_CARRIER:
        _fit_reproductions(rows[REPRODUCTIONS], kind, woken or Row())
        if not rows[REPRODUCTIONS] and not rows[KEPT]:
            rows[REPRODUCTIONS] = [starts.new_reproduction(rows, defaults)]
    for name, group in GROUPS.items():
        if group.shown_for and not group.is_shown_for(kind):
            rows[name] = [row for row in rows[name] if not group.is_blank(row)]
    rows["original"] = [row for row in rows["original"] if not GROUPS["original"].is_blank(row)]  # for its designator
    return _set_codes(sheet.with_rows(rows), former_kind, woken, dropped=usual)


def _swap_dormant(rows: Rows, aside: Sequence[Field], former_kind: str, kind: str) -> Row | None:
    """Put aside what belongs to the former type, and return what was put aside for this one."""
    dormant = {row.one("kind"): row for row in rows[DORMANT]}
    dormant[former_kind] = Row.of(
        kind=former_kind,
        source=encode_fields(*aside),
        carriers=" ".join(map(carrier_key, rows[REPRODUCTIONS])),
        extents=[row.raw("extent") for row in rows[REPRODUCTIONS]],
        numberings=[row.raw("numbering") for row in rows[REPRODUCTIONS]],
    )
    woken = dormant.pop(kind, None)
    rows[DORMANT] = list(dormant.values())
    return woken


def _fit_reproductions(rows: list[Row], kind: str, woken: Row) -> None:
    """The count and numbering of reels say nothing of files, so they go with their carrier."""
    carriers = [key for key in woken.one("carriers").split() if key in CARRIERS and CARRIERS[key].kind == kind]
    for index, row in enumerate(rows):
        if CARRIERS[carrier_key(row)].kind != kind:
            row.put("carrier", carriers[index] if index < len(carriers) else DEFAULT_CARRIER[kind])
            row.put("extent", *woken.get("extents", [])[index : index + 1])
            row.put("numbering", *woken.get("numberings", [])[index : index + 1])


def _set_codes(sheet: Sheet, former_kind: str, woken: Row | None = None, dropped: Sequence[Field] = ()) -> Sheet:
    own, (kind, carrier) = sheet.content.fields, sheet.chosen_kind
    former_type = Field.of(tags.RECORD_TYPE, [("0", (former_kind or "?") + own.value(tags.RECORD_TYPE, "0")[1:])])
    before = Record.of([former_type, *(field for field in own if field.tag != tags.RECORD_TYPE)], own.edition)
    fields = [field for field in set_kind(before, kind, carrier) if field not in dropped]
    if woken:
        fields = [*(field for field in fields if field.tag not in _OF_THE_KIND), *woken.sources]
    return sheet.showing(replace(sheet.content, fields=Record.of(fields, own.edition)))


def drop_reproduction_codes(rows: Rows, record: Record) -> None:
    """Without a reproduction or a link to an original, the serial was born on its carrier: ld and 4216 go."""
    if rows[REPRODUCTIONS] or any(field.tag in (*REPRODUCTION_TAGS, tags.ORIGINAL_LINK) for field in record):
        return
    rows["statement"] = [row for row in rows["statement"] if row.one("code") != STATEMENT]
    for row in rows["codes"]:
        row.put("code", *(code for code in row.all("code") if code != "ld"))
