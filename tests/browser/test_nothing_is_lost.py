import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import Page, expect

from tests.browser.typist import Typist, cut_off_for_good
from tests.review import serials
from tests.support import PASSWORD
from zdbforms.records.models import Serial

TITLE = "Title 4000"


def has_progress(page, state):
    expect(page.locator("#editor")).to_have_attribute("data-progress", state)


def titles():
    return list(Serial.objects.values_list("title", flat=True))


def sign_in(page, user):
    page.locator("[name=username]").fill(user.username)
    page.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="Records", exact=True)).to_be_visible()


@pytest.fixture
def page(open_page, cataloguer):
    page = open_page(cataloguer)
    page.goto(f"/records/{serials.draft(cataloguer).pk}/edit/")
    return page


def test_a_new_record_saves_itself_once(open_page, cataloguer):
    page = open_page(cataloguer)
    page.goto("/records/new/")
    for title in ("First words", "First words and more"):
        Typist(page).type(TITLE, title)
        expect(page.get_by_text("Unsaved changes")).to_be_visible()
        expect(page.locator("#state .saved")).to_be_visible()
        assert titles() == [title]
    page.reload()
    expect(Typist(page).control(TITLE)).to_have_value("First words and more")
    expect(page.locator(".recovery")).to_have_count(0)


@pytest.mark.parametrize("is_stored", [True, False])
def test_input_comes_back_after_a_closed_tab(page, is_stored):
    if not is_stored:
        page.goto("/records/new/")
    url = page.url
    cut_off_for_good(page)
    Typist(page).type(TITLE, "Typed before the crash")
    has_progress(page, "offline")
    page.close()
    again = page.context.new_page()
    again.goto(url)
    again.get_by_role("button", name="Restore it").click()
    expect(Typist(again).control(TITLE)).to_have_value("Typed before the crash")
    has_progress(again, "unsaved")
    has_progress(again, "saved")
    assert titles().count("Typed before the crash") == 1


@pytest.mark.parametrize("is_stored", [True, False])
@pytest.mark.parametrize("leave", [Page.reload, lambda page: page.get_by_role("button", name="Deutsch").click()])
def test_a_reload_or_another_language_while_typing_is_no_conflict(page, leave, is_stored):
    if not is_stored:
        page.goto("/records/new/")
    title = page.locator("#title-0-title")
    title.fill("Typed just now")
    with page.expect_navigation():
        leave(page)
    expect(title).to_have_value("Typed just now")
    has_progress(page, "saved")
    title.fill("Typed on")
    has_progress(page, "saved")
    assert (titles().count("Typed on"), titles().count("Typed just now")) == (1, 0)


def test_saving_goes_on_when_the_server_is_back(page):
    page.route("**/edit/", lambda route: route.fulfill(status=502, body="Bad Gateway"))
    Typist(page).type(TITLE, "Typed during the restart")
    Typist(page).kind("Microform")
    expect(page.get_by_text("the server does not answer")).to_be_visible()
    page.unroute_all()
    expect(Typist(page).control("Polarity 1105")).to_be_visible()
    has_progress(page, "saved")
    Typist(page).shows("4000 Typed during the restart")
    assert titles() == ["Typed during the restart"]


def test_input_survives_an_expired_sign_in_and_the_stale_token(page, cataloguer):
    Session.objects.all().delete()
    Typist(page).type(TITLE, "Typed after lunch")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in again in a new tab").click()
    sign_in(opened.value, cataloguer)
    has_progress(page, "saved")
    assert titles() == ["Typed after lunch"]


def test_input_survives_an_expired_sign_in_without_javascript(open_page, cataloguer):
    page = open_page(cataloguer, javascript=False)
    page.goto("/records/new/")
    Session.objects.all().delete()
    Typist(page).type(TITLE, "Typed after lunch")
    page.keyboard.press("Enter")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in again in a new tab").click()
    sign_in(opened.value, cataloguer)
    page.get_by_role("button", name="Go on with my input").click()
    Typist(page).press("Save")
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()
    assert titles() == ["Typed after lunch"]


def test_the_second_tab_is_stopped_and_keeps_its_input(page, assert_accessible):
    second = page.context.new_page()
    second.goto(page.url)
    Typist(page).type(TITLE, "First tab")
    has_progress(page, "saved")
    Typist(second).type(TITLE, "Second tab")
    expect(second.locator("#notice .diff-removed")).to_contain_text("First tab")
    expect(Typist(second).control(TITLE)).to_have_value("Second tab")
    assert titles() == ["First tab"]
    assert_accessible(second)
    Typist(second).press("Save mine over it")
    has_progress(second, "saved")
    assert titles() == ["Second tab"]


@pytest.mark.parametrize("javascript", [True, False])
def test_a_double_click_makes_one_record_and_one_submission(open_page, cataloguer, javascript):
    page = open_page(cataloguer, javascript=javascript)
    page.goto("/records/new/")
    Typist(page).type(TITLE, "Once")
    Typist(page).type("Date of publication 1100", "1988-")
    Typist(page).button("Submit for review").dblclick()
    expect(page.locator(".state-review").first).to_be_visible()
    assert serials.actions(Serial.objects.get()) == ["submit"]
