"""What a link's expansion tells about the linked record."""

import re

from zdbforms.pica.record import Field
from zdbforms.pica.table import field_type

_DISPLAY_CODES = re.compile(r"^--\w{2,4}--:? ?| ?\[T\w{2}\]")


def linked_name(field: Field) -> str:
    """The name or title of the linked record, where the link came with one."""
    expansion = field_type(field.tag).split_expansion(field)[1]
    if shown := expansion.get("8"):
        return re.sub(r"\$\w", ", ", _DISPLAY_CODES.sub("", shown)).strip()
    if title := expansion.get("Y"):
        return title.replace("@", "", 1)
    parts = (expansion.all(code) for code in ("Padc" if field.tag.startswith("028") else "abg"))
    return ", ".join(value for values in parts for value in values)
