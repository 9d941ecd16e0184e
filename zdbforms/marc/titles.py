"""MARC 130, 240 to 247, 490 and 730: titles."""

from collections.abc import Iterator

from zdbforms.marc.source import Mapped, Pairs, Source, Sources, data_field, non_sorting

_PUNCTUATION = {"d": " : ", "f": " = ", "h": " / ", "e": " / "}


def _joined(parts: Pairs) -> str:
    """Parts of a title as one MARC subfield, with their ISBD signs between them."""
    return "".join(
        (_PUNCTUATION.get(code, ". ") if position else "") + non_sorting(value.strip())
        for position, (code, value) in enumerate(parts)
    )


def _subseries(sources: Sources, title: Source) -> Pairs:
    """Each script's title gets the subseries in that script, and those that are entered only once."""
    pairs = []
    for source in sources["4005"]:
        if not source.script or source.script == (title.script or "Latn"):
            copy = Source(source.field)
            pairs += [("n", copy.take("l")), ("p", _joined(copy.take_all("radfhe")))]
            source.left, source.untouched = copy.left, False
    return pairs


def _title_statement(sources: Sources, source: Source) -> Pairs:
    responsibility = source.take("h") or " ; ".join(dict.fromkeys(body for _code, body in source.take_all("e")))
    return [
        ("a", non_sorting(source.take("a"))),
        ("h", source.take("n")),
        ("b", _joined(source.take_all("df"))),
        *_subseries(sources, source),
        ("c", responsibility),
    ]


def _one_per_script(sources: list[Source]) -> list[Source]:
    """The first field and its twins, for MARC fields that do not repeat."""
    first: dict[str, Source] = {}
    for source in sources:
        if not source.pair or sources[0].pair in ("", source.pair):
            first.setdefault(source.script or "Latn", source)
    return list(first.values())


def title_fields(sources: Sources) -> Iterator[Mapped]:
    has_creator = bool(sources["3000"] or sources["3100"])
    preferred = _one_per_script(sources["3210"])
    for source in sources["3210"]:
        tag, indicators = ("730", "0#") if source not in preferred else ("240", "10") if has_creator else ("130", "0#")
        yield data_field(tag, indicators, [("a", non_sorting(source.take("a"))), *source.take_all("fgnp")]), source
    for source in _one_per_script(sources["4000"]):
        yield data_field("245", "10" if has_creator or preferred else "00", _title_statement(sources, source)), source
    for source in sources["3260"]:
        yield data_field("246", "3#", [("a", non_sorting(source.take("a")))]), source
    for source in sources["4212"]:
        yield data_field("246", "1#", [("i", source.take("b")), ("a", non_sorting(source.take("a")))]), source
    for source in sources["4213"]:
        title = non_sorting(source.take("a"))
        yield data_field("247", "10", [("a", title), ("f", source.take("b")), ("g", source.take("p"))]), source
    for tag, indicators in (("4170", "1#"), ("4190", "0#")):
        for source in sources[tag]:
            yield data_field("490", indicators, [("a", non_sorting(source.take("a"))), ("v", source.take("l"))]), source
