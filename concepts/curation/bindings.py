"""Binding properties to schemes. Bindings are a setting of the scheme, and need no release."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import PurePath

from django.db import transaction
from django.db.models import QuerySet
from rapidfuzz import fuzz

from ..formats.rdf.read import read_rdf
from ..models import Binding, Change, Scheme, StoredStatement
from ..models.scheme import address_of
from ..models.summaries import summary_of
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.messages import message
from ..skos.ontology import Declaration, declarations
from ..skos.terms import split_iri
from ..skos.uris import words_in_name
from ..skos.wrong_namespaces import with_right_namespaces
from .actions import Author, action, editors
from .changes import apply

_SAME_SCHEME = (ns.EXACT_MATCH, ns.CLOSE_MATCH, ns.OWL + "sameAs", ns.VERSION_OF)


@dataclass(frozen=True)
class Outcome:
    """What became of one declaration of an ontology."""

    declaration: Declaration
    scheme: Scheme | None
    """The scheme that it was bound to or, if `is_bound` is false, the most similar one."""
    is_bound: bool
    is_new: bool = False


@dataclass
class OntologyReport:
    outcomes: list[Outcome] = field(default_factory=list)

    @property
    def bound(self) -> list[Outcome]:
        return [each for each in self.outcomes if each.is_bound]

    @property
    def not_found(self) -> list[Outcome]:
        return [each for each in self.outcomes if not each.is_bound]


@action(editors)
@transaction.atomic
def rebind(
    scheme: Scheme,
    removed: Iterable[Binding],
    added: Iterable[Binding],
    author: Author,
    summary: str,
) -> Change | None:
    """Remove and add bindings of a scheme as one change."""
    scheme.lock()
    bindings = set(scheme.bound).difference(removed).union(added)
    settings = {"bindings": sorted(map(list, bindings))}
    return apply(scheme, Difference(), author, summary, settings)


@action(editors)
def bind(scheme: Scheme, binding: Binding, author: Author) -> Change | None:
    if not isinstance(author, str):
        check_is_mine([binding], Scheme.objects.editable_by(author))
    summary = summary_of("bound", name=split_iri(binding.property)[1])
    return rebind(scheme, [], [binding], author, summary)


@action(editors)
def unbind(scheme: Scheme, binding: Binding, author: Author) -> Change | None:
    summary = summary_of("unbound", name=split_iri(binding.property)[1])
    return rebind(scheme, [binding], [], author, summary)


def check_is_mine(bindings: Iterable[Binding], mine: QuerySet[Scheme]) -> None:
    """Refuse a property that somebody else's scheme has: it would change what is valid for them."""
    properties = {each.property for each in bindings}
    for other in Scheme.objects.exclude(pk__in=mine):
        if taken := properties.intersection(each.property for each in other.bound):
            raise VocabError(
                message(
                    "bound_elsewhere",
                    "%(property)s is bound to a scheme in which you have no role. "
                    "Ask an administrator to bind it to yours too.",
                    property=min(taken),
                )
            )


@transaction.atomic
def import_ontology(
    data: bytes, file: str, author: Author, schemes: QuerySet[Scheme]
) -> OntologyReport:
    """Add the bindings that the file declares to those of these schemes that it names."""
    graph = with_right_namespaces(read_rdf(data, file, address_of("ontology") + "/").graph)
    names = _uris_of(schemes)
    report = OntologyReport()
    wanted: dict[Scheme, set[Binding]] = defaultdict(set)
    for declared in declarations(graph):
        found = [scheme for scheme in names if scheme.uri == declared.scheme]
        found = found or [x for x, uris in names.items() if declared.scheme.rstrip("/#") in uris]
        bindings = {Binding(declared.property, each) for each in declared.classes or [""]}
        for scheme in found:
            wanted[scheme] |= bindings
            report.outcomes.append(Outcome(declared, scheme, True, not bindings <= {*scheme.bound}))
        if not found:
            report.outcomes.append(Outcome(declared, _nearest(declared, names), False))
    for scheme, bindings in wanted.items():
        check_is_mine(bindings.difference(scheme.bound), schemes)
        rebind(scheme, (), bindings, author, summary_of("took_bindings", file=PurePath(file).name))
    return report


def _uris_of(schemes: QuerySet[Scheme]) -> dict[Scheme, set[str]]:
    """Each scheme's own URI, and those that it is declared to match."""
    by_id = {scheme.pk: scheme for scheme in schemes}
    names = {scheme: {scheme.uri.rstrip("/#")} for scheme in by_id.values()}
    links = StoredStatement.objects.links().filter(
        scheme__in=by_id, subject__in=[each.uri for each in names], predicate__in=_SAME_SCHEME
    )
    for pk, subject, uri in links.values_list("scheme", "subject", "object"):
        if subject == by_id[pk].uri:
            names[by_id[pk]].add(uri.rstrip("/#"))
    return names


def _nearest(declared: Declaration, names: dict[Scheme, set[str]]) -> Scheme | None:
    wanted = [words_in_name(declared.scheme), words_in_name(declared.property)]

    def likeness(scheme: Scheme) -> float:
        known = [words_in_name(name) for name in (*names[scheme], scheme.slug)]
        return sum(max(fuzz.token_sort_ratio(one, other) for other in known) for one in wanted)

    return max(names, key=likeness, default=None)
