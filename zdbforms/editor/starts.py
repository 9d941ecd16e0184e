"""What the form holds before anything is typed."""

from django.conf import settings
from django.utils.translation import gettext

from zdbforms.defaults.models import DefaultSet
from zdbforms.editor import filling
from zdbforms.editor.groups import GROUPS, REPRODUCTIONS
from zdbforms.editor.rows import Row, Rows
from zdbforms.pica import tags
from zdbforms.pica.codes import ONLINE, RECORD_TYPES
from zdbforms.pica.record import RDA, Edition, Field, Record
from zdbforms.records.content import Content
from zdbforms.rules.carriers import DEFAULT_CARRIER, set_kind
from zdbforms.rules.particulars import with_fields

_JOURNAL = "040674886"


def empty_record() -> Record:
    """The base of every new record."""
    return Record((RDA,), Edition(settings.ZDBFORMS_EDITION))


def reproduction_kinds() -> list[tuple[str, str]]:
    """The record types that can be derived from a print record, each with its name."""
    return [(kind, gettext(RECORD_TYPES[kind])) for kind in DEFAULT_CARRIER]


def usual_carrier(defaults: DefaultSet, kind: str) -> str:
    return defaults.carrier if kind == defaults.kind else DEFAULT_CARRIER.get(kind, "online")


def new_reproduction(rows: Rows, defaults: DefaultSet, carrier: str = "") -> Row:
    """The defaults fill it, unless the record has a reproduction by that institution already."""
    kind, first_carrier = filling.chosen_kind(rows)
    row = Row.of(carrier=first_carrier or carrier or usual_carrier(defaults, kind))
    if any(other.one("publisher") == defaults.publisher for other in rows.get(REPRODUCTIONS, ())):
        return row
    return Row.of(row, place=defaults.place_list, publisher=defaults.publisher, series=defaults.series_list)


def with_reproduction(record: Record, defaults: DefaultSet) -> Rows:
    """The form for a new record, with a first reproduction and the other fields that the defaults give."""
    record = with_fields(record, defaults.fields_for(record.kind))
    rows = filling.rows_of(Content.from_record(record))
    rows[REPRODUCTIONS].append(new_reproduction(rows, defaults))
    if record.kind == ONLINE:
        rows.setdefault("address", [Row.of(GROUPS["address"].blank_row(), access=defaults.access)])
    return rows


def first_empty_input(rows: Rows) -> str:
    """The id of the input at which to begin with the newest reproduction."""
    index = len(rows[REPRODUCTIONS]) - 1
    name = next((name for name in ("place", "publisher") if not rows[REPRODUCTIONS][index].all(name)), "date")
    return f"{REPRODUCTIONS}-{index}-{name}"


def empty_form(defaults: DefaultSet) -> Rows:
    base = empty_record()
    record = Record.of([*base, Field.of(tags.NATURE_OF_CONTENT, [("9", _JOURNAL)])], base.edition)
    return with_reproduction(set_kind(record, defaults.kind, defaults.carrier), defaults)
