"""Warnings about two of what SKOS allows one of: member lists and literal forms."""

from collections.abc import Iterator, Sequence
from hashlib import sha256

from .. import namespaces as ns
from ..difference import Difference
from ..edits import membership
from ..graph import Graph
from ..labels import texts
from ..messages import message
from ..terms import Statement, is_blank, is_literal, language_of, text_of
from .findings import Fault, SchemeGraph


def several_member_lists(scheme: SchemeGraph) -> Iterator[Fault]:
    """S35: an ordered collection has one list of members."""
    graph = scheme.graph
    for collection in dict.fromkeys(s for s, _, _ in graph.having(ns.MEMBER_LIST)):
        if len(heads := graph.objects(collection, ns.MEMBER_LIST)) > 1:
            yield Fault(
                scheme.owner(collection),
                message(
                    "several_member_lists",
                    "%(collection)s has %(count)s lists of members, so their order is unclear. "
                    "Make one list of them.",
                    collection=scheme.quoted(collection),
                    count=len(heads),
                ),
                [(collection, ns.MEMBER_LIST, head) for head in heads],
                _with_one_list(graph, collection, heads),
            )


def several_literal_forms(scheme: SchemeGraph) -> Iterator[Fault]:
    """S52: a SKOS-XL label has one text."""
    graph = scheme.graph
    for label in dict.fromkeys(s for s, _, _ in graph.having(ns.LITERAL_FORM)):
        if len(forms := list(filter(is_literal, graph.objects(label, ns.LITERAL_FORM)))) > 1:
            yield Fault(
                scheme.owner(label),
                message(
                    "several_literal_forms",
                    "One SKOS-XL label of %(resource)s holds %(count)s texts: %(texts)s. "
                    "Give each text a label of its own.",
                    resource=scheme.quoted(scheme.owner(label)),
                    count=len(forms),
                    texts=scheme.listed(forms),
                ),
                [(label, ns.LITERAL_FORM, form) for form in forms],
                _with_one_form_each(scheme, label, forms),
            )


def _with_one_list(graph: Graph, collection: str, heads: Sequence[str]) -> Difference | None:
    """The longest list, followed by every member that it lacks."""
    cells = [graph.list_cells(head) for head in heads]
    for cell in (each for own in cells for each in own):
        users = [*graph.subjects(ns.MEMBER_LIST, cell), *graph.subjects(ns.REST, cell)]
        is_shared = any(x != collection and not any(x in own for own in cells) for x in users)
        if is_shared or len(graph.objects(cell, ns.FIRST)) > 1:
            return None
    longest = max(cells, key=len).values()
    members = list(dict.fromkeys([*longest, *graph.members(collection)]))
    return membership(graph, collection, members, ordered=True)


def _with_one_form_each(scheme: SchemeGraph, label: str, forms: list[str]) -> Difference | None:
    """The label with its text in the first language, and a copy of it for each other text."""
    graph, order = scheme.graph, [*scheme.languages]
    owners = [(s, kind) for kind, link in ns.XL_LINKS.items() for s in graph.subjects(link, label)]
    if not owners:
        return None

    def merit(form: str) -> tuple[int, int]:
        language = language_of(form)
        return order.index(language) if language in order else len(order), len(text_of(form))

    forms = sorted(forms, key=merit)
    details = [x[1:] for x in graph.about(label) if x[1] != ns.LITERAL_FORM and not is_blank(x[2])]
    removed: list[Statement] = []
    added: list[Statement] = []
    for place, form in enumerate(forms[1:], 1):
        copy = "_:l" + sha256(ascii((label, form)).encode()).hexdigest()[:24]
        removed.append((label, ns.LITERAL_FORM, form))
        added += [(copy, *each) for each in (*details, (ns.LITERAL_FORM, form))]
        is_rival = language_of(form) in map(language_of, forms[:place])
        for owner, kind in owners:
            if (
                kind == ns.PREF_LABEL
                and is_rival
                and not _is_also_elsewhere(graph, owner, label, form)
            ):
                removed += {(owner, kind, form)} & graph.statements
                is_hidden = form in texts(graph, owner, ns.HIDDEN_LABEL)
                kind = ns.HIDDEN_LABEL if is_hidden else ns.ALT_LABEL
            added.append((owner, ns.XL_LINKS[kind], copy))
    return Difference.of(removed, added)


def _is_also_elsewhere(graph: Graph, owner: str, label: str, form: str) -> bool:
    """Whether another preferred XL label has the text, so that demoting it would break S13."""
    others = (x for x in graph.objects(owner, ns.XL_LINKS[ns.PREF_LABEL]) if x != label)
    return any((each, ns.LITERAL_FORM, form) in graph for each in others)
