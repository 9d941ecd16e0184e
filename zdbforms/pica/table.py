"""The field table. Reader, writer, checks, form and help all take a field's facts from here."""

from functools import lru_cache
from importlib.resources import files

from zdbforms.i18n import gettext as translate
from zdbforms.i18n import gettext_noop as _
from zdbforms.pica.fieldtype import FieldType, Repeat
from zdbforms.pica.fieldtype import SubfieldType as Sub
from zdbforms.pica.record import Field

N, R, PAIR, DISPUTED = Repeat.NO, Repeat.YES, Repeat.PAIR, Repeat.DISPUTED


def dollars(codes: str, repeat: Repeat = N) -> tuple[Sub, ...]:
    return tuple(Sub(code, f"${code}", repeat=repeat) for code in codes)


def listed(code: str) -> tuple[Sub, ...]:
    return (Sub(code, "", repeat=R, again=";"),)


TEXT = (Sub("a", ""),)
NUMBER = (Sub("0", ""),)
LINK = Sub("9", "!", "!")
DATE = (*TEXT, *dollars("bn"))
RDA_TYPE = (*TEXT, *dollars("b23X"))
ISSN = (Sub("0", "", "*", leading=r"[^*$]*"), Sub("c", "(", ")", leading=r"[^$]*"), *NUMBER, *dollars("lm"))
AGENT = (LINK, *dollars("B4", R))
TITLE = (*TEXT, Sub("d", " : ", repeat=R), Sub("f", " = ", repeat=R), Sub("h", " / "))
OLD_TITLE = (Sub("e", " // ", repeat=R), Sub("n", " [[", "]]"))
LABELLED = (Sub("b", "", ": ", leading=r"[^$]*?[^$ ]"), *TEXT)
IMPRINT = (Sub("p", "", repeat=R, again=" ; "), Sub("n", " : "))
RELATION = (Sub("a", "", repeat=DISPUTED), *dollars("n", DISPUTED), LINK, *dollars("ltefhr"), *dollars("d", R))
ADDRESS = (
    Sub("T", "*", "*", leading=r"[^*$]+"),
    *(Sub(code, f"={code} ") for code in "uy2q3"),
    *(Sub(code, f"={code} ", repeat=R) for code in "xz"),
)
NUMBERING_MARKS = dict(zip("debcjnolmkfgq", "vadmbVADMEskK", strict=True))
NUMBERING = (
    *(Sub(code, f"/{letter}", repeat=R) for code, letter in NUMBERING_MARKS.items()),
    Sub("0", "; ", repeat=R),
    *dollars("6"),
)

F = FieldType
TABLE = (
    F("0100", "003@", _("IDN"), N, NUMBER),
    F("0500", "002@", _("Record type"), N, NUMBER, exhaustive=True),
    F("0501", "002C", _("Content type"), R, RDA_TYPE, exhaustive=True),
    F("0502", "002D", _("Media type"), R, RDA_TYPE, exhaustive=True),
    F("0503", "002E", _("Carrier type"), R, RDA_TYPE, exhaustive=True),
    F("0600", "017A", _("Codes"), N, listed("a"), exhaustive=True),
    F("1100", "011@", _("Date of publication"), N, (*DATE, *dollars("r")), exhaustive=True),
    F("1101", "016A", _("Electronic resource"), R, TEXT, exhaustive=True),
    F("1105", "016E", _("Microform"), R, TEXT, exhaustive=True),
    F("1109", "011B", _("Date of the reproduction"), R, DATE, exhaustive=True),
    F("1130", "013C", _("Carrier term"), R, (*listed("a"), LINK)),
    F("1131", "013D", _("Nature of content"), R, (*TEXT, LINK, *dollars("xyz2", DISPUTED)), after_link="xyz2"),
    F("1140", "013H", _("Type of publication"), N, listed("0"), exhaustive=True),
    F("1500", "010@", _("Language"), DISPUTED, (Sub("a", "/1", repeat=R), Sub("c", "/3", repeat=R))),
    F("1505", "010E", _("Cataloguing rules"), N, (Sub("b", ""), *dollars("e", R))),
    F("1700", "019@", _("Country of publication"), N, (Sub("a", "/1", repeat=R),), exhaustive=True),
    F("1800", "018@", _("Frequency"), N, listed("a"), exhaustive=True),
    F("2010", "005A", _("ISSN"), R, ISSN),
    F("2011", "005J", _("ISSN of a reproduction's series"), R, ISSN),
    F("2013", "005P", _("ISSN of a parallel edition"), R, (Sub("S", "|", "|", leading=r"\w"), *ISSN)),
    F("2050", "004U", _("URN"), R, NUMBER, exhaustive=True),
    F("2051", "004P", _("DOI"), R, NUMBER, exhaustive=True),
    F("2110", "006Z", _("ZDB-ID"), N, NUMBER, exhaustive=True),
    F("3000", "028A", _("Person as creator"), PAIR, AGENT, script=True, after_link="B4"),
    F("3010", "028C", _("Other person"), R, AGENT, script=True, after_link="B4"),
    F("3100", "029A", _("Body as creator"), PAIR, AGENT, script=True, after_link="B4", exhaustive=True),
    F("3110", "029F", _("Other body"), R, AGENT, script=True, after_link="B4"),
    F("3210", "022A", _("Title of the work"), R, (*TEXT, *dollars("fgnp", DISPUTED)), script=True),
    F("3260", "027A", _("Further title access"), R, TEXT, script=True),
    F("4000", "021A", _("Title"), PAIR, (Sub("S", "|", "|", leading=r"\w"), *TITLE, *OLD_TITLE), script=True),
    F(
        "4005",
        "021C",
        _("Subseries"),
        R,
        (Sub("l", "*", "*", leading=r"[^*$]+"), Sub("r", "{", "}", leading=r"[^}$]+"), *TITLE, *OLD_TITLE),
        script=True,
    ),
    F("4020", "032@", _("Edition statement"), DISPUTED, (*TEXT, Sub("c", " / ")), script=True),
    F("4024", "031N", _("Structured numbering"), N, NUMBERING, exhaustive=True),
    F("4025", "031@", _("Numbering"), N, TEXT, exhaustive=True),
    F("4030", "033A", _("Place and publisher"), R, (*IMPRINT, *dollars("hz")), script=True),
    F("4035", "033B", _("Earlier place and publisher"), R, (*IMPRINT, *dollars("h"))),
    F("4048", "033N", _("Place and publisher of the reproduction"), R, IMPRINT),
    F("4060", "034D", _("Extent"), DISPUTED, TEXT, script=True),
    F("4062", "034I", _("Dimensions"), R, TEXT, script=True),
    F("4068", "033Q", _("Extent of the reproduction"), N, TEXT, exhaustive=True),
    F("4085", "009Q", _("Web address"), R, ADDRESS),
    F("4119", "036L", _("Series of the reproduction"), R, (*TEXT, Sub("b", " // ")), exhaustive=True),
    F("4170", "036E", _("Numbered series"), N, (*TEXT, Sub("l", " ; "))),
    F(
        "4180",
        "036F",
        _("Series link"),
        N,
        (Sub("x", "#", "#", leading=r"[^#$]+"), LINK, Sub("l", " ; ")),
        after_link="l",
    ),
    F("4190", "036G", _("Unnumbered series"), R, TEXT, script=True),
    F("4201", "037A", _("Note"), R, TEXT, script=True, exhaustive=True),
    F("4212", "046C", _("Variant title"), R, LABELLED, script=True),
    F("4213", "046D", _("Earlier title"), R, (*LABELLED, Sub("p", "%"), *dollars("z")), script=True),
    F("4216", "046G", _("Reproduction statement"), N, TEXT, exhaustive=True),
    F(
        "4233",
        "046X",
        _("Preservation"),
        R,
        (Sub("0", "*", "*", leading=r"[^*$]+"), *dollars("3achiklz5", DISPUTED), *dollars("f", R)),
    ),
    F("4237", "037G", _("Note on the reproduction"), R, (*TEXT, Sub("b", " # ")), script=True, exhaustive=True),
    F(
        "4238",
        "037J",
        _("Reproduction details"),
        R,
        (*TEXT, *dollars("cdegh"), *dollars("bfmn", R)),
        script=True,
        exhaustive=True,
    ),
    F("4243", "039D", _("Other edition"), R, RELATION, script=True),
    F("4244", "039E", _("Predecessor or successor"), R, (Sub("b", "", "#", leading="[fsz]"), *RELATION), script=True),
    F("4255", "039H", _("Reprint link"), R, RELATION, script=True),
    F("4256", "039I", _("Link to the original"), R, RELATION, script=True),
    F("5080", "045U", _("DDC subject group"), N, listed("e"), exhaustive=True),
)


def _tags_only() -> list[FieldType]:
    rows = files("zdbforms.pica").joinpath("tags.tsv").read_text("utf-8").splitlines()[1:]
    pairs = (row.replace("/XX", "/01").split("\t") for row in rows)
    return [FieldType(pica3, tag, "", R, NUMBER if tag[:3] == "001" else TEXT, known=False) for pica3, tag in pairs]


_ALL = (*_tags_only(), *TABLE)
BY_PICA3 = {kind.pica3: kind for kind in _ALL}
BY_TAG = {kind.tag: kind for kind in _ALL} | {"036L/09": BY_PICA3["4119"]}


@lru_cache(maxsize=4096)
def field_type(tag: str) -> FieldType:
    """The table's entry for a `Field.tag`. A stranger has an empty `pica3` unless its tag is one."""
    found = BY_TAG.get(tag.removesuffix("/00"))
    return found or FieldType(tag if tag.isdigit() else "", tag, "", R, TEXT, known=False)


def display_tag(field: Field) -> str:
    return field_type(field.tag).pica3 or field.tag


def label(pica3: str) -> str:
    kind = BY_PICA3.get(pica3)
    return translate(kind.label) if kind and kind.label else ""


def without_expansion(field: Field) -> Field:
    kind = field_type(field.tag)
    return kind.split_expansion(field)[0] if kind.links else field
