"""Views for the URIs of schemes, releases and concepts, and for the documents about them."""

from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from ..catalogue import lookup
from ..catalogue.errors import NotPublishedError, refuse_withdrawn_name
from ..catalogue.nodes import Node
from ..catalogue.schemes import Published, scheme_named
from ..formats.registry import DOWNLOADS, FORMATS
from ..models import Installation, Release
from ..skos.errors import NotExpressibleError
from ..skos.messages import message
from .addresses import DOCUMENT_FLAG, Address, release_address, resource_address, scheme_address
from .pages.resource import resource_page
from .pages.scheme import release_page, scheme_page
from .responses import (
    FOR_EVER,
    UNTIL_CHANGED,
    made_document,
    not_acceptable,
    plain_error,
    public,
    see_document,
    see_other,
    stored_document,
)


@public
def scheme(request: HttpRequest, slug: str, suffix: str | None = None) -> HttpResponse:
    found = scheme_named(slug)
    address = scheme_address(slug, found.release)
    if suffix is None:
        return see_other(request, address)
    if suffix == "html":
        return scheme_page(request, found)
    return _release_file(request, found.release, address, suffix, UNTIL_CHANGED, found.modified)


@public
def release(
    request: HttpRequest, slug: str, number: str, suffix: str | None = None
) -> HttpResponse:
    found = lookup.release(slug, int(number))
    if found is None:
        raise NotPublishedError(
            format_lazy(_('There is no release {number} of "{slug}".'), number=number, slug=slug)
        )
    address = release_address(found)
    if suffix is None:
        return see_other(request, address)
    if suffix == "html":
        return release_page(request, scheme_named(slug), found)
    return _release_file(request, found, address, suffix, FOR_EVER, found.made)


@public
def resource(request: HttpRequest, slug: str, name: str) -> HttpResponse:
    """Answer a concept's or collection's URI with a redirect, or a document's URL with it.

    `a.ttl` is first tried as a resource's name and only then as the Turtle about `a`, so that every
    URI answers.
    """
    stem, _dot, suffix = name.rpartition(".")
    is_document = bool(stem) and (suffix in FORMATS or suffix == "html")
    # A page reads its scheme first, so that all of it is of one release. RDF needs no scheme.
    holder = scheme_named(slug) if suffix == "html" else None
    names = [name, stem] if is_document else [name]
    found = lookup.documents(slug, names)
    if is_document and stem in found and (name not in found or DOCUMENT_FLAG in request.GET):
        node, graph = found[stem].node, found[stem].graph
        if new := lookup.moved(node):
            return see_document(request, _address_of(*new), suffix)
        address = resource_address(slug, node)
        if holder:
            return resource_page(request, holder, node, graph, address)
        try:
            content = FORMATS[suffix].write(graph, node.uri)
        except NotExpressibleError as error:
            return not_acceptable(str(error), address, without=suffix)
        return made_document(request, address, suffix, content, modified=found[stem].modified)
    if name in found:
        # A concept of another namespace can have the name with which one of our own URIs ends.
        # It keeps its documents, but the address without a suffix is our concept's URI.
        if namesake := found[name].namesake:
            found[name] = lookup.documents(slug, [namesake]).get(namesake, found[name])
        if new := lookup.moved(found[name].node):
            return to_documents_about(request, *new)
        return see_other(request, resource_address(slug, found[name].node))
    # The URI may go on with a query, or with a fragment that the client did not send.
    if other := lookup.find_requested([_requested_address(request)]):
        return to_documents_about(request, *other)
    refuse_withdrawn_name(slug, names)
    lookup.refuse_if_withdrawn_at([_requested_address(request)])
    missing = _('Nothing is published as "{name}" in "{slug}".')
    raise NotPublishedError(format_lazy(missing, name=name, slug=slug))


def _requested_address(request: HttpRequest) -> str:
    """The requested URL under the base URI, without `http://` or `https://`."""
    return Installation.base().partition("://")[2] + request.get_full_path_info()


@public
def resolve(request: HttpRequest) -> HttpResponse:
    """Redirect from `?uri=`, which may be in any namespace, to the documents about it."""
    uri = request.GET.get("uri", "")
    if not uri.strip():
        example = "/resolve?uri=http%3A%2F%2Fexample.org%2Fconcept"
        hint = message("no_uri_to_resolve", "Give a URI, as in %(example)s", example=example)
        return plain_error(request, hint, 400)
    found = lookup.find(uri, request.GET.get("scheme"))
    if found is None:
        lookup.refuse_if_withdrawn(uri, request.GET.get("scheme"))
        raise NotPublishedError(
            format_lazy(_("Nothing is published here with the URI {uri}"), uri=uri)
        )
    return to_documents_about(request, *found)


def to_documents_about(request: HttpRequest, holder: Published, node: Node) -> HttpResponse:
    """303 to the document about a resource, in the format that the request accepts."""
    return see_other(request, _address_of(holder, node))


def _address_of(holder: Published, node: Node) -> Address:
    if node.kind == "scheme":
        return scheme_address(holder.slug, holder.release)
    return resource_address(holder.slug, node)


def _release_file(
    request: HttpRequest,
    release: Release,
    address: Address,
    suffix: str,
    caching: str,
    modified: datetime,
) -> HttpResponse:
    if suffix not in release.suffixes:
        return not_acceptable(f"{DOWNLOADS[suffix].name} cannot express this release.", address)
    return stored_document(
        request, address, suffix, release.sha256, lambda: release.file(suffix), caching, modified
    )
