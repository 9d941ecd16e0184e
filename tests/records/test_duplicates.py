import pytest
from django.utils import timezone

from tests.records.stored import IDN, ISSN, OTHER_IDN, ZDB_ID, small, stored
from zdbforms.pica.record import Record
from zdbforms.records.duplicates import MOST, first_holders, likely_duplicates, marks

pytestmark = pytest.mark.django_db
TITLE = "same title and record type"
BODY, OTHER_BODY = "3100 !900000031!", "3100 !90000004X!"


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (["A", IDN, ZDB_ID], ["A", IDN, ZDB_ID], "same IDN"),
        (["A", ZDB_ID], ["B", ZDB_ID], "same ZDB-ID"),
        (["A", ISSN], ["B", "2010 90000005*"], "same ISSN"),
        (["Der @Kölner Bote"], ["koelner bote"], TITLE),
        (["Bericht", BODY], ["Bericht", BODY], TITLE),
        (["Bericht", BODY], ["Bericht"], TITLE),
        (["Bericht"], ["Bericht", BODY], TITLE),
        (["Bericht", BODY], ["Bericht", OTHER_BODY], None),
        (["Bericht", "4005 Reihe A"], ["Bericht", "4005 Reihe B"], None),
        (["Bericht", ISSN], ["Bericht", "0500 Obxz", "2013 |p|9000-0005*"], None),
        (["A", IDN], ["B", OTHER_IDN], None),
        (["900000031"], ["B", IDN], None),
    ],
)
def test_what_counts_as_a_likely_duplicate(old, new, reason):
    serial = stored(small(*old))
    assert likely_duplicates(small(*new)) == ([(serial, reason)] if reason else [])
    assert set(first_holders(marks(small(*new))).values()) == ({serial.pk} if reason else set())


def test_neither_the_serial_itself_nor_a_deleted_one_counts():
    stored(small("A", IDN), deleted=timezone.now())
    assert first_holders(marks(small("A", IDN))) == {}
    itself = stored(small("A", IDN))
    assert likely_duplicates(itself.record, itself.key) == []


def test_empty_records_are_no_duplicates():
    stored(Record(()))
    assert likely_duplicates(Record(())) == []


def test_many_namesakes_do_not_hide_the_same_number(django_assert_num_queries):
    for _ in range(MOST + 2):
        stored("Bericht")
    same = stored(small("Other", ISSN))
    with django_assert_num_queries(1):
        found = likely_duplicates(small("Bericht", ISSN))
    assert (len(found), found[0]) == (MOST, (same, "same ISSN"))
