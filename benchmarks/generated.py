"""Invented records of the size and mix of real ones, as normalized PICA+. The same on every run.

A few words are very common and most are rare. Three in ten records are reproductions, one in three predates RDA,
and the text is decomposed, as the DNB delivers it.
"""

import random
import unicodedata
from collections.abc import Callable, Iterator
from itertools import accumulate, product

from zdbforms.pica import identifiers

_COMMON = "Zeitschrift Bericht Mitteilungen Jahrbuch Geschichte Verein Nachrichten Blätter Archiv Journal Schule Kunst"
_SYLLABLES = "ba ber dor fel gün ha kir lan mö nau pel ra sen tal ul vo wes zim ach ing ost eck rie schu lü"
_INVENTED = ["".join(parts).title() for parts in product(_SYLLABLES.split(), repeat=3)]
random.Random(0).shuffle(_INVENTED)
WORDS = _COMMON.split() + _INVENTED
PLACES = ["Berlin", "München", "Köln", "Leipzig", "Wien", "Frankfurt am Main", "Zürich", *_INVENTED[-500:]]
_WORD_WEIGHTS = list(accumulate(1 / (rank + 2) for rank in range(len(WORDS))))
_PLACE_WEIGHTS = _WORD_WEIGHTS[: len(PLACES)]


def _checked(digits: str, is_valid: Callable[[str], bool]) -> str:
    return next(filter(is_valid, (digits + check for check in "0123456789X")))


def idn(number: int) -> str:
    return _checked(str(90_000_000 + number), identifiers.is_idn)


def zdb_id(number: int) -> str:
    return _checked(f"{9_000_000 + number}-", identifiers.is_zdb_id)


def _issn(number: int) -> str:
    return _checked(f"{9000 + number // 1000}-{number % 1000:03}", identifiers.is_issn)


def _words(chance: random.Random, least: int, most: int) -> str:
    return " ".join(chance.choices(WORDS, cum_weights=_WORD_WEIGHTS, k=chance.randint(least, most)))


def _place(chance: random.Random) -> str:
    return chance.choices(PLACES, cum_weights=_PLACE_WEIGHTS)[0]


def _reproduction(chance: random.Random, number: int) -> Iterator[str]:
    place, year, series = _place(chance), chance.randint(1998, 2024), f"Digitale Sammlung {_words(chance, 1, 1)}"
    yield f"009Q $uhttps://example.org/serials/{number}$xD$zLF"
    yield f"011B $a{year}$b{year}$n{year}"
    yield from ("016A $acr", "017A $ald$adm", "033Q $aOnline-Ressource", "046G $aReproduktion")
    yield f"033N $p{place}$nLandesbibliothek {place}"
    yield f"036L $a{series}"
    yield f"037G $aOnline-Ausgabe$b{place} : Landesbibliothek {place}, {year}. Online-Ressource. ({series})"
    yield f"039I $aElektronische Reproduktion von$9{idn(number + 2_000_000)}"


def _date(chance: random.Random, first: int, last: int | None) -> str:
    """One in three has a date as found."""
    if last is None:
        sort_form, wordings = f"$a{first}", [f"[{first}]-", f"[{first}?]-", f"Mai {first}-"]
    else:
        sort_form = f"$a{first}$b{last}"
        wordings = [f"{first}-[{last}]", f"[{first}-{last}]", f"{first} [?]-{last} [?]", f"Mai {first}-Juni {last}"]
    if first == last:
        return f"{sort_form}$n{first}"
    return f"{sort_form}$n{chance.choice(wordings)}" if chance.random() < 1 / 3 else sort_form


def _national_library(chance: random.Random) -> Iterator[str]:
    """Fields without rules, each of which gives a warning."""
    if chance.random() < 0.6:
        yield f"006U $0{chance.randint(1, 99):02},A{chance.randint(1, 52):02},{chance.randrange(10_000):04}"
        yield f"045E $e{chance.randrange(1, 100):02}0"
        yield f"047A $SZS-F$aLaut Verlag {_words(chance, 1, 3)} {chance.randint(1, 28)}.{chance.randint(1, 12)}."
    if chance.random() < 0.4:
        subject = idn(chance.randrange(4_000_000, 5_000_000))
        yield f"041A $9{subject}$7Ts1$Vsaz$Agnd$0{subject[1:8]}-1$a{_words(chance, 1, 2)}"
        yield from ("041A/01 $af Zeitschrift", "041A/09 $eDE-101$rDE-101")
        notation = f"{chance.uniform(1, 999):08.4f}"
        yield from (f"045F $eDDC22ger$a{notation}", f"045F/01 $a{notation[:5]}")
        yield f"047B $a{chance.randint(1, 99)}!({chance.randint(1, 28):02}-{chance.randint(1, 12):02}-16)"


def _fields(chance: random.Random, number: int) -> Iterator[str]:
    is_online, is_rda, has_ended = chance.random() < 0.3, chance.random() < 0.67, chance.random() < 0.7
    first = 2020 - int(chance.triangular(0, 300, 0)) - (30 if is_online else 0)
    last = min(first + int(chance.expovariate(1 / 15)), 2020)
    body = f"Gesellschaft für {_words(chance, 1, 3)}"
    stamp = f"{chance.randint(1, 9999):04}:{chance.randint(1, 28):02}-{chance.randint(1, 12):02}-19"
    yield from ("001@ $01-2$a8", f"001A $0{stamp}", f"001B $0{stamp}$t12:00:00.000", f"001D $0{stamp}", "001U $0utf8")
    yield from ("001X $00", *_national_library(chance))
    yield from (f"002@ $0{'O' if is_online else 'A'}bvz", "002C $aText$btxt", "010@ $ager", "019@ $aXA-DE", "018@ $az")
    yield "002D $aComputermedien$bc" if is_online else "002D $aohne Hilfsmittel zu benutzen$bn"
    yield "002E $aOnline-Ressource$bcr" if is_online else "002E $aBand$bnc"
    yield from (f"003@ $0{idn(number)}", f"006Z $0{zdb_id(number)}", f"007G $aZDB$0{zdb_id(number)}")
    yield f"007I $So$0{chance.randrange(10**9)}"
    if chance.random() < 0.4:
        yield f"005A $0{_issn(number)}"
    if is_rda:
        yield "010E $erda"
    yield f"011@ {_date(chance, first, last if has_ended else None)}"
    yield "013D $9040674886$7Tsz$Vsaz$Agnd$04067488-5$aZeitschrift"
    yield f"021A $a{chance.choice(['', '', '', 'Die @'])}{_words(chance, 2, 5)}$d{_words(chance, 1, 4)}$h{body}"
    yield f"029F $9{idn(chance.randrange(1_000_000, 2_000_000))}$7Tb1$Vkiz$Agnd$a{body}$BHerausgebendes Organ$4isb"
    yield f"031@ $a1 ({first})-" + (f"{last - first + 1} ({last}) ; damit Erscheinen eingestellt" if has_ended else "")
    yield f"031N $d1$j{first}" + (f"$n{last - first + 1}$k{last}" if has_ended else "$6")
    yield f"033A $p{_place(chance)}$n{_words(chance, 1, 1)}-Verlag"
    yield f"045U $e{chance.choice(['020', '330', '370', '610', '943'])}"
    yield f"046P $aErscheint unregelmäßig, anfangs als Beilage zu {_words(chance, 2, 4)}"
    for _ in range(chance.choice([0, 0, 1, 2])):
        other = chance.randrange(3_000_000, 4_000_000)
        expansion = f"$gAbvz$0{zdb_id(other % 900_000)}$Y{_words(chance, 3, 7)}$6{_place(chance)}$H{first - 9}-{first}"
        yield f"039E $bf$aFortsetzung von$9{idn(other)}{expansion}"
    yield from _reproduction(chance, number) if is_online else ["034I $a30 cm"]


def records(count: int) -> Iterator[str]:
    """A longer run begins with the records of a shorter one."""
    chance = random.Random(1)
    for number in range(count):
        fields = sorted(_fields(chance, number), key=lambda field: field[:4])
        yield unicodedata.normalize("NFD", "\x1e".join(fields).replace("$", "\x1f") + "\x1e\n")
