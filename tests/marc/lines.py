from tests.support import record
from zdbforms.marc import marc_lines
from zdbforms.marc.record import to_marc


def shown(source, *tags):
    """The MARC lines with these tags, of a record or of PICA lines that ` | ` separates."""
    source = record(source.replace(" | ", "\n")) if isinstance(source, str) else source
    return [f"{tag} {rest}" for tag, rest in marc_lines(source) if tag.startswith(tags)]


def reports(source):
    messages = []
    to_marc(record(source.replace(" | ", "\n")) if isinstance(source, str) else source, messages.append)
    return messages
