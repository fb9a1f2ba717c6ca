"""Learning from the well-formed parts of a file which of its names are properties."""

from ...skos.namespaces import TYPE
from ...skos.terms import split_iri
from .common_terms import LINKS, SKOS_CLASSES, is_common_class, is_common_property
from .runs import Block
from .tokens import Kind, Token

TERMS_AFTER = {".": 3, ";": 2, ",": 1}
"""How many terms follow each mark in valid Turtle."""


class Usage:
    """The roles in which a file uses its names: as properties, classes or individuals."""

    def __init__(self, blocks: list[Block]) -> None:
        self._properties: set[str] = set()
        self._classes: set[str] = set()
        self._individuals: set[str] = set()
        for block in blocks:
            if not block.opener or block.opener.value == "[":
                self._learn(block)
        self._properties -= self._individuals
        self._property_namespaces = {split_iri(iri)[0] for iri in self._properties}

    def _learn(self, block: Block) -> None:
        for run in block.runs:
            terms = [x.value if x.kind == Kind.IRI else "" for x in run.terms]
            for before, verb, value in zip(["", *terms], terms, terms[1:], strict=False):
                if verb == TYPE and value:
                    self._classes.add(value)
                if verb == TYPE and value in SKOS_CLASSES:
                    self._individuals.add(before)
                if verb in LINKS and not is_common_property(value):
                    self._individuals.add(value)
            if len(terms) == TERMS_AFTER[block.mark_before(run)] > 1:
                self._properties.add(terms[-2])
        self._properties.discard("")

    def is_property(self, term: Token) -> bool:
        if term.kind != Kind.IRI or is_common_class(term.value):
            return False
        return term.value in self._properties or is_common_property(term.value)

    def is_class(self, term: Token) -> bool:
        return term.kind == Kind.IRI and (
            term.value in self._classes or is_common_class(term.value)
        )

    def is_no_property(self, term: Token) -> bool:
        """Whether the term is known not to be a property. An unknown name may still be one."""
        return term.kind != Kind.IRI or term.value in self._individuals or self.is_class(term)

    def are_alike(self, first: Token, second: Token) -> bool:
        """Whether `second` can only be one more value of the kind of `first`."""
        if first.kind != second.kind or first.kind != Kind.IRI:
            return first.kind == second.kind
        if self.is_class(first) or self.is_class(second):
            return self.is_class(first) and self.is_class(second)
        namespace = split_iri(second.value)[0]
        is_beside = (
            namespace == split_iri(first.value)[0] and namespace not in self._property_namespaces
        )
        return is_beside or self.is_no_property(second)
