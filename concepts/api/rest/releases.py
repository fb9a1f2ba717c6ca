"""Releases, what each one changed, and publishing."""

from functools import partial

from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from ...catalogue import changelog, lookup
from ...catalogue.schemes import scheme_named
from ...jobs.titles import publication_title
from ...models import Release
from ...publication.publishing import publish
from . import bodies, shapes
from .answers import Presenter, passages_as_json
from .endpoint import Endpoint
from .etags import revision_seen
from .jobs import accepted, prefers_a_job
from .openapi import PAGED, PREFER, if_match, operation
from .query import Page
from .rights import publishable


def _numbered(slug: str, number: int) -> Release:
    if release := lookup.release(slug, number):
        return release
    raise NotFound(f'There is no release {number} of "{slug}".')


class Releases(Endpoint):
    @operation("releases.list", shapes.page_of(shapes.Release), *PAGED)
    def get(self, request: Request, slug: str) -> Response:
        """A scheme's public releases, the latest first."""
        presenter, releases = Presenter(request), scheme_named(slug).scheme.releases.public()
        return Page.of(request).answer(releases, lambda own: map(presenter.release, own))

    @operation(
        "editing.publish",
        {200: shapes.Release, 201: shapes.Release, 202: shapes.Job},
        PREFER,
        if_match("the working copy"),
        body=bodies.Publication,
        errors=(403, 409, 412),
    )
    def post(self, request: Request, slug: str) -> Response:
        """Check the working copy and publish it.

        For publishers. With nothing changed, the answer is 200 and the latest release.
        """
        scheme = publishable(request, slug)
        note = bodies.checked(bodies.Publication, request.data).get("note", "")
        call = partial(publish, scheme, request.user, note, revision_seen(request, scheme))
        if prefers_a_job(request):
            return accepted(request, call, publication_title(scheme))
        is_new = call() is not None
        assert scheme.latest_release is not None
        answer = Presenter(request).release(scheme.latest_release)
        return (
            Response(answer, 201, headers={"Location": answer["url"]})
            if is_new
            else Response(answer)
        )


class OneRelease(Endpoint):
    @operation("releases.read", shapes.Release)
    def get(self, request: Request, slug: str, number: int) -> Response:
        """A release, with the addresses of its files."""
        return Response(Presenter(request).release(_numbered(slug, number)))


class News(Endpoint):
    @operation("releases.difference", shapes.News, *PAGED)
    def get(self, request: Request, slug: str, number: int) -> Response:
        """What a release changed.

        As it was stored with the release: at most 2000 resources, and none for the first release.
        """
        release = _numbered(slug, number)
        passages = changelog.passages(release)
        complete = len(passages) == release.news_count
        return Page.of(request).answer(passages, passages_as_json, complete=complete)
