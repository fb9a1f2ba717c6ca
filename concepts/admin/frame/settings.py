"""The first page of a scheme's settings, and that of the site's."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from ...models import Scheme
from ..editing.editor import editor_page
from ..forms.scheme import SchemeForm
from ..pages import page


def about_page(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    return editor_page(request, SchemeForm, scheme, None)


def site_settings_page(request: HttpRequest) -> HttpResponse:
    return page(request, "frame/site_settings", _("Site settings"), tab="settings")
