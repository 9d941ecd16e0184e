"""The inputs of one reproduction."""

from zdbforms.records.entries import dates
from zdbforms.records.entries.row import Row, carrying
from zdbforms.rules.carriers import CARRIERS
from zdbforms.rules.reproduction import Coverage, OriginalScript, Reproduction

ORIGINAL = ("original_place", "original_publisher", "original_series")
COVERAGE = ("first_year", "last_year", "volumes", "remark")
TYPED = ("place", "publisher", *dates.TYPED, "extent", "no_extent", "series", "numbering", *ORIGINAL, *COVERAGE)

_INPUTS_BY_TAG = {"1109": "date", "4048": "place", "4068": "extent", "4119": "series"}
_INPUTS_BY_CODE = {
    "4048": {"n": "publisher"},
    "4238": {"b": "place", "c": "publisher", "d": "date", "g": "first_year", "h": "last_year", "m": "volumes"},
}


def input_for(pica3: str, code: str) -> str:
    """The input that a finding belongs at. Empty where it concerns the note as a whole."""
    return _INPUTS_BY_CODE.get(pica3, {}).get(code) or _INPUTS_BY_TAG.get(pica3, "")


def is_blank(row: Row) -> bool:
    return not any(row.all(name) for name in TYPED)


def _typed_extent(reproduction: Reproduction) -> str:
    """The shortest input that gives the extent, so that its wording follows when the carrier is changed."""
    inputs = ("", reproduction.extent.partition(" ")[0])
    rows = (Row.of(carrier=reproduction.carrier, extent=typed) for typed in inputs)
    return next((row.raw("extent") for row in rows if _extent(row) == reproduction.extent), reproduction.extent)


def row_of(reproduction: Reproduction) -> Row:
    original, coverage = reproduction.original or OriginalScript(), reproduction.coverage
    return Row.of(
        dates.date_inputs(reproduction.date),
        carrier=reproduction.carrier,
        place=reproduction.places,
        publisher=reproduction.publisher,
        extent=_typed_extent(reproduction),
        no_extent="" if reproduction.extent else "on",
        series=reproduction.series,
        numbering=reproduction.numbering,
        original_place=original.places,
        original_publisher=original.publisher,
        original_series=original.series,
        script=original.script,
        first_year=coverage.first_year,
        last_year=coverage.last_year,
        volumes=coverage.volumes,
        remark=coverage.notes,
        source=carrying(*reproduction.notes_as_read),
        series_tag=reproduction.series_tag if reproduction.series_tag != Reproduction.series_tag else "",
    )


def carrier_key(row: Row) -> str:
    return row.one("carrier") if row.one("carrier") in CARRIERS else "online"


def _extent(row: Row) -> str:
    """A bare number is a count, and nothing at all is the carrier's usual wording."""
    typed, carrier = row.one("extent"), CARRIERS[carrier_key(row)]
    if typed.isascii() and typed.isdigit() and len(typed) < 10:
        return carrier.extent(int(typed))
    return typed or ("" if "no_extent" in row else carrier.extent())


def reproduction_of(row: Row) -> Reproduction:
    original = OriginalScript(
        row.all("original_place"), row.one("original_publisher"), row.all("original_series"), row.one("script")
    )
    return Reproduction(
        carrier_key(row),
        places=row.all("place"),
        publisher=row.one("publisher"),
        date=dates.date_of(row),
        extent=_extent(row),
        series=row.all("series"),
        numbering=row.one("numbering"),
        original=original if any(row.all(name) for name in ORIGINAL) else None,
        coverage=Coverage(row.one("first_year"), row.one("last_year"), row.all("volumes"), row.all("remark")),
        notes_as_read=row.fields("source"),
        series_tag="036L/09" if row.one("series_tag") == "036L/09" else Reproduction.series_tag,
    )
