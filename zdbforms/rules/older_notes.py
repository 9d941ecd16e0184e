"""Notes from before RDA, and others that miss the schema: `Mikrofilm-Ausg. # …`, often several in a chain."""

import re
from dataclasses import replace

from zdbforms.pica.record import Field
from zdbforms.rules.carriers import BY_LEAD_IN, CARRIERS, named_in
from zdbforms.rules.note_grammar import Index, read_note
from zdbforms.rules.reproduction import Reproduction

DIGITAL = "online"  # what a lead-in such as "Digital. Ausg." is read as, though it names no carrier

_STEMS = {lead_in.removesuffix("-Ausgabe").lower(): key for lead_in, key in BY_LEAD_IN.items()}
_STEMS |= {"cd": "cd-rom", "dvd": "dvd-rom", "mikrokarte": "micro-opaque", "internet": "online"}
_STEMS |= {"microfilm": "microfilm", "microfiche": "microfiche", "mikrofiches": "microfiche"}
_STEMS |= {carrier.singular.lower(): key for key, carrier in CARRIERS.items()}
_DIGITAL = r"digital(?:isierte|isierung|isat|e)?\.?|elektron(?:ische|\.)?"
_LEAD_IN = re.compile(
    rf"(?:(?P<stem>{'|'.join(sorted(_STEMS, key=len, reverse=True))})|{_DIGITAL})"
    r"(?:[- ]?(?:ausgabe|ausg\b\.?)|(?= #))[ :#]*",
    re.IGNORECASE | re.ASCII,
)
# What stands between two editions. After a bare dash, the next one may come without a lead-in.
_LINK = re.compile(r" [-–—] |; ?|\. (?![-–—] )")
_OLD_SIGN = re.compile(r"\. [-–—] ")
_IMPRINT_OPENS = re.compile(r"[^\W\d][^:()\d]{0,60} : ")
_ABBREVIATION = re.compile(
    r"(?:\b(?:\w|Abt|Assoc|Bibl|Co|Comp|Corp|Ges|Inc|Inst|Libr|Ltd|Pr|Publ|Serv|Soc|Univ|Verl)|[a-z](?:pr|bibl|verl))$"
)
_SERIES_WITHOUT_STOP = re.compile(r"(?<= )([\w-]{4,30}) \((?=[^\W\d])")
_FILM_WIDTH = re.compile(r"\d+ ?mm")
_OLD_UNIT = re.compile(r"\bMikrofilm(e?)\b(?!-)")
_UNKNOWN = re.compile(r"\[(?:s\. ?[ln]|o\. ?[ov])\.\]", re.IGNORECASE)


def names_no_carrier(note: Field) -> bool:
    lead_in = _LEAD_IN.match(note.get("a"))
    return not (lead_in and lead_in["stem"])


def is_chained(text: str) -> bool:
    """Whether the text goes on to a further edition, or to a further part after the older sign `. - `."""
    return bool(_OLD_SIGN.search(text)) or any(_LEAD_IN.match(text, link.end()) for link in _LINK.finditer(text))


def read_older_note(note: Field, index: Index) -> list[Reproduction]:
    """One reproduction for each edition in the note. None at all for a note in free wording."""
    text = " ".join(" # ".join(value for code, value in note.subfields if code not in "TU").split())
    editions = _editions(text)
    if any(part[:1].islower() or part[:1].isdigit() for _carrier, part in editions):
        return []  # no place follows the lead-in
    return [_read(carrier, part, index) for carrier, part in editions]


def _editions(text: str) -> list[tuple[str, str]]:
    lead_in = _LEAD_IN.match(text)
    if not lead_in:
        return []
    editions, start = [], lead_in.end()
    for link in _LINK.finditer(text, start):
        if link.start() < start:
            continue
        following = _LEAD_IN.match(text, link.end())
        is_bare = link[0][0] == " " and text[link.start() - 1] in ".)" and _IMPRINT_OPENS.match(text, link.end())
        if following or (is_bare and text.count("(", start, link.start()) == text.count(")", start, link.start())):
            editions.append((_carrier(lead_in), text[start : link.start()] + "." * (link[0] == ". ")))
            lead_in, start = following or lead_in, following.end() if following else link.end()
    return [*editions, (_carrier(lead_in), text[start:])]


def _carrier(lead_in: re.Match[str]) -> str:
    return _STEMS[lead_in["stem"].lower()] if lead_in["stem"] else DIGITAL


def _with_stop(match: re.Match[str]) -> str:
    """`12 Mikrofiches (Title)` has a series. A bracket after any other word belongs to that word."""
    return f"{match[1]}. (" if named_in(match[1]) else match[0]


def _read(carrier: str, text: str, index: Index) -> Reproduction:
    text = _SERIES_WITHOUT_STOP.sub(_with_stop, text.strip().replace(".(", ". ("))
    text = _OLD_SIGN.sub(". ", text)
    read = read_note(carrier, text if _ABBREVIATION.search(text[-12:-1]) else text.removesuffix("."), index, loose=True)
    publisher = "" if _UNKNOWN.fullmatch(read.publisher) else read.publisher
    if f"{publisher}." in text and _ABBREVIATION.search(publisher[-12:]):
        publisher += "."  # the abbreviation's full stop also served as the separator
    extent, numbering = read.extent, read.numbering
    if extent and not numbering and not named_in(extent) and extent != index.extent:
        extent, numbering = "", extent  # a remark, which must not end up in 4068
    if _FILM_WIDTH.fullmatch(numbering):
        extent, numbering = f"{extent or CARRIERS[carrier].extent()} ; {numbering}", ""
    return replace(
        read,
        places=tuple(place.strip() for place in read.places if place.strip() and not _UNKNOWN.fullmatch(place)),
        publisher=publisher.strip(),
        extent=_OLD_UNIT.sub(lambda unit: "Mikrofilmrollen" if unit[1] else "Mikrofilmrolle", extent),
        numbering=numbering,
    )
