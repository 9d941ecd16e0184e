import pytest

from tests.commands.program import run
from tests.support import example_text

TEXT = example_text("cd-rom")


def convert(data, *options, to="pica3"):
    return run("convert", "-", "--to", to, *options, data=data)


@pytest.mark.parametrize("to", ["plain", "normalized", "xml"])
def test_the_input_format_is_detected(to):
    assert convert(convert(TEXT, to=to).out) == (0, TEXT, "")


def test_bad_files_are_named_and_the_rest_go_on(tmp_path):
    good, empty = tmp_path / "good", tmp_path / "empty"
    good.write_text(TEXT, "utf-8")
    empty.touch()
    status, out, err = run("convert", good, tmp_path / "absent", tmp_path, empty, good, "--to", "pica3")
    assert (status, out) == (2, f"{TEXT}\n{TEXT}")
    assert [line.split(": ")[0] for line in err.splitlines()] == [str(tmp_path / "absent"), str(tmp_path), str(empty)]


def test_a_refused_record_is_named_and_the_rest_go_on():
    status, out, err = convert("002@ $0Abxz\n\n002@ $0Tp1\n\n002@ $0Obxz\n")
    assert (status, out) == (2, "0500 Abxz\n\n0500 Obxz\n")
    assert err == "-:3: record 2: This is an authority record (GND), not a serial.\n"


def test_nothing_is_dropped_in_silence():
    status, _out, err = convert("Titelliste\n0500 Abxz\n\n0500 Abxz\n4700 intern\n", to="marcxml")
    skipped, unmapped = err.splitlines()
    assert status == 0
    assert skipped.startswith("-:1: record 1: “Titelliste”")
    assert unmapped == "-:4: record 2: Left out, because it has no MARC 21 mapping: 4700"


def test_the_whole_run_goes_to_2024_and_back():
    status, newer, _err = convert(TEXT, "--edition", "2024", "--whole-run")
    assert status == 0
    assert "4024 $j1910$k1937\n" in newer
    assert "\n4238 CD-ROM-Ausgabe$bHerne$cStiftung Martin-Opitz-Bibliothek$d2015$eCD-ROMs$g1910$h1937$m" in newer
    assert convert(newer) == (0, newer, "")
    status, older, err = convert(newer, "--edition", "2020")
    assert (status, older) == (0, TEXT)
    assert err.startswith("-:1: record 1: ")


def test_a_record_that_lacks_coverage_is_named_and_kept():
    status, out, err = convert(f"{TEXT}\n0500 Abxz\n4024 /b1910-\n", "--edition", "2024")
    assert (status, out) == (1, f"{TEXT}\n0500 Abxz\n4024 $j1910$6-\n")
    (line,) = err.splitlines()
    assert line.startswith("-:1: record 1: ")
    assert "4238" in line


def test_whole_run_needs_edition_2024():
    assert convert(TEXT, "--whole-run")[:2] == (2, "")
