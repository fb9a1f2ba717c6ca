"""Listing, reading and creating schemes."""

from django.db import IntegrityError, transaction
from rest_framework.request import Request
from rest_framework.response import Response

from ...catalogue.listing import own_nodes
from ...catalogue.schemes import Published, published, scheme_named
from ...curation import editing
from ...curation.schemes import create_scheme
from ...curation.uris import minting
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.labels import best_text
from ...skos.terms import is_blank, literal, text_of
from ...web.pages.scheme_summary import LICENCES
from . import bodies, shapes
from .answers import Json, Presenter
from .endpoint import Endpoint
from .openapi import ETAG, LANG, PAGED, operation
from .properties import linked
from .query import Page
from .rights import require_administrator
from .scheme_patching import SETTINGS
from .working_copy import working_copy_answer


class Schemes(Endpoint):
    @operation("schemes.list", shapes.page_of(shapes.SchemeSummary), LANG, *PAGED)
    def get(self, request: Request) -> Response:
        """The published schemes, by slug."""
        presenter = Presenter(request)

        def as_json(schemes: list[Published]) -> list[Json]:
            nodes = own_nodes(schemes)
            return [presenter.scheme(each, nodes[each.pk]) for each in schemes]

        return Page.of(request).answer(list(published().values()), as_json)

    @operation(
        "editing.create_scheme",
        {201: shapes.WholeWorkingCopy},
        ETAG,
        body=bodies.NewScheme,
        example={"slug": "feet", "title": {"en": "Metrical feet"}},
        errors=(403, 409),
    )
    def post(self, request: Request) -> Response:
        """Create a scheme.

        For administrators. It is public from its first release.
        """
        require_administrator(request, "create a scheme")
        sent = bodies.checked(bodies.NewScheme, request.data)
        languages = list(dict.fromkeys(sent.get("languages") or filter(None, sent["title"])))
        values = [(ns.TYPE, ns.CONCEPT_SCHEME)] + [
            (predicate, literal(text, tag))
            for name, predicate in (("title", ns.TITLE), ("description", ns.DESCRIPTION))
            for tag, text in sent.get(name, {}).items()
        ]
        with transaction.atomic():
            try:
                scheme = create_scheme(
                    sent["slug"],
                    sent.get("uri"),
                    languages,
                    stamps_releases=True,
                    author=request.user,
                )
            except IntegrityError:
                raise minting.TakenError(
                    f'Another scheme has the short name "{sent["slug"]}".'
                ) from None
            difference = Difference.of(added=((scheme.uri, *value) for value in values))
            settings = {
                name: sent[name] for name in SETTINGS if name in sent and name != "languages"
            }
            editing.save_resource(scheme, scheme.uri, difference, request.user, settings)
        return working_copy_answer(scheme, created=True)


class OneScheme(Endpoint):
    @operation("schemes.read", shapes.Scheme, LANG)
    def get(self, request: Request, slug: str) -> Response:
        """A scheme at its latest release."""
        scheme, presenter = scheme_named(slug), Presenter(request)
        node, graph = own_nodes([scheme])[scheme.pk], scheme.graph
        about = best_text(graph, node.uri, ns.DESCRIPTIONS, presenter.languages(scheme).order)
        licences = [term for each in LICENCES for term in graph.objects(node.uri, each)]
        return Response(
            {
                **presenter.scheme(scheme, node),
                "description": about.text if about else "",
                "licences": [text_of(term) for term in licences if not is_blank(term)],
                "successors": linked(graph, node.uri, ns.REPLACED_BY),
            }
        )
