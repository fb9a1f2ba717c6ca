"""The concepts of a working copy that may share a label or notation with some others."""

from collections.abc import Collection

from ..models import Concept, PublishedLabel, Scheme
from ..search.keys import key_of, plain_words

_MAX_LABELS = 20_000
_MAX_READ = 2000
_MAX_FOUND = 500


def namesakes(scheme: Scheme, uris: Collection[str]) -> set[str]:
    """The likely namesakes of these concepts, in any language. It reads indexes only.

    The latest release's index has the labels that have not changed since. If more than `_MAX_READ`
    concepts have, the earlier of those are found only by the label that lists show.
    """
    rows = Concept.objects.filter(scheme=scheme).order_by()
    own = rows.filter(uri__in=uris).values_list("search_text", flat=True)
    texts = sorted({line for each in own for line in _labels(each)})[:_MAX_LABELS]
    if not texts:
        return set()
    keys = [key_of(plain_words(text)) for text in texts]
    released = PublishedLabel.objects.filter(key__in=keys, scheme=scheme)
    changed = rows.filter(revision__gt=scheme.published_revision).order_by("-revision")
    wanted, room = set(texts), _MAX_FOUND + len(uris)
    found = {
        *rows.filter(sort_key__in=texts).values_list("uri", flat=True)[:room],
        *released.values_list("resource__uri", flat=True).distinct()[:room],
        *(
            uri
            for uri, text in changed.values_list("uri", "search_text")[:_MAX_READ]
            if not wanted.isdisjoint(_labels(text))
        ),
    }
    return set(sorted(found.difference(uris))[:_MAX_FOUND])


def _labels(search_text: str) -> list[str]:
    """The folded labels and notations in a `Resource.search_text`."""
    return search_text.split("\n")[1:-2]
