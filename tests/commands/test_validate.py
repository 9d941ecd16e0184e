import json

from tests.commands.program import run
from tests.support import example_text

GOOD = example_text("cd-rom")
BACKWARDS = example_text("cd-rom", "1100", "1100 1937$b1910")


def test_a_clean_record_draws_only_the_summary():
    assert run("validate", "-", data=GOOD) == (0, "", "Records: 1, errors: 0, warnings: 0\n")


def test_a_warning_alone_is_no_failure():
    status, out, _err = run("validate", "-", data=example_text("cd-rom", "1500"))
    assert status == 0
    assert out.startswith("-:1: record 1: Warning: 1500: ")
    assert out.endswith(" [field-expected]\n")


def test_json_names_file_record_and_line(tmp_path):
    first, second = tmp_path / "a.pica3", tmp_path / "b.pica3"
    first.write_text(GOOD, "utf-8")
    second.write_text(f"{GOOD}\n{BACKWARDS}", "utf-8")
    status, out, err = run("validate", first, "--json", second)
    (finding,) = map(json.loads, out.splitlines())
    assert finding.pop("message").startswith("1100: ")
    line = len(GOOD.splitlines()) + 7
    assert finding == {
        "file": str(second),
        "record": 2,
        "line": line,
        "tag": "1100",
        "rule": "date-order",
        "level": "error",
    }
    assert (status, err) == (1, "")


def test_an_unreadable_file_outranks_errors(tmp_path):
    status, out, err = run("validate", tmp_path / "absent", "-", data=BACKWARDS)
    assert status == 2
    assert "absent: The file cannot be read" in err
    assert "[date-order]" in out


def test_fix_writes_the_mended_records():
    faulty = example_text("cd-rom", "0600 | 1109", "1109 2015$b2015")
    assert run("validate", "-", "--fix", "--json", data=f"{faulty}\n{GOOD}") == (0, f"{GOOD}\n{GOOD}", "")


def test_fix_tells_what_remains_at_its_line_in_the_file():
    status, out, err = run("validate", "-", "--fix", "--json", data="Titelliste\n" + BACKWARDS.replace("0600 ld\n", ""))
    assert (status, out) == (1, BACKWARDS)
    findings = {(finding["rule"], finding["line"]) for finding in map(json.loads, err.splitlines())}
    assert findings == {("stray-line", 1), ("date-order", 6)}
