"""MARC 250 to 583 and 856: edition, imprint, extent, numbering, notes and addresses."""

from collections.abc import Iterator

from zdbforms.marc.source import Mapped, Pairs, Source, Sources, data_field
from zdbforms.pica.codes import TERMS
from zdbforms.rules.date import UNKNOWN_YEAR, Date

# PICA3 tag: MARC tag, indicators, PICA+ subfields and their MARC codes.
_COPIED = {
    "4020": ("250", "##", "ac", "ab"),
    "4025": ("362", "0#", "a", "a"),
    "4201": ("500", "##", "a", "a"),
    "4215": ("500", "##", "a", "a"),
    "4216": ("500", "##", "a", "a"),
    "4225": ("515", "##", "a", "a"),
}
_RDA_TYPES = {"0501": ("336", "rdacontent"), "0502": ("337", "rdamedia"), "0503": ("338", "rdacarrier")}
_PUBLISHER_SEQUENCE = {"e": "#1", "f": "21"}
# The subfields of 4024 for the start and the end of a block, and of 363 for either.
_START, _END, _NORMALIZED = "debcjfg", "nolmkq", "abkjiuz"
_ORIGINS = {
    "A": "Agentur",
    "C": "Archivierung",
    "D": "Digitalisierung",
    "F": "EZB",
    "G": "Aggregator",
    "H": "Verlag",
    "L": "Langzeitarchivierung",
    "N": "Langzeitarchivierung Nationalbibliothek",
    "R": "Resolving-System",
    "T": "DBIS",
}
_ACCESS = {
    "LF": "kostenfrei",
    "KF": "kostenfrei, registrierungspflichtig",
    "KW": "teilw. kostenfrei",
    "NL": "Deutschlandweit zugänglich",
    "PU": "Pay-per-Use-Zugang, kostenpflichtig",
}
_ACTIONS = {
    "aa": "Archivierung/Langzeitarchivierung gewährleistet",
    "ab": "Archivierung/Langzeitarchivierung geplant",
    "ac": "Archivierung/Langzeitarchivierung nicht möglich",
    "ba": "Massenentsäuert",
    "bb": "Massenentsäuerung geplant",
    "bc": "Massenentsäuerung nicht möglich",
    "ca": "Digitalisiert",
    "cb": "Digitalisierung geplant",
    "cc": "Digitalisierung nicht möglich",
    "cd": "Fremddigitalisat/Parallelausgabe verfügbar",
    "da": "Verfilmt",
    "db": "Verfilmung geplant",
    "dc": "Verfilmung nicht möglich",
    "eb": "Archivierung prüfen",
}


def readable_date(source: Source) -> str:
    """$n, or else the sort form. The filler 0000 is no year that a reader should see."""
    date = Date.from_field(source.field)
    if date.found or UNKNOWN_YEAR not in (date.start, date.end):
        return source.take("n") or date.sort_form
    return "" if date.sort_form.strip("0-") == "" else date.sort_form.replace(UNKNOWN_YEAR, "?")


def _imprints(sources: Sources) -> Iterator[Mapped]:
    date = readable_date(sources.first("1100"))
    current = next((source for source in sources["4030"] if source.peek("z") not in _PUBLISHER_SEQUENCE), None)
    if current is None:
        yield data_field("264", "31", [("c", date)]), None
    for source in sources["4030"]:
        is_dated = source is current or bool(current and current.script and source.pair == current.pair)
        subfields = [("3", source.take("h")), *source.take_all("pn", "ab"), ("c", date if is_dated else "")]
        yield data_field("264", _PUBLISHER_SEQUENCE.get(source.take("z"), "31"), subfields), source
    for source in sources["4035"]:
        yield data_field("264", "21", [("3", source.take("h")), *source.take_all("pn", "ab")]), source


def _extents(sources: Sources) -> Iterator[Mapped]:
    sizes = list(sources["4062"])
    for source in sources["4060"]:
        subfields = source.take_all("a")
        if size := next((size for size in sizes if size.script == source.script), None):
            sizes.remove(size)
            subfields += size.take_all("a", "c")
        yield data_field("300", "##", subfields), source
    yield from ((data_field("300", "##", size.take_all("a", "c")), size) for size in sizes)


def _numbering(source: Source) -> Iterator[Mapped]:
    """One 363 for the start and one for the end of each block; $8 ties the two together."""
    running = bool(source.take_all("6"))
    groups: dict[tuple[int, int], Pairs] = {}
    block = 1
    for code, value in source.take_all(_START + _END + "0"):
        if code == "0":
            block += 1
        elif code in _START:
            groups.setdefault((block, 1), []).append((_NORMALIZED[_START.index(code)], value))
        else:
            groups.setdefault((block, 2), []).append((_NORMALIZED[_END.index(code)], value))
    for position, ((block, side), subfields) in enumerate(groups.items(), 1):
        indicators = f"{side - 1}{int(running and position == len(groups))}"
        yield data_field("363", indicators, [("8", f"{block}.{side}\\x"), *sorted(subfields)]), None


def _spelled_out(subfields: Pairs, terms: dict[str, dict[str, str]]) -> Pairs:
    """A code opens its subfield; free text may follow after a semicolon."""
    parts = ((code, *value.partition(";")) for code, value in subfields)
    return [(code, terms.get(code, {}).get(key.strip(), key) + sign + rest) for code, key, sign, rest in parts]


def description_fields(sources: Sources) -> Iterator[Mapped]:
    for pica3, (tag, indicators, codes, marc_codes) in _COPIED.items():
        yield from ((data_field(tag, indicators, one.take_all(codes, marc_codes)), one) for one in sources[pica3])
    yield from _imprints(sources)
    yield from _extents(sources)
    for pica3, (tag, vocabulary) in _RDA_TYPES.items():
        for source in sources[pica3]:
            code = source.take("b")
            term = source.take("a") or TERMS[pica3].get(code, "")
            subfields = [("a", term), ("b", code), ("2", source.take("2") or vocabulary), ("3", source.take("3"))]
            yield data_field(tag, "##", subfields), None
    yield from _numbering(sources.first("4024"))
    for source in sources["4233"]:
        if subfields := _spelled_out(source.take_all("3acfhiklz5"), {"a": _ACTIONS}):
            yield data_field("583", "1#", [*subfields, ("2", "pdager")]), None
    for source in sources["4085"]:
        yield data_field("856", "4#", _spelled_out(source.take_all("uy2q3xz"), {"x": _ORIGINS, "z": _ACCESS})), None
