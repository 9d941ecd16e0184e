import os
import signal
import subprocess
from importlib.metadata import version
from pathlib import Path

import pytest
from django.core.management import get_commands

from tests.commands.program import PROGRAM, environment, run
from tests.support import example_text
from zdbforms.cli import DATABASE_COMMANDS, FILE_COMMANDS

CONVERT = [*PROGRAM, "convert", "-", "--to", "plain"]


@pytest.mark.parametrize("arguments", [(), ("--help",)])
def test_the_overview_lists_our_commands(arguments):
    status, out, _err = run(*arguments)
    listed = [line.split()[0] for line in out.splitlines() if line.startswith("  ")]
    assert (status, listed) == (0, [*FILE_COMMANDS, *DATABASE_COMMANDS])


def test_the_listed_database_commands_exist():
    assert DATABASE_COMMANDS.keys() <= get_commands().keys()


def test_version():
    assert run("--version") == (0, f"zdbforms {version('zdbforms')}\n", "")


def test_help_knows_the_file_commands_too():
    assert "--whole-run" in run("help", "convert").out


@pytest.mark.parametrize("arguments", ["date 1988-", "validate -", "convert - --to marc --edition 2020"])
def test_the_file_commands_import_no_django(arguments):
    status, _out, err = run(*arguments.split(), data=example_text("cd-rom"), PYTHONPROFILEIMPORTTIME="1")
    assert status == 0
    assert "zdbforms.pica.record" in err
    assert "django" not in err


def test_output_is_utf_8_in_any_locale():
    assert run("date", "März 1989-", PYTHONIOENCODING="ascii", LC_ALL="C").out == "1100 1989$nMärz 1989-\n"


def test_other_commands_go_to_django(tmp_path):
    status, out, _err = run("diffsettings", ZDBFORMS_DATA_DIR=str(tmp_path), DJANGO_SETTINGS_MODULE="another.project")
    assert status == 0
    assert "SETTINGS_MODULE = 'zdbforms.settings'" in out


def test_an_unusable_installation_gets_one_line(tmp_path):
    broken = tmp_path / "zdbforms.sqlite3"
    broken.write_text("This is neither a directory nor a database. " * 10)
    for directory, database, cause in (
        (broken, "", str(broken)),
        (tmp_path, "", "The database cannot be used"),
        (tmp_path, "nonsense", "A setting is wrong: DATABASE_URL"),
    ):
        status, _out, err = run("migrate", ZDBFORMS_DATA_DIR=str(directory), DATABASE_URL=database)
        assert (status, len(err.splitlines())) == (2, 1)
        assert cause in err


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and signals")
class TestEndedFromOutside:
    def test_a_closed_pipe(self):
        reading, writing = os.pipe()
        os.close(reading)
        done = subprocess.run(CONVERT, input=example_text("cd-rom").encode(), stdout=writing, stderr=subprocess.PIPE)
        os.close(writing)
        assert (done.returncode, done.stderr) == (141, b"")

    def test_ctrl_c(self):
        with subprocess.Popen(
            [*PROGRAM, "date", "1988-", "-"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
        ) as process:
            process.stdout.readline()
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=60)[1], process.returncode) == (b"", 130)

    @pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
    def test_a_full_disk(self):
        with Path("/dev/full").open("wb") as full:
            data = example_text("cd-rom").encode()
            done = subprocess.run(CONVERT, input=data, stdout=full, stderr=subprocess.PIPE, env=environment())
        assert (done.returncode, done.stderr) == (2, b"zdbforms: No space left on device\n")
