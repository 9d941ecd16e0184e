"""The version of the rules, which tells whether a serial's derived columns are current, and the seal.

The version is a digest of the code itself, so that nobody has to remember to raise it. The seal is a digest of that
version and an approved record. While it matches, an export need not check the record again.
"""

import unicodedata
import uuid
from collections.abc import Iterator
from functools import cache
from hashlib import blake2b
from importlib.metadata import version
from itertools import chain
from pathlib import Path

from zdbforms.pica.record import END_OF_FIELD, Record
from zdbforms.records.content import Content
from zdbforms.records.models import APPROVED_STATES, Serial
from zdbforms.way_out import reads_back

PACKAGE = Path(__file__).parent.parent
# Nothing that `records` imports lies in these folders. Any other file counts, also one that is added later.
_WITHOUT_RULES = {
    *("server", "handover", "batches", "catalogue", "editor", "defaults", "review", "accounts", "commands"),
    *("management", "migrations", "locale", "templates", "static", "__pycache__"),
}
# All that the formats and rules import. A test holds that.
LIBRARIES = ("convertdate", "defusedxml", "ftfy", "pycountry", "pymarc", "python-stdnum", "regex")


def _sources(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.is_file():
            yield path
        elif path.name not in _WITHOUT_RULES:
            yield from _sources(path)


@cache
def rules_version() -> str:
    digest = blake2b(digest_size=8)
    digest.update(" ".join([unicodedata.unidata_version, *map(version, LIBRARIES)]).encode())
    for path in _sources(PACKAGE):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def seal_of(record: Record) -> uuid.UUID:
    """Changes with any character of the record, and with any change to the rules."""
    sealed = END_OF_FIELD.join(chain([rules_version(), record.edition], *record.fields))  # quicker than `dumps`
    return uuid.UUID(bytes=blake2b(sealed.encode(), digest_size=16).digest())


def seal_for(serial: Serial, content: Content) -> uuid.UUID | None:
    """The seal of an approved serial that has no error and reads back from every PICA format. Otherwise None."""
    if serial.state in APPROVED_STATES and not content.errors and reads_back(content.record):
        return seal_of(content.record)
    return None


def stamp(serial: Serial, content: Content) -> None:
    """Set the serial's `rules_version` and `seal` for this content. The caller saves it."""
    serial.rules_version = rules_version()
    serial.seal = seal_for(serial, content)
