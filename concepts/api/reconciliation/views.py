"""The routes that answer in JSON."""

import json
import re
from collections.abc import Callable, Iterable, Mapping
from functools import wraps

from django.http import HttpRequest, HttpResponse

from ...catalogue.errors import NotPublishedError, WithdrawnError
from ...catalogue.schemes import Published, from_one_release, scheme_named
from ...skos.errors import VocabError
from ...skos.text import fold
from ...web.language import Reader
from ...web.responses import View, open_to_queries
from ...web.uploads import TooLargeError
from .candidates import results, suggestions
from .entities import TYPES, entity_at
from .manifest import manifest
from .properties import offered_fields, properties_of
from .questions import batch_of, extension_of

MAX_REQUEST = 500_000
_SUGGESTIONS = 10
_CALLBACK = re.compile(r"[A-Za-z_$][\w$.]{0,100}", re.ASCII)

Given = Mapping[str, str]


def _in_json(view: Callable[[Published, Given, Reader], object]) -> View:
    """Make a view that answers in JSON, or in the JSONP that older versions of OpenRefine use."""

    @open_to_queries
    @wraps(view)
    def answer(request: HttpRequest, slug: str) -> HttpResponse:
        try:
            given, reader = _parameters(request), Reader.of(request)
            content, status = from_one_release(lambda: view(scheme_named(slug), given, reader)), 200
        except (VocabError, NotPublishedError) as error:
            content = {"status": "error", "message": str(error)}
            status = {TooLargeError: 413, NotPublishedError: 404, WithdrawnError: 410}.get(
                type(error), 400
            )
        text, media_type = json.dumps(content), "application/json"
        if _CALLBACK.fullmatch(callback := request.GET.get("callback", "")):
            text, media_type = f"/**/{callback}({text})", "text/javascript"
        headers = {"Cache-Control": "no-cache", "Vary": "Accept-Language"}
        return HttpResponse(text, media_type, status, headers=headers)

    return answer


def _parameters(request: HttpRequest) -> Given:
    length = request.META.get("CONTENT_LENGTH") or ""
    if length.isdecimal() and int(length) > MAX_REQUEST:
        raise TooLargeError(f"The request is larger than {MAX_REQUEST // 1000} kB. Send less.")
    if request.method == "POST" and request.content_type == "application/json":
        raise VocabError("Post a form, with the JSON in its field `queries` or `extend`.")
    return {
        name: str(value) for part in (request.GET, request.POST) for name, value in part.items()
    }


@_in_json
def service(scheme: Published, given: Given, reader: Reader) -> object:
    if "queries" in given:
        batch = batch_of(given["queries"], offered_fields(scheme))
        return {key: {"result": results(scheme, each, reader)} for key, each in batch.items()}
    if "extend" in given:
        return _extension(scheme, given["extend"], reader)
    return manifest(scheme, reader)


def _extension(scheme: Published, field: str, reader: Reader) -> object:
    ids, properties = extension_of(field, offered_fields(scheme))
    entities = {uri: entity_at(scheme, uri) for uri in ids}
    return {
        "meta": [{**each.summary(), "id": name} for name, each in properties.items()],
        "rows": {
            uri: {
                x: each.values(entity, reader) if entity else [] for x, each in properties.items()
            }
            for uri, entity in entities.items()
        },
    }


@_in_json
def proposed_properties(scheme: Published, given: Given, _reader: Reader) -> object:
    proposed = [each.summary() for each in properties_of(scheme)]
    limit = _number(given, "limit")
    return {
        "type": given.get("type") or TYPES["concept"]["id"],
        "properties": proposed[: limit or None],
        **({"limit": limit} if limit else {}),
    }


@_in_json
def suggest_entity(scheme: Published, given: Given, reader: Reader) -> object:
    found = suggestions(scheme, given.get("prefix", "").strip(), reader)
    page = found[_number(given, "cursor") :][:_SUGGESTIONS]
    return {"result": [{**each.summary(reader), "notable": each.entity.types} for each in page]}


@_in_json
def suggest_property(scheme: Published, given: Given, _reader: Reader) -> object:
    return _containing_prefix((each.summary() for each in properties_of(scheme)), given)


@_in_json
def suggest_type(_scheme: Published, given: Given, _reader: Reader) -> object:
    return _containing_prefix(TYPES.values(), given)


def _containing_prefix(offered: Iterable[Mapping[str, object]], given: Given) -> object:
    typed = fold(given.get("prefix", ""))
    found = [
        {"id": each["id"], "name": each["name"]}
        for each in offered
        if typed in fold(str(each["name"])) or fold(str(each["id"])).startswith(typed)
    ]
    return {"result": found[_number(given, "cursor") :][:_SUGGESTIONS]}


def _number(given: Given, name: str) -> int:
    text = given.get(name) or "0"
    if not re.fullmatch("[0-9]{1,9}", text):
        raise VocabError(f"`{name}` should be a whole number.")
    return int(text)
