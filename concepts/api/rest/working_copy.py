"""A scheme's working copy as a whole: its state, findings, differences and history."""

from django.db import transaction
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from ...curation import editing, working_copy
from ...curation.checking import findings
from ...curation.comparing import compare, release_numbered
from ...curation.uris.former_uris import present_uri
from ...models import Change, Scheme
from ...skos.checks import Finding
from ...skos.graph import Graph
from ...skos.messages import Message
from . import bodies, shapes
from .addresses import api_address, current_base
from .answers import Json, passages_as_json
from .endpoint import EditorsEndpoint
from .etags import check_version, etag, versioned
from .openapi import ETAG, FROM_ONE, PAGED, if_match, operation, parameter
from .query import Page, choice, number
from .rights import editable, require_administrator
from .scheme_patching import SETTINGS, metadata_difference, metadata_of, settings_in

_SEVERITIES = ("error", "warning")


def working_copy_answer(scheme: Scheme, created: bool = False) -> Response:
    metadata = metadata_of(_own_graph(scheme), scheme.uri)
    settings = {name: getattr(scheme, name) for name in SETTINGS}
    return versioned(_as_json(scheme, current_base()) | metadata | settings, created)


def _own_graph(scheme: Scheme) -> Graph:
    return Graph(working_copy.about(scheme, [scheme.uri]))


def _as_json(scheme: Scheme, base: str) -> Json:
    return {
        "slug": scheme.slug,
        "uri": scheme.uri,
        "url": api_address(f"schemes/{scheme.slug}/working-copy/", base),
        "title": str(scheme),
        "languages": scheme.languages,
        "concept_count": scheme.concept_count,
        "latest_release": scheme.latest_release.number if scheme.latest_release else None,
        "has_unpublished_changes": scheme.has_unpublished_changes,
        "etag": etag(scheme),
    }


class WorkingCopies(EditorsEndpoint):
    @operation("working_copy.list", shapes.page_of(shapes.WorkingCopy), *PAGED)
    def get(self, request: Request) -> Response:
        """The schemes in which you have a role, published or not, the oldest first."""
        mine = Scheme.objects.editable_by(request.user).select_related("latest_release")
        base = current_base()
        return Page.of(request).answer(
            mine.order_by("pk"), lambda schemes: (_as_json(each, base) for each in schemes)
        )


class WorkingCopy(EditorsEndpoint):
    @operation("working_copy.read", shapes.WholeWorkingCopy, ETAG, errors=[403])
    def get(self, request: Request, slug: str) -> Response:
        """A working copy's state and settings, with the `ETag` for importing and publishing."""
        return working_copy_answer(editable(request, slug))

    @operation(
        "editing.edit_scheme",
        shapes.WholeWorkingCopy,
        *(if_match("the working copy"), ETAG),
        body=bodies.SchemeChange,
        example={"title": {"es": "Pies métricos"}, "identifiers": "counter"},
        errors=(403, 409, 412),
    )
    def patch(self, request: Request, slug: str) -> Response:
        """Change a scheme's metadata and settings.

        A field or a language that the body does not mention stays as it is.
        """
        scheme = editable(request, slug)
        sent = bodies.checked(bodies.SchemeChange, request.data)
        with transaction.atomic():
            scheme.lock()
            check_version(request, scheme)
            for name in ("slug", "uri"):
                if sent.get(name, getattr(scheme, name)) != getattr(scheme, name):
                    raise ValidationError({name: "It never changes."})
            if sent.get("namespace", scheme.namespace) != scheme.namespace:
                require_administrator(request, "change the namespace")
            difference = metadata_difference(scheme, _own_graph(scheme), sent)
            settings = settings_in(scheme, sent)
            editing.save_resource(scheme, scheme.uri, difference, request.user, settings)
            return working_copy_answer(scheme)


class Findings(EditorsEndpoint):
    @operation(
        "working_copy.findings",
        shapes.page_of(shapes.Finding),
        parameter("severity", "Only these.", enum=_SEVERITIES),
        *PAGED,
        errors=[403],
    )
    def get(self, request: Request, slug: str) -> Response:
        """Check the working copy. Errors block publication, and warnings do not."""
        scheme, page = editable(request, slug), Page.of(request)
        severity = choice(request, "severity", *_SEVERITIES)
        found = [each for each in findings(scheme) if severity in ("", each.severity)]
        return page.answer(found, lambda own: map(Finding.as_json, own))


class Comparing(EditorsEndpoint):
    @operation(
        "working_copy.difference",
        shapes.Passages,
        parameter("from", "A release's number. By default, the latest.", FROM_ONE),
        parameter("to", "A release's number. By default, the working copy.", FROM_ONE),
        *PAGED,
        errors=[403],
    )
    def get(self, request: Request, slug: str) -> Response:
        """The difference between any two releases, or a release and the working copy."""
        scheme, page = editable(request, slug), Page.of(request)
        old, new = number(request, "from"), number(request, "to")
        comparison = compare(
            scheme,
            release_numbered(scheme, old) if old else scheme.latest_release,
            release_numbered(scheme, new) if new else working_copy.whole(scheme).graph,
        )
        return page.answer(
            comparison.resources(), lambda own: passages_as_json(map(comparison.passage, own))
        )


class Changes(EditorsEndpoint):
    @operation(
        "working_copy.changes",
        shapes.page_of(shapes.Change),
        parameter("uri", "Only the changes to this concept or collection."),
        *PAGED,
        errors=[403],
    )
    def get(self, request: Request, slug: str) -> Response:
        """The history, the latest change first."""
        scheme = editable(request, slug)
        changes = scheme.changes.all()
        if uri := request.query_params.get("uri"):
            changes = changes.filter(touches__uri=present_uri(scheme, uri))
        rows = changes.defer("removed", "added")
        return Page.of(request).answer(rows, lambda own: map(_change_as_json, own))


def _change_as_json(change: Change) -> Json:
    columns = {name: getattr(change, name) for name in ("id", "author", "made", "summary", "size")}
    data = change.message.plain_data() if isinstance(change.message, Message) else {}
    return {**columns, "code": change.code, "data": data}
