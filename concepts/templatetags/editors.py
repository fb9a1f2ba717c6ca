"""Links and badges in the admin's templates."""

from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils.translation import get_language

from ..admin.frame import help as frame_help
from ..admin.frame import navigation as frame_navigation
from ..admin.languages import label_languages
from ..admin.notices import undo_url
from ..admin.pages import badges, concept_url, editor_url, list_url, scheme_url
from ..admin.start import missing_labels_url
from ..models import Scheme
from ..models.reader_labels import with_readers_labels
from ..skos.collation import is_right_to_left
from ..web.addresses import scheme_address
from ..web.language import direction_of

register = template.Library()
register.simple_tag(badges)
register.simple_tag(concept_url)
register.simple_tag(editor_url)
register.simple_tag(list_url)
register.simple_tag(missing_labels_url)
register.simple_tag(undo_url)
register.simple_tag(scheme_url)


@register.filter
def text_direction(language: str | None) -> str:
    """The `dir` of a text in a language. An Arabic one is `rtl` even if it is empty."""
    return "rtl" if is_right_to_left(language or "") else "auto"


@register.filter
def for_the_reader(message: str, scheme: Scheme) -> str:
    """A finding's message, with its concepts named in the reader's language."""
    return with_readers_labels(scheme, [message])[0]


@register.simple_tag
def public_url(scheme: Scheme, uri: str = "") -> str:
    if not uri:
        return scheme_address(scheme.slug).page
    return f"{reverse('resolve')}?{urlencode({'uri': uri, 'scheme': scheme.slug})}"


@register.simple_tag
def scheme_tabs(scheme: Scheme) -> list[tuple[str, str, str]]:
    """The name, label and address of each tab in a scheme's bar."""
    return [(link.tab, link.label, link.url) for link in frame_navigation.scheme_tabs(scheme)]


@register.simple_tag(takes_context=True)
def navigation(context: template.Context) -> frame_navigation.Navigation:
    return frame_navigation.Navigation(context["request"], context.get("scheme"), _tab(context))


@register.simple_tag(takes_context=True)
def help_url(context: template.Context) -> str:
    return frame_help.help_url(context["request"], _tab(context))


@register.simple_tag(takes_context=True)
def page_direction(context: template.Context) -> str:
    """The outline and the table run in the direction of their labels, as public pages do."""
    scheme = context.get("scheme") if _tab(context) in ("outline", "table") else None
    languages = label_languages(context["request"], scheme) if scheme else []
    return direction_of(languages[0] if languages else get_language() or "")


def _tab(context: template.Context) -> str:
    """Where a page stands. Django's own lists and forms stand under their model's name."""
    model_name = getattr(context.get("opts"), "model_name", "")
    return str(context.get("tab") or model_name)
