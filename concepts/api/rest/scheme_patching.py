"""What a working copy says of its scheme: as JSON, and as the difference that a PATCH makes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError as FormError
from rest_framework.exceptions import ValidationError

from ...curation.typed_values import checked_uri, language_tag
from ...models import Scheme
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.graph import Graph
from ...skos.labels import display_label, restate, texts
from ...skos.terms import Statement, is_blank, language_of, literal, text_of
from ...web.pages.scheme_summary import LICENCES
from .answers import Json
from .bodies import tidy
from .field_values import BLANK

SETTINGS = ("languages", "namespace", "identifiers", "order", "stamps_releases")
# In the order in which a page chooses among them.
_TITLES = (ns.PREF_LABEL, *ns.TITLES)


def metadata_of(graph: Graph, uri: str) -> Json:
    return {
        "titles": _by_language(graph, uri, _TITLES),
        "description": _by_language(graph, uri, ns.DESCRIPTIONS),
        "licences": list(dict.fromkeys(text_of(x) for _, _, x in _licences(graph, uri))),
    }


def metadata_difference(scheme: Scheme, graph: Graph, sent: Mapping[str, Any]) -> Difference:
    """The difference that a PATCH asks for. A value that the scheme has is kept as it is."""
    uri, title = scheme.uri, sent.get("title", {})
    if isinstance(title, str):
        language = display_label(graph, uri, scheme.languages).language
        title = {} if title == str(scheme) else {language: title}
    with _faults_of("title"):
        titles = [*_restated(graph, uri, _TITLES, ns.TITLE, {**sent.get("titles", {}), **title})]
    with _faults_of("description"):
        wanted = sent.get("description", {})
        descriptions = [*_restated(graph, uri, ns.DESCRIPTIONS, ns.DESCRIPTION, wanted)]
    with _faults_of("licences"):
        licences = [_relicensed(graph, uri, sent["licences"])] if "licences" in sent else []
    difference = Difference.together([*titles, *descriptions, *licences])
    if titles and not _by_language(Graph(difference.applied_to(graph.statements)), uri, _TITLES):
        raise ValidationError({"title": "Give the scheme a title."})
    return difference


def settings_in(scheme: Scheme, sent: Mapping[str, Any]) -> dict[str, Any]:
    """The settings of a PATCH. A language that the scheme has is kept, even if unregistered."""
    with _faults_of("languages"):
        typed = sent.get("languages", scheme.languages)
        tags = [tag if tag in scheme.languages else language_tag(tag) for tag in typed]
    return {x: sent[x] for x in SETTINGS if x in sent} | {"languages": list(dict.fromkeys(tags))}


@contextmanager
def _faults_of(field: str) -> Iterator[None]:
    try:
        yield
    except FormError as error:
        raise ValidationError({field: error.messages}) from None


def _by_language(graph: Graph, uri: str, predicates: Sequence[str]) -> dict[str, str]:
    """The text in each language, from the first of these predicates that has one."""
    terms = [term for predicate in predicates for term in texts(graph, uri, predicate)]
    return {language_of(term): text_of(term) for term in reversed(terms)}


def _restated(
    graph: Graph, uri: str, predicates: Sequence[str], usual: str, sent: Mapping[str, str | None]
) -> Iterator[Difference]:
    """Changes each text where it is stated, which for an imported scheme can be twice."""
    shown = _by_language(graph, uri, predicates)
    values = [(each, term) for each in predicates for term in texts(graph, uri, each)]
    for typed, text in sent.items():
        tag = typed if typed in shown else language_tag(typed)
        if text == shown.get(tag):
            continue
        if text is not None and not tidy(text):
            raise FormError(BLANK)
        present = [value for value in values if language_of(value[1]) == tag]
        if text is None:
            yield from (restate(graph, uri, old, None) for old in present)
        elif not present:
            predicate = values[0][0] if values else usual
            yield restate(graph, uri, None, (predicate, literal(tidy(text), tag)))
        else:
            for old in (value for value in present if text_of(value[1]) == shown[tag]):
                yield restate(graph, uri, old, (old[0], literal(tidy(text), tag)))


def _licences(graph: Graph, uri: str) -> list[Statement]:
    return [(uri, p, x) for p in LICENCES for x in graph.objects(uri, p) if not is_blank(x)]


def _relicensed(graph: Graph, uri: str, wanted: Sequence[str]) -> Difference:
    present = _licences(graph, uri)
    known = {text_of(value) for _, _, value in present}
    return Difference.of(
        (each for each in present if text_of(each[2]) not in wanted),
        ((uri, ns.LICENSE, checked_uri(each)) for each in wanted if each not in known),
    )
