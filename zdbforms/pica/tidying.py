"""Removes from typed and pasted text what word processors and web pages put there unseen."""

import re
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.i18n import gettext_noop

# No-break, narrow, thin and the other typographic spaces. The ideographic space is part of CJK text.
_SPACES = "[\xa0\u2000-\u200a\u202f\u205f]++"
_SPACE_AT_CONTROL_CHARACTER = re.compile(
    rf"""
      (?<![\xa0\u2000-\u200a\u202f\u205f]) {_SPACES}
      (?= [:;/=\#@$|*%{{] | \[\[ | ![0-9] )        # before one: "Herne_: Stiftung", "Der_@Bote", "von_!900000015!"
    | (?: (?<=[:;/=\#|*%}}]) | (?<=[0-9Xx]!) | (?<==[a-z0-9]) )
      {_SPACES}                                    # after one: "Herne :_Stiftung", "=u_https://"
    """,
    re.VERBOSE,
)
# Persian and the scripts of India need U+200C and U+200D. Between Latin letters they only part or force a ligature.
_JOINER_IN_LATIN = r"(?<![^\x00-\u024f])[\u200c\u200d]+(?![^\x00-\u024f])"
# After these, it is half of a letter that was decoded with the wrong character set, such as í. The checks mend that.
SOFT_HYPHEN = "(?<![ÂÃÎÐ])\xad"
_INVISIBLE = (
    (gettext_noop("soft hyphen"), re.compile(SOFT_HYPHEN)),
    (gettext_noop("direction mark"), re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")),
    (gettext_noop("zero-width space"), re.compile(f"[\u200b\u2060\ufeff]|{_JOINER_IN_LATIN}")),
)
_SUSPECT = re.compile("[\xa0\xad\u061c\u2000-\u200f\u202a-\u202f\u205f\u2060\u2066-\u2069\ufeff]")


class Tidied(NamedTuple):
    text: str
    notice: str  # says what was changed; empty if nothing was


def tidy(text: str) -> Tidied:
    """A PICA3 line or the value of an input, without invisible characters and with blanks at its control characters."""
    if not _SUSPECT.search(text):
        return Tidied(text, "")
    removed = []
    for name, pattern in _INVISIBLE:
        text, count = pattern.subn("", text)
        if count:
            removed.append(_(name))
    notices = []
    if removed:
        notices.append(_("Invisible characters were removed: %(kinds)s.") % {"kinds": ", ".join(removed)})
    text, count = _SPACE_AT_CONTROL_CHARACTER.subn(" ", text)
    if count:
        notices.append(_("A no-break or narrow space beside a control character was read as a blank."))
    return Tidied(text, " ".join(notices))
