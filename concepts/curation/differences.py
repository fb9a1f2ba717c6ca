"""Differences in words, a page at a time. For a large scheme they are worked out in a job."""

from dataclasses import dataclass

from django.core.paginator import Paginator

from ..models import Change, Release, Scheme
from ..skos.narrate import Passage
from . import working_copy
from .actions import Author, action, editors
from .comparing import Comparison, change_in_words, compare, difference_in_words
from .undoing import restoration


@dataclass(frozen=True)
class DifferencePage:
    passages: list[Passage]
    count: int
    """The number of resources in the whole difference."""
    revision: int = 0
    """The revision of the working copy that it was worked out from, where that matters."""


@dataclass(frozen=True)
class Paging:
    """Which page is wanted, as a request gives it."""

    number: str
    size: int
    language: str = ""
    """The reader's language, in which resources are named if they can be."""

    def of(self, comparison: Comparison, revision: int = 0) -> DifferencePage:
        comparison = comparison.for_reader_of(self.language)
        page = Paginator(comparison.resources(), self.size).get_page(self.number)
        return DifferencePage(list(map(comparison.passage, page)), page.paginator.count, revision)


@action(editors)
def describe_comparison(
    scheme: Scheme, old: Release | None, new: Release | None, author: Author, paging: Paging
) -> DifferencePage:
    """The difference from a release, or from nothing, to another or to the working copy."""
    return paging.of(compare(scheme, old, new or working_copy.whole(scheme).graph))


@action(editors)
def describe_restoration(release: Release, author: Author, paging: Paging) -> DifferencePage:
    scheme = release.scheme
    # The revision is read before the statements, so it is never newer than what is shown.
    revision = scheme.revision
    return paging.of(difference_in_words(scheme, restoration(scheme, release)), revision)


@action(editors)
def describe_change(change: Change, author: Author, paging: Paging) -> DifferencePage:
    return paging.of(change_in_words(change))
