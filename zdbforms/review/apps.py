from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps


class ReviewConfig(AppConfig):
    name = "zdbforms.review"
    default = True


class DeskConfig(admin_apps.AdminConfig):
    """Django's admin with our site as `admin.site`."""

    default = False
    default_site = "zdbforms.review.site.DeskSite"
