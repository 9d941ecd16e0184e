"""MARC 1XX, 655, 7XX and 830: fields that link to another record.

Names and titles come from the link's expansion. A link that was typed as an IDN has none.
"""

from collections.abc import Iterator

from zdbforms.marc.source import Mapped, Pairs, Source, Sources, data_field, non_sorting
from zdbforms.pica.codes import CONTENT_TERM_IDNS, GND_NUMBERS
from zdbforms.pica.links import linked_name
from zdbforms.pica.record import Field

_TERMS = {
    **{idn: term for term, idn in CONTENT_TERM_IDNS.items()},
    "041393074": "CD-ROM",
    "958745404": "DVD-ROM",
    "958745307": "DVD-Video",
    "958745374": "DVD-Audio",
    "955174880": "CD",
    "987241141": "Blu-Ray-Disc",
    "04122115X": "Diskette",
    "97051350X": "USB-Stick",
}
_RELATIONS = {"4241": "772", "4242": "770", "4243": "776", "4248": "775", "4249": "787", "4255": "775", "4256": "776"}
_SUCCESSION = {"f": ("780", "00"), "s": ("785", "00"), "z": ("785", "08")}


def _identifiers(code: str, idn: str, agency: str, number: str) -> Pairs:
    return [(code, number and f"({agency}){number}"), (code, idn and f"(DE-101){idn}")]


def _name_parts(source: Source, codes: str) -> Field:
    """Older records have the name as text in place of a link."""
    return source.expansion if source.peek("9") else Field.of(source.field.tag, source.take_all(codes))


def _person(source: Source) -> tuple[str, str, Pairs]:
    parts = _name_parts(source, "adcPnlEG")
    forenames = " ".join(filter(None, [parts.get("d"), parts.get("c")]))
    name = parts.get("P") or ", ".join(filter(None, [parts.get("a"), forenames])) or linked_name(source.field)
    years = f"{parts.get('E')}-{parts.get('G')}" if parts.has("E") or parts.has("G") else ""
    entry = "3" if "pif" in parts.all("V") else "0" if parts.has("P") else "1"
    return "00", entry, [("a", non_sorting(name)), ("b", parts.get("n")), ("c", parts.get("l")), ("d", years)]


def _body(source: Source) -> tuple[str, str, Pairs]:
    parts = _name_parts(source, "abgndc")
    is_meeting = parts.get("7").startswith("Tf")
    is_jurisdiction = parts.get("7").startswith("Tg") or ("kio" in parts.all("V") and parts.has("b"))
    unit = "e" if is_meeting else "b"
    rest = [(unit if code == "b" else code, value) for code, value in parts.subfields if code in "bgndc"]
    name = non_sorting(parts.get("a") or linked_name(source.field))
    return "11" if is_meeting else "10", "1" if is_jurisdiction else "2", [("a", name), *rest]


def _agents(sources: Sources) -> Iterator[Mapped]:
    creators = sources["3000"] + sources["3100"]
    for source in creators + sources["3010"] + sources["3110"]:
        # MARC has one main entry; a second creator becomes an added entry.
        first = creators[0] if creators else None
        is_main = source is first or bool(
            first and first.script and (source.tag, source.pair) == (first.tag, first.pair)
        )
        ending, entry, name = (_person if source.tag in ("3000", "3010") else _body)(source)
        numbers = _identifiers("0", source.take("9"), "DE-588", source.expansion.get("0"))
        roles = source.take_all("B4", "j4" if ending == "11" else "e4")
        yield data_field(("1" if is_main else "7") + ending, entry + "#", name + numbers + roles), source


def _terms(sources: Sources) -> Iterator[Mapped]:
    for tag, vocabulary in (("1131", "gnd-content"), ("1130", "gnd-carrier")):
        for source in sources[tag]:
            idn = source.take("9")
            term = linked_name(source.field) or _TERMS.get(idn, "") if idn else source.take("a")
            numbers = _identifiers("0", idn, "DE-588", source.expansion.get("0") or GND_NUMBERS.get(idn, ""))
            subfields = [("a", term), *source.take_all("xyz"), *numbers]
            if idn:
                yield data_field("655", "#7", [*subfields, ("2", source.take("2") or vocabulary)]), None
            else:
                yield data_field("655", "#4", subfields), None


def _imprint(places: str, publisher: str, date: str) -> str:
    return ", ".join(filter(None, [" : ".join(filter(None, [places, publisher])), date]))


def _related(source: Source) -> Pairs:
    linked = source.expansion
    places = " ; ".join(place for _code, place in source.take_all("d"))
    imprint = _imprint(places, source.take("e"), source.take("f")) or _imprint(linked.get("6"), "", linked.get("H"))
    return [
        *source.take_all("an", "in"),
        ("a", non_sorting(source.take("l") or ". ".join(linked.all("a") + linked.all("b")))),
        ("t", non_sorting(source.take("t") or source.take("r") or linked.get("Y") or linked_name(source.field))),
        ("d", imprint),
        ("h", source.take("h") or linked.get("L")),
        ("x", linked.get("I")),
        *_identifiers("w", source.take("9"), "DE-600", _zdb_id(linked)),
    ]


def _zdb_id(linked: Field) -> str:
    """From $7 on, the expansion describes the linked record's creator, whose GND number is in $0 too."""
    return Field(linked.tag, linked.content.partition("\x1f7")[0]).get("0")


def link_fields(sources: Sources) -> Iterator[Mapped]:
    yield from _agents(sources)
    yield from _terms(sources)
    for pica3, tag in _RELATIONS.items():
        yield from ((data_field(tag, "08", _related(source)), source) for source in sources[pica3])
    for source in sources["4244"]:
        yield data_field(*_SUCCESSION.get(source.take("b"), ("787", "08")), _related(source)), source
    for source in sources["4180"]:
        numbers = _identifiers("w", source.take("9"), "DE-600", _zdb_id(source.expansion))
        title = non_sorting(source.expansion.get("Y") or linked_name(source.field))
        yield data_field("830", "#0", [("a", title), ("v", source.take("l")), *numbers]), None
