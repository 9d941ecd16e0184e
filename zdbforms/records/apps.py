from django.apps import AppConfig
from django.utils.translation import gettext

from zdbforms.i18n import translate_with


class RecordsConfig(AppConfig):
    name = "zdbforms.records"

    def ready(self) -> None:
        translate_with(gettext)
