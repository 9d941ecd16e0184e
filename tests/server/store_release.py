"""Write this release's database, backup and export into releases/. `make stored` runs this."""

import gzip
import tempfile
from importlib.metadata import version
from pathlib import Path

from tests.server.installation import Installation

RELEASES = Path(__file__).parent / "releases"
EXPORT = ("export_records", "--status", "all", "--to", "plain")
FILL = "from tests.server.library import fill; fill(); from django.db import connection; connection.close()"


def store(target):
    target.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as directory:
        installation = Installation(Path(directory))
        installation.run("migrate")
        installation.shell(FILL)
        database = Path(directory, "data", "zdbforms.sqlite3").read_bytes()
        (target / "zdbforms.sqlite3.gz").write_bytes(gzip.compress(database))
        (target / "backup.gz").write_bytes(installation.run("backup", "-"))
        (target / "export.pp").write_bytes(installation.run(*EXPORT))


if __name__ == "__main__":
    store(RELEASES / version("zdbforms"))
