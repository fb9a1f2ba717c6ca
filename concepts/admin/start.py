"""The start page: my schemes, each with the next thing to do."""

from dataclasses import dataclass

from django.db.models import OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from ..curation.stored_findings import count_findings, count_findings_of_small
from ..models import Change, Review, Scheme
from ..models.cancellations import standing
from ..models.scheme import count_of
from ..skos.text import fold
from ..web.pages.links import language_label
from .pages import editor_url, page, scheme_url
from .rights import my_scheme, my_schemes

_LANGUAGES_SHOWN = 5


@dataclass(frozen=True)
class Line:
    """One scheme on the start page."""

    scheme: Scheme
    waiting: int
    review: str | None
    may_publish: bool
    last_change_code: str = ""

    @property
    def coverage(self) -> list[tuple[str, str, int]]:
        counts = self.scheme.counts
        return [
            (tag, language_label(tag), 100 * counts.get(f"@{tag}", 0) // counts["in use"])
            for tag in self.scheme.languages[:_LANGUAGES_SHOWN]
            if counts.get("in use")
        ]

    @property
    def next_step(self) -> tuple[str, str] | None:
        """The text and the address of the link to the next thing to do, if there is one."""
        scheme, found = self.scheme, self.scheme.finding_counts or {}
        publish = scheme_url(scheme, "publish")
        if found.get("error"):
            return _("Mend the errors"), scheme_url(scheme, "quality")
        if self.waiting and self.review == Review.Status.SENT_BACK:
            return _("Read why it was sent back"), publish
        if self.waiting and self.review:
            return _("Review") if self.may_publish else _("Wait for the review"), publish
        if self.last_change_code == "withdrew" and self.waiting and scheme.last_withdrawal():
            return _("Correct what was withdrawn"), editor_url(scheme)
        if not scheme.concept_count and not scheme.latest_release:
            return _("Add a concept"), editor_url(scheme)
        if self.waiting:
            return _("Publish") if self.may_publish else _("Ask for review"), publish
        if gaps := [(share, tag, name) for tag, name, share in self.coverage if 50 <= share < 100]:
            _share, tag, name = max(gaps)
            text = _("Translate into %(language)s") % {"language": name}
            return text, missing_labels_url(scheme, tag)
        if found.get("warning"):
            return _("Look at the warnings"), scheme_url(scheme, "quality")
        return None


def missing_labels_url(scheme: Scheme, tag: str) -> str:
    """The table of the concepts that lack a label in a language, beside the scheme's first."""
    columns = [f"prefLabel@{each}" for each in dict.fromkeys([*scheme.languages[:1], tag])]
    return editor_url(scheme, "table", column=columns, missing=columns[-1], status="current")


def start_page(request: HttpRequest) -> HttpResponse:
    lines = _lines(request)
    lines.sort(key=lambda line: (not line.review, not line.waiting, fold(line.scheme.shown_title)))
    count_findings_of_small(line.scheme for line in lines)
    return page(request, "start", _("My schemes"), tab="start", lines=lines)


def start_line(request: HttpRequest, pk: int) -> HttpResponse:
    """One scheme's line, with its findings counted unless it is large."""
    if (scheme := my_scheme(request, pk)).finding_counts is None and not scheme.is_large:
        count_findings([scheme])
    return render(request, "admin/concepts/start_line.html", {"line": _lines(request, pk=pk)[0]})


def status(request: HttpRequest, pk: int) -> HttpResponse:
    """The parts of a scheme's bar that a change can alter."""
    scheme = my_scheme(request, pk)
    return render(request, "admin/concepts/frame/bar_status.html", {"scheme": scheme})


def _lines(request: HttpRequest, **condition: int) -> list[Line]:
    publishable = set(Scheme.objects.publishable_by(request.user).values_list("pk", flat=True))
    schemes = my_schemes(request).filter(**condition).select_related("latest_release")
    annotated = schemes.annotate(
        waiting=count_of(standing(Change.objects.unpublished())),
        review=Subquery(Review.objects.open().filter(scheme=OuterRef("pk")).values("status")),
        last_code=Subquery(Change.objects.filter(pk=OuterRef("revision")).values("code")),
    )
    return [
        Line(
            each,
            max(each.waiting, int(each.has_unpublished_changes)),
            each.review,
            each.pk in publishable,
            each.last_code,
        )
        for each in annotated
    ]
