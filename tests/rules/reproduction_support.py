"""Shorthands and Hypothesis strategies for the tests of reproductions."""

from collections import Counter

from hypothesis import strategies as st

from tests.support import example
from zdbforms.pica.pica3 import read_line, write_line, written_fields
from zdbforms.pica.record import Edition, Record
from zdbforms.rules.assemble import assemble
from zdbforms.rules.carriers import CARRIERS
from zdbforms.rules.check import check
from zdbforms.rules.date import Date
from zdbforms.rules.reproduction import OriginalScript, Reproduction
from zdbforms.rules.take_apart import REPRODUCTION_TAGS

ALL_FIVE = "1109 | 4048 | 4068 | 4119 | 4237"


def year(text):
    return Date(text, text, text)


def online(**parts):
    usual = {"places": ("Köln",), "publisher": "ZB MED", "date": year("2016"), "extent": "Online-Ressource"}
    return Reproduction(**{"carrier": "online", **usual, **parts})


def fields(text):
    return [read_line(line) for line in text.split(" | ")]


def lines(some):
    """The reproduction fields as PICA3."""
    return [write_line(field) for field in written_fields(Record.of(some)) if field.tag in REPRODUCTION_TAGS]


def assembled(reproductions, edition=Edition.E2020, kept=()):
    return [*kept, *(field for field, _index in assemble(reproductions, edition, kept))]


def record_with(reproductions, edition=Edition.E2020, kept=()):
    return Record.of([*example("online-one", ALL_FIVE), *assembled(reproductions, edition, kept)], edition)


def findings(record, rule=("repro-", "script-")):
    return [found for found in check(record) if found.rule.startswith(rule)]


def errors(record):
    return Counter(found.rule for found in check(record) if found.is_error)


def _some(*texts, least=0):
    return st.lists(st.sampled_from(texts), min_size=least, max_size=2, unique=True).map(tuple)


DATES = st.sampled_from(
    [
        year("2016"),
        Date("2008", "2013"),
        Date("2016"),
        Date("2016", "2016", "[2016?]"),
        Date("2015", "", "3. Jan. 2015-"),
    ]
)
TWINS = st.builds(OriginalScript, _some("Москва", "Тверь"), st.sampled_from(["РГБ", "Наука, отд. 2"]), _some("Серия"))


@st.composite
def reproductions(draw):
    carrier = draw(st.sampled_from(sorted(CARRIERS)))
    return Reproduction(
        carrier,
        places=draw(_some("Köln", "Boston, Mass.", "Halle (Saale)", "[Wien]", "St. Gallen")),
        publisher=draw(
            st.sampled_from(["", "Olms", "Univ.-Bibl.", "Kern, Sohn & Co. (Abt. 2)", "Archiv, 2000", "A : B"])
        ),
        date=draw(DATES),
        extent=draw(st.sampled_from(["", *map(CARRIERS[carrier].extent, (None, 1, 12))])),
        series=draw(
            _some("Die @Reihe", "Quellen. Abt. 2 / Verein", "Drucke (VD 18)", "Reihe ; 5", "Dt. Bibl.", "a) b")
        ),
        numbering=draw(st.sampled_from(["", "1-10", "Nr. 3-7", "MF 12. 13"])),
        original=draw(st.none() | TWINS),
    )


PUNCTUATED = st.lists(
    st.sampled_from(
        ["a", "Bd", "7", "2016", " ", ". ", ", ", " : ", " ; ", " # ", "(", ")", "[", "]", ".", "-", "@", "$"]
    ),
    max_size=6,
).map("".join)
