"""The values of a working copy that must give way to those of a file that is merged into it."""

from collections.abc import Iterator

from . import namespaces as ns
from .fields.definitions import shapes_in
from .fields.discovery import fields_in, is_functional
from .fields.faults import slot_of
from .graph import Graph
from .labels import TEXT_RESOURCES, restate, texts
from .terms import Statement, is_literal, language_of


def displaced(present: Graph, file: Graph, scheme: str) -> Iterator[Statement]:
    """The present values that the file has others for, where there can be only one.

    Some of them may be in the file too, and the caller keeps those.
    """
    for find in (_labels, _held_texts, _member_lists, _definitions):
        yield from find(present, file)
    yield from _single_values(present, file, scheme)


def _labels(present: Graph, file: Graph) -> Iterator[Statement]:
    """The present labels that would break S13 or S14 beside the file's preferred labels."""
    for subject in file.by_subject.keys() & present.by_subject.keys():
        stated = {kind: texts(file, subject, kind) for kind in ns.LABELS}
        preferred = stated[ns.PREF_LABEL]
        languages = set(map(language_of, preferred))
        for kind in ns.LABELS:
            for label in set(texts(present, subject, kind)).difference(stated[kind]):
                if language_of(label) in languages if kind == ns.PREF_LABEL else label in preferred:
                    yield from restate(present, subject, (kind, label), None).removed


def _held_texts(present: Graph, file: Graph) -> Iterator[Statement]:
    """The texts of XL labels (S52) and note resources, with the plain copies of them.

    A text in another language stays, since some tools keep translations in one resource.
    """
    for holder, form, new in file.having(ns.LITERAL_FORM, ns.VALUE):
        for old in present.objects(holder, form):
            if (holder, form, old) not in file and _are_rivals(old, new):
                yield holder, form, old
                for kind, (link, _) in TEXT_RESOURCES.items():
                    yield from ((owner, kind, old) for owner in present.subjects(link, holder))


def _are_rivals(old: str, new: str) -> bool:
    if not is_literal(old) or not is_literal(new):
        return False
    languages = {language_of(each).partition("-")[0] for each in (old, new)}
    return len(languages - {""}) < 2


def _member_lists(present: Graph, file: Graph) -> Iterator[Statement]:
    """S35: a collection has one list of members."""
    for collection, predicate, _ in file.having(ns.MEMBER_LIST):
        for head in present.objects(collection, predicate):
            if [*present.list_cells(head).values()] in _lists_of(file, collection):
                continue
            yield collection, predicate, head
            yield from (each for cell in present.list_cells(head) for each in present.about(cell))
            dropped = set(present.list_cells(head).values()).difference(file.members(collection))
            yield from ((collection, ns.MEMBER, member) for member in dropped)


def _lists_of(graph: Graph, collection: str) -> list[list[str]]:
    return [
        [*graph.list_cells(head).values()] for head in graph.objects(collection, ns.MEMBER_LIST)
    ]


def _definitions(present: Graph, file: Graph) -> Iterator[Statement]:
    """A field has one definition, and that says what it refines."""
    redefined = {uri for _, uri in shapes_in(file)}
    for shape, uri in shapes_in(present):
        if uri in redefined:
            yield from present.about(shape)
            restated = (ns.SUBPROPERTY_OF, ns.LABEL) if uri in file.by_subject else ()
            yield from (each for each in present.about(uri) if each[1] in restated)


def _single_values(present: Graph, file: Graph, scheme: str) -> Iterator[Statement]:
    """The values of the fields that take one, and the scheme's title in a language."""
    fields = {**fields_in(present, scheme)}
    for uri, field in fields_in(file, scheme).items():
        is_open = uri not in fields or not fields[uri].is_defined
        if field.is_defined or (is_open and is_functional(file, uri)):
            fields[uri] = field
    for predicate in ns.TITLES:
        languages = set(map(language_of, texts(file, scheme, predicate)))
        titles = texts(present, scheme, predicate)
        yield from ((scheme, predicate, x) for x in titles if language_of(x) in languages)
    for field in fields.values():
        if not field.many and field.uri != ns.PREF_LABEL:
            for subject, uri, new in file.having(field.uri):
                rivals = present.objects(subject, uri)
                slot = slot_of(field, new)
                yield from ((subject, uri, old) for old in rivals if slot_of(field, old) == slot)
