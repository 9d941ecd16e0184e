import time

import pytest
from django.utils import translation

from zdbforms.editor.page import Page
from zdbforms.editor.rows import Row
from zdbforms.editor.sheet import Sheet
from zdbforms.pica.record import RDA, Edition, Record

BASE = Record((RDA,))


def form_of(group, row, base=BASE, **other_rows):
    return Sheet.of({group: [row], **other_rows}, base).forms(group)[0]


def test_a_row_is_cleaned_again_only_if_it_has_changed():
    first, second = (Sheet.of({"note": [Row.of(text="Same"), Row.of(text=text)]}, BASE) for text in ("A", "B"))
    assert first.forms("note")[0] is second.forms("note")[0]
    assert [form.values.one("text") for form in second.forms("note")] == ["Same", "B"]


def test_equal_rows_keep_their_own_places():
    sheet = Sheet.of({"note": [Row.of(text="Same")] * 2}, BASE)
    assert [(form.prefix, form.ref.row) for form in sheet.forms("note")] == [("note-0", 0), ("note-1", 1)]


@pytest.mark.parametrize(("length", "is_remembered"), [(3998, True), (3999, False)])
def test_a_long_row_is_not_kept_in_memory(length, is_remembered):
    row = Row.of(text="x" * length)  # each of its two controls counts as one more
    assert (form_of("note", row) is form_of("note", row)) == is_remembered


def test_the_same_row_has_its_message_in_each_language():
    for language, words in (("en", "not a title field"), ("de", "kein Titelfeld"), ("en", "not a title field")):
        with translation.override(language):
            assert words in form_of("line", Row.of(line="no tag")).errors["line"][0]


def test_the_same_row_is_judged_by_the_rest_of_its_record():
    row = Row.of(date="1870-1912", date_start="1871", date_end="1912")
    note = Row.of(text="Tatsächliches Erscheinungsdatum: 1871-1912")
    assert form_of("date", row).has_error("date")
    assert form_of("date", row, note=[Row.of(text="Any other note")]) is form_of("date", row)
    assert not form_of("date", row, note=[note]).has_error("date")


def test_the_same_row_is_judged_anew_in_a_new_year(monkeypatch):
    row = Row.of(date="1990-")
    before = form_of("date", row)
    in_a_year = time.localtime(time.time() + 366 * 24 * 3600)
    monkeypatch.setattr(time, "localtime", lambda: in_a_year)
    assert form_of("date", row) is not before


def test_the_same_row_names_the_tag_of_its_edition():
    row = Row.of(carrier="online", place="Köln")
    tags = [form_of("reproduction", row, Record((RDA,), edition)).tag_of_input("place") for edition in Edition]
    assert tags == ["4048", "4238"]


def test_what_one_page_says_at_a_row_does_not_show_on_another():
    sheet = Sheet.of({"note": [Row.of(text="Same")]}, BASE)
    (mine,) = Page(sheet, remarks={"note-0-text-message": "Only mine"}).forms("note")
    (theirs,) = Page(sheet).forms("note")
    assert ("Only mine" in mine.inputs(), "Only mine" in theirs.inputs()) == (True, False)
