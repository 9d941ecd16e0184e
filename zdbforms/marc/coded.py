"""The leader and the control fields."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import cache
from importlib.resources import files

from pymarc import Field as MarcField

from zdbforms.marc.source import Source, Sources
from zdbforms.pica.record import Record
from zdbforms.rules.date import UNKNOWN_YEAR

FILL = "|"
_INTEGRATING = {"da": "d", "ws": "w"}
_CONTENTS = {"ab": "a", "bi": "b", "kt": "c", "in": "i", "aa": "l", "rf": "o", "di": "r", "st": "s", "es": "w"}
_FREQUENCIES = {code: code for code in "dcwjesmbqfaghz"} | {"t": "i", "i": "t"}
_MICROFORM_KINDS = {"e": "b", "f": "b", "g": "c"}
# By position of 1105, from 0: the codes that MARC spells differently.
_MICROFORM_CODES = {
    0: {"j": FILL},
    1: {"c": "m"},
    7: {"a": "b", "b": "c", "v": "m"},
    8: {"v": "m", "x": "n"},
    9: {"v": "m"},
    10: {"a": "p", "b": "c", "c": "i", "v": "m", "x": "n"},
}


@cache
def _countries() -> dict[str, str]:
    rows = files("zdbforms.marc").joinpath("countries.tsv").read_text("utf-8").splitlines()[1:]
    return dict(row.split("\t") for row in rows)


def _country(code: str) -> str:
    """1700 may have a continent before the country and a region after it: XA-DE-HH."""
    return _countries().get(re.sub("^X[A-Z]-", "", code).partition("-")[0], FILL * 3).ljust(3)


def _take_codes(source: Source, code: str, known: dict[str, str], room: int) -> str:
    """The MARC codes for as many values as fit. The other values stay behind."""
    taken = [pair for pair in source.left if pair[0] == code and pair[1] in known][:room]
    for pair in taken:
        source.left.remove(pair)
        source.untouched = False
    return "".join(known[value] for _code, value in taken)


def _take_matching(source: Source, code: str, pattern: str) -> str:
    """A value that does not fit its positions stays behind: it would shift all that follow."""
    return source.take(code) if re.fullmatch(pattern, source.peek(code)) else ""


def _stamp(record: Record, tag: str) -> datetime | None:
    """001A and 001B hold `9001:19-11-99`, and 001B the time too."""
    day, time = record.value(tag, "0").partition(":")[2], record.value(tag, "t")[:8] or "00:00:00"
    try:
        return datetime.strptime(f"{day} {time}", "%d-%m-%y %H:%M:%S")
    except ValueError:
        return None


def dates(source: Source, start_code: str, end_code: str) -> str:
    """The publication status and two years, as in 008/06-14."""
    ceased = bool(source.peek(end_code))
    start, end = (
        (_take_matching(source, code, "[0-9]{4}") or UNKNOWN_YEAR).replace(UNKNOWN_YEAR, "uuuu")
        for code in (start_code, end_code)
    )
    return f"d{start}{end}" if ceased else f"c{start}9999"


def form_of_item(record: Record) -> str:
    if record.kind == "E":
        return _MICROFORM_KINDS.get(record.value("016E", "a")[:1], "a")
    return {"O": "o", "S": "q", "C": "f"}.get(record.kind, " ")


def leader(sources: Sources) -> str:
    status = sources.first("0500").take("0")[2:3]
    level = "i" if _INTEGRATING.keys() & sources.record.values("013H", "0") else "s"
    return f"00000na{level} a2200000{'8' if status == 'a' else ' '}c 4500"


def _serial_details(sources: Sources) -> str:
    """008/19-34, which 006 repeats after each further frequency."""
    record, types = sources.record, sources.first("1140")
    kind = (
        _take_codes(types, "0", _INTEGRATING, 1)
        or _take_codes(sources.first("0600"), "a", {"zt": "n"}, 1)
        or ("m" if record.value("002@", "0")[1:2] == "d" else "p")
    )
    contents = _take_codes(types, "0", _CONTENTS, 3).ljust(3, FILL)
    conference = _take_codes(types, "0", {"ko": "1"}, 1) or "0"
    return f"||{kind}|{form_of_item(record)} {contents} {conference}||||0"


def _physical_descriptions(sources: Sources) -> Iterator[str]:
    kind = sources.record.kind
    electronic = [code for source in sources["1101"] if (code := _take_matching(source, "a", "c[ -~]{0,13}"))]
    microforms = [code for source in sources["1105"] if (code := _take_matching(source, "a", "[a-z0-9-]{11}"))]
    if kind == "A":
        yield "tu"
    for code in electronic or {"O": ["cr"], "S": ["c"]}.get(kind, []):
        yield code.replace("x", FILL).ljust(14, FILL)
    for code in microforms:
        recoded = "".join(_MICROFORM_CODES.get(at, {}).get(char, char) for at, char in enumerate(code))
        yield f"h{recoded[0]} {recoded[1:]}"
    if kind == "E" and not microforms:
        yield "h".ljust(13, FILL)


def control_fields(sources: Sources) -> Iterator[MarcField]:
    record = sources.record
    if idn := record.value("003@", "0"):
        yield MarcField("001", data=idn)
        yield MarcField("003", data="DE-101")
    if changed := _stamp(record, "001B"):
        yield MarcField("005", data=f"{changed:%Y%m%d%H%M%S}.0")
    details = _serial_details(sources)
    frequencies = _take_codes(sources.first("1800"), "a", _FREQUENCIES, len(_FREQUENCIES)) or "u"
    yield from (MarcField("006", data=f"s{code}{details}") for code in frequencies[1:])
    yield from (MarcField("007", data=code) for code in _physical_descriptions(sources))
    # Today's date would make two exports of one record differ.
    entered = f"{stamp:%y%m%d}" if (stamp := _stamp(record, "001A")) else "000000"
    language = code if re.fullmatch("[a-z]{3}", code := record.value("010@", "a")) else FILL * 3
    years, country = dates(sources.first("1100"), "a", "b"), _country(record.value("019@", "a"))
    yield MarcField("008", data=f"{entered}{years}{country}{frequencies[0]}{details}{language} c")
