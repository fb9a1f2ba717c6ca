"""The queue in which a scheme's possible mappings are accepted or rejected."""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any

from django.contrib import messages
from django.core.paginator import Page
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from ...curation import working_copy
from ...matching import mappings
from ...matching.candidates import find_matches
from ...matching.hits import Hit, hit_in
from ...matching.sources import Held, Outside, Source, sources_for
from ...models import Queue, Scheme
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.graph import Graph
from ...skos.messages import message
from ...skos.wording import property_name
from ...web.paging import paged
from ..differences import change_sentence
from ..jobs.starting import go_on, perform
from ..languages import label_languages
from ..pages import page
from ..rights import account_of, my_scheme
from . import match_panel

_CONCEPTS_A_PAGE = 25


def matches_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = my_scheme(request, pk)
    sources = sources_for(request.user, scheme)
    source = sources.get(key := request.GET.get("source", ""))
    if key and not source:
        raise Http404
    queues = {each.source: each for each in scheme.queues.all() if each.source in sources}
    if request.method == "POST":
        try:
            if source and {"_find", "_restart"} & request.POST.keys():
                return _find(request, scheme, source)
            _judge(request, scheme, queues.get(key))
        except VocabError as error:
            messages.error(request, str(error))
            return redirect(request.get_full_path())
        place = request.POST.get("place", "")
        return redirect(request.get_full_path() + (f"#at-{place}" if place.isdecimal() else ""))
    queue, shows_rejected = queues.get(key), "rejected" in request.GET
    listed = _rejected(request, scheme) if shows_rejected else queue and _waiting(request, queue)
    return page(
        request,
        "matches",
        _("Matches"),
        scheme=scheme,
        tab="matches",
        services=[each for each in sources.values() if isinstance(each, Outside)],
        held=[each for each in sources.values() if isinstance(each, Held)],
        begun=[sources[each] for each in queues],
        source=source,
        queue=queue,
        page=listed,
        shows_rejected=shows_rejected,
        rejected_count=scheme.rejections.count(),
        relations=[(each, capfirst(_(property_name(each)))) for each in ns.MAPPINGS],
    )


def _find(request: HttpRequest, scheme: Scheme, source: Source) -> HttpResponse:
    is_long = isinstance(source, Outside) or scheme.is_large or source.scheme.is_large
    title = message(
        "job_matches",
        "Matches of %(scheme)s in %(source)s",
        scheme=scheme.shown_title,
        source=source.name,
    )
    call = partial(
        find_matches, scheme, account_of(request), source.key, "_restart" in request.POST
    )
    here = request.get_full_path()
    return perform(
        request, call, go_on, here, job_title=title if is_long else None, queue="matches"
    )


def _judge(request: HttpRequest, scheme: Scheme, queue: Queue | None) -> None:
    """Accept, reject or reconsider one candidate."""
    sent, author = request.POST, account_of(request)
    uri, target = (sent.get(name, "").replace("\0", "") for name in ("uri", "target"))
    candidate = queue and queue.candidates.filter(concept=uri, target=target).first()
    if "_reconsider" in sent:
        mappings.reconsider(scheme, uri, target, author)
    elif not candidate:
        raise VocabError(_("This candidate is no longer in the queue."))
    elif "_reject" in sent:
        mappings.reject(scheme, candidate, author)
        messages.info(request, _('Rejected "%(label)s".') % {"label": candidate.label})
    elif "_accept" in sent:
        change = mappings.add_mapping(scheme, uri, sent.get("relation", ""), target, author)
        messages.success(request, change_sentence(change))


def _waiting(request: HttpRequest, queue: Queue) -> Page[Any]:
    """Concepts with their candidates, the surest first."""
    best = queue.waiting().values("concept").annotate(best=Max("score"))
    found = paged(request, best.order_by("-best", "concept"), _CONCEPTS_A_PAGE)
    uris = [each["concept"] for each in found]
    ours, candidates = (
        _ours(request, queue.scheme, uris),
        list(queue.waiting().filter(concept__in=uris)),
    )
    found.object_list = [(ours[x], [c for c in candidates if c.concept == x]) for x in uris]
    return found


def _rejected(request: HttpRequest, scheme: Scheme) -> Page[Any]:
    found = paged(request, scheme.rejections.all())
    ours = _ours(request, scheme, {each.concept for each in found})
    found.object_list = [(ours[each.concept], each) for each in found]
    return found


def _ours(request: HttpRequest, scheme: Scheme, uris: Collection[str]) -> dict[str, Hit]:
    graph = Graph(working_copy.about(scheme, uris))
    languages = label_languages(request, scheme)
    return {uri: hit_in(graph, uri, languages) for uri in uris}


PAGES: dict[str, Callable[..., HttpResponseBase]] = {
    "sources/": match_panel.sources,
    "candidates/": match_panel.candidates,
    "<int:pk>/map/": match_panel.map_concept,
    "<int:pk>/matches/": matches_page,
}
