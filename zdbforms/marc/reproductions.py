"""MARC 530 and 533: a note for each 4237, and one 533 for each reproduction in either edition."""

import re
from collections.abc import Iterator
from itertools import chain, repeat, zip_longest

from zdbforms.marc import coded
from zdbforms.marc.description import readable_date
from zdbforms.marc.source import Mapped, Pairs, Source, Sources, data_field, non_sorting

Entry = tuple[Pairs, str]
"""The 533 subfields of an index field, and the pattern that finds it in a note."""


def _imprint(source: Source) -> Entry:
    subfields = source.take_all("pn", "bc")
    return subfields, "^" + " [;:] ".join(re.escape(value.strip()) for _code, value in subfields) + r"(?=[,.]|$)"


def _date(source: Source) -> Entry:
    date = readable_date(source)
    source.take_all("ab")
    return [("d", date)], rf", {re.escape(date)}(?![-–\d])"


def _series(source: Source) -> Entry:
    title = " / ".join(value for _code, value in source.take_all("ab"))
    return [("f", non_sorting(title))], rf"(?:\(| ; ){re.escape(title.replace('@', '', 1))}(?:\)| ; )"


def _distribute(notes: list[str], entries: list[Entry], *, single: bool) -> list[Pairs]:
    """The subfields for each note, then those of the index fields that no note accounts for.

    Reproductions that share an index field all get it. A field that differs from every note, as after a slip,
    goes to the first note that has none. A note has a `single` imprint and date, but any number of series.
    """
    found = [[entry for entry in entries if re.search(entry[1], note)] for note in notes]
    if single:
        found = [sorted(matches, key=lambda entry: -len(entry[1]))[:1] for matches in found]
    spare = [entry for entry in entries if not any(entry in matches for matches in found)]
    for note, matches in zip(notes, found, strict=True):
        if len(notes) == 1 and not single:
            matches += spare
            spare = []
        elif spare and not matches and (single or "(" in note):
            matches.append(spare.pop(0))
    return [
        [pair for subfields, _pattern in matches for pair in subfields] for matches in found + [[one] for one in spare]
    ]


def _extent(note: str, extent: str) -> str:
    """4068 stands once. Where the reproductions' counts differ, only the notes have them."""
    counted = re.search(rf"\. (\d+ {re.escape(extent[:-1])}[\w-]*)", note) if extent[:1].isalpha() else None
    return counted[1] if counted else extent


def _from_index_fields(sources: Sources) -> Iterator[Mapped]:
    notes = [source.field for source in sources["4237"] if source.is_latin]
    texts = [note.get("b") or note.get("a") for note in notes]
    imprints = _distribute(texts, [_imprint(source) for source in sources["4048"]], single=True)
    dates = _distribute(texts, [_date(source) for source in sources["1109"]], single=True)
    series = _distribute(texts, [_series(source) for source in sources["4119"]], single=False)
    lead_ins = [[("a", note.get("a"))] if note.has("b") else [] for note in notes]
    rows = list(zip_longest(lead_ins, imprints, dates, series, fillvalue=Pairs()))
    extent = sources.first("4068").take("a") if rows else ""
    for (lead_in, imprint, date, titles), text in zip(rows, chain(texts, repeat("")), strict=False):
        yield data_field("533", "##", [*lead_in, *imprint, *date, ("e", _extent(text, extent)), *titles]), None


def _from_details(sources: Sources, source: Source) -> Mapped:
    """For a serial, $7 gives the years of the issues that were reproduced."""
    subfields = [pair for code in "ambcde" for pair in source.take_all(code)]
    subfields += [("f", non_sorting(title)) for _code, title in source.take_all("f")] + source.take_all("n")
    if source.peek("g"):
        form = coded.form_of_item(sources.record).strip() or coded.FILL
        subfields.append(("7", coded.dates(source, "g", "h") + coded.FILL * 5 + form))
    return data_field("533", "##", subfields), source


def reproduction_fields(sources: Sources) -> Iterator[Mapped]:
    for source in sources["4237"]:
        parts = (source.take("a").strip(), source.take("b").strip())
        yield data_field("530", "##", [("a", ": ".join(filter(None, parts)))]), source
    yield from _from_index_fields(sources)
    yield from (_from_details(sources, source) for source in sources["4238"])
