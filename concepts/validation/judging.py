"""Whether a value of a bound property is right and, if not, why."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, reduce
from typing import Literal

from ..catalogue import lookup
from ..catalogue.bindings import BoundProperty, accepted_values
from ..catalogue.moves import moves
from ..catalogue.schemes import published
from ..models import Scheme
from ..models.moves import later_forms
from ..skos import namespaces as ns
from ..skos.messages import joined, listed, message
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
    """Finds the faults in the uses of bound properties, and loads each scheme once for that."""

    def __init__(
        self, properties: dict[str, BoundProperty], labels_in_file: Callable[[str], list[str]]
    ) -> None:
        self.properties, self.labels_in_file = properties, labels_in_file
        self.terms, self._moves = cache(Terms), moves()
        self._accepted = cache(lambda scheme: accepted_values([scheme])[scheme.pk])
        self._required = cache(self._required_schemes)

    def fault(self, use: Use, in_full: bool) -> Fault | None:
        """The fault of a use, if any. Only `in_full` is it worded, and worth a query or a guess."""
        required = self._required(use.property, use.classes)
        broken = next((each for each in required if not self._accepts(each, use.value)), None)
        if broken is None:
            return None
        value, slugs = use.value, [scheme.slug for scheme in broken]
        subject = "[]" if is_blank(use.subject) else use.subject
        shown = "[]" if is_blank(value) else text_of(value)
        fault = Fault(use.property, shown, "unknown", use.times, subject, slugs)
        if not is_blank(value):
            self._diagnose(fault, value, list(map(self.terms, broken)), in_full)
        certain = {each.uri for each in fault.suggestions if each.reason != "spelling"}
        if len(certain) == 1 and all(self._accepts(each, *certain) for each in required):
            fault.replacement = certain.pop()
        del fault.suggestions[_MAX_SUGGESTIONS:], fault.found_in[_MAX_SUGGESTIONS:]
        fault.message = _message(fault, broken) if in_full else ""
        return fault

    def _required_schemes(self, predicate: str, classes: str) -> list[list[Scheme]]:
        """Lists of schemes, one of each of which must accept the value."""
        bound = self.properties[predicate]
        return [bound.stricter_classes[x] for x in sorted(classes.split())] or [bound.schemes]

    def _accepts(self, schemes: Sequence[Scheme], value: str) -> bool:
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
    """What a URI can have been before the slips that are made in copying it from a browser."""
    bare = concept_uri(uri).removesuffix("/").removesuffix(".html").partition("://")[2]
    return [f"http://{bare}", f"https://{bare}"]


def _message(fault: Fault, schemes: Sequence[Scheme]) -> str:
    """What is wrong with the value, what it probably meant, and which schemes are deprecated."""
    labels = defaultdict(list)
    for each in fault.found_in:
        labels[each.scheme].append(f'"{each.label}"')
    places: list[str] = [
        message("labels_in_scheme", "%(labels)s in %(scheme)s", labels=joined(own), scheme=slug)
        for slug, own in labels.items()
    ]
    # In pairs, since the labels within one scheme are set apart by commas.
    elsewhere = reduce(lambda x, y: listed([x, y]), places) if places else ""
    sentences = [_diagnosis(fault, elsewhere)]
    if fault.suggestions:
        sentences.append(_probably_meant(fault.suggestions))
    elif elsewhere and fault.kind != "other-scheme":
        sentences.append(
            message(
                "label_of_other_scheme",
                "The label is that of %(concepts)s, so the property may be the wrong one.",
                concepts=elsewhere,
            )
        )
    sentences += filter(None, map(_deprecation, schemes))
    return joined([split_iri(fault.property)[1] or fault.property, joined(sentences, " ")], ": ")


def _diagnosis(fault: Fault, elsewhere: str) -> str:
    data = {"value": fault.value, "schemes": _either(fault.schemes)}
    if fault.kind == "plain-text":
        return message(
            "value_is_text", '"%(value)s" is plain text, not a concept of %(schemes)s.', **data
        )
    if fault.kind == "deprecated":
        return message("value_is_deprecated", "<%(value)s> is deprecated.", **data)
    if fault.kind == "other-scheme":
        return message(
            "value_of_other_scheme",
            "<%(value)s> is %(concepts)s, not a concept of %(schemes)s.",
            concepts=elsewhere,
            **data,
        )
    if fault.value == "[]":
        return message("value_is_blank", "A blank node is not a concept of %(schemes)s.", **data)
    return message("value_is_unknown", "<%(value)s> is not a concept of %(schemes)s.", **data)


def _probably_meant(suggestions: Sequence[Suggestion]) -> str:
    meant = _either([f'"{each.label}" <{each.uri}>' for each in suggestions])
    match suggestions[0].reason:
        case "successor":
            return message(
                "meant_successor", "Probably meant, by successor: %(meant)s.", meant=meant
            )
        case "exact match":
            return message("meant_match", "Probably meant, by exact match: %(meant)s.", meant=meant)
        case "label":
            return message("meant_label", "Probably meant, by label: %(meant)s.", meant=meant)
        case "spelling":
            return message("meant_spelling", "Probably meant, by spelling: %(meant)s.", meant=meant)


def _deprecation(scheme: Scheme) -> str | None:
    """The sentence that says so, if the scheme itself is deprecated."""
    graph = published()[scheme.slug].graph
    if not graph.is_deprecated(scheme.uri):
        return None
    successors = map(lookup.find, graph.objects(scheme.uri, ns.REPLACED_BY))
    if slugs := [each[0].slug for each in successors if each]:
        return message(
            "bound_scheme_replaced",
            "The scheme %(scheme)s is deprecated in favour of %(successors)s.",
            scheme=scheme.slug,
            successors=_either(slugs),
        )
    return message(
        "bound_scheme_deprecated", "The scheme %(scheme)s is deprecated.", scheme=scheme.slug
    )


def _either(names: Sequence[str]) -> str:
    """`genre or school or gender`."""
    return reduce(lambda x, y: message("either", "%(one)s or %(other)s", one=x, other=y), names)
