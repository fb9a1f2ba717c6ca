"""The languages in which an editor reads and writes a scheme."""

from django.http import HttpRequest
from django.utils.translation import get_language

from ..models import EditorLanguages, Scheme
from ..skos.languages import match_language
from ..web.language import Reader


def label_languages(request: HttpRequest, scheme: Scheme) -> list[str]:
    """The scheme's languages in the order in which labels are shown. New ones get the first.

    First is the one chosen in the outline or, until one is, that of the interface.
    """
    wanted = filter(None, [request.session.get(_session_key(scheme)), get_language()])
    first = match_language(scheme.languages, wanted)
    return list(dict.fromkeys([*filter(None, [first]), *scheme.languages]))


def choose_label_language(request: HttpRequest, scheme: Scheme, tag: str) -> None:
    """Show this scheme's labels in one of its languages, while the interface keeps its own."""
    request.session[_session_key(scheme)] = tag


def own_languages(request: HttpRequest, scheme: Scheme) -> list[str]:
    """The scheme's languages that the editor works in, and its first, from which they translate."""
    always = [*label_languages(request, scheme)[:1], *scheme.languages[:1]]
    chosen = chosen_languages(request)
    wanted = [*chosen, *always] if chosen else [*always, *Reader.of(request).accepted]
    found = (match_language(scheme.languages, [tag]) for tag in wanted)
    return list(dict.fromkeys(filter(None, found)))


def chosen_languages(request: HttpRequest) -> list[str]:
    """Those that the editor has ticked under "My languages", in whichever scheme they are."""
    chosen = EditorLanguages.objects.filter(user=request.user.pk).first()
    return chosen.tags if chosen else []


def _session_key(scheme: Scheme) -> str:
    return f"label language of {scheme.pk} in {get_language()}"
