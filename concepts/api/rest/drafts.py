"""The concepts of a working copy. They are asked for by URI, since only a release names them."""

from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import ValidationError as FormError
from django.db import transaction
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from ...catalogue.draft_search import filter_drafts
from ...curation import editing, working_copy
from ...curation.fields.field_values import FieldError
from ...curation.reshaping import retiring
from ...curation.typed_values import checked_uri
from ...curation.uris import minting
from ...curation.uris.former_uris import present_uri
from ...curation.uris.renaming import RenamingError
from ...models import Concept, Scheme
from ...models.moves import at_home
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.languages import best_language
from . import bodies, shapes
from .addresses import api_address, current_base
from .answers import Json
from .endpoint import EditorsEndpoint
from .etags import check_version, etag, versioned
from .openapi import ETAG, PAGED, if_match, operation, parameter
from .patching import Patch
from .properties import TEXTS, extras_of, properties_of
from .query import Page, required
from .rights import editable

_URI = parameter("uri", "The concept's, or one that it had as a draft.", required=True)
_IF_MATCH = if_match("the concept", required=True)


class Drafts(EditorsEndpoint):
    @operation(
        "working_copy.concepts",
        shapes.page_of(shapes.DraftSummary),
        parameter("q", "Only those with all these words in their labels and notations."),
        *PAGED,
        errors=[403],
    )
    def get(self, request: Request, slug: str) -> Response:
        """The concepts of the working copy, by label."""
        scheme, base = editable(request, slug), current_base()
        rows = Concept.objects.filter(scheme=scheme)
        return Page.of(request).answer(
            filter_drafts(rows, request.query_params.get("q", ""), scheme),
            lambda concepts: (_summary(slug, each, base) for each in concepts),
        )


class Draft(EditorsEndpoint):
    @operation("working_copy.concept", shapes.Draft, _URI, ETAG, errors=[403])
    def get(self, request: Request, slug: str) -> Response:
        """A concept of the working copy, with its `ETag`."""
        return _answer(editable(request, slug), _uri(request))

    @operation(
        "editing.edit_concept",
        shapes.Draft,
        *(_URI, _IF_MATCH, ETAG),
        body=bodies.ConceptChange,
        example={"prefLabel": {"es": "Soneto"}, "exactMatch": ["Q80056"]},
        errors=(403, 409, 412, 428),
    )
    def patch(self, request: Request, slug: str) -> Response:
        """Edit or deprecate a concept.

        A field or a language that the body does not mention stays as it is. A list takes the
        place of the old one, and `null` removes a language. To deprecate, send `deprecated` and,
        if there are any, `successors`. Until the concept is published, `uri` corrects its URI, and
        one that was made from a label follows that label.
        """
        scheme, uri = editable(request, slug), _uri(request)
        sent = bodies.checked(bodies.ConceptChange, request.data)
        with transaction.atomic():
            scheme.lock()
            concept = _concept(scheme, uri)
            check_version(request, concept, required=True)
            if sent.get("label", concept.label) != concept.label:
                raise ValidationError({"label": "Change `prefLabel` instead."})
            is_same = sent.get("uri", uri) in (uri, concept.uri)
            try:
                corrected = "" if is_same else checked_uri(sent["uri"])
            except FormError as error:
                raise ValidationError({"uri": error.messages}) from None
            _save(request, scheme, concept.uri, sent, corrected)
            return _answer(scheme, uri)

    @operation("editing.delete_concept", {204: None}, _URI, _IF_MATCH, errors=(403, 409, 412, 428))
    def delete(self, request: Request, slug: str) -> Response:
        """Delete a concept that was never published, and the links to it."""
        scheme, uri = editable(request, slug), _uri(request)
        with transaction.atomic():
            scheme.lock()
            concept = _concept(scheme, uri)
            check_version(request, concept, required=True)
            retiring.delete(scheme, [concept], request.user)
        return Response(status=204)


def create(request: Request, slug: str) -> Response:
    scheme = editable(request, slug)
    sent = bodies.checked(bodies.NewConcept, request.data)
    with transaction.atomic():
        scheme.lock()
        labels = sent["prefLabel"]
        label = labels[best_language(labels, scheme.languages)]
        notation = next((each["text"] for each in sent.get("notations", ())), "")
        try:
            uri = minting.new_uri(scheme, label, sent.get("uri", ""), bodies.tidy(notation))
        except minting.NotationError as error:
            raise ValidationError({"notations": str(error)}) from None
        _save(request, scheme, uri, sent)
        return _answer(scheme, uri, created=True)


def _save(
    request: Request, scheme: Scheme, uri: str, sent: dict[str, Any], corrected_uri: str = ""
) -> None:
    graph = working_copy.around(scheme, [uri])
    difference = Patch(scheme, graph, uri, sent).difference()
    if uri not in graph.concepts:
        typed = Difference.of(added=[(uri, ns.TYPE, ns.CONCEPT)])
        difference = Difference.together([typed, difference])
    try:
        editing.save_resource(
            scheme, uri, difference, request.user, corrected_uri=corrected_uri, follow_label=True
        )
    except RenamingError as error:
        raise ValidationError({"uri": str(error)}) from None
    except FieldError as error:
        names = {x: scheme.fields[x].label(scheme.languages).text for x in error.faults}
        faults = {x: f"{names[x]}: {fault}" for x, fault in error.faults.items()}
        raise ValidationError({"fields": faults}) from None


def _uri(request: Request) -> str:
    return at_home(required(request, "uri"))


def _concept(scheme: Scheme, uri: str) -> Concept:
    if concept := scheme.concept_set.filter(uri=present_uri(scheme, uri)).first():
        return concept
    raise NotFound(f'{uri} is not a concept of the working copy of "{scheme.slug}".')


def _summary(slug: str, concept: Concept, base: str) -> Json:
    query = urlencode({"uri": concept.uri})
    return {
        "uri": concept.uri,
        "url": api_address(f"schemes/{slug}/working-copy/concept/?{query}", base),
        "label": concept.label,
        "deprecated": concept.deprecated,
        "published": concept.published,
        "etag": etag(concept),
    }


def _answer(scheme: Scheme, uri: str, created: bool = False) -> Response:
    # The version is read before the statements, so it is never newer than what is shown.
    summary = _summary(scheme.slug, _concept(scheme, uri), current_base())
    uri = summary["uri"]
    graph = working_copy.around(scheme, [uri])
    own = properties_of(graph, uri, TEXTS) | extras_of(graph, uri, scheme.fields, hidden=True)
    return versioned(summary | own, created)
