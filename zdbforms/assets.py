"""Where templates and static files are, and the mark that tells one state of the static files from another."""

import hashlib
from importlib.metadata import version
from pathlib import Path

_PACKAGE = Path(__file__).parent
# The wheel carries them inside the package; a checkout has them beside it.
ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent


def fingerprint(directory: Path) -> str:
    """Changes with any of our files, and with the libraries that bring their own."""
    digest = hashlib.sha256(f"{version('django')} {version('django-bootstrap-static')}".encode())
    for path in sorted(directory.rglob("*")):
        if path.is_file():
            digest.update(path.read_bytes())
    return digest.hexdigest()[:10]
