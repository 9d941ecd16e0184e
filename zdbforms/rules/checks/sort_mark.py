"""The `@` that marks where a title starts to sort."""

import re
from collections.abc import Iterator, Sequence

from zdbforms.i18n import gettext as _
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix

# By language code. A word with ? is also a numeral, a pronoun or a preposition, so only a person can tell.
_ARTICLES = {
    "ger": "der die das des dem den ein? eine? einer? eines? einem? einen?",
    "eng": "the a? an",
    "fre": "le la les l' un? une?",
    "ita": "il lo la i? gli le l' un? uno? una? un'",
    "spa": "el la lo? los las un? una?",
    "cat": "el els la les l' un? una?",
    "por": "o? a? os as um? uma?",
    "dut": "de het 't een?",
    "afr": "die 'n",
    "dan": "den? det? de? en? et?",
    "nor": "den? det? de? en? ei? et?",
    "swe": "den? det? de? en? ett?",
    "hun": "a? az egy?",
    "yid": "der di dos a? an",
    "gre": "ho hē to ta hoi",
    "ara": "al-",
    "heb": "ha- he-",
}
ARTICLES = {
    language: {word.rstrip("?"): not word.endswith("?") for word in words.split()}
    for language, words in _ARTICLES.items()
}
# Tried where the language is not stated. 1500 names that of the serial, never that of a reproduction's series.
_UNSTATED = ("ger", "eng", "fre")
_NO_ARTICLE = re.compile(
    r"(los (angeles|alamos)|las (vegas|palmas)|la (paz|plata|jolla|rochelle|spezia|habana|coruña|chaux)"
    r"|le (havre|mans|locle)|el (salvador|paso|niño)|den (haag|helder)|des moines|de facto|de jure|l'aquila"
    r"|a (priori|posteriori|cappella|la|to|and|is|bis|[a-z]))\b"
)
_IN_LATIN_WORD = re.compile("[0-9A-Za-zÀ-ɏḀ-ỿ]")  # Arabic and Hebrew join the article to its word
_LEADING = re.compile(r"""[\["„“«»(]?(?P<word>['’]?[^\W\d]+(?:['’-]|(?=[ @])))(?P<gap> ?)(?=[\["„“«»(]?\w|@)""")


def check(record: Record) -> Iterator[Finding]:
    languages = [code for code in record.values("010@", "a") if code not in ("mul", "und", "zxx")]
    for field in record.all("021A"):
        yield from _check_title(record, field, languages or _UNSTATED)
    for field in record.all("036L"):
        yield from _check_title(record, field, [*languages, "ger"])


def _article(title: str, languages: Sequence[str]) -> tuple[re.Match[str], bool] | None:
    """The leading article, and whether it surely is one."""
    match = _LEADING.match(title)
    if not match or _NO_ARTICLE.match(title[match.start("word") :].lower().replace("’", "'")):
        return None
    word = match["word"].lower().replace("’", "'")
    known = [ARTICLES[language][word] for language in languages if word in ARTICLES.get(language, ())]
    if not known and word != "the":
        return None
    return match, all(known) and not match["word"][1:].isupper()  # in capitals it may be an acronym


def _check_title(record: Record, field: Field, languages: Sequence[str]) -> Iterator[Finding]:
    def fix(label: str, title: str, certain: bool = False) -> Fix:
        return Fix(label, ((field, field.with_value("a", title)),), certain)

    title = field.get("a")
    if field.get("U") not in ("", "Latn"):
        return
    before, mark, after = title.partition("@")
    match, certain = _article(title, languages) or (None, False)
    start = match.end() if match else 0
    head, tail = title[:start], title[start:]
    if match and not mark:
        message = _("The title begins with the article “%(word)s”. Put @ before the first word that sorts.")
        message %= {"word": match["word"]}
        fixes = [fix(_("Mark the word after the article"), f"{head}@{tail}", certain)]
    elif mark and _IN_LATIN_WORD.match(before[-1:]):
        message = _("@ stands inside a word, and sorting would start there. Put it before the first word that sorts.")
        if head == before:
            fixes = [fix(_("Mark the word after the article"), f"{head} @{after.lstrip()}", certain)]
        else:
            # Only the first @ is a mark, so one more lets the other stay a letter.
            fixes = [
                fix(_("Correct the @"), head + "@" * bool(match) + tail.replace("@", "")),
                fix(_("Keep it as text"), f"{head}@{tail}"),
            ]
    else:
        return
    yield finding("sort-mark", record, display_tag(field), message, field, "a", fixes)
