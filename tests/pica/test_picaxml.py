from xml.sax.saxutils import escape

import pytest

from tests.pica.reading import readings, records, shown
from zdbforms.pica import limits, picaxml
from zdbforms.pica.reading import Unreadable
from zdbforms.pica.record import Field, Record

PICA_XML = """<record xmlns="info:srw/schema/5/picaXML-v1.0">
<datafield tag="002@"><subfield code="0">Abxz</subfield></datafield>
<datafield tag="021A"><subfield code="a">Hof &amp; Garten</subfield></datafield>
<datafield tag="209A" occurrence="01"><subfield code="a">Z 1</subfield></datafield>
</record>"""
PPXML = """<ppxml:record xmlns:ppxml="http://www.oclcpica.org/xmlns/ppxml-1.0"><ppxml:global>
<ppxml:tag id="002@" occ=""><ppxml:subf id="0">Abxz</ppxml:subf></ppxml:tag>
<ppxml:tag id="021A" occ="0"><ppxml:subf id="a">Hof &amp; Garten</ppxml:subf></ppxml:tag></ppxml:global>
<ppxml:owner><ppxml:copy><ppxml:tag id="209A" occ="1"><ppxml:subf id="a">Z 1</ppxml:subf></ppxml:tag></ppxml:copy>
</ppxml:owner></ppxml:record>"""
FIELDS = ["002@ $0Abxz", "021A $aHof & Garten", "209A/01 $aZ 1"]


def sru(*hits):
    packed = "".join(f"<record><recordData>{hit}</recordData><recordPosition/></record>" for hit in hits)
    return f"<searchRetrieveResponse><records>{packed}</records></searchRetrieveResponse>"


@pytest.mark.parametrize("record", [PICA_XML, PPXML], ids=["PICA-XML", "PPXML"])
@pytest.mark.parametrize(
    "wrap",
    [lambda one: f"<collection>{one}{one}</collection>", lambda one: sru(one, one), lambda one: sru(one, escape(one))],
)
def test_records_are_found_in_any_wrapping(record, wrap):
    assert [list(map(shown, found)) for found in records(wrap(record))] == [FIELDS, FIELDS]


def test_a_declared_code_page_is_followed():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + PICA_XML.replace("Garten", "Łódź")
    assert records(text.encode("iso-8859-2"))[0].title == "Hof & Łódź"


@pytest.mark.parametrize("entity", ['"Garten"', 'SYSTEM "{path}"'])
def test_entities_are_never_expanded(entity, tmp_path):
    path = tmp_path / "entity.txt"
    path.write_text("Garten")
    text = f"<!DOCTYPE record [<!ENTITY e {entity.format(path=path.as_uri())}>]>" + PICA_XML.replace("Garten", "&e;")
    for data in (text, sru(escape(text))):
        with pytest.raises(Unreadable, match="DOCTYPE"):
            readings(data)


def test_records_before_a_break_are_read():
    found = picaxml.read([f"<collection>{PICA_XML}\n<record></collection>"])
    assert list(map(shown, next(found).fields)) == FIELDS
    with pytest.raises(Unreadable, match="broken at line 6"):
        next(found)


@pytest.mark.parametrize(("good", "bad"), [('tag="021A"', 'tag="245"'), ('code="a"', 'code="ab"')])
def test_a_bad_field_refuses_only_its_record(good, bad):
    refused, last = readings(f"<collection>{PICA_XML.replace(good, bad)}{PICA_XML}</collection>")
    assert "Line 3" in refused.refusal
    assert not last.refusal


def test_deep_nesting_is_refused():
    with pytest.raises(Unreadable, match="nested"):
        readings("<a>" * 100)


def test_an_oversized_record_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "RECORD_CHARACTERS", 10)
    with pytest.raises(Unreadable, match="more than 10 characters"):
        readings(PICA_XML)


def test_a_line_break_stays_inside_its_subfield():
    assert records(PICA_XML.replace("&amp;", "\n0500"))[0].title == "Hof ␊0500 Garten"


def test_what_xml_cannot_carry_is_reported():
    reports = []
    text = picaxml.write(Record.of([Field.of("021A", [("a", "a\x07b")])]), reports.append)
    assert "a\ufffdb" in text
    assert len(reports) == 1
