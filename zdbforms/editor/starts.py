"""What the form holds before anything is typed."""

from django.conf import settings
from django.utils.translation import gettext

from zdbforms.editor.models import Defaults
from zdbforms.pica.codes import RECORD_TYPES
from zdbforms.pica.record import RDA, Edition, Field, Record
from zdbforms.records.entries.kinds import chosen_kind
from zdbforms.records.entries.parts import PARTS, REPRODUCTIONS
from zdbforms.records.entries.reading import entries_of
from zdbforms.records.entries.row import Entries, Row
from zdbforms.rules.carriers import CARRIERS, DEFAULT_CARRIER, set_kind

_JOURNAL = "040674886"


def empty_record() -> Record:
    """The base of every new record."""
    return Record((RDA,), Edition(settings.ZDBFORMS_EDITION))


def reproduction_kinds() -> list[tuple[str, str]]:
    """The record types that can be derived from a print record, each with its name."""
    return [(kind, gettext(RECORD_TYPES[kind])) for kind in DEFAULT_CARRIER]


def usual_carrier(defaults: Defaults, kind: str) -> str:
    fits = defaults.carrier in CARRIERS and CARRIERS[defaults.carrier].kind == kind
    return defaults.carrier if fits else DEFAULT_CARRIER.get(kind, "online")


def new_reproduction(entries: Entries, defaults: Defaults, carrier: str = "") -> Row:
    """The defaults fill it, unless the record has a reproduction by that institution already."""
    kind, first_carrier = chosen_kind(entries)
    row = Row.of(carrier=first_carrier or carrier or usual_carrier(defaults, kind))
    if any(other.one("publisher") == defaults.publisher for other in entries.get(REPRODUCTIONS, ())):
        return row
    return Row.of(
        row, place=defaults.places.splitlines(), publisher=defaults.publisher, series=defaults.series.splitlines()
    )


def with_reproduction(record: Record, defaults: Defaults) -> Entries:
    entries = entries_of(record)
    entries[REPRODUCTIONS].append(new_reproduction(entries, defaults))
    if record.kind == "O":
        entries.setdefault("address", [Row.of(PARTS["address"].blank(), access=defaults.access)])
    return entries


def empty_form(defaults: Defaults) -> Entries:
    base, kind = empty_record(), CARRIERS.get(defaults.carrier, CARRIERS["online"]).kind
    record = Record.of([*base, Field.of("013D", [("9", _JOURNAL)])], base.edition)
    return with_reproduction(set_kind(record, kind, usual_carrier(defaults, kind)), defaults)
