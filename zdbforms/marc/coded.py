"""The leader and the control fields."""

import re
from collections.abc import Iterator
from datetime import datetime

from zdbforms.marc.concordance import CONTENTS, DNB, FILL, FREQUENCIES, INTEGRATING, MICROFORM_CODES, marc_country
from zdbforms.marc.field import MarcField, control_field
from zdbforms.marc.source import Source, Sources
from zdbforms.pica import tags
from zdbforms.pica.codes import MICROFORM, PRINT
from zdbforms.pica.record import Field
from zdbforms.rules.date import UNKNOWN_YEAR

_FORMS = {"O": "o", "S": "q", "C": "f"}
_MICROFORM_FORMS = {"e": "b", "f": "b", "g": "c"}  # by position 1 of 1105: fiche, or opaque. All else is film
_YEAR = re.compile("[0-9]{4}")
_LANGUAGE = re.compile("[a-z]{3}")
_ELECTRONIC = re.compile("c[ -~]{0,13}")
_MICROFORM = re.compile("[a-z0-9-]{11}")
_DAY = re.compile(r"[^:]*:(\d\d)-(\d\d)-(\d\d)")
_TIME = re.compile(r"\d\d:\d\d:\d\d")


def _take_recoded(source: Source, code: str, marc_codes: dict[str, str], *, at_most: int | None = None) -> str:
    """The MARC codes for as many values as fit. The other values stay behind."""
    if not source.field.content:
        return ""
    return "".join([marc_codes[value] for value in source.take_among(code, marc_codes, at_most=at_most)])


def _take_matching(source: Source, code: str, pattern: re.Pattern[str]) -> str:
    """A value that does not fit its positions stays behind: it would shift all that follow."""
    return source.take(code) if pattern.fullmatch(source.peek(code)) else ""


def _stamp(field: Field) -> str:
    """As YYYYMMDDhhmmss, or nothing. 001A and 001B hold `9001:19-11-99`, and 001B the time too."""
    date = _DAY.fullmatch(field.get("0"))
    if not date:
        return ""
    day, month, year = date.groups()
    century = "19" if year >= "69" else "20"
    time = _TIME.match(field.get("t"))
    digits = time[0].replace(":", "") if time else "000000"
    try:
        datetime.fromisoformat(f"{century}{year}{month}{day}T{digits}")
    except ValueError:
        return ""
    return f"{century}{year}{month}{day}{digits}"


def _take_year(source: Source, code: str) -> str:
    year = _take_matching(source, code, _YEAR)
    return "uuuu" if year in ("", UNKNOWN_YEAR) else year


def dates(source: Source, *, start: str, end: str) -> str:
    """The publication status and the years in two subfields, as in 008/06-14."""
    if source.peek(end):
        return f"d{_take_year(source, start)}{_take_year(source, end)}"
    return f"c{_take_year(source, start)}9999"


def form_of_item(sources: Sources) -> str:
    """008/23"""
    if sources.kind == MICROFORM:
        material = sources.first(tags.MICROFORM).field.get("a")[:1]
        return _MICROFORM_FORMS.get(material, "a")
    return _FORMS.get(sources.kind, " ")


def leader(sources: Sources) -> str:
    is_integrating = INTEGRATING.keys() & sources.first(tags.PUBLICATION_TYPE).field.all("0")
    is_provisional = sources.record_type[2:3] == "a"
    bibliographic_level = "i" if is_integrating else "s"
    encoding_level = "8" if is_provisional else " "
    return f"00000na{bibliographic_level} a2200000{encoding_level}c 4500"


def _serial_details(sources: Sources) -> str:
    """008/19-34, which 006 repeats after each further frequency."""
    types = sources.first(tags.PUBLICATION_TYPE)
    is_series = sources.record_type[1:2] == "d"
    kind = (
        _take_recoded(types, "0", INTEGRATING, at_most=1)
        or _take_recoded(sources.first(tags.CODES), "a", {"zt": "n"}, at_most=1)
        or ("m" if is_series else "p")
    )
    contents = _take_recoded(types, "0", CONTENTS, at_most=3).ljust(3, FILL)
    conference = _take_recoded(types, "0", {"ko": "1"}, at_most=1) or "0"
    return f"||{kind}|{form_of_item(sources)} {contents} {conference}||||0"


def _physical_descriptions(sources: Sources) -> Iterator[str]:
    """007: from 1101 and 1105, or else what the record type implies."""
    kind = sources.kind
    if kind == PRINT:
        yield "tu"
    electronic = [code for one in sources[tags.ELECTRONIC_RESOURCE] if (code := _take_matching(one, "a", _ELECTRONIC))]
    for code in electronic or {"O": ["cr"], "S": ["c"]}.get(kind, []):
        yield code.replace("x", FILL).ljust(14, FILL)
    microforms = [code for one in sources[tags.MICROFORM] if (code := _take_matching(one, "a", _MICROFORM))]
    for code in microforms:
        recoded = "".join(MICROFORM_CODES.get(position, {}).get(char, char) for position, char in enumerate(code))
        yield f"h{recoded[0]} {recoded[1:]}"
    if kind == MICROFORM and not microforms:
        yield "h".ljust(13, FILL)


def _country(sources: Sources) -> str:
    """The first code of 1700 that MARC has: a former state, which comes first there, often has none."""
    for code in sources.first(tags.COUNTRY).field.all("a"):
        if country := marc_country(code):
            return country.ljust(3)
    return FILL * 3


def control_fields(sources: Sources) -> Iterator[MarcField]:
    if sources.idn:
        yield control_field("001", sources.idn)
        yield control_field("003", DNB)
    if changed := _stamp(sources.system[tags.LAST_CHANGE]):
        yield control_field("005", f"{changed}.0")
    details = _serial_details(sources)
    frequencies = _take_recoded(sources.first(tags.FREQUENCY), "a", FREQUENCIES) or "u"
    for code in frequencies[1:]:
        yield control_field("006", f"s{code}{details}")
    for description in _physical_descriptions(sources):
        yield control_field("007", description)
    # Today's date in place of the zeros would make two exports differ.
    entered = _stamp(sources.system[tags.FIRST_ENTRY])[2:8] or "000000"
    years = dates(sources.first(tags.PUBLICATION_DATE), start="a", end="b")
    language = sources.first(tags.LANGUAGE).field.get("a")
    if not _LANGUAGE.fullmatch(language):
        language = FILL * 3
    yield control_field("008", f"{entered}{years}{_country(sources)}{frequencies[0]}{details}{language} c")
