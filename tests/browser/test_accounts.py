from playwright.sync_api import expect

from tests.support import PASSWORD


def test_signing_in_leads_to_the_page_that_was_asked_for(open_page, cataloguer, assert_accessible):
    page = open_page(None)
    page.goto("/password/")
    assert_accessible(page)
    page.get_by_label("Username").fill("cataloguer")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Change password")).to_be_visible()
    assert_accessible(page)
