import signal

import pytest

from tests.support import example_text

KILLED = -signal.SIGKILL


def call(function):
    return "shell", "--no-imports", "-c", f"from tests.server import crash; crash.{function}"


def whole_records(installation):
    return installation.run(*call("print_whole_records()")).decode().splitlines()


@pytest.mark.parametrize("statement", ['UPDATE "records_serial"', 'INSERT INTO "records_revision"'])
def test_a_kill_while_saving_keeps_every_confirmed_save_and_nothing_of_the_last(installation, statement):
    installation.run("migrate")
    process = installation.start(*call(f"save_until_killed({statement!r})"))
    confirmed, errors = process.communicate()
    assert (process.returncode, confirmed.split()) == (KILLED, [b"2", b"3"]), errors
    assert whole_records(installation) == ["Title 3 version 3 revisions 3"]


def test_a_kill_while_importing_leaves_whole_records_and_the_import_can_be_repeated(installation):
    records = [example_text("online-three", "4000 | 2110", f"4000 Title {number}") for number in range(5)]
    (installation.directory / "five.pica3").write_text("\n".join(records), "utf-8")
    expected = [f"Title {number} version 1 revisions 0" for number in range(5)]
    installation.run(*call("import_until_killed('five.pica3')"), status=KILLED)
    assert whole_records(installation) == expected[:2]
    installation.run("import_records", "five.pica3")
    assert whole_records(installation) == expected
