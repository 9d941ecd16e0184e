"""How RDA words a place, a publisher, an extent and an unnumbered series, in whichever field they stand."""

import re
from functools import lru_cache
from typing import NamedTuple

from zdbforms.i18n import gettext_noop as _
from zdbforms.pica.codes import ONLINE
from zdbforms.rules.carriers import CARRIERS, Carrier, named_in
from zdbforms.rules.fixes import closest
from zdbforms.rules.reproduction import UNKNOWN_PLACE, UNKNOWN_PUBLISHER


class Flaw(NamedTuple):
    """`message` is not yet translated, and has places for the `text` and for what is `better`."""

    rule: str
    message: str
    better: str = ""
    certain: bool = False


_NOT_KNOWN = r"\?+|-+|n\. ?n\.?|unbekannt|unknown|nicht (?:ermittelbar|ermittelt|bekannt)|k\. ?a\.?|keine angabe"
_ABBREVIATED_PLACE = re.compile(r"\[?(?:s\. ?l|o\. ?o)\.?\]?|\[?(?:sine loco|ohne ort)\]?", re.IGNORECASE)
_ABBREVIATED_PUBLISHER = re.compile(r"\[?(?:s\. ?n|o\. ?v)\.?\]?|\[?(?:sine nomine|ohne verlag)\]?", re.IGNORECASE)
_UNKNOWN = re.compile(
    rf"\[?(?:(?:\w*ort|verlag|verleger) )?(?:{_NOT_KNOWN})\]?"
    r"|\[?(?:place of publication|publisher) not identified\]?"
    r"|\[?(?:lieu de publication|éditeur) non identifié\]?",
    re.IGNORECASE,
)
_AND_OTHERS = re.compile(r" \[(?:u\. ?a|etc|et al)\.\]$")
_YEAR_AT_END = re.compile(r", \[?(?:1[5-9]|20)[0-9]{2}\??\]?(?: ?[-–] ?(?:[0-9]{4})?)?\]?\.?$")


def _unknown(text: str, abbreviated: re.Pattern[str], phrase: str) -> Flaw | None:
    if text == phrase:
        return None
    is_abbreviated = bool(abbreviated.fullmatch(text))
    is_misspelt = "nicht " in text.lower() and closest(text, [phrase], likeness=0.9)
    if not (is_abbreviated or is_misspelt or _UNKNOWN.fullmatch(text)):
        return None
    message = _("For what is not known, write “%(better)s” in place of “%(text)s”.")
    # Without its brackets, an abbreviation may be a name.
    certain = (is_abbreviated and text[0] + text[-1] == "[]") or f"[{text}]" == phrase
    return Flaw("imprint", message, phrase, certain=certain)


@lru_cache(maxsize=1024)
def place_flaw(text: str) -> Flaw | None:
    if " : " in text:
        return Flaw("imprint", _("“%(text)s” seems to hold both the place and the publisher. Enter them separately."))
    if others := _AND_OTHERS.search(text):
        message = _("“%(text)s” is worded as before RDA. Name the further places, or leave them out without a mark.")
        return Flaw("imprint", message, text[: others.start()])
    return _unknown(text, _ABBREVIATED_PLACE, UNKNOWN_PLACE)


@lru_cache(maxsize=1024)
def publisher_flaw(text: str) -> Flaw | None:
    if year := _YEAR_AT_END.search(text):
        message = _("“%(text)s” ends with a year. The date is entered separately, not with the publisher.")
        return Flaw("imprint", message, text[: year.start()])
    return _unknown(text, _ABBREVIATED_PUBLISHER, UNKNOWN_PUBLISHER)


_VOLUME = r"(?:Band|Bd\.|Nr\.|Nummer|Heft|H\.|No\.|Vol\.|Volume|Tome|T\.|Teil|Folge|Rolle|Reel)"
_NUMBER = r"(?:[0-9]+[a-z]?|[IVXLC]+)(?:[-/,.] ?[0-9]+)*"
_SERIES_NUMBER = re.compile(
    rf"(?:^| ?; ?)(?:{_VOLUME} ?)?{_NUMBER}$"  # Reihe ; 12
    rf"|,? (?:Band|Bd\.|Nr\.|Heft|No\.|Vol\.|Volume) ?{_NUMBER}$",  # Reihe, Band 12
    re.IGNORECASE,
)
_SLASH_LACKING_A_BLANK = re.compile(r"(?<=[^\s-])/ (?=\S)|(?<=\S) /(?=[^\s-])")
_STOP_LACKING_A_BLANK = re.compile(r"(?<=[a-zäöüß]{4})\.(?=[A-ZÄÖÜ][a-zäöüß]{3})")


@lru_cache(maxsize=1024)
def series_flaw(text: str) -> Flaw | None:
    if number := _SERIES_NUMBER.search(text):
        message = _("“%(text)s” has a number, and only an unnumbered series belongs here. Leave the number out.")
        return Flaw("series", message, text[: number.start()])
    if text.startswith("(") and text.endswith(")") and text.count("(") == 1:
        message = _("“%(text)s” stands in round brackets. The title of a series is entered without them.")
        return Flaw("series", message, text[1:-1])
    if " ; " in text and " / " not in text:  # after the slash, the sign parts two statements of responsibility
        return Flaw("series", _("“%(text)s” seems to hold two series. Enter each separately."))
    if _SLASH_LACKING_A_BLANK.search(text):
        message = _("In “%(text)s”, the slash before the responsible body needs a blank on both sides.")
        return Flaw("series", message, _SLASH_LACKING_A_BLANK.sub(" / ", text))
    if _STOP_LACKING_A_BLANK.search(text):
        message = _("In “%(text)s”, the full stop before the subseries needs a blank after it.")
        return Flaw("series", message, _STOP_LACKING_A_BLANK.sub(". ", text))
    return None


_NUMBER_WORDS = {
    "ein": 1,
    "eine": 1,
    "zwei": 2,
    "drei": 3,
    "vier": 4,
    "fünf": 5,
    "sechs": 6,
    "sieben": 7,
    "acht": 8,
    "neun": 9,
    "zehn": 10,
}
_COUNT = r"[0-9]{1,3}\.[0-9]{3}|[0-9]{1,9}"
# "circa 12 Mikrofiches : 48x": an estimate, the count, the unit, and any details after a sign or a conjunction.
_EXTENT = re.compile(
    rf"(?P<about>(?:circa|ca\.) )?(?:(?P<count>{_COUNT}) ?|(?P<word>(?i:{'|'.join(_NUMBER_WORDS)})) )?"
    r"(?P<unit>.*?)(?P<details>(?:,| [(:;+]| (?:in|und|mit) ).*)?",
    re.DOTALL,
)
_OTHER_RIGHT_UNITS = ("Lichtundurchlässiger Mikrofiche", "Lichtundurchlässige Mikrofiches")
_CARRIER_OF_UNIT = {unit: carrier for carrier in CARRIERS.values() for unit in (carrier.singular, carrier.plural)}
_EVERYDAY_UNIT = re.compile(r"(?:microfilm )?(?:reels?|rolls?)|(?:film)?rollen?|filme?|fiches?|dis[ck]s?|cds?|dvds?")


def _carrier_meant(unit: str, usual: Carrier) -> Carrier | None:
    """The carrier of which the unit, as a whole, is a spelling."""
    if " " not in unit and (key := named_in(unit)):
        return CARRIERS[key]
    if usual.kind != ONLINE and _EVERYDAY_UNIT.fullmatch(unit.lower()):
        return usual
    is_more_than_a_unit = bool(named_in(unit))
    return None if is_more_than_a_unit else _CARRIER_OF_UNIT.get(closest(unit, _CARRIER_OF_UNIT, likeness=0.75))


@lru_cache(maxsize=1024)
def extent_flaw(text: str, carrier: Carrier, *, is_complete: bool) -> Flaw | None:
    """`carrier` is the one that the rest of the record names. `repro-carrier` reports an extent that names another."""
    parts = _EXTENT.fullmatch(text)
    assert parts  # every part of the pattern is optional
    unit, details = parts["unit"], parts["details"] or ""
    if unit in _OTHER_RIGHT_UNITS:
        return None
    named = _carrier_meant(unit, carrier)
    if named is None and named_in(unit):
        message = _("In “%(text)s”, put the number in digits before the carrier, and details in brackets after it.")
        return Flaw("repro-extent", message)
    if named is None:
        message = _("“%(text)s” does not name the carrier. The extent begins with it, as in “%(better)s”.")
        return Flaw("repro-extent", message, f"{carrier.extent()} ({text})" if parts["count"] else carrier.extent())
    count = int(parts["count"].replace(".", "")) if parts["count"] else _NUMBER_WORDS.get((parts["word"] or "").lower())
    if count and not is_complete and named.kind != ONLINE:
        message = _("“%(text)s” counts the units, but the publication is not complete. Until then, write “%(better)s”.")
        return Flaw("repro-extent", message, named.extent() + details)
    right = (parts["about"] or "") + named.extent(count or None) + details
    if right in (text, text.replace(".", "", 1)):  # the count may be written 1.200
        return None
    is_certain = bool(count) and unit in (named.singular, named.plural)
    return Flaw("repro-extent", _("The extent is worded “%(better)s”, not “%(text)s”."), right, certain=is_certain)
