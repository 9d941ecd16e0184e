"""A record's way through the editor, the queue and a delivery."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.review.serials import actions, content, draft, submitted
from tests.support import example_text
from zdbforms.review.workflow import review_url


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def title_input(page):
    return page.get_by_role("textbox", name=re.compile(r"^Title( 4000)?$"))


def test_return_correct_approve_deliver(open_page, cataloguer, reviewer):
    serial = draft(cataloguer, content("Harbour gazete"))
    author, desk = open_page(cataloguer), open_page(reviewer)
    author.goto(serial.get_absolute_url())
    press(author, "Submit for review")
    expect(author.locator(".page-head .state")).to_have_text("In review")

    desk.goto("/")
    desk.get_by_role("link", name="Review 1").click()
    desk.get_by_role("link", name="Harbour gazete").click()
    desk.get_by_label("Reason").fill("A letter is missing.")
    desk.get_by_label("Field that the return is about").select_option("4000")
    press(desk, "Return to the author")
    expect(desk.get_by_text("Nothing is waiting for review.")).to_be_visible()

    author.get_by_role("link", name="My work").click()
    expect(author.get_by_text("A letter is missing.")).to_be_visible()
    author.get_by_role("link", name="Edit").click()
    expect(author.locator("#returned")).to_contain_text("A letter is missing.")
    title_input(author).fill("Harbour gazette")
    press(author, "Submit for review")
    expect(author.locator(".page-head .state")).to_have_text("In review")

    desk.reload()
    desk.get_by_role("link", name="Harbour gazette").click()
    expect(desk.locator(".diff mark")).to_have_text(["gazete", "gazette"])
    press(desk, "Approve and next")
    expect(desk.get_by_text("Nothing is waiting for review.")).to_be_visible()
    desk.get_by_role("link", name="Deliveries").click()
    with desk.expect_download() as download:
        press(desk, "Download what is newly approved")
    assert Path(download.value.path()).read_text("utf-8") == example_text("online-one", "4000", "4000 Harbour gazette")
    assert actions(serial) == ["submit", "return", "submit", "approve", "deliver"]


@pytest.mark.parametrize("javascript", [True, False])
def test_mend_and_approve(open_page, cataloguer, reviewer, javascript):
    serial = submitted(cataloguer, content("Harbour gazete"))
    desk = open_page(reviewer, javascript=javascript)
    desk.goto(review_url(serial))
    desk.get_by_label("Reason").fill("Mended a typo.")
    desk.get_by_role("link", name="Mend").click()
    title_input(desk).fill("Harbour gazette")
    press(desk, "Save and go back to the review")
    expect(desk.locator(".diff mark")).to_have_text(["gazete", "gazette"])
    expect(desk.get_by_label("Reason")).to_have_value("Mended a typo." if javascript else "")
    press(desk, "Approve")
    expect(desk.get_by_text("“Harbour gazette” is approved.")).to_be_visible()
    assert serial.decisions.first().revision.author == reviewer
