"""The URL patterns of the site's settings and of Help."""

from django.contrib.admin import AdminSite
from django.urls import URLPattern, path

from .help import help_image, help_index, help_page
from .settings import site_settings_page


def frame_patterns(site: AdminSite) -> list[URLPattern]:
    guard = site.admin_view
    return [
        path("settings/", guard(site_settings_page), name="site_settings"),
        path("help/", guard(help_index), name="help"),
        path("help/<str:name>", guard(help_page), name="help_page"),
        path("help/images/<str:name>", guard(help_image), name="help_image"),
    ]
