from contextlib import suppress

import pytest
from django.db import IntegrityError, transaction

from tests.review.serials import (
    IDN,
    actions,
    approved,
    content,
    draft,
    faulty,
    fresh,
    in_state,
    returned,
    spoil,
    submitted,
)
from zdbforms.records.models import Serial
from zdbforms.review.models import Decision
from zdbforms.review.workflow import Conflict, Refused, Workflow, last_return

STEPS = {
    "save": lambda workflow: workflow.save(content("Other"), 1),
    "submit": lambda workflow: workflow.submit(1),
    "withdraw": lambda workflow: workflow.withdraw(),
    "approve": lambda workflow: workflow.approve(1),
    "return": lambda workflow: workflow.send_back(1, "Because."),
    "number": lambda workflow: workflow.note_numbers(1, IDN, ""),
    "delete": lambda workflow: workflow.delete(1),
    "undelete": lambda workflow: workflow.undelete(),
}
# By state: the steps that change something for the owner, and for a reviewer. For other cataloguers none does.
ALLOWED = {
    "draft": ("save submit delete", "save submit delete"),
    "review": ("withdraw", "save approve return delete"),
    "returned": ("save submit delete", "save submit delete"),
    "approved": ("save number delete", "save number delete"),
    "delivered": ("save number delete", "save number delete"),
    "deleted": ("undelete", "undelete"),
}


def effective_steps(serial, user):
    before = Serial.objects.values().get(), actions(serial)
    for name, step in STEPS.items():
        with transaction.atomic():
            with suppress(Refused):
                step(Workflow(serial, user))
            if (Serial.objects.values().get(), actions(serial)) != before:
                yield name
            transaction.set_rollback(True)


@pytest.mark.parametrize("state", ALLOWED)
def test_who_may_take_which_step(cataloguer, other_cataloguer, reviewer, state):
    serial = in_state(state, cataloguer, reviewer)
    found = [" ".join(effective_steps(serial, user)) for user in (cataloguer, reviewer, other_cataloguer)]
    assert found == [*ALLOWED[state], ""]


def test_each_step_records_who_why_and_which_revision(cataloguer, reviewer):
    serial = returned(cataloguer, reviewer)
    assert (last_return(serial).reason, last_return(serial).tag) == ("Check the year.", "1100")
    assert Workflow(serial, cataloguer).save(content("Corrected"), 1).state == "returned"
    Workflow(serial, cataloguer).submit(2)
    assert last_return(Workflow(serial, reviewer).approve(2, "Good.")) is None
    assert [(one.action, one.user, one.revision.version, one.reason) for one in serial.decisions.reverse()] == [
        ("submit", cataloguer, 1, ""),
        ("return", reviewer, 1, "Check the year."),
        ("submit", cataloguer, 2, ""),
        ("approve", reviewer, 2, "Good."),
    ]


@pytest.mark.parametrize(
    ("state", "step"),
    [("draft", "submit"), ("review", "withdraw"), ("review", "approve"), ("review", "return"), ("draft", "delete")],
)
def test_a_double_click_makes_one_decision(cataloguer, reviewer, state, step):
    serial = in_state(state, cataloguer, reviewer)
    user = reviewer if step in ("approve", "return") else cataloguer
    assert STEPS[step](Workflow(serial, user)).state == STEPS[step](Workflow(serial, user)).state
    assert actions(serial).count(step) == 1


def test_a_second_reviewer_is_told_what_happened(cataloguer, reviewer, administrator):
    with pytest.raises(Refused, match="already been approved"):
        Workflow(approved(cataloguer, reviewer), administrator).approve(1)


def test_the_checks_run_at_submission_and_again_at_approval(cataloguer, reviewer):
    with pytest.raises(Refused, match="1100"):
        submitted(cataloguer, faulty())
    serial = submitted(cataloguer)
    spoil(serial)
    with pytest.raises(Refused, match="1100"):
        Workflow(serial, reviewer).approve(1)


@pytest.mark.parametrize("step", ["approve", "return", "delete"])
def test_a_decision_holds_only_for_the_version_seen(cataloguer, reviewer, administrator, step):
    serial = submitted(cataloguer)
    Workflow(serial, administrator).save(content("Mended"), 1)
    with pytest.raises(Conflict):
        STEPS[step](Workflow(serial, reviewer))


@pytest.mark.parametrize(("owns", "submits"), [(True, True), (True, False), (False, True)])
def test_nobody_approves_their_own_unless_the_site_allows_it(reviewer, administrator, settings, owns, submits):
    serial = draft(reviewer if owns else administrator)
    Workflow(serial, reviewer if submits else administrator).submit(1)
    with pytest.raises(Refused, match="your own"):
        Workflow(serial, reviewer).approve(1)
    settings.ZDBFORMS_SELF_APPROVAL = True
    assert Workflow(serial, reviewer).approve(1).state == "approved"


def test_a_return_needs_a_reason(cataloguer, reviewer):
    with pytest.raises(Refused, match="Say why"):
        returned(cataloguer, reviewer, reason=" \n")


def test_undoing_a_deletion_brings_back_the_state(cataloguer, reviewer):
    workflow = Workflow(approved(cataloguer, reviewer), cataloguer)
    workflow.delete(1, "A duplicate.")
    assert not Serial.objects.approved().exists()
    assert fresh(workflow.undelete()) == Serial.objects.approved().get()


@pytest.mark.parametrize(
    "columns",
    [{"action": "approve"}, {"action": "return"}, {"action": "deliver"}, {"action": "submit", "tag": "1100"}, {}],
)
def test_the_database_refuses_an_impossible_decision(cataloguer, reviewer, columns):
    serial = approved(cataloguer, reviewer)
    with pytest.raises(IntegrityError):
        Decision.objects.create(serial=serial, revision=serial.revisions.get(), user=reviewer, **columns)


def test_a_decision_cannot_be_changed(cataloguer):
    with pytest.raises(TypeError):
        submitted(cataloguer).decisions.get().save()
