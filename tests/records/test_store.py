import pytest

from tests.records.stored import FAULTY, IDN, WITH_HOLDINGS, ZDB_ID, small, stored
from tests.support import EXAMPLES, example, record
from zdbforms.pica.record import Edition, Record
from zdbforms.records import store as storing
from zdbforms.records.content import Content
from zdbforms.records.models import Serial, State
from zdbforms.records.store import key_batches, read_contents, snapshot, store

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "held", [*map(example, EXAMPLES), record(WITH_HOLDINGS), Record(()), Record(small().fields, Edition.E2024)]
)
def test_a_record_comes_back_as_it_was_stored(held):
    assert Serial.objects.get(pk=stored(held).pk).content == Content.from_record(held)


def test_columns_follow_the_content():
    serial = Serial.objects.get(pk=stored(small("Das @Blatt", IDN, ZDB_ID, FAULTY, "4030 Kiel : Mole")).pk)
    assert (serial.display_title, serial.kind_label, serial.imprint) == ("Das Blatt", "Print", "Kiel : Mole")
    assert (serial.idn, serial.zdb_id, serial.date, serial.errors) == ("900000031", "9000000-6", "2000-1990", 1)


def test_reproductions_are_rows_in_their_order():
    rows = stored(example("online-two")).reproductions.values_list("places", "start")
    assert list(rows) == [(["Berlin"], "2008"), (["Düsseldorf"], "2013")]


def test_storing_again_leaves_nothing_of_the_old_content():
    serial = stored(example("online-two"))
    store(serial, Content.from_record(Record(())))
    assert [rows.count() for rows in (serial.reproductions, serial.terms, serial.spans)] == [0, 0, 0]
    assert str(serial) == "Untitled"


def test_overlong_values_are_stored_whole():
    long = "ß" * 5000
    held = small(long, f"0100 {'1' * 5000}", f"2110 {long}", f"1100 {'9' * 5000}", f"4030 {long}")
    assert Serial.objects.get(pk=stored(held).pk).record == held


def test_a_failed_store_changes_nothing(monkeypatch):
    serial = stored("Before")
    monkeypatch.setattr(storing, "_add_dependents", lambda batch: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        store(serial, Content.from_record(small("After")))
    assert Serial.objects.get(terms__word="before").title == "Before"


def test_a_revision_is_made_once_and_never_changes(cataloguer):
    serial = stored("Before")
    revision = snapshot(serial, cataloguer)
    store(serial, Content.from_record(small("After")))
    again = snapshot(serial, None)
    assert (again.pk, again.author, again.record.title) == (revision.pk, cataloguer, "Before")
    with pytest.raises(TypeError):
        again.save()


@pytest.mark.parametrize("batch", [1, 2, 3, 4])
def test_contents_are_read_in_the_order_of_their_keys_whatever_the_batch(monkeypatch, batch):
    monkeypatch.setattr(storing, "_SERIALS_PER_QUERY", batch)
    first, left_out, *others = (stored(example(name)) for name in ("online-three", *EXAMPLES[:3]))
    serials = Serial.objects.exclude(pk=left_out.pk).order_by("-pk")
    read = [one for pks in key_batches(serials) for one in read_contents(serials, pks, ["pk"])]
    assert read == [((serial.pk,), serial.content) for serial in (first, *others)]


def test_a_serial_that_changes_its_state_during_the_reading_is_left_out():
    first, reopened, last = (stored(example(name)).pk for name in EXAMPLES[:3])
    Serial.objects.update(state=State.APPROVED)
    (pks,) = key_batches(Serial.objects.approved())
    Serial.objects.filter(pk=reopened).update(state=State.DRAFT)
    read = read_contents(Serial.objects.approved(), pks, ["pk"])
    assert [columns for columns, _content in read] == [(first,), (last,)]
