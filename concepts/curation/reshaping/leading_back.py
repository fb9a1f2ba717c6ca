"""Undoing a split or a transfer whose new URIs have been published, and so must keep answering."""

from collections.abc import Sequence

from ...models import Change, Scheme
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.terms import Statement
from ..published_uris import published_among


def replacements_in(change: Change) -> list[Statement]:
    """The links from what a change split or moved away to the new concepts in its place."""
    if change.code not in ("split", "transferred_out"):
        return []
    return [each for each in change.difference().added if each[1] == ns.REPLACED_BY]


def leading_back(
    scheme: Scheme, inverse: Difference, replacements: Sequence[Statement]
) -> Difference:
    """The inverse, in which each published successor that goes names the concept that is back."""
    going = {new for _, _, new in replacements if (new, ns.TYPE, ns.CONCEPT) in inverse.removed}
    kept = published_among(going, scheme)
    back = {(new, p, old) for old, p, new in replacements if new in kept}
    return Difference(inverse.removed, inverse.added | back)
