"""Widgets for inputs that hold a list of values.

The editor has about a hundred of them, and lists of some hundred languages. So they write their HTML directly:
Django's template for each <option> alone would take longer than the editor may take to open.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from html import escape
from typing import Any

from django import forms
from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext

Choices = Callable[[str], Mapping[str, str]]  # from the language to the names by code


def translated(labels: Mapping[str, str]) -> Choices:
    return lambda _language: {code: gettext(label) for code, label in labels.items()}


def verbatim(terms: Sequence[str]) -> Choices:
    return lambda _language: {term: term for term in terms}


def usual_first(choices: Choices, usual: Sequence[str]) -> Choices:
    return lambda language: dict.fromkeys(usual, "") | dict(choices(language))


def _attributes(attrs: Mapping[str, Any]) -> str:
    return "".join([f' {name}="{escape(str(value))}"' for name, value in attrs.items()])


class Repeating(forms.Widget):
    label = ""

    def each(self, name: str, values: Sequence[str] | None, attrs: dict[str, Any] | None) -> Iterator[tuple[str, str]]:
        """Each value with the attributes of its control. The visible label belongs to the first."""
        common = {"name": name, **self.attrs, **(attrs or {})}
        for number, value in enumerate(values or [""], 1):
            own = {"id": f"{name}-{number}", "aria-label": f"{self.label} ({number})"} if number > 1 else {}
            yield value, _attributes(common | own)


class Texts(Repeating):
    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        controls = self.each(name, value, attrs)
        return SafeString(
            "".join(f'<input class="form-control" dir="auto"{own} value="{escape(text)}">' for text, own in controls)
        )


@cache
def _options(choices: Choices, language: str) -> str:
    return "".join(
        [f'<option value="{escape(code)}">{escape(name)}</option>' for code, name in choices(language).items()]
    )


class Selects(Repeating):
    """A code outside the list becomes an option of its own, so that sending the form never changes it."""

    def __init__(self, choices: Choices, *, optional: bool = True, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs)
        self.choices, self.optional = choices, optional

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        selects = []
        for code, own in self.each(name, value, attrs):
            options, start = _options(self.choices, get_language()), f'<option value="{escape(code)}"'
            if self.optional or not code:
                options = '<option value="">–</option>' + options
            if start not in options:
                options += f"{start}>{escape(code)}</option>"
            selects.append(
                f'<select class="form-select"{own}>{options.replace(start, start + " selected", 1)}</select>'
            )
        return SafeString("".join(selects))


class Radios(forms.Widget):
    """The `usual` codes, and any other that the record has."""

    use_fieldset = True

    def __init__(self, labels: Mapping[str, str], usual: str, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs)
        self.labels, self.usual = labels, usual

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        radios = []
        for number, code in enumerate(dict.fromkeys([*self.usual, *(value or ())]), 1):
            own = {**self.attrs, "name": name, "id": f"{name}-{number}", "value": code}
            label = gettext(self.labels[code]) if code in self.labels else code
            checked = " checked" if code in (value or ()) else ""
            radios.append(f'<label><input type="radio"{_attributes(own)}{checked}> {escape(label)}</label>')
        return SafeString(f'<div class="segments">{"".join(radios)}</div>')


class Tick(forms.Widget):
    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        own = _attributes({"name": name, **(attrs or {})})
        return SafeString(f'<input type="checkbox" class="form-check-input"{own}{" checked" if value else ""}>')
