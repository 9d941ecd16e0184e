import pytest

from tests.pica.reading import shown
from tests.support import example
from zdbforms.pica.record import Field, Record

IMPRINT = Field.of("033A", [("p", "Ulm"), ("p", "Bonn"), ("n", "Ebner")])


def test_reading_subfields():
    assert (IMPRINT.get("p"), IMPRINT.all("p"), IMPRINT.get("z")) == ("Ulm", ["Ulm", "Bonn"], "")


@pytest.mark.parametrize(
    ("changed", "content"),
    [
        (IMPRINT.with_value("p", "Kiel"), "$pKiel$pBonn$nEbner"),
        (IMPRINT.with_value("z", "e"), "$pUlm$pBonn$nEbner$ze"),
        (IMPRINT.spliced(1), "$pUlm$nEbner"),
        (IMPRINT.spliced(1, ("p", "A"), ("p", "B")), "$pUlm$pA$pB$nEbner"),
        (Field.filled("033A", [("p", ""), ("n", "Ebner")]), "$nEbner"),
        (Field.of("033A", [("p", "Ko\u0308ln")]), "$pKöln"),
        (Field.of("033A", [("p", "a\n\x1e\x1fb\x00")]), "$pa␊␞␟b␀"),
    ],
)
def test_building_a_field(changed, content):
    assert shown(changed) == f"033A {content}"


def test_stored_text_gives_the_record_back():
    record = example("online-three")
    assert Record.loads(record.dumps()) == record


def test_both_tags_of_4119_keep_their_order_and_holdings_come_last():
    tags = ["209A/01", "101@", "036L/09", "036L", "002@"]
    record = Record.of(Field.of(tag, [("a", "x")]) for tag in tags)
    assert [field.tag for field in record] == ["002@", "036L/09", "036L", "209A/01", "101@"]
    assert len(record.all("036L")) == 2


def test_the_title_is_the_latin_one():
    assert example("cd-rom", "4000", "4000 $T01$UCyrl%%Вестник | 4000 $T01$ULatn%%Vestnik").title == "Vestnik"
