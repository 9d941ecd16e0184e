"""The code lists, each code with a label in plain words. Labels are translated when shown."""

from zdbforms.i18n import gettext_noop as _

# 0500, positions 1 to 3
PRINT, ONLINE, DISC, MICROFORM = "A", "O", "S", "E"
RECORD_TYPES = {
    PRINT: _("Print"),
    ONLINE: _("Online"),
    DISC: _("Disc"),
    MICROFORM: _("Microform"),
    "B": _("Audiovisual"),
    "C": _("Braille"),
    "Z": _("Media kit"),
}
LEVELS = {
    "b": _("Journal or newspaper"),
    "d": _("Monographic series"),
}
STATUSES = {
    "x": _("Ordinary"),
    "v": _("Locked: only the central editors may correct it"),
    "a": _("Provisional"),
    "q": _("Never published"),
}

CODES_0600 = {
    "ld": _("Digitised with the original layout"),
    "dm": _("Digitisation master"),
    "la": _("Long-term archiving"),
    "mm": _("Microform master"),
    "sm": _("Secondary microform (older records)"),
    "zt": _("Newspaper"),
    "ag": _("Aggregator database"),
    "al": _("Alliance licence"),
    "ad": _("Alliance licence, funded by the DFG"),
    "nl": _("National licence"),
    "nk": _("National consortium"),
    "pu": _("Pay per use"),
    "es": _("Deacidified"),
    "ks": _("Not acid-free"),
    "sf": _("Acid-free"),
    "fp": _("Formerly a journal"),
    "fr": _("Formerly a series"),
    "kt": _("Maps"),
    "mt": _("Music recording"),
    "tt": _("Sound recording"),
    "vi": _("Video recording"),
    "nt": _("Printed music"),
    "mw": _("Multi-volume work"),
    "pa": _("Parliamentary publication"),
    "rs": _("Restitution holdings"),
    "wl": _("Weblog"),
    "mg": _("Merged record"),
    "nw": _("Newly entered title"),
}
# Valid in a record, but retired or set only by the DNB.
OTHER_CODES_0600 = ("pt", "sw", "wk", "ee", "vt", "ra", "rb", "rc", "rg", "rm", "ro", "rt", "ru")

CODES_1140 = {
    "aa": _("Official gazette"),
    "ab": _("Abstracts"),
    "az": _("Advertising paper"),
    "bi": _("Bibliography"),
    "kt": _("Library catalogue"),
    "da": _("Database"),
    "di": _("Directory"),
    "es": _("Law reports"),
    "ft": _("Trade paper"),
    "fz": _("Company magazine"),
    "fb": _("Progress report"),
    "ha": _("Budget"),
    "il": _("Illustrated magazine"),
    "in": _("Index"),
    "ko": _("Conference proceedings"),
    "mg": _("Magazine"),
    "me": _("Trade fair paper"),
    "rf": _("Review journal"),
    "re": _("Report series"),
    "sc": _("School publication"),
    "st": _("Statistics"),
    "ws": _("Website"),
    "ub": _("Translation journal"),
    "ao": _("Newspaper for the general public"),
    "eo": _("Newspaper for a restricted public"),
    "up": _("National newspaper"),
    "rp": _("Regional newspaper"),
    "lp": _("Local newspaper"),
}

# 1800
FREQUENCIES = {
    "d": _("Daily"),
    "t": _("Three to five times a week"),
    "c": _("Twice a week"),
    "w": _("Weekly"),
    "j": _("Three times a month"),
    "e": _("Every two weeks"),
    "s": _("Twice a month"),
    "m": _("Monthly"),
    "b": _("Every two months"),
    "q": _("Quarterly"),
    "i": _("Three times a year"),
    "f": _("Twice a year"),
    "a": _("Yearly"),
    "g": _("Every two years"),
    "h": _("Every three years"),
    "z": _("Irregular or other"),
}

# 4085 $x and $z
ADDRESS_ORIGINS = {
    "D": _("Digitisation"),
    "H": _("Publisher"),
    "L": _("Long-term archiving"),
    "N": _("Long-term archiving at a national library"),
    "R": _("Resolving system"),
    "A": _("Agency"),
    "C": _("Archiving"),
    "G": _("Aggregator"),
    "F": _("Electronic Journals Library (EZB)"),
    "T": _("Database information system (DBIS)"),
}
ADDRESS_ACCESS = {
    "LF": _("Free, without registration"),
    "KF": _("Free after registration"),
    "KW": _("Partly free (moving wall)"),
    "NL": _("National licence"),
    "PU": _("Pay per use"),
}

# The German term, which stands in the record, and the label.
_CONTENT = {
    "txt": ("Text", _("Text")),
    "sti": ("unbewegtes Bild", _("Still image")),
    "ntm": ("Noten", _("Notated music")),
    "cri": ("kartografisches Bild", _("Cartographic image")),
    "crd": ("kartografischer Datensatz", _("Cartographic dataset")),
    "crm": ("kartografisches bewegtes Bild", _("Cartographic moving image")),
    "crt": ("kartografisches taktiles Bild", _("Cartographic tactile image")),
    "crf": ("kartografische dreidimensionale Form", _("Cartographic three-dimensional form")),
    "crn": ("kartografische taktile dreidimensionale Form", _("Cartographic tactile three-dimensional form")),
    "cod": ("Computerdaten", _("Computer dataset")),
    "cop": ("Computerprogramm", _("Computer program")),
    "prm": ("aufgeführte Musik", _("Performed music")),
    "spw": ("gesprochenes Wort", _("Spoken word")),
    "snd": ("Geräusche", _("Sounds")),
    "tdi": ("zweidimensionales bewegtes Bild", _("Two-dimensional moving image")),
    "tdm": ("dreidimensionales bewegtes Bild", _("Three-dimensional moving image")),
    "tdf": ("dreidimensionale Form", _("Three-dimensional form")),
    "ntv": ("Bewegungsnotation", _("Notated movement")),
    "tct": ("taktiler Text", _("Tactile text")),
    "tci": ("taktiles Bild", _("Tactile image")),
    "tcm": ("taktile Noten", _("Tactile notated music")),
    "tcn": ("taktile Bewegungsnotation", _("Tactile notated movement")),
    "tcf": ("taktile dreidimensionale Form", _("Tactile three-dimensional form")),
    "xxx": ("Sonstige", _("Other")),
    "zzz": ("nicht spezifiziert", _("Unspecified")),
}
_MEDIA = {
    "n": ("ohne Hilfsmittel zu benutzen", _("Unmediated")),
    "c": ("Computermedien", _("Computer")),
    "h": ("Mikroform", _("Microform")),
    "s": ("audio", _("Audio")),
    "v": ("video", _("Video")),
    "g": ("projizierbar", _("Projected")),
    "p": ("mikroskopisch", _("Microscopic")),
    "e": ("stereografisch", _("Stereographic")),
    "x": ("Sonstige", _("Other")),
    "z": ("nicht spezifiziert", _("Unspecified")),
}
_CARRIER = {
    "nc": ("Band", _("Bound volume")),
    "nb": ("Blatt", _("Sheet")),
    "no": ("Karte", _("Card")),
    "na": ("Rolle", _("Roll")),
    "nn": ("Flipchart", _("Flipchart")),
    "nr": ("Gegenstand", _("Object")),
    "nz": ("Sonstige Datenträger, die ohne Hilfsmittel zu benutzen sind", _("Other unmediated carrier")),
    "cr": ("Online-Ressource", _("Online resource")),
    "cd": ("Computerdisk", _("Computer disc")),
    "ce": ("Computerdisk-Cartridge", _("Computer disc cartridge")),
    "cb": ("Computerchip-Cartridge", _("Computer chip cartridge")),
    "ck": ("Speicherkarte", _("Memory card")),
    "ca": ("Magnetbandcartridge", _("Tape cartridge")),
    "cf": ("Magnetbandkassette", _("Tape cassette")),
    "ch": ("Magnetbandspule", _("Tape reel")),
    "cz": ("Sonstige Computermedien", _("Other computer carrier")),
    "he": ("Mikrofiche", _("Microfiche")),
    "hf": ("Mikrofichekassette", _("Microfiche cassette")),
    "hj": ("Mikrofilmrolle", _("Microfilm roll")),
    "hd": ("Mikrofilmspule", _("Microfilm reel")),
    "hb": ("Mikrofilm-Cartridge", _("Microfilm cartridge")),
    "hc": ("Mikrofilmkassette", _("Microfilm cassette")),
    "hh": ("Mikrofilmstreifen", _("Microfilm strip")),
    "ha": ("Mikrofilmlochkarte", _("Aperture card")),
    "hg": ("Lichtundurchlässiger Mikrofiche", _("Micro-opaque")),
    "hz": ("Sonstige Mikroformen", _("Other microform")),
    "sd": ("Audiodisk", _("Audio disc")),
    "ss": ("Audiokassette", _("Audio cassette")),
    "vd": ("Videodisk", _("Video disc")),
    "vf": ("Videokassette", _("Video cassette")),
    "gs": ("Dia", _("Slide")),
    "zu": ("nicht spezifiziert", _("Unspecified")),
}
_ROLES = {
    "aut": ("Verfasser", _("Author of the serial")),
    "isb": ("Herausgebendes Organ", _("Issuing body")),
    "edt": ("Herausgeber", _("Editor of the serial")),
    "edd": ("Chefredakteur", _("Editor-in-chief")),
    "pbl": ("Verlag", _("Publisher")),
    "prt": ("Drucker", _("Printer")),
    "oth": ("Sonstige", _("Other")),
}


def _column(rows: dict[str, tuple[str, str]], number: int) -> dict[str, str]:
    return {code: row[number] for code, row in rows.items()}


CONTENT_TYPES, MEDIA_TYPES, CARRIER_TYPES = _column(_CONTENT, 1), _column(_MEDIA, 1), _column(_CARRIER, 1)
TERMS = {"0501": _column(_CONTENT, 0), "0502": _column(_MEDIA, 0), "0503": _column(_CARRIER, 0)}
ROLES, ROLE_TERMS = _column(_ROLES, 1), _column(_ROLES, 0)
# Audio, film, microscopic, projected, stereographic and video carriers, too rare in serials to be offered.
OTHER_CARRIER_TYPES = (
    *("sb", "se", "sg", "si", "sq", "st", "sw", "sz", "mc", "mf", "mo", "mr", "mz"),
    *("pp", "pz", "gc", "gd", "gf", "gt", "eh", "es", "ez", "vc", "vr", "vz"),
)

# GND terms for 1131 and 1130, by IDN
CONTENT_TERMS = {
    "040674886": _("Journal"),
    "040675106": _("Newspaper"),
    "041799984": _("Monographic series"),
    "04077211X": _("School programme"),
    "040111199": _("Database"),
    "959344357": _("Website"),
    "964066505": _("Weblog"),
    "941475360": _("Loose-leaf publication"),
}
CONTENT_TERM_IDNS = {
    "Zeitschrift": "040674886",
    "Zeitung": "040675106",
    "Monografische Reihe": "041799984",
    "Schulprogramm": "04077211X",
    "Datenbank": "040111199",
    "Website": "959344357",
    "Weblog": "964066505",
    "Loseblattsammlung": "941475360",
}
CARRIER_TERMS = {
    "041393074": _("CD-ROM"),
    "958745404": _("DVD-ROM"),
    "958745307": _("DVD-Video"),
    "958745374": _("DVD-Audio"),
    "955174880": _("CD"),
    "987241141": _("Blu-ray disc"),
    "04122115X": _("Diskette"),
    "97051350X": _("USB stick"),
}
GND_NUMBERS = {
    "040674886": "4067488-5",
    "040675106": "4067510-5",
    "041799984": "4179998-7",
    "04077211X": "4077211-1",
    "040111199": "4011119-2",
    "959344357": "4596172-4",
    "041393074": "4139307-7",
}

DESIGNATORS = {
    "4243": ("Erscheint auch als", "Erscheint mit"),
    "4255": ("Nachdruck von", "Nachgedruckt als", "Faksimile von", "Faksimile"),
    "4256": ("Elektronische Reproduktion von", "Reproduktion von", "Elektronische Reproduktion", "Reproduziert als"),
}
# The designators of 4244 after f# and after s#.
PREDECESSORS = (
    "Fortsetzung von",
    "Teilweise Fortsetzung von",
    "Ersatz von",
    "Teilweise Ersatz von",
    "Vereinigung von",
    "Darin aufgegangen",
    "Teilweise darin aufgegangen",
    "Abgespalten von",
)
SUCCESSORS = (
    "Fortgesetzt durch",
    "Teilweise fortgesetzt durch",
    "Ersetzt durch",
    "Teilweise ersetzt durch",
    "Aufgegangen in",
    "Teilweise aufgegangen in",
    "Gesplittet in",
    "Vereinigt, um ... zu bilden",
)

# 4233 $a
PRESERVATION_ACTIONS = {
    "aa": _("Archiving is ensured"),
    "ab": _("Archiving is planned"),
    "ac": _("Archiving is not possible"),
    "ba": _("Deacidified"),
    "bb": _("Deacidification is planned"),
    "bc": _("Deacidification is not possible"),
    "ca": _("Digitised"),
    "cb": _("Digitisation is planned"),
    "cc": _("Digitisation is not possible"),
    "cd": _("A digital copy or parallel edition is available elsewhere"),
    "da": _("Filmed"),
    "db": _("Filming is planned"),
    "dc": _("Filming is not possible"),
    "eb": _("Archiving is to be considered"),
}
