"""The RDF of one resource, or the way to that of a whole vocabulary."""

from collections.abc import Sequence

from django.http import HttpResponse, HttpResponseRedirect
from django.utils.cache import patch_vary_headers

from ...formats.registry import FORMATS
from ...skos.errors import NotExpressibleError
from ...web.addresses import scheme_address
from ...web.negotiation import MEDIA_TYPES, choose_suffix
from ...web.responses import made_document
from .answers import JSON, JSON_LD, as_json
from .calls import Call, RefusalError
from .compact import compacted

_SUFFIXES = ("rdf", "ttl", "jsonld", "nt")


def data(call: Call) -> HttpResponse:
    response = _whole(call) if call.slug and not call.text("uri") else _one(call)
    patch_vary_headers(response, ["Accept"])
    return response


def _whole(call: Call) -> HttpResponse:
    suffix = _suffix(call, [each for each in _SUFFIXES if each in call.scheme.release.suffixes])
    return HttpResponseRedirect(scheme_address(call.slug).document(suffix))


def _one(call: Call) -> HttpResponse:
    _, node, graph = call.described()
    suffix = _suffix(call, _SUFFIXES)
    if suffix == "jsonld":
        return as_json(
            call, compacted(graph, node.uri), JSON_LD if JSON_LD in _asked(call) else JSON
        )
    try:
        return made_document(call.request, None, suffix, FORMATS[suffix].write(graph, node.uri))
    except NotExpressibleError as error:
        raise RefusalError(406, f"{error} Ask for format=text/turtle.") from None


def _asked(call: Call) -> str:
    # The plus sign of `application/rdf+xml` often comes unencoded, and so as a space.
    return call.text("format").replace(" ", "+") or call.request.headers.get("Accept", "")


def _suffix(call: Call, offered: Sequence[str]) -> str:
    if suffix := choose_suffix(_asked(call), offered):
        return suffix
    supported = " ".join([*(MEDIA_TYPES[each] for each in offered), JSON])
    raise RefusalError(406, f"Unsupported format. Supported MIME types are: {supported}")
