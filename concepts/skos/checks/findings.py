"""Rules, the scheme as they see it, and what they find."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from .. import namespaces as ns
from ..cached_property import once
from ..difference import Difference
from ..errors import VocabError
from ..graph import Graph
from ..messages import Message, listed, message
from ..terms import Statement, is_iri, is_literal
from ..wording import Wording
from .texts import Text, all_texts

Severity = Literal["error", "warning"]

MANY_ALIKE = 20
"""A fault that every concept has is one finding, in a scheme of more concepts than this."""
_MAX_NAMED = 4


@dataclass(frozen=True)
class Excerpt:
    """What rules are told when they see only the statements around some resources."""

    focus: frozenset[str]
    """Those resources. What a rule finds of any other may be false."""
    usual_languages: frozenset[str]
    """The languages in which at least half of all the concepts have a preferred label."""
    has_hierarchy: bool
    """Whether the whole scheme is known not to be a flat list."""


@dataclass(frozen=True)
class SchemeGraph(Wording):
    """One scheme's statements as they are stored."""

    uri: str = ""
    excerpt: Excerpt | None = None

    @classmethod
    def of(
        cls, statements: Iterable[Statement], uri: str, languages: Sequence[str] = ()
    ) -> "SchemeGraph":
        return cls(Graph(statements), languages, uri)

    def after(self, difference: Difference) -> "SchemeGraph":
        """The scheme as it would be with this difference applied."""
        return replace(self, graph=Graph(difference.applied_to(self.graph.statements)))

    def is_all_of_many(self, count: int) -> bool:
        """Whether these are all the concepts in use, and so many that they are one finding."""
        return not self.excerpt and count == len(self.graph.in_use) > MANY_ALIKE

    @once
    def labels(self) -> list[Text]:
        return all_texts(self.graph, ns.LABELS)

    @once
    def notes(self) -> list[Text]:
        return all_texts(self.graph, ns.NOTES)

    @once
    def _owners(self) -> dict[str, str]:
        return {o: s for s, p, o in self.graph if not is_literal(o) and self.graph.is_part(p, o)}

    def owner(self, node: str) -> str:
        """The resource that an editor opens to reach a node, which may be a part of it."""
        seen = set()
        while node in self._owners and node not in seen:
            seen.add(node)
            node = self._owners[node]
        return node if is_iri(node) else self.uri

    @once
    def _quoted_terms(self) -> dict[str, str]:
        return {}

    def quoted(self, term: str) -> str:
        """As `Wording.quoted`, but remembered, since findings name the same concepts many times."""
        if term not in self._quoted_terms:
            self._quoted_terms[term] = super().quoted(term)
        return self._quoted_terms[term]

    def listed(self, terms: Sequence[str]) -> str:
        """The terms by name, as in `"Ode", "Hymn" and "Song"`. Of many, a few and "9 more"."""
        if len(terms) <= _MAX_NAMED:
            return listed(map(self.quoted, terms))
        named = [self.quoted(term) for term in terms[: _MAX_NAMED - 1]]
        return listed([*named, message("more", "%(count)s more", count=len(terms) - len(named))])


def joined(words: Sequence[str]) -> str:
    """The released name of `messages.listed`, whose argument is named otherwise."""
    return listed(words)


@dataclass(frozen=True)
class Finding:
    """One place where a scheme breaks a rule. `subject` is the resource that an editor opens."""

    rule: str
    severity: Severity
    subject: str
    message: str
    statements: frozenset[Statement] = frozenset()
    """The statements that are at fault together."""
    repair: Difference | None = None

    @property
    def key(self) -> str:
        """A hash that finds this finding again later, as long as its repair is the same."""
        repair = self.repair or Difference()
        parts = (self.rule, self.subject, sorted(repair.removed), sorted(repair.added))
        return hashlib.sha256(ascii(parts).encode()).hexdigest()[:16]

    def as_json(self) -> dict[str, object]:
        """The finding for programs. `data` has the message's parts as counts or plain texts."""
        text = self.message
        code, data = (
            (text.code, text.plain_data()) if isinstance(text, Message) else (self.rule, {})
        )
        return {
            "rule": self.rule,
            "severity": self.severity,
            "subject": self.subject,
            "message": str(text),
            "code": code,
            "data": data,
            "repairable": bool(self.repair),
        }


@dataclass(frozen=True)
class Fault:
    """What a rule's function yields: a `Finding` without the rule's name and severity."""

    subject: str
    message: str
    statements: Iterable[Statement] = ()
    repair: Difference | None = None


@dataclass(frozen=True)
class Rule:
    """One check. Errors block edits and releases, and warnings can be switched off."""

    name: str
    severity: Severity
    title: str
    faults: Callable[[SchemeGraph], Iterable[Fault]]
    remedy: str = ""
    """What the rule's repair does. Like `title` it is English, which templates translate."""

    def findings(self, scheme: SchemeGraph) -> list[Finding]:
        return [
            Finding(
                self.name, self.severity, x.subject, x.message, frozenset(x.statements), x.repair
            )
            for x in self.faults(scheme)
        ]


class BlockedError(VocabError):
    """Errors stand in the way of an edit or a release."""

    def __init__(self, headline: str, findings: Sequence[Finding]) -> None:
        super().__init__(headline)
        self.findings = findings
