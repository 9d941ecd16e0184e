"""A PICA record as a MARC 21 record."""

import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain

from pymarc import Field as MarcField
from pymarc import Record as MarcRecord
from pymarc import Subfield

from zdbforms.i18n import gettext as _
from zdbforms.marc import coded
from zdbforms.marc.description import description_fields
from zdbforms.marc.links import link_fields
from zdbforms.marc.numbers import number_fields
from zdbforms.marc.reproductions import reproduction_fields
from zdbforms.marc.source import Mapped, Source, Sources
from zdbforms.marc.titles import title_fields
from zdbforms.pica.picaxml import NOT_IN_XML
from zdbforms.pica.reading import Report
from zdbforms.pica.record import Record


def _alternate(field: MarcField, source: Source, number: int) -> MarcField:
    letters = "".join(value for _code, value in field.subfields)
    direction = "/r" if any(unicodedata.bidirectional(char) in ("R", "AL") for char in letters) else ""
    link = Subfield("6", f"{field.tag}-{number:02}/{source.script}{direction}")
    return MarcField("880", field.indicators, [link, *field.subfields])


def _with_scripts(mapped: Iterable[Mapped]) -> Iterator[MarcField]:
    """A field in original script becomes an 880, which $6 ties to its Latin twin. Without a twin it has number 00."""
    filled = sorted((pair for pair in mapped if pair[0].subfields), key=lambda pair: pair[0].tag)
    twins: dict[tuple[str, str, str], MarcField] = {}
    for field, source in filled:
        if source and source.script == "Latn":
            twins.setdefault((field.tag, source.tag, source.pair), field)
    has_title = any(field.tag == "245" and source and source.is_latin for field, source in filled)
    numbers: dict[tuple[str, str, str], int] = {}
    for field, source in filled:
        if source is None or source.is_latin:
            yield field
            continue
        key = (field.tag, source.tag, source.pair)
        if field.tag == "245" and not has_title:  # no record may be without one
            twins[key], has_title = field, True
            yield field
            continue
        if key in twins and key not in numbers:
            numbers[key] = len(numbers) + 1
            twins[key].subfields.insert(0, Subfield("6", f"880-{numbers[key]:02}"))
        yield _alternate(field, source, numbers.get(key, 0))


def to_marc(record: Record, report: Report) -> MarcRecord:
    """The text stays composed, and may hold characters that no MARC file can: see `for_export`."""
    sources = Sources(record)
    marc = MarcRecord(leader=coded.leader(sources), force_utf8=True)
    fields = [*coded.control_fields(sources), *(field for field in number_fields(sources) if field.subfields)]
    mappers = (title_fields, description_fields, reproduction_fields, link_fields)
    fields += _with_scripts(chain.from_iterable(mapper(sources) for mapper in mappers))
    marc.fields = sorted(fields, key=lambda field: field.tag)
    if left_over := sources.left_over():
        report(_("Left out, because it has no MARC 21 mapping: %(tags)s") % {"tags": ", ".join(left_over)})
    return marc


def for_export(record: Record, report: Report) -> MarcRecord:
    """With decomposed letters, as the DNB delivers MARC, and without control characters."""
    marc = to_marc(record, report)
    changed = []

    def exported(tag: str, text: str) -> str:
        text, count = NOT_IN_XML.subn("\ufffd", text)
        changed.extend([tag] * count)
        return unicodedata.normalize("NFD", text)

    for field in marc.fields:
        if field.data:
            field.data = exported(field.tag, field.data)
        else:
            field.subfields = [Subfield(code, exported(field.tag, value)) for code, value in field.subfields]
    if changed:
        message = _("MARC 21 cannot carry control characters. They were replaced by U+FFFD in: %(tags)s")
        report(message % {"tags": ", ".join(dict.fromkeys(changed))})
    return marc
