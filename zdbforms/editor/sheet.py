"""The whole form: a bound formset for each group, the Content that they give, and the findings at their inputs."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Self

from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _

from zdbforms.editor import filling
from zdbforms.editor.groups import GROUPS, KEPT, LINES, REPRODUCTIONS, SUBFIELD_GROUPS, group_for
from zdbforms.editor.groups.base import FormData, RowForm
from zdbforms.editor.groups.formset import GroupFormSet, formset_class
from zdbforms.editor.groups.lines import is_editable, line_field
from zdbforms.editor.groups.reproduction import ReproductionForm
from zdbforms.editor.inputs import FindingError, LimitError, UnfinishedError
from zdbforms.editor.rows import InputRef, Row, Rows
from zdbforms.pica import tags
from zdbforms.pica.record import RDA, Field, Record
from zdbforms.records.content import Content, Unfinished
from zdbforms.rules.catalogue import finding
from zdbforms.rules.check import check
from zdbforms.rules.checks.dates import is_true_date_note
from zdbforms.rules.coverage import check_coverage
from zdbforms.rules.finding import Finding, Level

Placed = tuple[Finding, InputRef | None]

_WITH_A_DATE = ("date", REPRODUCTIONS)
# Within a tag, the fields of lines follow those of inputs.
_IN_ORDER_OF_WRITING = (*SUBFIELD_GROUPS, KEPT, LINES)


class Sheet:
    """`base` holds the fields of the stored serial. It gives the edition, and those that the form does not show.

    A sheet does not change. To change the form, edit a copy of its rows and make a new sheet of them.
    """

    def __init__(self, data: FormData, base: Record, bound: Mapping[str, GroupFormSet] | None = None) -> None:
        """`bound` are formsets that are bound to the same data already."""
        self.data = data
        self.base = base
        self.pane_memory = ""  # saved with the unfinished input
        self.formsets = dict(bound or {})
        for name in GROUPS:
            if name not in self.formsets and name not in _WITH_A_DATE:
                self._bind(name, Record((), base.edition))
        surroundings = self._surroundings()
        for name in _WITH_A_DATE:
            self._bind(name, surroundings)

    def _bind(self, name: str, surroundings: Record) -> None:
        self.formsets[name] = formset_class(GROUPS[name])(self.data, surroundings)

    def _surroundings(self) -> Record:
        """What bears on a date and a carrier: the record type, whether it follows RDA, a note on the true date."""
        fields = [field for name in ("kind", "rules", "note", LINES) for field, _ref in self._fields_of(name)]
        coded = (tags.RECORD_TYPE, tags.CATALOGUING_RULES)
        fields = [field for field in fields if field.tag in coded or is_true_date_note(field)]
        return Record((*fields, RDA) if self._must_follow_rda else tuple(fields), self.base.edition)

    @classmethod
    def of(cls, rows: Rows, base: Record, bound: Mapping[str, GroupFormSet] | None = None) -> Self:
        data = {}
        for name, own in filling.padded(rows).items():
            data.update(GROUPS[name].data_for(own))
        return cls(MultiValueDict(data), base, bound)

    def forms(self, group: str) -> list[RowForm]:
        return self.formsets[group].forms

    def rows(self) -> Rows:
        """A copy of what is typed."""
        return {name: [Row.of(form.typed) for form in self.forms(name)] for name in GROUPS}

    @property
    def chosen_kind(self) -> tuple[str, str]:
        """The record type, and the carrier of the first reproduction."""
        return filling.chosen_kind(
            {name: [form.values for form in self.forms(name)] for name in ("kind", REPRODUCTIONS)}
        )

    def with_rows(self, rows: Rows) -> Self:
        rows = filling.padded(rows)
        unchanged = [name for name in GROUPS if rows[name] == [form.typed for form in self.forms(name)]]
        sheet = self.of(rows, self.base, {name: self.formsets[name] for name in unchanged})
        sheet.pane_memory = self.pane_memory
        return sheet

    def showing(self, content: Content, unreadable: Sequence[str] | None = None) -> Self:
        """The form refilled so that it gives `content`. `unreadable` replaces the lines that give no field."""
        rows = self.rows()
        filling.refill(rows, self.content, content)
        if unreadable is not None and list(unreadable) != self.unreadable_lines:
            for name in (KEPT, LINES):
                rows[name] = [row for row in rows[name] if line_field(row, content.edition)]
            rows[LINES] += [Row.of(line=line) for line in unreadable]
        return self.with_rows(rows)

    # Content

    @property
    def _must_follow_rda(self) -> bool:
        """Without 1505 the errors that come from RDA would be mere warnings, so a new record cannot lose it."""
        return self.base.is_rda and not self.base.first(tags.IDN)

    def _fields_of(self, name: str) -> Iterator[tuple[Field, InputRef]]:
        for field, index in GROUPS[name].to_fields(self.forms(name), self.base.edition):
            yield Field(*field), InputRef(name, index)  # an object of its own, since `origins` goes by identity

    @cached_property
    def _own_fields(self) -> list[tuple[Field, InputRef]]:
        return [pair for name in _IN_ORDER_OF_WRITING for pair in self._fields_of(name)]

    @cached_property
    def reproduction_forms(self) -> list[ReproductionForm]:
        """The form of each of the content's reproductions."""
        forms = [form for form in self.forms(REPRODUCTIONS) if isinstance(form, ReproductionForm)]
        return [form for form in forms if not form.is_blank(form.typed)]

    @cached_property
    def content(self) -> Content:
        fields = [field for field in self.base if not is_editable(field)]
        fields += [field for field, _ref in self._own_fields]
        if self._must_follow_rda and not Record(tuple(fields)).is_rda:
            fields = [*(field for field in fields if field.tag != RDA.tag), RDA]
        unfinished = [error.finding for error, _ref in self._errors if isinstance(error, UnfinishedError)]
        return Content(
            fields=Record.of(fields, self.base.edition),
            reproductions=tuple(form.reproduction for form in self.reproduction_forms),
            unfinished=tuple(sorted({Unfinished(found.rule, found.tag) for found in unfinished})),
        )

    @property
    def record(self) -> Record:
        return self.content.record

    @cached_property
    def origins(self) -> dict[int, InputRef]:
        """The row of each field of the record. By the id of the field, since a record may hold equal ones."""
        assembled = [(field, self.reproduction_forms[index].ref) for field, index in self.content.assembled]
        return {id(field): ref for field, ref in (*self._own_fields, *assembled)}

    @property
    def unreadable_lines(self) -> list[str]:
        return [form.typed.raw("line") for name in (KEPT, LINES) for form in self.forms(name) if form.errors]

    # Findings

    @cached_property
    def _errors(self) -> list[tuple[FindingError, InputRef]]:
        forms = [form for name in GROUPS for form in self.forms(name) if form.errors]
        return [(error, form.ref._replace(input=name)) for form in forms for name, error in form.finding_errors]

    @cached_property
    def refusals(self) -> list[Placed]:
        """The limits that the input exceeds. With any of them it is not saved, and stays in the browser."""
        refusals: list[Placed] = [(error.finding, ref) for error, ref in self._errors if isinstance(error, LimitError)]
        for name, formset in self.formsets.items():
            for message in formset.non_form_errors():
                last = InputRef(name, len(formset.forms) - 1, GROUPS[name].input_for(""))
                refusals.append((Finding("syntax", Level.ERROR, "", str(message)), last))
        return refusals + [(found, self._input_of(found)) for found in self.content.beyond_limits()]

    @cached_property
    def findings(self) -> list[Placed]:
        """Errors first, each with the input that it belongs at."""
        of_record = [(found, self._input_of(found)) for found in check(self.record)]
        of_forms: list[Placed] = []
        for error, ref in self._errors:
            # The record's check repeats what the date field found. Its finding also knows the line.
            repeated = next(
                (one for one in of_record if one[1] == ref and one[0].message == error.finding.message), None
            )
            if repeated:
                of_record.remove(repeated)
            if not isinstance(error, LimitError):
                of_forms.append(repeated or (error.finding, ref))
        refused = {ref.row_id for _found, ref in self.refusals if ref}
        of_record = [(found, ref) for found, ref in of_record if not ref or ref.row_id not in refused]
        on_reproductions = list(self._findings_on_reproductions())
        if any(found.rule == "repro-note-missing" for found, _ref in on_reproductions):  # it says the same, at an input
            of_record = [(found, ref) for found, ref in of_record if found.rule != "repro-undescribed"]
        findings = [*self.refusals, *of_forms, *of_record, *on_reproductions]
        return sorted(findings, key=lambda placed: not placed[0].is_error)

    def _findings_on_reproductions(self) -> Iterator[Placed]:
        for index, found in check_coverage(self.record, self.content.reproductions):
            form = self.reproduction_forms[index]
            yield found, form.ref._replace(input=form.input_for(found.code, found.tag))
        for blank in self.forms(REPRODUCTIONS):
            if blank not in self.reproduction_forms:
                message = _("The reproduction is empty, so no note is written. Fill it in, or remove it.")
                empty = finding("repro-note-missing", self.record, "4237", message, lenient=True)
                yield empty, blank.ref._replace(input="place")

    def _input_of(self, found: Finding) -> InputRef | None:
        if ref := self.origins.get(id(found.field)):
            return ref._replace(input=GROUPS[ref.group].input_for(found.code, found.tag))
        group = group_for(found.tag)  # of a field that is missing
        if group == LINES or not self.forms(group):
            return None
        return InputRef(group, 0, GROUPS[group].input_for(found.code, found.tag))
