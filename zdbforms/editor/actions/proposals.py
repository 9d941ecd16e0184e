"""Taking what the checks and the numbering offer."""

from django.utils.html import format_html
from django.utils.translation import gettext as _

from zdbforms.editor import feedback
from zdbforms.editor.actions.press import Outdated, Press
from zdbforms.records.entries import edits
from zdbforms.rules.editions import whole_run


def fix(press: Press) -> str:
    for shown in feedback.shown_findings(press.composition):
        for offered in shown.finding.fixes:
            if feedback.fix_token(offered) == press.argument and edits.can_apply(offered, press.composition):
                edits.apply_fix(offered, press.composition)
                return shown.anchor or "summary"
    raise Outdated


def take_date(press: Press) -> str:
    if date := feedback.proposed_date(press.composition.record):
        edits.replace_tag(press.entries, "011@", [date.to_field("011@")], press.sheet.base.edition)
    return "date-0-date"


def take_blocks(press: Press) -> str:
    if field := feedback.proposed_blocks(press.composition.record):
        edits.replace_tag(press.entries, field.tag, [field], press.sheet.base.edition)
    return "blocks-0"


def take_whole_run(press: Press) -> str:
    coverage = whole_run(press.composition.record)
    if coverage.volumes or coverage.first_year:
        press.row.put("first_year", coverage.first_year)
        press.row.put("last_year", coverage.last_year)
        press.row.put("volumes", *coverage.volumes or press.row.all("volumes"))
    else:
        message = _("The record has no numbering yet. Type it first, or fill in the years and volumes here.")
        press.remark("volumes-message", format_html('<p class="remark">{}</p>', message))
    return f"{press.place}-first_year"
