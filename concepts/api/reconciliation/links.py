"""Reading the id back from a link that OpenRefine built.

OpenRefine builds links as `encodeURI(url.replace("{{id}}", id))`. That leaves `&`, `+` and `#` as
they are, and `replace` gives `$$`, `$&` and `$'` meanings of their own. Other clients encode the id
as a parameter should be encoded.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import unquote

from django.http import HttpRequest, QueryDict

from ...catalogue.listing import nodes_with_fragment, uris_containing
from ...catalogue.moves import moves
from ...catalogue.nodes import Node
from ...catalogue.schemes import Published, published
from ...models.moves import later_forms
from .entities import TYPES, Entity, entity_at

_ID = re.compile(r"(?:^|&)id=")
# `$'` stands for what follows `{{id}}` in the template, which is nothing.
_REPLACEMENTS = {"$$": "$", "$&": "{{id}}", "$'": ""}
_DOLLAR_PATTERN = re.compile("|".join(map(re.escape, _REPLACEMENTS)))


@dataclass(frozen=True)
class Link:
    """What a link can mean, given that its fragment does not reach the server."""

    parameters: QueryDict
    """The query parameters that are no part of the id."""
    uri: str
    entity: Entity | None
    """The entity that the link means if it had no fragment."""
    fragments: Mapping[str, Node]
    """The entity that the link means with each fragment that it can have had."""


def read_link(request: HttpRequest, scheme: Published) -> Link | None:
    for uri, parameters in _readings(request):
        entity, fragments = entity_at(scheme, uri), fragments_of(scheme, uri)
        if entity or fragments:
            return Link(parameters, uri, entity, fragments)
    return None


def fragments_of(scheme: Published, uri: str) -> Mapping[str, Node]:
    """The entities whose URI is this one with a fragment, by the fragment in OpenRefine's link."""
    if "#" in uri or "\0" in uri:
        return {}
    return _fragments_of(scheme, uri, tuple(published().values()))


@lru_cache(maxsize=32)
def _fragments_of(scheme: Published, uri: str, schemes: tuple[Published, ...]) -> dict[str, Node]:
    public = {each.pk for each in schemes}
    nodes = [
        node
        for form in (uri, *later_forms(uri, moves()))
        for node in nodes_with_fragment(form)
        if node.kind in TYPES and node.scheme_id in public
    ]
    found: dict[str, Node] = {}
    for node in sorted(nodes, key=lambda each: (each.scheme_id != scheme.pk, each.uri, each.id)):
        found.setdefault(_after_replace(node.uri.partition("#")[2]), node)
    return found


def _readings(request: HttpRequest) -> Iterator[tuple[str, QueryDict]]:
    """The URIs that can be meant, the likeliest first, each with the other parameters."""
    before, *rest = _ID.split(request.META.get("QUERY_STRING", ""), maxsplit=1)
    for sent in map(unquote, rest):
        yield sent, QueryDict(before)
        if original := _changed_by_replace(tuple(published().values())).get(sent):
            yield original, QueryDict(before)
    yield request.GET.get("id", ""), request.GET


@lru_cache(maxsize=1)
def _changed_by_replace(_schemes: tuple[Published, ...]) -> dict[str, str]:
    """URIs that hold a pattern of `replace`, by what is left of them. Both are without fragment."""
    uris = sorted(uri.partition("#")[0] for uri in uris_containing("$"))
    return {_after_replace(uri): uri for uri in uris if _DOLLAR_PATTERN.search(uri)}


def _after_replace(text: str) -> str:
    return _DOLLAR_PATTERN.sub(lambda found: _REPLACEMENTS[found[0]], text)
