"""The outline's writes. Each answers in JSON, with its summary or the reason against it."""

from collections.abc import Callable
from functools import wraps

from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ...curation import editing, working_copy
from ...curation.order import arranging
from ...curation.order.arranging import Spot
from ...curation.order.moving import Moved, move_concepts
from ...curation.outlining import IncompleteError, add_branch
from ...curation.uris.former_uris import present_uri, present_uris
from ...formats.pasted.branch import read_branch
from ...formats.pasted.columns import UnclearColumnsError
from ...formats.pasted.lists import read_typed
from ...models import Scheme
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.graph import Graph
from ...skos.labels import texts
from ...skos.languages import is_well_formed
from ...skos.messages import listed, named_language
from ...skos.order.ordering import ORDERS
from ...skos.terms import literal, text_of
from ..languages import choose_label_language, label_languages
from ..notices import change_answer, refusal
from ..rights import account_of, author_of
from .branches import BRANCH_SIZE, nodes_of

Write = Callable[[HttpRequest, Scheme], JsonResponse]


def _write(view: Write) -> Write:
    """Makes a view take only POST, and answer a `VocabError` with its message."""

    @require_POST
    @wraps(view)
    def answering(request: HttpRequest, scheme: Scheme) -> JsonResponse:
        if any("\0" in value for _name, values in request.POST.lists() for value in values):
            return refusal(_("This has a null character, which no label can hold."), 400)
        try:
            return view(request, scheme)
        except VocabError as error:
            return refusal(error)

    return answering


@_write
def add(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    """Add one typed `label`, or the branch in some `pasted` text."""
    languages, has_notations = _languages(request, scheme), scheme.identifiers == "notation"
    if "pasted" not in request.POST:
        entries = [read_typed(request.POST.get("label", ""), has_notations)]
    else:
        reading = request.POST.get("reading", "")
        try:
            entries = read_branch(request.POST["pasted"], languages, has_notations, reading)
        except UnclearColumnsError as error:
            return refusal(error, is_unreadable=True, readings=_readings(error, languages))
        except VocabError as error:
            return refusal(error, is_unreadable=True)
    try:
        added = add_branch(scheme, entries, _spot(request, scheme), languages, account_of(request))
    except IncompleteError as error:
        return refusal(error, needs_more=True)
    shown = added.uris[:BRANCH_SIZE]
    nodes = nodes_of(scheme, shown, languages)
    return change_answer(added.change, nodes=[nodes[uri] for uri in shown], order=scheme.order)


@_write
def rename(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    """Put a `label` in the place of the one that was `shown`, in the same `language`."""
    uri, language = (
        present_uri(scheme, request.POST.get("uri", "")),
        request.POST.get("language", ""),
    )
    if language and not is_well_formed(language):
        return refusal(_("This form was damaged on its way. Reload the page."), 400)
    # What has no preferred label is shown by another name, which the label does not replace.
    has_label = texts(Graph(working_copy.about(scheme, [uri])), uri, ns.PREF_LABEL)
    shown = literal(request.POST.get("shown", ""), language) if has_label else ""
    label, before = read_typed(request.POST.get("label", ""), False).label, scheme.revision
    try:
        editing.translate(
            scheme,
            uri,
            ns.PREF_LABEL,
            language,
            shown,
            label,
            account_of(request),
            follow_label=True,
        )
    except editing.OverwrittenError as error:
        return refusal(error, shown=text_of(error.term) if error.term else "")
    uri = present_uri(scheme, uri)
    own = scheme.changes.filter(pk__gt=before, pk=scheme.revision, author=author_of(request))
    return change_answer(
        own.first(), node=nodes_of(scheme, [uri], _languages(request, scheme))[uri]
    )


@_write
def move(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    """Move each `uri` to one spot, from the `from_parent` and `from_guide` where it was seen."""
    uris, *origins = (request.POST.getlist(name) for name in ("uri", "from_parent", "from_guide"))
    columns = [uris, *filter(None, origins)]
    if not uris or len(set(map(len, columns))) > 1:
        return refusal(_("Choose a concept to move."), 400)
    present = present_uris(scheme, {uri for each in columns for uri in each})
    moved = [Moved(*(present.get(x, x) for x in row)) for row in zip(*columns, strict=True)]
    keep, languages = bool(request.POST.get("keep")), _languages(request, scheme)
    to = _spot(request, scheme)
    return change_answer(move_concepts(scheme, moved, to, account_of(request), keep, languages))


@_write
def order(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    if (chosen := request.POST.get("order", "")) not in ORDERS:
        return refusal(_("This form was damaged on its way. Reload the page."), 400)
    return change_answer(arranging.set_order(scheme, chosen, account_of(request)))


@_write
def label_language(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    if (tag := request.POST.get("language", "")) not in scheme.languages:
        return refusal(_("This form was damaged on its way. Reload the page."), 400)
    choose_label_language(request, scheme, tag)
    return JsonResponse({})


def _languages(request: HttpRequest, scheme: Scheme) -> list[str]:
    """The page says which language it shows, since another window may have chosen another."""
    shown = [tag for tag in request.POST.getlist("typed_in") if tag in scheme.languages]
    return list(dict.fromkeys([*shown, *label_languages(request, scheme)]))


def _spot(request: HttpRequest, scheme: Scheme) -> Spot:
    uris = [request.POST.get(name, "") for name in ("parent", "guide", "beside")]
    present = present_uris(scheme, set(filter(None, uris)))
    parent, guide, beside = (present.get(uri, uri) for uri in uris)
    is_before, is_chosen = (bool(request.POST.get(name)) for name in ("is_before", "is_chosen"))
    return Spot(parent, guide, beside, is_before, is_chosen)


def _readings(error: UnclearColumnsError, languages: list[str]) -> dict[str, str]:
    """The readings that the editor can choose from, each with its button's words."""
    named = listed(named_language(tag) for tag in languages[: error.width])
    words = {
        "levels": _("Broader and narrower concepts"),
        "languages": _("Labels in %(languages)s") % {"languages": named},
        "definitions": _("Labels and their definitions"),
    }
    return {name: words[name] for name in error.readings}
