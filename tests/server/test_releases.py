"""What an earlier release has stored stays usable. After changing an unreleased migration, run `make stored`."""

import gzip
import json

import pytest

from tests.server.installation import Visitor
from tests.server.store_release import EXPORT, RELEASES
from tests.support import PASSWORD, example_text
from zdbforms.output import FORMATS

each_release = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda path: path.name)
READ_ALL_ROWS = "from tests.server.library import rows; print(len(rows()['review.Decision']))"


def assert_usable(installation, release):
    with installation.serving() as server:
        visitor = Visitor(server.url)
        visitor.submit("/sign-in/", username="demo-reviewer", password=PASSWORD)
        assert "Jüdische Arbeiter" in visitor.get("/records/")
        assert "demo-cataloguer" in visitor.get("/records/1/history/")
        assert 'value="Köln $ ' in visitor.get("/records/7/edit/")
    assert installation.run(*EXPORT) == (release / "export.pp").read_bytes()
    assert int(installation.shell(READ_ALL_ROWS)) > 0
    installation.run("import_records", "-", given=example_text("cd-rom", "4000", "4000 Added later").encode())


@each_release
def test_a_stored_database(on_sqlite, release):
    database = on_sqlite.directory / "data" / "zdbforms.sqlite3"
    database.parent.mkdir()
    database.write_bytes(gzip.decompress((release / "zdbforms.sqlite3.gz").read_bytes()))
    assert_usable(on_sqlite, release)


@each_release
def test_a_stored_backup(installation, release):
    installation.run("restore", str(release / "backup.gz"))
    assert_usable(installation, release)


def test_moving_from_sqlite_to_postgresql_changes_nothing(on_sqlite, on_postgresql):
    def content(backup):
        return [json.loads(line) for line in gzip.decompress(backup).splitlines()[1:]]

    on_sqlite.run("restore", str(max(RELEASES.iterdir()) / "backup.gz"))
    backup = on_sqlite.run("backup", "-")
    on_postgresql.run("restore", "-", given=backup)
    for to in FORMATS:
        export = ("export_records", "--status", "all", "--to", to)
        assert on_postgresql.run(*export) == on_sqlite.run(*export) != b""
    on_sqlite.run("restore", "--replace", "-", given=on_postgresql.run("backup", "-"))
    assert content(on_sqlite.run("backup", "-")) == content(backup)
