"""A resource's labels and notes, whether they are plain texts or resources of their own."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from . import namespaces as ns
from .difference import Difference
from .graph import Graph
from .languages import best_language
from .markup import MARKUP_TYPES, plain_text
from .terms import Literal, Statement, is_literal, language_of, literal, parse_literal

Value = tuple[str, str]
"""A predicate and an object."""

TEXT_RESOURCES = {kind: (link, ns.LITERAL_FORM) for kind, link in ns.XL_LINKS.items()}
"""For a label or note that is a resource: the link to it, and the property that holds its text."""
TEXT_RESOURCES |= {kind: (kind, ns.VALUE) for kind in ns.NOTES}
TEXT_ITSELF = (ns.TYPE, ns.VALUE, ns.LITERAL_FORM)
"""The properties that make such a resource a text. Any other gives a detail, such as a source."""


def xl_labels(graph: Graph) -> Iterator[Statement]:
    """S55 to S57: the plain label that each XL label stands for."""
    for kind, link in ns.XL_LINKS.items():
        for subject, _, label in graph.having(link):
            for form in filter(is_literal, graph.objects(label, ns.LITERAL_FORM)):
                yield subject, kind, form


def plain_texts(graph: Graph) -> list[Statement]:
    """The plain label or note that each XL label and note resource of our own stands for."""
    notes = (
        (subject, kind, text)
        for subject, kind, note in graph.having(*ns.NOTES)
        if not is_literal(note)
        for text in filter(is_literal, graph.objects(note, ns.VALUE))
    )
    return [each for each in (*xl_labels(graph), *notes) if each[0] not in graph.mentioned]


def title_labels(graph: Graph, scheme: str) -> list[Statement]:
    """The scheme's titles as `rdfs:label`, unless it has a label of its own.

    skosify and other tools do not take a title for a label.
    """
    titles = (x for kind in (ns.TITLE, ns.DC + "title") for x in texts(graph, scheme, kind))
    tidy = (each._replace(text=each.text.strip()) for each in map(parse_literal, titles))
    labels = dict.fromkeys(literal(*each) for each in tidy if each.text)
    stated = graph.objects(scheme, ns.LABEL)
    if texts(graph, scheme, ns.PREF_LABEL) or not labels.keys() >= set(stated):
        return []
    return [(scheme, ns.LABEL, label) for label in labels]


def derived_labels(graph: Graph, scheme: str) -> list[Statement]:
    """The labels and notes that are published without being stored."""
    return [*plain_texts(graph), *title_labels(graph, scheme)]


def texts(graph: Graph, subject: str, predicate: str) -> Sequence[str]:
    """The literals that a subject has for a predicate, also in XL labels and note resources."""
    properties = graph.properties(subject)
    link, form = TEXT_RESOURCES.get(predicate, ("", ""))
    if predicate not in properties and link not in properties:
        return []
    found = [term for term in properties.get(predicate, ()) if is_literal(term)]
    holders = [each for each in properties.get(link, ()) if not is_literal(each)]
    if holders and (forms := [x for each in holders for x in graph.objects(each, form)]):
        return sorted({*found, *filter(is_literal, forms)})
    return found


def text_in(graph: Graph, subject: str, predicate: str, language: str) -> str:
    """The first of a subject's `texts` in exactly this language, or an empty string."""
    return next((x for x in texts(graph, subject, predicate) if language_of(x) == language), "")


def in_best_language(terms: Iterable[str], languages: Sequence[str]) -> Literal | None:
    """Of these literals, the one in the best language that is not empty."""
    by_language: dict[str, Literal] = {}
    for each in map(parse_literal, terms):
        if each.text.strip():
            by_language.setdefault(each.language, each)
    return by_language[best_language(by_language, languages)] if by_language else None


def best_text(
    graph: Graph, subject: str, predicates: Iterable[str], languages: Sequence[str]
) -> Literal | None:
    """The text of the first of these predicates that has one."""
    for predicate in predicates:
        if found := in_best_language(texts(graph, subject, predicate), languages):
            return found
    return None


def display_label(graph: Graph, subject: str, languages: Sequence[str] = ()) -> Literal:
    """A resource's label, title or notation, or else its URI."""
    predicates = (ns.PREF_LABEL, *ns.TITLES, ns.ALT_LABEL, ns.NOTATION)
    found = best_text(graph, subject, predicates, languages) or Literal(subject)
    return Literal(plain_text(found)) if found.datatype in MARKUP_TYPES else found


def names_by_language(graph: Graph, subject: str) -> dict[str, str]:
    """A resource's name in each language, chosen as by `display_label` but never a notation."""
    for predicate in (ns.PREF_LABEL, *ns.TITLES, ns.ALT_LABEL):
        found = map(parse_literal, reversed(texts(graph, subject, predicate)))
        if names := {each.language: plain_text(each) for each in found if each.text.strip()}:
            return names
    return {}


def languages_in_use(graph: Graph) -> list[str]:
    """The languages of preferred labels and titles, the most used first and English in a tie."""
    statements = [*graph.having(ns.PREF_LABEL, ns.TITLE), *xl_labels(graph)]
    counts = Counter(
        language_of(value)
        for subject, predicate, value in statements
        if is_literal(value)
        and predicate in (ns.PREF_LABEL, ns.TITLE)
        and (subject in graph.concepts or not graph.concepts)
    )
    counts.pop("", None)
    most = max(counts.values(), default=0)
    # A few missing translations do not decide which language comes first.
    return sorted(counts, key=lambda tag: (-round(10 * counts[tag] / most), tag != "en", tag))


def restate(graph: Graph, subject: str, old: Value | None, new: Value | None) -> Difference:
    """The difference that puts one value in the place of another.

    A text that an XL label or a note resource holds is changed inside that resource.
    """
    added = [(subject, *new)] if new else []
    if old is None:
        return Difference.of(added=added)
    removed = [(subject, *old)]
    link, text_property = TEXT_RESOURCES.get(old[0], ("", ""))
    holders = [x for x in graph.objects(subject, link) if (x, text_property, old[1]) in graph]
    if holders and (subject, *old) not in graph:
        removed, added = [], []
    family = ns.LABELS if old[0] in ns.LABELS else ns.NOTES
    for holder in holders:
        linked, form = (subject, link, holder), (holder, text_property, old[1])
        shared = sum(len(graph.subjects(TEXT_RESOURCES[x][0], holder)) for x in family) > 1
        # Some tools put a label's translations into the same resource, and those must stay.
        has_others = not shared and len(graph.objects(holder, text_property)) > 1
        kinds = (old[0],) if has_others else family
        if new and new[0] in kinds and (new[1] == old[1] or not shared):
            removed += [linked, form]
            added += [(subject, TEXT_RESOURCES[new[0]][0], holder), (holder, text_property, new[1])]
            continue
        added += [(subject, *new)] if new else []
        if has_others:
            removed.append(form)
        else:
            removed += [linked] if shared else [linked, *graph.with_parts(graph.about(holder))]
    return Difference.of(removed, added)
