"""Works the editor as a cataloguer does: by labels and buttons, with the mouse or by keyboard alone."""

from pathlib import Path

from playwright.sync_api import expect

_WAY_TO = """target => [
    target.compareDocumentPosition(document.activeElement),
    target.tabIndex < 0 && target.closest(".panel").contains(document.activeElement),
]"""


def cut_off_for_good(page):
    """Playwright's offline mode ends while a page is closing, which lets a last autosave through now and then."""
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError('offline')) }")


def paste(page, text):
    """Through the clipboard, into what has the focus."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


class Typist:
    def __init__(self, page):
        self.page = page
        self.pane = page.get_by_role("textbox", name="PICA3", exact=True)

    def control(self, label, number=0):
        return self.page.get_by_label(label, exact=True).and_(self.page.locator("input, select")).nth(number)

    def button(self, name, number=0):
        return self.page.locator("#editor").get_by_role("button", name=name, exact=True).nth(number)

    def wait(self):
        expect(self.page.locator("#editor[aria-busy=true]")).to_have_count(0)

    def type(self, label, text, number=0):
        self.control(label, number).fill(text)

    def names(self, select):
        """Of the options, without the codes before them."""
        return [text.rpartition(" · ")[2] for text in select.locator("option").all_text_contents()]

    def choose(self, label, option, number=0):
        select = self.control(label, number)
        select.select_option(index=self.names(select).index(option))
        self.wait()

    def kind(self, name):
        self.control(name).check()
        self.wait()

    def press(self, name, number=0):
        self.button(name, number).click()
        self.wait()

    def unfold(self, summary, number=0):
        self.page.locator("summary", has_text=summary).nth(number).click()

    def take_numbering(self):
        self.page.locator("#blocks_offer button").click()
        self.wait()

    def shows(self, line):
        expect(self.page.locator("#lines").get_by_text(line, exact=True)).to_have_count(1)

    def download(self):
        with self.page.expect_download() as started:
            self.press("Download")
        return started.value.suggested_filename, Path(started.value.path()).read_bytes()


class KeyboardTypist(Typist):
    """Reaches each control with Tab or Shift+Tab, and with F7 if Tab passes over it."""

    def reach(self, locator):
        target = locator.element_handle()
        for _step in range(300):
            position, is_aside = target.evaluate(_WAY_TO)
            if position == 0:
                return
            self.page.keyboard.press("F7" if is_aside else "Shift+Tab" if position & 4 else "Tab")
        raise AssertionError(f"The keyboard does not reach {locator}")

    def type(self, label, text, number=0):
        self.reach(self.control(label, number))
        self.page.keyboard.press("Control+a")
        self.page.keyboard.type(text)

    def choose(self, label, option, number=0):
        self.reach(self.control(label, number))
        self.page.keyboard.type(option.partition(" (")[0])
        self.page.keyboard.press("Enter")
        self.wait()

    def kind(self, name):
        self.reach(self.page.locator("[name=kind-0-kind]:checked"))
        while not self.control(name).is_checked():
            self.page.keyboard.press("ArrowRight")
            self.wait()

    def _enter(self, locator):
        self.reach(locator)
        self.page.keyboard.press("Enter")
        self.wait()

    def press(self, name, number=0):
        self._enter(self.button(name, number))

    def take_numbering(self):
        self._enter(self.page.locator("#blocks_offer button"))
