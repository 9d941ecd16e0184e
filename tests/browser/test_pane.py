"""The record typed as PICA3, and the form following it."""

import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.typist import Typist, cut_off_for_good, paste
from tests.review import serials
from tests.support import EXAMPLES, example, example_text
from zdbforms.records.content import Content
from zdbforms.records.models import Serial

NOTE = "4237 Online-Ausgabe # Köln : ZB MED, 2016. Online-Ressource"
INDEX_TAGS = ("1109", "4048", "4068", "4119")


@pytest.fixture
def editor(open_page, cataloguer):
    def editor(name=None, drop="", add="", **options):
        page = open_page(cataloguer, **options)
        content = name and Content.from_record(example(name, drop, add))
        page.goto(f"/records/{serials.draft(cataloguer, content).pk}/edit/" if name else "/records/new/")
        return Typist(page)

    return editor


def holds(typist, text):
    expect(typist.pane).to_have_value(re.compile(re.escape(text)))


def select(typist, text):
    """Selects the last such text in the pane."""
    typist.pane.focus()
    typist.pane.evaluate(
        "(area, text) => { const at = area.value.lastIndexOf(text); area.setSelectionRange(at, at + text.length) }",
        text,
    )


def is_saved(page):
    expect(page.locator("#editor")).to_have_attribute("data-progress", "saved")


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_pasted_and_downloaded(editor, name):
    typist = editor()
    typist.pane.focus()
    paste(typist.page, example_text(name))
    assert typist.download()[1] == example_text(name).encode()
    expect(typist.control("Title 4000")).to_have_value(example(name).title)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_typed_without_its_index_fields_and_downloaded(editor, name):
    typist = editor()
    typist.pane.focus()
    typist.page.keyboard.press("Control+a")
    for line in example_text(name).splitlines(keepends=True):
        # Each piece is an input event of its own. Typing letter by letter is the next test.
        pieces = re.findall(r"\S*\s", line) if line.startswith("4237") else [line]
        for piece in [] if line.startswith(INDEX_TAGS) else pieces:
            typist.page.keyboard.insert_text(piece)
    expect(typist.pane).to_have_value(example_text(name))
    assert typist.download()[1] == example_text(name).encode()


def test_a_note_fills_the_inputs_and_each_side_follows_the_other(editor):
    typist = editor()
    keyboard = typist.page.keyboard
    typist.pane.focus()
    keyboard.type(NOTE)
    expect(typist.control("Date of the reproduction 1109")).to_have_value("2016")
    expect(typist.control("Institution or publisher 4048")).to_have_value("ZB MED")
    holds(typist, "1109 2016$b2016$n2016\n")
    holds(typist, "4048 Köln : ZB MED\n4068 Online-Ressource\n")

    typist.type("Place 4048", "Bonn")
    holds(typist, "4237 Online-Ausgabe # Bonn : ZB MED, 2016")
    select(typist, "ZB MED")
    keyboard.type("ULB")
    holds(typist, "4048 Bonn : ULB\n")
    expect(typist.control("Institution or publisher 4048")).to_have_value("ULB")

    keyboard.press("Control+z")
    holds(typist, "4048 Bonn : ZB MED\n")
    keyboard.press("Control+z")
    expect(typist.control("Place 4048")).to_have_value("Köln")
    keyboard.press("Control+y")
    expect(typist.control("Place 4048")).to_have_value("Bonn")


def test_a_line_against_the_note_is_marked_and_its_fix_is_one_key(editor, assert_accessible):
    typist = editor("online-one")
    page = typist.page
    select(typist, "ZB MED\n4068")
    page.keyboard.insert_text("ZD MED\n4068")
    expect(page.locator("#lines .has-warning")).to_have_text("4048 Köln : ZD MED")
    page.keyboard.press("F8")
    expect(page.locator("#field-help")).to_contain_text("4048")
    expect(page.locator("#field-help .is-current")).to_contain_text("␣:␣")
    expect(page.locator("#field-help a")).to_have_attribute("href", "/help/4237/")
    expect(page.locator("#findings .is-current")).to_contain_text("ZD MED")
    assert_accessible(page)
    page.keyboard.press("F4")
    expect(typist.pane).to_have_value(example_text("online-one"))
    expect(typist.pane).to_be_focused()


def test_a_link_shows_a_name_that_is_not_in_the_text(editor, cataloguer):
    serials.imported(Content.from_record(example("cd-rom", add="0100 900000023")))
    typist = editor("online-one")
    expect(typist.page.locator("#lines [data-name]").first).to_have_attribute("data-name", "Journal")
    select(typist, "900000023")
    expect(typist.page.locator("#field-help")).to_contain_text("Adreßbuch der Stadt Belgard")
    expect(typist.pane).to_have_value(example_text("online-one"))


def test_a_line_that_cannot_be_read_is_saved_and_blocks_submitting(editor):
    typist = editor("online-one")
    page = typist.page
    typist.pane.focus()
    page.keyboard.type("noch prüfen")
    is_saved(page)
    page.reload()
    holds(typist, "\nnoch prüfen")
    expect(page.locator("#lines .has-error")).to_have_text("noch prüfen")
    typist.press("Submit for review")
    expect(page.locator("#notice")).to_contain_text("not submitted")


@contextmanager
def answers_held_back(page):
    held, is_holding = [], True
    page.route("**/edit/", lambda route: held.append(route) if is_holding else route.continue_())
    yield
    is_holding = False
    for route in held:
        route.continue_()


def test_slow_answers_lose_nothing_from_either_side(editor):
    typist = editor("cd-rom")
    keyboard = typist.page.keyboard
    with answers_held_back(typist.page):
        select(typist, "Herne")
        keyboard.type("Bochum")
        typist.type("Title 4000", "Adreßbuch")
        select(typist, "12 cm")
        keyboard.type("8")
    holds(typist, "4048 Bochum : Stiftung")
    holds(typist, "4000 Adreßbuch\n")
    keyboard.type(" cm")
    expect(typist.control("Dimensions 4062")).to_have_value("8 cm")
    expect(typist.control("Place 4048")).to_have_value("Bochum")
    expect(typist.control("Title 4000")).to_have_value("Adreßbuch")


def test_what_was_typed_in_the_pane_comes_back_after_a_closed_tab(editor):
    typist = editor("cd-rom")
    page, url = typist.page, typist.page.url
    cut_off_for_good(page)
    typist.pane.focus()
    page.keyboard.type("4201 Offline\n42")
    expect(page.locator("#editor")).to_have_attribute("data-progress", "offline")
    page.close()
    again = Typist(page.context.new_page())
    again.page.goto(url)
    again.press("Restore it")
    holds(again, "4201 Offline\n42")
    is_saved(again.page)
    assert Serial.objects.get().record.values("037A", "a")[-1] == "Offline"


def test_the_whole_width_is_remembered_and_f2_changes_sides_at_the_same_field(editor, assert_accessible):
    typist = editor("cd-rom")
    page = typist.page
    typist.control("Numbering 4025").press("F2")
    page.keyboard.type("!")
    holds(typist, "eingestellt!\n")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("F2")
    expect(typist.control("Place of publication 4030")).to_be_focused()
    typist.press("Whole width")
    is_saved(page)
    page.reload()
    expect(typist.pane).to_be_focused()
    assert typist.pane.bounding_box()["width"] > 900
    expect(typist.control("Title 4000")).to_be_hidden()
    assert_accessible(page)


def test_without_javascript_both_sides_can_be_edited_at_once(editor):
    typist = editor("online-one", javascript=False)
    typist.pane.fill(example_text("online-one").replace("MED, 2016", "MED, 2017"))
    typist.type("Title 4000", "Report")
    typist.press("Save")
    record = Serial.objects.get().record
    assert (record.title, record.value("011B", "a")) == ("Report", "2017")


def test_the_longest_example_fits_a_small_laptop(editor):
    typist = editor("online-three", language="de")
    assert typist.page.locator(".pane").bounding_box()["height"] >= 28 * 18


@pytest.mark.parametrize(("width", "height"), [(683, 384), (360, 640)])
def test_save_its_state_and_the_findings_are_in_sight_when_zoomed_in_or_narrow(
    editor, assert_accessible, width, height
):
    typist = editor("online-three", "1100", language="de")
    page = typist.page
    page.set_viewport_size({"width": width, "height": height})
    page.locator("#address-3-url").focus()
    for part in ("#save", "#state .saved", "#summary"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.locator("#summary").click()
    expect(page.locator("#findings li").first).to_be_in_viewport(ratio=1)
    assert_accessible(page)


_CONTROLS = """sheet => [...sheet.querySelectorAll("input:not([type=hidden]), select, button")]
    .map((control) => `${control.name} ${control.value}`)"""


def test_sections_that_have_followed_the_pane_are_as_the_server_draws_them(editor):
    typist = editor("online-three")
    page, sheet = typist.page, typist.page.locator("#sheet")
    for line in (NOTE, "4201 Dritte", "4030 Ulm : Ebner", "4030 Bonn : Marcus", "4062 12 cm", "4201 Vierte"):
        typist.pane.press("Control+End")
        page.keyboard.insert_text(f"{line}\n")
        page.wait_for_function("() => document.querySelector('[name=pica3_before]').value === pica3.value")
    followed = sheet.evaluate(_CONTROLS)
    is_saved(page)
    page.reload()
    assert {"note-3-text Vierte", "action down:reproduction-2", "action remove:reproduction-3"} <= set(followed)
    assert followed == sheet.evaluate(_CONTROLS)


def test_a_row_that_is_kept_keeps_the_focus_and_the_caret_while_its_section_follows_the_pane(editor):
    typist = editor("online-three")
    page, note = typist.page, typist.page.locator("#note-0-text")
    with answers_held_back(page):
        typist.pane.press("Control+End")
        page.keyboard.insert_text("4201 Dritte\n")
        note.focus()
        note.evaluate("input => { input.setSelectionRange(2, 4); input.isTheSame = true }")
    expect(page.locator("#note-2-text")).to_have_value("Dritte")
    expect(note).to_be_focused()
    assert note.evaluate("input => [input.isTheSame, input.selectionStart, input.selectionEnd]") == [True, 2, 4]
