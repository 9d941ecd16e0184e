import io
import zipfile
from datetime import date

import pytest

from tests.support import CASES
from tests.titlelist.workbooks import xlsx
from zdbforms.pica.reading import Unreadable
from zdbforms.titlelist import tables
from zdbforms.titlelist.columns import is_heading
from zdbforms.titlelist.tables import Row, Table, read_table

HEADER = ["IDN", "Datum der Digitalisierung"]
ODS = """<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
><office:body><office:spreadsheet><table:table table:name="Liste"
><table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row><table:table-row
><table:table-cell office:value-type="string"><text:p>IDN</text:p></table:table-cell
><table:table-cell office:value-type="string"><text:p>Datum der Digitalisierung</text:p></table:table-cell
></table:table-row><table:table-row><table:table-cell office:value-type="float" office:value="90001028"
/><table:table-cell office:value-type="date" office:date-value="2025-03-14"/></table:table-row
><table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"
/></table:table-row></table:table></office:spreadsheet></office:body></office:document-content>"""


def read(data, notices=None):
    data = data.encode() if isinstance(data, str) else data
    return read_table(io.BytesIO(data), is_heading, (notices if notices is not None else []).append)


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def ods():
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": ODS})


@pytest.mark.parametrize(
    "workbook",
    [
        lambda: xlsx([["Projekt"], [], HEADER, [90001028, date(2025, 3, 14)]]),
        (CASES / "lists" / "list.xls").read_bytes,
        ods,
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_workbooks_give_numbers_and_dates_as_text(workbook):
    assert read(workbook()) == Table(HEADER, [Row(4, ["90001028", "2025-03-14"])])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", [";", ",", "\t", "|"])
def test_any_usual_encoding_and_separator(encoding, separator):
    text = 'Liste für 2026, Teil 1; Stand: Mai\r\n\r\nZDB-ID¦Titel\r\n¦\r\n1-9¦"Köln; ""Bote"", 1"\r\n'
    table = read(text.replace("¦", separator).encode(encoding))
    assert table == Table(["ZDB-ID", "Titel"], [Row(5, ["1-9", 'Köln; "Bote", 1'])])


@pytest.mark.parametrize(
    ("text", "encoding", "name"),
    [
        ("Köln", "cp850", "MS-DOS"),
        ("Universität Düsseldorf", "cp850", "MS-DOS"),
        ("Köln", "mac_roman", "Mac"),
        ("Blätter für Genève", "mac_roman", "Mac"),
        ("Plzenský – „Naše doba“ l’été", "cp1252", "Windows"),
    ],
)
def test_the_code_pages_that_excel_offers(text, encoding, name):
    notices = []
    line_end = "\r" if encoding == "mac_roman" else "\r\n"
    assert read(f"IDN;Titel{line_end}1;{text}{line_end}".encode(encoding), notices).rows == [Row(2, ["1", text])]
    assert name in notices[0]


def test_a_character_that_no_database_takes_becomes_visible():
    assert read(xlsx([["IDN"], ["1\0"]])).rows == [Row(2, ["1␀"])]


def test_excels_separator_line_is_no_row():
    assert read("sep=,\nIDN,a;b;c;d\n1,2").rows == [Row(2, ["1", "2"])]


def test_kbart_has_no_quoting():
    table = read('publication_title\ttitle_url\n"Der Bote\ta\nDas "Blatt"\tb\n')
    assert [row.cells for row in table.rows] == [['"Der Bote', "a"], ['Das "Blatt"', "b"]]


def test_unknown_headings_are_found_below_a_title():
    assert read("Projekt;\nNummer;Wo\n1;2").header == ["Nummer", "Wo"]


def test_the_list_is_found_among_the_sheets_and_merged_cells_count_for_each_row():
    def change(workbook, _sheet):
        sheet = workbook.add_worksheet("Titel")
        sheet.write_row(0, 0, ["IDN", "URL"])
        sheet.merge_range(1, 0, 2, 0, "090001028")
        sheet.write_column(1, 1, ["a", "b"])

    notices = []
    table = read(xlsx([["Hinweise", "zum Ausfüllen"]], change), notices)
    assert [row.cells for row in table.rows] == [["090001028", "a"], ["090001028", "b"]]
    assert notices == ["Only the sheet “Titel” was read, and not: “Liste”."]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: "", "empty"),
        (lambda: "IDN;URL\n;\n", "no rows below"),
        (lambda: 'IDN;Titel\n1;"Bote\n2;Blatt\n', "Row 2 has a quotation mark"),
        (lambda: "%PDF-1.4", "no table"),
        (lambda: zipped({"word/document.xml": "<a/>"}), "no workbook"),
        (lambda: xlsx([HEADER])[:900], "damaged"),
        (lambda: "IDN\n" + "1\n" * (tables.ROWS + 1), "more than 20000 rows"),
        (lambda: "IDN\n1" + ";" * tables.CELLS + "2", "cells"),
        (lambda: xlsx([HEADER], lambda _book, sheet: sheet.write("XFD1048576", "x")), "cells"),
    ],
)
def test_refusals_name_the_cause(data, cause):
    with pytest.raises(Unreadable, match=cause):
        read(data())


def test_empty_rows_below_the_list_do_not_count():
    assert read("IDN;URL\r\n1;a\r\n" + ";\r\n" * tables.CELLS).rows == [Row(2, ["1", "a"])]


def test_the_most_rows_are_read():
    assert len(read("IDN\n" + "1\n" * tables.ROWS).rows) == tables.ROWS


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(tables, "UNPACKED_BYTES", 1_000_000)
    with pytest.raises(Unreadable, match="Unpacked"):
        read(zipped({"xl/sharedStrings.xml": " " * 1_000_001}))


@pytest.mark.parametrize(("cell", "value"), [("Adreß\xadbuch\u200b", "Adreßbuch"), ("BiografÃ\xada", "BiografÃ\xada")])
def test_a_soft_hyphen_goes_unless_it_is_half_of_a_wrongly_decoded_letter(cell, value):
    assert read(xlsx([HEADER, ["1-9", cell]])).rows[0].cells[1] == value
