from zdbforms.editor.form.reproduction import ReproductionForm
from zdbforms.editor.form.rows import FORMS
from zdbforms.editor.form.sections import SECTIONS
from zdbforms.records.entries import reproductions
from zdbforms.records.entries.parts import DORMANT, PARTS


def test_each_part_has_a_form_that_sends_all_its_inputs():
    assert {name: set(part.inputs) - FORMS[name].names() for name, part in PARTS.items()} == {n: set() for n in PARTS}
    assert set(reproductions.TYPED) <= ReproductionForm.names()


def test_each_form_stands_in_one_section():
    assert sorted(part for section in SECTIONS for part in section.parts) == sorted(FORMS.keys() - {DORMANT})
