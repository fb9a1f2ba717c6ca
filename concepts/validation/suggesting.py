"""The concept that a wrong value probably meant."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ..catalogue import label_index
from ..catalogue.listing import concept_links, concept_summaries
from ..models import Scheme
from ..search.near_misses import Lexicon, lexicon_of, near_misses
from ..skos import namespaces as ns
from ..skos.graph import reachable
from ..skos.text import fold
from ..skos.uris import words_in_name

Reason = Literal["successor", "exact match", "label", "spelling"]
_LETTERS_PER_SLIP = 4


@dataclass(frozen=True)
class Suggestion:
    uri: str
    label: str
    scheme: str
    reason: Reason


class Terms:
    """A published scheme's concepts, by all that a data set might call them."""

    def __init__(self, scheme: Scheme) -> None:
        self.slug = scheme.slug
        concepts = concept_summaries(scheme)
        self.labels = {uri: label for uri, label, _ in concepts}
        self.deprecated = {uri for uri, _, deprecated in concepts if deprecated}
        self.successors: dict[str, list[str]] = defaultdict(list)
        self.matches: dict[str, list[str]] = defaultdict(list)
        self.by_match: dict[str, list[str]] = defaultdict(list)
        self.by_label: dict[str, list[str]] = defaultdict(list)
        for uri, predicate, target in concept_links(scheme, [ns.EXACT_MATCH, ns.REPLACED_BY]):
            if predicate == ns.REPLACED_BY:
                self.successors[uri].append(target)
            else:
                self.matches[uri].append(target)
                self.by_match[target].append(uri)
        for uri, folded in label_index.concept_labels(scheme.pk):
            self.by_label[folded].append(uri)

    @cached_property
    def _lexicon(self) -> Lexicon:
        """Whole labels only, unlike the search's: a value names a concept by all of a label."""
        return lexicon_of(self.by_label)

    def holding(self, uri: str) -> list[str]:
        """The concept with this URI, or else those that match it exactly."""
        return [uri] if uri in self.labels else self.by_match.get(uri, [])

    def labelled(self, texts: Iterable[str]) -> list[str]:
        """The concepts with one of these labels. Deprecated ones count if there are no others."""
        found = [uri for text in texts for uri in self.by_label.get(fold(text), ())]
        return [uri for uri in found if uri not in self.deprecated] or found

    def spelled_like(self, texts: Iterable[str]) -> list[str]:
        """The concepts whose labels are nearest to one of the texts."""
        near = [
            each
            for text in map(fold, texts)
            for each in near_misses(text, [self._lexicon], len(text) // _LETTERS_PER_SLIP)
        ]
        least = min((distance for distance, _ in near), default=0)
        return self.labelled(label for distance, label in near if distance == least)

    def suggestions(self, uris: Iterable[str], reason: Reason) -> list[Suggestion]:
        """These concepts, with the deprecated ones followed to their last successors."""
        reached = reachable(uris, lambda x: self.successors[x] if x in self.deprecated else ())
        held = {uri for each in reached for uri in self.holding(each)} - self.deprecated
        return [Suggestion(uri, self.labels[uri], self.slug, reason) for uri in sorted(held)]


def texts_in(uri: str) -> list[str]:
    """What a URI's last part says: `feminine rhyme` for `…/FeminineRhyme`."""
    return [words] if (words := words_in_name(uri)) else []


def suggest(
    schemes: Sequence[Terms], matches: Sequence[str], texts: Sequence[str], guess: bool
) -> list[Suggestion]:
    """The concepts meant: by an exact match, else by a label, else (with `guess`) by spelling."""
    found = [x for terms in schemes for x in terms.suggestions(matches, "exact match")]
    found = found or [x for t in schemes for x in t.suggestions(t.labelled(texts), "label")]
    if found or not guess:
        return found
    return [
        x for terms in schemes for x in terms.suggestions(terms.spelled_like(texts), "spelling")
    ]
