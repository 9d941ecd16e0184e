import io

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import EXAMPLES, example, record
from zdbforms import output
from zdbforms.pica.reader import read_records
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import TABLE

RECORDS = [example(name) for name in EXAMPLES]
MARC_FORMATS = ("marc", "marcxml")


def written(records, to):
    messages = []
    return b"".join(output.write(records, to, lambda _record, message: messages.append(message))), messages


def read_marc(data, to):
    return list(pymarc.MARCReader(data)) if to == "marc" else pymarc.parse_xml_to_array(io.BytesIO(data))


@pytest.mark.parametrize("to", ["pica3", "plain", "normalized", "xml"])
def test_a_pica_file_gives_its_records_back(to):
    data, messages = written(RECORDS, to)
    assert (read_records(data.decode()), messages) == (RECORDS, [])


def test_both_marc_files_hold_the_same_decomposed_fields():
    binary, xml = (
        [record.as_dict()["fields"] for record in read_marc(written(RECORDS, to)[0], to)] for to in MARC_FORMATS
    )
    assert binary == xml
    assert len(xml) == len(RECORDS)
    assert "\x98Der\x9c Ju\u0308dische Arbeiter".encode() in written(RECORDS, "marc")[0]


@pytest.mark.parametrize("to", output.FORMATS)
def test_records_are_written_as_they_come(to):
    records = iter(RECORDS)
    pieces = output.write(records, to, print)
    assert any(b"Belgard" in piece for piece in pieces)
    assert list(records) == RECORDS[1:]


def test_no_record_is_still_a_valid_xml_file():
    assert read_marc(written([], "marcxml")[0], "marcxml") == []


@pytest.mark.parametrize("to", output.FORMATS)
def test_holdings_are_written_or_reported(to):
    data, messages = written([record("021A $aBote\n209A/01 $aSignatur")], to)
    assert (b"Signatur" in data) == (to in ("plain", "normalized", "xml")) != bool(messages)


@pytest.mark.parametrize("to", MARC_FORMATS)
def test_a_control_character_is_replaced_and_reported(to):
    data, (message,) = written([Record.of([Field.of("021A", [("a", "<a>\x1b&\uffff")])])], to)
    assert read_marc(data, to)[0]["245"]["a"] == "<a>\ufffd&\ufffd"
    assert message.endswith("U+FFFD in: 245")


@pytest.mark.parametrize(
    ("notes", "kept"),
    [(["a" * 9_994], 1), (["a" * 9_995], 0), (["ä" * 3_400, "b"], 1), (["a" * 9_000] * 12, 11)],
)
def test_iso_2709_reports_what_is_too_long(notes, kept):
    long = Record.of([Field.of("021A", [("a", "Bote")]), *(Field.of("037A", [("a", note)]) for note in notes)])
    data, messages = written([long, RECORDS[0]], "marc")
    first, second = read_marc(data, "marc")
    assert (len(first.get_fields("500")), first.title, second["264"]["a"]) == (kept, "Bote", "Belgard")
    assert [": 500." in message for message in messages] == [True] * (len(notes) - kept)
    assert written([long], "marcxml")[1] == []


VALUES = st.text("ab01 @$;:()\\[*<&\x1b\x1fäע\u0308", max_size=12) | st.sampled_from(
    ["Latn", "Cyrl", "01", "1999", "cr"]
)
FIELDS = st.sampled_from(TABLE).flatmap(
    lambda kind: st.lists(st.tuples(st.sampled_from([*kind.by_code, *"TU78"]), VALUES), max_size=5).map(
        lambda subfields: Field.of(kind.tag, subfields)
    )
)


@given(st.lists(FIELDS, max_size=25), st.sampled_from(MARC_FORMATS))
def test_any_record_gives_readable_marc(fields, to):
    (marc,) = read_marc(written([Record.of(fields)], to)[0], to)
    assert len(marc["008"].data) == 40
    assert all(field.data or field.subfields for field in marc.fields)
    assert len(marc.get_fields("245")) <= 1
