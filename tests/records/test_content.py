import json

import pytest

from tests.support import example
from zdbforms.pica.record import Edition
from zdbforms.records.content import Content
from zdbforms.records.entries.row import Row
from zdbforms.rules.editions import LacksCoverage


def typed(**inputs):
    """As it comes back from the database."""
    content = Content(example("online-one"))
    entries = content.form_entries()
    entries["reproduction"][0].update(Row.of(inputs))
    edited = content.edited(entries)
    return Content(edited.record, json.loads(json.dumps(edited.entries)))


def test_empty_rows_are_no_change():
    content = Content(example("online-one"))
    entries = content.form_entries() | {"issn": [Row()], "address": [Row.of(origin="D")]}
    assert content.edited(entries) is content


def test_the_stored_coverage_serves_edition_2024():
    record = typed(first_year="1870", volumes="1-3").in_edition(Edition.E2024, pytest.fail)
    assert (record.value("037J", "g"), record.value("037J", "m"), record.all("037G")) == ("1870", "1-3", [])


def test_coverage_is_never_invented():
    with pytest.raises(LacksCoverage):
        typed(publisher="ULB").in_edition(Edition.E2024, pytest.fail)


def test_an_unconfirmed_date_is_an_error_of_the_stored_content():
    assert [error.rule for error in typed(date="3.10.08").errors] == ["date-unconfirmed"]


def test_noted_numbers_survive_the_next_edit():
    noted = typed(publisher="ULB").with_numbers("1026654807", "2717847-X")
    entries = noted.form_entries()
    entries["title"][0].put("title", "Other")
    record = noted.edited(entries).record
    assert (record.value("003@", "0"), record.values("006Z", "0")) == ("1026654807", ["2717847-X"])
