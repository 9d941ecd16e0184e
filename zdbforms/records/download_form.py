"""The choices at a download or a delivery."""

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from zdbforms.output import FORMATS
from zdbforms.pica.record import Edition


class DownloadForm(forms.Form):
    to = forms.ChoiceField(
        label=_("Format"),
        required=False,
        initial="pica3",
        choices=[(key, _(one.label)) for key, one in FORMATS.items()],
    )
    edition = forms.TypedChoiceField(
        label=_("Format edition"),
        required=False,
        coerce=Edition,
        initial=lambda: Edition(settings.ZDBFORMS_EDITION),
        choices=[(Edition.E2020.value, "2020 (4237)"), (Edition.E2024.value, "2024 (4238)")],
    )

    def clean(self) -> dict[str, object]:
        return {name: value or self[name].initial for name, value in self.cleaned_data.items()}
