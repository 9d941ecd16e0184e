"""The pane's text in a request to the editor."""

import re

import pytest
from django.db import connection
from django.http import QueryDict
from django.test.utils import CaptureQueriesContext
from hypothesis import given
from hypothesis import strategies as st

from tests.editor.browser_form import Form, written
from tests.editor.odd_records import ODD
from tests.editor.sheets import sheet_of
from tests.review import serials
from tests.support import EXAMPLES, example, example_text
from zdbforms.editor.pane.exchange import Pane
from zdbforms.editor.sheet import Sheet
from zdbforms.pica import limits
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.pica.table import TABLE
from zdbforms.records.models import Serial
from zdbforms.review.models import Decision
from zdbforms.rules.editions import to_edition

VALUES = st.sampled_from(["", " ", "1870", "x y ", "D; a", "$", "900000015", "Köln : ULB", "A ; B", "a / b", "!", "#"])
FIELDS = st.sampled_from([kind for kind in TABLE if kind.subfields]).flatmap(
    lambda kind: st.lists(
        st.tuples(st.sampled_from([one.code for one in kind.subfields]), VALUES), min_size=1, max_size=3
    ).map(lambda pairs: Field.of(kind.tag, pairs))
)
BASES = [ODD, *map(example, EXAMPLES), to_edition(example("online-two"), Edition.E2024, print, whole=True)]
RECORDS = st.builds(
    lambda base, more: Record.of([*base, *more], base.edition), st.sampled_from(BASES), st.lists(FIELDS, max_size=4)
)


def posted(sheet, shown, text):
    data = QueryDict(mutable=True)
    for name, values in sheet.data.lists():
        data.setlist(name, values)
    data.update({"pica3": text.replace("\n", "\r\n"), "pica3_before": shown["before"], "pica3_memory": shown["memory"]})
    return Pane.posted(data, Sheet(data, sheet.base))


@pytest.mark.django_db
@given(RECORDS, st.lists(st.sampled_from(["form", "pane", "pane, read anew"]), min_size=1, max_size=4))
def test_switching_sides_without_an_edit_changes_nothing(record, sides):
    """An empty line is no edit, but makes the server read the whole text and refill the form from it."""
    sheet = opened = sheet_of(record)
    shown = first = Pane.opened(sheet).shown(sheet)
    for side in sides:
        pane, sheet = posted(sheet, shown, shown["text"] + "\n" * (side == "pane, read anew"))
        if side == "form":
            sheet = Sheet.of(sheet.rows(), sheet.base)
        shown = pane.shown(sheet)
        assert sheet.content == opened.content
        assert sheet.rows() == opened.rows()
        assert shown["text"].rstrip("\n") == first["text"].rstrip("\n")


def typed(form, old, new):
    assert old in form.data["pica3"][0]
    return form.fill(pica3=form.data["pica3"][0].replace(old, new))


def test_a_keystroke_in_a_returned_record_does_not_ask_for_the_reason(client, cataloguer, reviewer):
    client.force_login(cataloguer)
    form = Form.open(client, f"/records/{serials.returned(cataloguer, reviewer).pk}/edit/")
    with CaptureQueriesContext(connection) as queries:
        answer = typed(form, "MED, 2016", "MED Köln, 2016").ask("check")
    assert answer["values"]
    assert not [query for query in queries if Decision._meta.db_table in query["sql"]]


def test_a_keystroke_in_a_note_sends_only_values(form_of):
    answer = typed(form_of(), "MED, 2016", "MED Köln, 2016").ask("check")
    assert answer["values"]["reproduction-0-publisher"] == ["ZB MED Köln"]
    assert "4048 Köln : ZB MED Köln\n" in answer["pane"]["text"]
    assert not answer["sections"]


@pytest.mark.parametrize(
    ("old", "new", "drawn"),
    [
        ("4216", "4062 12 cm\n4216", 'name="dimensions-0-text"'),
        ("Boston, Mass.", "Boston ; Salem", 'id="imprint-0-place-2"'),
        ("1100 1870$b1912", "1100 1870$b1912$rFrühjahr", "Frühjahr</bdi>"),
    ],
)
def test_what_the_inputs_cannot_hold_draws_its_section_again(form_of, old, new, drawn):
    (section,) = typed(form_of(), old, new).ask("check")["sections"]
    assert drawn in section


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ("4216", "4062 12 cm\n4216", ["note-0", "note-1"]),
        ("4216", "4201 Dritte\n4216", ["note-0"]),
        ("4201 Gesehen", "4201 Erste\n4201 Gesehen", []),
        ("4256", "4237 Online-Ausgabe # Ulm : UB, 2020\n4256", ["reproduction-0", "reproduction-1"]),
    ],
)
def test_rows_that_are_the_same_are_not_drawn_again(form_of, old, new, same):
    (section,) = typed(form_of("online-three"), old, new).ask("check")["sections"]
    assert re.findall(r'id="((?:note|reproduction)-\d)" data-same', section) == same


def test_another_record_type_draws_the_whole_form_again(form_of):
    assert 'name="applied" value="E online"' in typed(form_of(), "0500 O", "0500 E").ask("check")["form"]


def test_a_record_type_typed_in_the_pane_changes_no_other_line(form_of):
    form = typed(form_of(), "0500 O", "0500 E").press("refresh").press("refresh")
    assert form.data["pica3"] == [example_text("online-one").replace("0500 O", "0500 E")]


def test_a_kind_chosen_in_the_form_meets_an_edit_in_the_pane(form_of):
    form = typed(form_of(), "Mehr nicht", "Mehr noch nicht").fill(kind_0_kind="E")
    assert {"0502 Mikroform$bh", "4201 Mehr noch nicht digitalisiert"} <= set(written(form.save()).splitlines())


def test_a_conflict_keeps_the_text_with_its_unreadable_line(form_of, client):
    first = form_of()
    second = Form.open(client, first.url)
    first.fill(title_0_title="First tab").save()
    stopped = typed(second, "4216", "prüfen\n4201 Zweiter\n4216").press("save")
    assert stopped.response.status_code == 409
    assert "prüfen\n4201 Zweiter\n" in stopped.data["pica3"][0]
    again = stopped.press_text("Save mine over it")
    assert {"prüfen", "4201 Zweiter"} <= set(again.data["pica3"][0].splitlines())


def test_a_text_beyond_the_limits_is_kept_and_not_saved(form_of):
    line = "4201 " + "x" * limits.FIELD_CHARACTERS
    form = typed(form_of(), "4216", f"{line}\n4216").press("save")
    assert "Not saved. The line “4201 xxx" in form.text("notice")
    assert line in form.data["pica3"][0]
    assert not form.ask("copy")["text"]
    assert Serial.objects.get().version == 1


def test_coverage_outlasts_a_save_while_its_note_is_unreadable(form_of):
    form = form_of().fill(reproduction_0_first_year="1870", reproduction_0_volumes="1-44").press("save")
    form = typed(form, "4237 Online", "423 Online").press("save")
    assert "set aside" in form.text("pane_notice")
    assert typed(form, "423 Online", "4237 Online").save().content.reproductions[0].coverage.volumes == ("1-44",)


def test_the_clipboard_gets_the_checked_record_or_the_reason(form_of):
    form = form_of()
    assert typed(form, "4216", "\n4216").ask("copy") == {"text": example_text("online-one"), "notice": ""}
    answer = typed(form, "1100 1870", "1100 187").ask("copy")
    assert (answer["text"], "1100" in answer["notice"]) == ("", True)


def test_the_server_knows_which_input_it_has_saved(empty_form, client):
    form = empty_form.fill(title_0_title="First")
    assert not form.ask("is-saved")["isSaved"]
    later = Form.open(client, f"/records/{form.save().pk}/edit/")
    assert form.ask("is-saved")["isSaved"]
    later.fill(title_0_title="Second").save()
    assert form.ask("is-saved")["isSaved"]
    assert not typed(form, "0501", "prüfen\n0501").ask("is-saved")["isSaved"]


def test_the_field_table_names_subfields_and_help(client, cataloguer):
    client.force_login(cataloguer)
    fields = {field["tag"]: field for field in client.get("/records/fields.json").json()["fields"]}
    assert fields["4237"]["help"] == "/help/4237/"
    assert fields["4030"]["help"].endswith("/4030.pdf")
    assert {"code": "n", "sign": " : …", "label": "Name"} in fields["4030"]["subfields"]


@pytest.mark.parametrize(
    ("line", "is_told"), [("", True), ("1505 $erakwb\n", True), ("1505  $erda\n", False), ("010E $erda\n", False)]
)
def test_a_new_record_is_told_that_it_gets_1505(empty_form, line, is_told):
    empty_form.fill(pica3=f"0500 Abxz\n{line}4000 Bote\n")
    assert ("saved with “1505 $erda”" in empty_form.press("refresh").text("pane_notice")) == is_told
    assert empty_form.save().record.values("010E", "e") == ["rda"]


@pytest.mark.parametrize(
    ("record_type", "is_offered"), [("Abxz", False), ("Cbxz", False), ("Obxz", True), ("Ebxz", True), ("", True)]
)
def test_only_a_type_with_reproductions_keeps_an_empty_one(empty_form, record_type, is_offered):
    form = empty_form.fill(pica3=f"0500 {record_type}\n4000 Bote\n").press("refresh")
    assert ("reproduction-0-place" in form.data) == is_offered
    assert ("The reproduction is empty" in form.text("findings")) == is_offered


def test_a_typed_reproduction_stays_when_the_pane_makes_the_record_print(form_of):
    form = form_of()
    form = form.fill(pica3=form.data["pica3"][0].replace("0500 O", "0500 A")).press("refresh")
    assert form.data["reproduction-0-place"] == form_of().data["reproduction-0-place"] != [""]
