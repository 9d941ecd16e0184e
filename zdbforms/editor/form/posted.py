"""The entries that a browser has sent."""

import re

from django.http import QueryDict

from zdbforms.editor.form.rows import FORMS
from zdbforms.pica.record import as_value
from zdbforms.records.entries.row import Entries, Row

_NAME = re.compile(r"([a-z_]+)-([0-9]{1,4})-(\w+)", re.ASCII)


def posted_entries(data: QueryDict) -> Entries:
    rows: dict[str, dict[int, Row]] = {}
    for key, values in data.lists():
        match = _NAME.fullmatch(key)
        if match and match[1] in FORMS and match[3] in FORMS[match[1]].names():
            row = rows.setdefault(match[1], {}).setdefault(int(match[2]), Row())
            row.put(match[3], *map(as_value, values))
    return {part: [row for _index, row in sorted(found.items())] for part, found in rows.items()}
