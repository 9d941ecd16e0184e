"""Which fields have inputs. Every other field is a line."""

from zdbforms.pica import codes
from zdbforms.pica.positions import POSITIONS_1101, POSITIONS_1105, UNKNOWN_1105, Position
from zdbforms.pica.table import BY_PICA3
from zdbforms.records.entries.coded import AddressPart, AgentPart, PositionalPart, RelationPart, TypePart
from zdbforms.records.entries.dates import DatePart
from zdbforms.records.entries.numbering import NumberingPart
from zdbforms.records.entries.part import Part
from zdbforms.rules.take_apart import REPRODUCTION_TAGS

REPRODUCTIONS = "reproduction"
KEPT = "kept"  # lines about reproductions that could not be taken apart
LINES = "line"
DORMANT = "dormant"  # what another choice of record type had set, in case it is chosen again


def position_input(position: Position) -> str:
    return f"position_{position.start + 1}"


def _starts(positions: tuple[Position, ...]) -> dict[str, int]:
    return {position_input(position): position.start for position in positions}


_PARTS = (
    PositionalPart("kind", "0500", {"kind": 0, "level": 1, "status": 2, "catalogue": 3}, "?bxz", 4),
    TypePart("content_type", "0501", code="b"),
    TypePart("media_type", "0502", code="b"),
    TypePart("carrier_type", "0503", code="b"),
    Part("codes", "0600", code="a"),
    DatePart("date"),
    PositionalPart("electronic", "1101", _starts(POSITIONS_1101), "c" + "x" * 13, 2),
    PositionalPart("microform", "1105", _starts(POSITIONS_1105), UNKNOWN_1105, 11),
    Part("carrier_term", "1130", idn="9"),
    Part("content_term", "1131", idn="9"),
    Part("publication_type", "1140", code="0"),
    Part("language", "1500", code="a"),
    Part("rules", "1505", code="e"),
    Part("country", "1700", code="a"),
    Part("frequency", "1800", code="a"),
    Part("issn", "2010", text="0"),
    Part("urn", "2050", text="0"),
    Part("doi", "2051", text="0"),
    Part("zdb_id", "2110", text="0"),
    AgentPart("agent"),
    Part("work_title", "3210", text="a"),
    Part("title_access", "3260", text="a"),
    Part("title", "4000", title="a", addition="d", parallel="f", responsibility="h"),
    Part("subseries", "4005", numbering="l", title="a", addition="d"),
    Part("edition", "4020", text="a"),
    NumberingPart("blocks"),
    Part("numbering", "4025", text="a"),
    Part("imprint", "4030", place="p", publisher="n", dating="h", period="z"),
    Part("extent", "4060", text="a"),
    Part("dimensions", "4062", text="a"),
    AddressPart("address"),
    Part("series", "4190", text="a"),
    Part("note", "4201", text="a"),
    Part("variant_title", "4212", {"label": "Abweichender Titel"}, label="b", title="a"),
    Part("earlier_title", "4213", label="b", title="a"),
    Part("statement", "4216", code="a"),
    RelationPart("other_edition", "4243", codes.DESIGNATORS["4243"], edition="n"),
    RelationPart("succession", "4244", codes.PREDECESSORS),
    RelationPart("reprint", "4255", codes.DESIGNATORS["4255"]),
    RelationPart("original", "4256", codes.DESIGNATORS["4256"]),
    Part("subject_group", "5080", text="e"),
)
PARTS = {part.name: part for part in _PARTS}
PART_OF_TAG = {tag: part for part in _PARTS for tag in part.tags}


def part_for(pica3: str) -> str:
    tag = BY_PICA3[pica3].tag if pica3 in BY_PICA3 else ""
    return PART_OF_TAG[tag].name if tag in PART_OF_TAG else REPRODUCTIONS if tag in REPRODUCTION_TAGS else LINES
