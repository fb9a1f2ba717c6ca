"""Whether a value of a bound property is right and, if not, why."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Literal

from ..catalogue import lookup
from ..catalogue.bindings import BoundProperty, accepted_values
from ..catalogue.moves import moves
from ..catalogue.schemes import published
from ..models import Scheme
from ..models.moves import later_forms
from ..skos import namespaces as ns
from ..skos.terms import is_blank, is_literal, split_iri, text_of
from ..skos.uris import concept_uri
from .suggesting import Suggestion, Terms, suggest, texts_in
from .tally import Use

Kind = Literal["unknown", "other-scheme", "deprecated", "plain-text"]
_MAX_SUGGESTIONS = 5


@dataclass
class Fault:
    property: str
    value: str
    kind: Kind
    count: int
    subject: str
    """One of the resources that have this value."""
    schemes: list[str]
    suggestions: list[Suggestion] = field(default_factory=list)
    found_in: list[Suggestion] = field(default_factory=list)
    """Concepts of other schemes that the value is, or is named like."""
    replacement: str | None = None
    message: str = ""


class Judge:
    def __init__(
        self, properties: dict[str, BoundProperty], labels_in_file: Callable[[str], list[str]]
    ) -> None:
        self.properties, self.labels_in_file = properties, labels_in_file
        self.terms, self._moves = cache(Terms), moves()
        self._accepted = cache(lambda scheme: accepted_values([scheme])[scheme.pk])
        self._demands = cache(self._work_out_demands)

    def fault(self, use: Use, in_full: bool) -> Fault | None:
        """Without `in_full`, only what needs no query and no guess is found out."""
        demands = self._demands(use.property, use.classes)
        broken = next((each for each in demands if not self._meets(each, use.value)), None)
        if broken is None:
            return None
        value, slugs = use.value, [scheme.slug for scheme in broken]
        subject = "[]" if is_blank(use.subject) else use.subject
        shown = "[]" if is_blank(value) else text_of(value)
        fault = Fault(use.property, shown, "unknown", use.times, subject, slugs)
        if not is_blank(value):
            self._diagnose(fault, value, list(map(self.terms, broken)), in_full)
        certain = {each.uri for each in fault.suggestions if each.reason != "spelling"}
        if len(certain) == 1 and all(self._meets(each, *certain) for each in demands):
            fault.replacement = certain.pop()
        del fault.suggestions[_MAX_SUGGESTIONS:], fault.found_in[_MAX_SUGGESTIONS:]
        fault.message = _message(fault, broken) if in_full else ""
        return fault

    def _work_out_demands(self, predicate: str, classes: str) -> list[list[Scheme]]:
        """Lists of schemes, one of each of which must accept the value."""
        bound = self.properties[predicate]
        return [bound.stricter_classes[x] for x in sorted(classes.split())] or [bound.schemes]

    def _meets(self, schemes: Sequence[Scheme], value: str) -> bool:
        return any(value in self._accepted(scheme) for scheme in schemes)

    def _diagnose(self, fault: Fault, value: str, schemes: list[Terms], in_full: bool) -> None:
        if is_literal(value):
            fault.kind, text = "plain-text", fault.value.strip()
            matches, texts = [text], [text, *(texts_in(text) if "://" in text else ())]
        elif any(terms.holding(value) for terms in schemes):
            fault.kind = "deprecated"
            for terms in schemes:
                fault.suggestions += terms.suggestions(terms.holding(value), "successor")
            return
        else:
            matches, texts = (
                [*_spellings(value), *later_forms(value, self._moves)],
                [*texts_in(value), *self.labels_in_file(value)],
            )
            for row in lookup.concepts_standing_for(value) if in_full else ():
                fault.kind = "other-scheme"
                fault.found_in.append(
                    Suggestion(row.uri, row.label, row.scheme.slug, "exact match")
                )
                matches += [row.uri, *lookup.targets(row, ns.EXACT_MATCH)]
                texts.append(row.label)
        fault.suggestions = suggest(schemes, matches, texts, in_full and not fault.found_in)
        if in_full and not fault.suggestions and not fault.found_in:
            fault.found_in = suggest(self._all_terms, [], texts, guess=False)

    @cached_property
    def _all_terms(self) -> list[Terms]:
        schemes = {x.slug: x for each in self.properties.values() for x in each.schemes}
        return [self.terms(schemes[slug]) for slug in sorted(schemes)]


def _spellings(uri: str) -> list[str]:
    """The URI with the slips that are made in copying one from a browser."""
    bare = concept_uri(uri).removesuffix("/").removesuffix(".html").partition("://")[2]
    return [f"http://{bare}", f"https://{bare}"]


def _message(fault: Fault, schemes: Sequence[Scheme]) -> str:
    takes = " or ".join(fault.schemes)
    homes = defaultdict(list)
    for each in fault.found_in:
        homes[each.scheme].append(f'"{each.label}"')
    elsewhere = " and ".join(f"{', '.join(labels)} in {slug}" for slug, labels in homes.items())
    sentences = {
        "plain-text": [f'"{fault.value}" is plain text, not a concept of {takes}.'],
        "deprecated": [f"<{fault.value}> is deprecated."],
        "other-scheme": [f"<{fault.value}> is {elsewhere}, not a concept of {takes}."],
        "unknown": [f"<{fault.value}> is not a concept of {takes}."],
    }[fault.kind]
    if fault.value == "[]" and fault.kind == "unknown":
        sentences = [f"A blank node is not a concept of {takes}."]
    if meant := [f'"{each.label}" <{each.uri}>' for each in fault.suggestions]:
        sentences.append(f"Probably meant, by {fault.suggestions[0].reason}: {' or '.join(meant)}.")
    elif elsewhere and fault.kind != "other-scheme":
        sentences.append(f"The label is that of {elsewhere}, so the property may be the wrong one.")
    for scheme in schemes:
        sentences += _withdrawal(scheme)
    return f"{split_iri(fault.property)[1] or fault.property}: {' '.join(sentences)}"


def _withdrawal(scheme: Scheme) -> list[str]:
    graph = published()[scheme.slug].graph
    if not graph.is_deprecated(scheme.uri):
        return []
    successors = map(lookup.find, graph.objects(scheme.uri, ns.REPLACED_BY))
    slugs = " or ".join(each[0].slug for each in successors if each)
    return [f"The scheme {scheme.slug} is deprecated{f' in favour of {slugs}' if slugs else ''}."]
