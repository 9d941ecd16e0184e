"""The backup file: gzip-compressed JSON lines.

The first line names the format and the migrations that the database had. Each further line is a block of rows of one
table. The last line counts all rows.
"""

import gzip
import json
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator
from datetime import date, time
from typing import IO, Any, NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from zdbforms.database import MigrationKey

FORMAT = "zdbforms backup"
VERSION = 1
LONGEST_HEADER = 1_000_000
FAULTS = (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError)


class BackupError(Exception):
    """The message says why a backup cannot be made or loaded."""


class Block(NamedTuple):
    model: str
    fields: list[str]
    rows: list[Any]


def _as_text(value: object) -> str:
    """In the form that a model field's `to_python` reads. Django's own encoder would cut off microseconds."""
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return value.isoformat() if isinstance(value, date | time) else str(value)


def write(file: IO[bytes], migrations: Iterable[MigrationKey], blocks: Iterable[Block]) -> None:
    with gzip.GzipFile("", "wb", 6, file) as packed:

        def write_line(**line: Any) -> None:
            packed.write(json.dumps(line, default=_as_text, separators=(",", ":")).encode() + b"\n")

        write_line(format=FORMAT, version=VERSION, created=timezone.now(), migrations=sorted(migrations))
        total = 0
        for block in blocks:
            write_line(**block._asdict())
            total += len(block.rows)
        write_line(total=total)


class Archive:
    """A backup file that can be read several times."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file = file
        try:
            with self._open() as packed:
                header = json.loads(packed.readline(LONGEST_HEADER))
            is_ours, is_newer = header["format"] == FORMAT, header["version"] > VERSION
            self.migrations = set() if is_newer else {(app, name) for app, name in header["migrations"]}
        except FAULTS:
            is_ours = False
        if not is_ours:
            raise BackupError(_("This is not a backup as “zdbforms backup” writes it (compressed with gzip)."))
        if is_newer:
            raise newer_release()

    def _open(self) -> gzip.GzipFile:
        self.file.seek(0)
        return gzip.GzipFile("", "rb", fileobj=self.file)

    def blocks(self) -> Iterator[Block]:
        count, total = 0, None
        try:
            with self._open() as packed:
                packed.readline()
                for line in map(json.loads, packed):
                    if "total" in line:
                        total = line["total"]
                    else:
                        count += len(line["rows"])
                        yield Block(**line)
        except FAULTS:
            total = None
        if count != total:
            raise BackupError(_("The backup is damaged or cut short."))

    def verify(self) -> None:
        """gzip checks its checksum at the end of the file."""
        for _block in self.blocks():
            pass


def newer_release() -> BackupError:
    return BackupError(_("The backup was made by a newer release of zdbforms. Install that release first."))
