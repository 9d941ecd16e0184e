"""Translation for the layers that run without Django."""

import gettext as catalogues
from collections.abc import Callable
from pathlib import Path

LOCALE_DIR = Path(__file__).parent / "locale"

_translate: Callable[[str], str] = catalogues.translation("django", LOCALE_DIR, fallback=True).gettext


def translate_with(translate: Callable[[str], str]) -> None:
    """Follow the language of the request from now on, not that of the environment."""
    global _translate
    _translate = translate


def gettext(text: str) -> str:
    return _translate(text)


def gettext_noop(text: str) -> str:
    return text
