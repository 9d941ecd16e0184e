import pytest

from tests.editor.browser_form import Form, written
from tests.editor.originals import PRINT
from tests.review import serials
from tests.sru_server import marc21, reply, results, sru_server
from tests.support import example, record
from zdbforms.records.content import Content
from zdbforms.records.models import Serial

DEFAULTS = {"places": "Kiel\r\nLübeck", "publisher": "UB Kiel", "series": "Kieler Blätter", "carrier": "microfiche"}


@pytest.fixture(autouse=True)
def signed_in(client, cataloguer):
    client.force_login(cataloguer)


def test_a_reproduction_is_derived_with_the_saved_defaults(client):
    assert client.post("/defaults/", DEFAULTS).status_code == 302
    form = Form.open(client, f"/records/{serials.imported(Content.from_record(PRINT)).pk}/derive/?kind=E")
    assert (form.focus, Serial.objects.count()) == ("reproduction-0-date", 1)
    assert "4062 4°" in form.text("main")
    assert "4256 Reproduziert als" in form.text("main")
    assert form.text("duplicates") == ""  # although it keeps the ISSN of its original
    serial = form.fill(reproduction_0_date="1999").save()
    assert "4237 Mikrofiche-Ausgabe # Kiel ; Lübeck : UB Kiel, 1999. Mikrofiches. (Kieler Blätter)\n" in written(serial)
    assert "4256 Reproduktion von!1026654807!\n" in written(serial)
    assert (serial.errors, serial.idn, serial.zdb_id) == (0, "", "")


CODED = {"carrier": "online", "resource_code": "crxbxx600xxaba", "licence": "CC0 1.0"}
CODED |= {"preservation_action": "aa", "preservation_library": "DE-8"}


def coded_lines(serial):
    return [line.partition("$c")[0] for line in written(serial).splitlines() if line[:4] in ("1101", "4233", "4713")]


@pytest.mark.parametrize(
    ("kind", "lines"), [("O", ["1101 crxbxx600xxaba", "4233 $aaa$5DE-8", "4713 CC0 1.0 Universell"]), ("E", [])]
)
def test_codes_licence_and_archiving_fill_a_record_of_the_sets_type(client, kind, lines):
    client.post("/defaults/", DEFAULTS | CODED)
    form = Form.open(client, f"/records/{serials.imported(Content.from_record(PRINT)).pk}/derive/?kind={kind}")
    assert coded_lines(form.fill(reproduction_0_date="1999").save()) == lines


def test_they_go_with_the_type_and_come_back_with_it(client):
    client.post("/defaults/", DEFAULTS | CODED)
    form = Form.open(client, "/records/new/")
    assert (form.data["licence-0-licence"], form.data["preservation-0-library"]) == (["CC0 1.0"], ["DE-8"])
    form = form.fill(title_0_title="Bote", kind_0_kind="A").press("refresh")
    assert not {"licence-0-licence", "preservation-0-library"} & set(form.data)
    assert len(coded_lines(form.fill(kind_0_kind="O").press("refresh").save())) == 3


def test_the_defaults_choose_the_kind_of_an_empty_form_and_fill_one_reproduction(client):
    client.post("/defaults/", DEFAULTS)
    data = Form.open(client, "/records/new/").press("add:reproduction-9999").data
    assert [data[name] for name in ("kind-0-kind", "reproduction-0-publisher", "reproduction-1-publisher")] == [
        ["E"],
        ["UB Kiel"],
        [""],
    ]


@pytest.mark.parametrize(
    ("record", "kind", "reason"), [(example("cd-rom"), "O", "of type S"), (PRINT, "X", "microform")]
)
def test_what_cannot_be_derived_says_why(client, record, kind, reason):
    url = f"/records/{serials.imported(Content.from_record(record)).pk}/derive/?kind={kind}"
    assert reason in client.get(url, follow=True).text


def test_a_copy_is_a_new_record_and_warns_of_its_twin(client):
    original = serials.imported(Content.from_record(PRINT))
    form = Form.open(client, f"/records/{original.pk}/copy/")
    assert "Der Hafenbote 1853-1937 (same title" in form.text("duplicates")
    assert "It is stored once" in form.text("notice")
    copied = form.save()
    assert (copied.pk != original.pk, copied.title, copied.idn) == (True, original.title, "")


def test_the_original_is_looked_up_and_derived(client, settings):
    with sru_server([PRINT]) as server:
        settings.ZDBFORMS_SRU_URL = server.url
        assert "/look-up/derive/?idn=1026654807&amp;kind=O" in client.get("/look-up/?q=2717847-X").text
        assert "0 hits" in client.get("/look-up/?q=Nothing").text
        form = Form.open(client, "/look-up/derive/?idn=1026654807&kind=O")
        server.reply = reply(b"", 503)
        assert "503" in client.get("/look-up/derive/?idn=1026654807", follow=True).text
    assert form.data["original-0-idn"] == ["1026654807"]


def test_what_a_looked_up_original_loses_is_shown(client, settings):
    local_field = '<datafield tag="591" ind1=" " ind2=" "><subfield code="a">C</subfield></datafield></record>'
    original = record("0100 900000066\n0500 Abvz\n4000 Bote\n4242 Supplement!900000023!")
    with sru_server([]) as server:
        settings.ZDBFORMS_SRU_URL = server.url
        server.reply = reply(results([marc21(original).replace("</record>", local_field)], 1))
        page = client.get("/look-up/derive/?idn=900000066").text
    assert "no PICA mapping: 591" in page
    assert "“4242 Supplement!900000023!” was left out" in page


def test_without_an_address_nothing_is_looked_up(client, settings):
    settings.ZDBFORMS_SRU_URL = ""
    assert "switched off" in client.get("/look-up/?q=Hafenbote").text
    assert "Find the IDN" not in client.get("/records/new/").text


def test_without_defaults_deriving_begins_at_the_place(client):
    assert (
        Form.open(client, f"/records/{serials.imported(Content.from_record(PRINT)).pk}/derive/").focus
        == "reproduction-0-place"
    )


def test_a_new_print_record_drops_the_reproduction_that_only_the_defaults_filled(client):
    client.post("/defaults/", DEFAULTS)
    form = Form.open(client, "/records/new/").fill(kind_0_kind="A")
    assert "reproduction-0-place" not in form.press("refresh").data
    assert form.fill(reproduction_0_date="1999").press("refresh").data["reproduction-0-date"] == ["1999"]
