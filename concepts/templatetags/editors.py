"""Links and badges in the admin's templates."""

from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils.translation import gettext as _

from ..admin.notices import undo_url
from ..admin.pages import badges, concept_url, editor_url, list_url, scheme_url
from ..models import Scheme
from ..web.addresses import scheme_address

register = template.Library()
register.simple_tag(badges)
register.simple_tag(concept_url)
register.simple_tag(editor_url)
register.simple_tag(list_url)
register.simple_tag(undo_url)
register.simple_tag(scheme_url)


@register.simple_tag
def public_url(scheme: Scheme, uri: str = "") -> str:
    if not uri:
        return scheme_address(scheme.slug).page
    return f"{reverse('resolve')}?{urlencode({'uri': uri, 'scheme': scheme.slug})}"


@register.simple_tag
def scheme_tabs(scheme: Scheme) -> list[tuple[str, str, str]]:
    return [
        ("outline", _("Outline"), editor_url(scheme)),
        ("concept", _("Concepts"), list_url("concept", scheme)),
        ("collection", _("Collections"), list_url("collection", scheme)),
        ("translate", _("Translate"), scheme_url(scheme, "translate")),
        ("matches", _("Matches"), scheme_url(scheme, "matches")),
        ("quality", _("Quality"), scheme_url(scheme, "quality")),
        ("scheme", _("About"), scheme_url(scheme, "change")),
        ("fields", _("Fields"), scheme_url(scheme, "fields")),
        ("bindings", _("Bindings"), scheme_url(scheme, "bindings")),
        ("import", _("Import"), f"{reverse('admin:concepts_scheme_import')}?scheme={scheme.slug}"),
        ("change", _("History"), list_url("change", scheme)),
        ("release", _("Releases"), list_url("release", scheme)),
        ("publish", _("Publish"), scheme_url(scheme, "publish")),
    ]
