"""MARC 0XX: identifiers, codes and classification."""

from collections.abc import Iterator

from pymarc import Field as MarcField

from zdbforms.marc.source import Sources, data_field

_PARALLEL_EDITIONS = {"a": "b", "o": "c", "p": "d"}
_URN_RESOLVER = "https://nbn-resolving.org/"


def _identifiers(sources: Sources) -> Iterator[MarcField]:
    if idn := sources.record.value("003@", "0"):
        yield data_field("016", "7#", [("a", idn), ("2", "DE-101")])
    if zdb_id := sources.first("2110").take("0"):
        yield data_field("016", "7#", [("a", zdb_id), ("2", "DE-600")])
        yield data_field("035", "##", [("a", f"(DE-599)ZDB{zdb_id}")])
    for source in sources["2010"]:
        yield data_field("022", "##", [("a", source.take("0")), ("l", source.take("l")), *source.take_all("m")])
    for source in sources["2013"]:
        yield data_field("029", "a" + _PARALLEL_EDITIONS.get(source.take("S"), "#"), [("a", source.take("0"))])
    for source in sources["2050"]:
        if urn := source.take("0"):
            yield data_field("024", "7#", [("a", urn), ("2", "urn")])
            yield data_field("856", "40", [("u", _URN_RESOLVER + urn), ("x", "Resolving-System")])
    for source in sources["2051"]:
        if doi := source.take("0"):
            yield data_field("024", "7#", [("a", doi), ("2", "doi")])


def number_fields(sources: Sources) -> Iterator[MarcField]:
    """Runs after the control fields: 090 gets the codes for which 008 has no place."""
    yield from _identifiers(sources)
    rules = sources.first("1505")
    yield data_field("040", "##", [("b", rules.take("b") or "ger"), *rules.take_all("e")])
    yield data_field("041", "##", [pair for source in sources["1500"] for pair in source.take_all("ac", "ah")])
    yield data_field("044", "##", sources.first("1700").take_all("a", "c"))
    if groups := sources.first("5080").take_all("e", "a"):
        yield data_field("082", "74", [*groups, ("q", "DE-600"), ("2", "23sdnb")])
        yield data_field("084", "##", [*groups, ("q", "DE-600"), ("2", "sdnb")])
    yield data_field("090", "##", sources.first("0600").take_all("a", "n") + sources.first("1140").take_all("0", "n"))
