"""Keeping refined statements and their plain SKOS in step."""

from collections import defaultdict
from collections.abc import Iterator, Set

from .. import edits
from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph, is_true
from ..labels import plain_texts
from ..terms import Statement, is_literal, language_of
from ..understanding import known_terms as known
from ..understanding.implications import Implications, Meanings, status_word

_EU_CURRENT, _EU_DEPRECATED = known.EU_STATUS + "CURRENT", known.EU_STATUS + "DEPRECATED"


def with_refinements(graph: Graph, difference: Difference, meanings: Meanings) -> Difference:
    """The difference, extended so that a refined statement and its plain one come and go together.

    Where it puts one broader concept or one text in the place of another, the refined statement
    moves too. `graph` needs what is said of both ends of each changed statement.
    """
    implications = Implications(meanings, graph.collections)
    ours = {*graph.concepts, *graph.collections, *graph.schemes, *Graph(difference.added).concepts}

    def implied(statement: Statement) -> list[Statement]:
        if not implications.may_imply(statement[1]):
            return []
        return [
            plain
            for plain in implications.of(statement)
            if plain[0] not in graph.mentioned
            and (plain[0] in ours or plain[1] not in (ns.DEPRECATED, ns.REPLACED_BY))
        ]

    sources: dict[Statement, list[Statement]] = defaultdict(list)
    for statement in graph.having(*filter(implications.may_imply, graph.predicates)):
        for plain in implied(statement):
            sources[plain].append(statement)
    added = {*difference.added, *(plain for each in difference.added for plain in implied(each))}
    # A text that gets its first detail moves into a resource, and is not gone.
    added.update(sources.keys() & plain_texts(Graph(difference.added)))
    removed = {_in_standard_form(each) for each in difference.removed if each in graph}
    for statement in list(removed):
        for plain in implied(statement):
            if all(each in removed for each in sources[plain] if each[0] == statement[0]):
                removed.add(plain)
    removed -= set(map(_in_standard_form, added))
    successors = _successors(difference)
    for plain in list(removed):
        for refined in (each for each in sources.get(plain, ()) if each not in removed):
            removed.add(refined)
            if (refined[0], ns.TYPE, ns.CONCEPT) not in removed:
                added.update(_carried(refined, plain, successors.get(plain)))
    removed.update(_outdated_flags(graph, removed, added))
    for old, new in list(_outdated_statuses(graph, added)):
        removed.add(old)
        added.update(new)
    further = (removed & graph.statements) - difference.removed
    if any(graph.is_part(predicate, value) for _, predicate, value in further):
        kept = Graph(graph.statements | added)
        further = set(edits.removal(kept, further | difference.removed).removed)
    gone = (difference.removed | further) - added
    return Difference(frozenset(gone), difference.added | (added - graph.statements))


def _in_standard_form(statement: Statement) -> Statement:
    subject, predicate, value = statement
    is_flag = predicate == ns.DEPRECATED and is_true(value)
    return (subject, predicate, ns.TRUE) if is_flag else statement


def _successors(difference: Difference) -> dict[Statement, str]:
    """For each removed broader concept or text that just one other replaces, that other."""
    slots: dict[tuple[str, ...], tuple[list[Statement], list[Statement]]] = {}
    for side, statements in enumerate((difference.removed, difference.added)):
        for subject, predicate, value in statements:
            if predicate == ns.BROADER or (is_literal(value) and predicate != ns.DEPRECATED):
                slot = subject, predicate, language_of(value) if is_literal(value) else ""
                slots.setdefault(slot, ([], []))[side].append((subject, predicate, value))
                if is_literal(value):
                    # The same text with another language is the same value too.
                    slot = subject, predicate, value[: value.rindex('"')]
                    slots.setdefault(slot, ([], []))[side].append((subject, predicate, value))
    return {old[0]: new[0][2] for old, new in slots.values() if len(old) == len(new) == 1}


def _carried(refined: Statement, plain: Statement, successor: str | None) -> list[Statement]:
    """A refined statement as it is after its plain one has gone or got another value."""
    subject, predicate, value = refined
    if plain[1] == ns.DEPRECATED and value.startswith(known.EU_STATUS):
        return [(subject, predicate, _EU_CURRENT)]
    if successor is None:
        return []
    if subject == plain[0]:
        return [(subject, predicate, successor)]
    return [(successor, predicate, value)]


def _outdated_flags(
    graph: Graph, removed: Set[Statement], added: Set[Statement]
) -> list[Statement]:
    """The other spellings of `owl:deprecated` that a resource has, if that changes."""
    flags = {s for s, p, o in (*removed, *added) if (p, o) == (ns.DEPRECATED, ns.TRUE)}
    return [
        (subject, ns.DEPRECATED, flag)
        for subject in flags
        for flag in graph.objects(subject, ns.DEPRECATED)
        if is_true(flag) or (subject, ns.DEPRECATED, ns.TRUE) in added
    ]


def _outdated_statuses(
    graph: Graph, added: Set[Statement]
) -> Iterator[tuple[Statement, list[Statement]]]:
    """Each status that calls a newly deprecated resource current, with what takes its place."""
    for subject, predicate, value in graph.having(*known.STATUS_PROPERTIES):
        if (subject, ns.DEPRECATED, ns.TRUE) in added and status_word(value) in known.IN_USE:
            is_restated = any(each[:2] == (subject, predicate) for each in added)
            has_opposite = value.startswith(known.EU_STATUS) and not is_restated
            new = [(subject, predicate, _EU_DEPRECATED)] if has_opposite else []
            yield (subject, predicate, value), new
