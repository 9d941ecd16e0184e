"""What follows from the choice of a record type and a carrier."""

from zdbforms.pica.record import Field, Record
from zdbforms.records.entries import reproductions
from zdbforms.records.entries.composition import Composition
from zdbforms.records.entries.edits import adopt
from zdbforms.records.entries.parts import DORMANT, PARTS, REPRODUCTIONS
from zdbforms.records.entries.row import Entries, Row, carrying
from zdbforms.rules.carriers import CARRIERS, DEFAULT_CARRIER, DESIGNATOR, STATEMENT, set_kind
from zdbforms.rules.take_apart import REPRODUCTION_TAGS

_OF_THE_KIND = ("002D", "002E", "013C", "016A", "016E", "046G")  # 0502, 0503, 1130, 1101, 1105, 4216


def drop_reproduction_codes(entries: Entries, base: Record) -> None:
    """Without a reproduction or a link to an original, the serial was born on its carrier: ld and 4216 go."""
    record = Composition(entries, base).record
    if not entries.get(REPRODUCTIONS) and not any(field.tag in (*REPRODUCTION_TAGS, "039I") for field in record):
        entries["statement"] = [row for row in entries.get("statement", ()) if row.one("code") != STATEMENT]
        for row in entries.get("codes", ()):
            row.put("code", *(code for code in row.all("code") if code != "ld"))


def chosen_kind(entries: Entries) -> tuple[str, str]:
    """The record type, and the carrier of the first reproduction."""
    kind = next((row.one("kind") for row in entries.get("kind", ())), "")
    return kind, next((row.one("carrier") for row in entries.get(REPRODUCTIONS, ())), "")


def _swap_dormant(entries: Entries, record: Record, former_kind: str, kind: str) -> Row | None:
    """Put aside what belongs to the former type, and return what was put aside for this one."""
    dormant = {row.one("kind"): row for row in entries.get(DORMANT, ())}
    dormant[former_kind] = Row.of(
        kind=former_kind,
        source=carrying(*(field for field in record if field.tag in _OF_THE_KIND)),
        carriers=" ".join(map(reproductions.carrier_key, entries[REPRODUCTIONS])),
    )
    woken = dormant.pop(kind, None)
    entries[DORMANT] = list(dormant.values())
    return woken


def _fit_rows(entries: Entries, kind: str, carriers: list[str]) -> None:
    rows = entries[REPRODUCTIONS]
    if kind not in DEFAULT_CARRIER:
        rows[:] = [row for row in rows if not reproductions.is_blank(row)]
        return
    for index, row in enumerate(rows):
        choices = [*carriers[index : index + 1], reproductions.carrier_key(row), DEFAULT_CARRIER[kind]]
        row.put("carrier", next(key for key in choices if key in CARRIERS and CARRIERS[key].kind == kind))
    for row in entries.get("original", ()):
        if PARTS["original"].is_blank(row):
            row.put("designator", DESIGNATOR[kind])


def apply_kind(entries: Entries, base: Record, former_kind: str) -> None:
    """Set everything that follows from the chosen type and carrier. Choosing the former type again undoes it."""
    kind = chosen_kind(entries)[0]
    if not kind:
        return
    entries.setdefault(REPRODUCTIONS, [])
    record = Composition(entries, base).record
    woken = _swap_dormant(entries, record, former_kind, kind) if kind != former_kind else None
    _fit_rows(entries, kind, woken.one("carriers").split() if woken else [])
    former = Field.of("002@", [("0", (former_kind or "?") + record.value("002@", "0")[1:])])
    unchanged = Record.of([former, *(field for field in record if field.tag != former.tag)], record.edition)
    fields = list(set_kind(unchanged, kind, chosen_kind(entries)[1]))
    if woken:
        fields = [*(field for field in fields if field.tag not in _OF_THE_KIND), *woken.fields("source")]
    adopt(entries, record, Record.of(fields, record.edition))
