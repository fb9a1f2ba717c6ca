"""Warnings about labels, notations and definitions."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator

from .. import namespaces as ns
from ..labels import best_text, restate
from ..messages import listed, message, named_language
from ..terms import Literal, is_literal
from ..text import is_blank_text
from ..wording import named_property
from .findings import Fault, SchemeGraph
from .texts import Text, rewriting

# A single no-break space is typography, and so are joiners and marks of direction.
_STRAY = re.compile(r"^\s|\s$|\s\s|[\t-\r\x85\u2028\u2029]")
_UNPRINTABLE = re.compile(r"[\0-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u2060\ufeff\ufffc-\uffff]")
# The other unprintables stand where a wrong encoding has lost a letter, which an editor must type.
_SAFE_TO_REMOVE = re.compile(r"[\xad\u200b\u2060\ufeff]")
# Thai, Lao, Myanmar and Khmer part their words with zero-width spaces.
_WORD_BREAK = re.compile(r"(?<=[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff])\u200b")


def missing_title(scheme: SchemeGraph) -> Iterator[Fault]:
    """A scheme has a title or a label. skosify warns of one that has no label."""
    if not best_text(scheme.graph, scheme.uri, (*ns.TITLES, ns.PREF_LABEL), ()):
        yield Fault(
            scheme.uri, message("no_title", "The scheme has no title. Give it one under About.")
        )


def missing_labels(scheme: SchemeGraph) -> Iterator[Fault]:
    """A concept has a preferred label. For a deprecated one, any name will do."""
    graph = scheme.graph
    named = {x.subject for x in scheme.labels if x.kind == ns.PREF_LABEL and x.value.text.strip()}
    for concept in graph.concepts:
        if concept not in named and (concept in graph.in_use or scheme.quoted(concept) == concept):
            text = message(
                "no_preferred_label",
                "%(concept)s has no preferred label. Give it one.",
                concept=scheme.quoted(concept),
            )
            yield Fault(concept, text)


def empty_labels(scheme: SchemeGraph) -> Iterator[Fault]:
    """A label has something to be seen."""
    for label in scheme.labels:
        if is_blank_text(label.value.text):
            yield Fault(
                label.subject,
                message(
                    "empty_label",
                    "%(resource)s has an empty %(kind)s. Fill it in or remove it.",
                    resource=scheme.quoted(label.subject),
                    kind=_kind(label),
                ),
                [label.statement],
                restate(scheme.graph, label.subject, (label.kind, label.term), None),
            )


def stray_spaces(scheme: SchemeGraph) -> Iterator[Fault]:
    """A label is on one line, with single spaces between its words and none around them."""
    for label in scheme.labels:
        text = label.value.text
        if _STRAY.search(text) and not is_blank_text(text):
            yield Fault(
                label.subject,
                message(
                    "stray_space",
                    'The %(kind)s "%(label)s" of %(resource)s has %(space)s. Remove what is extra.',
                    kind=_kind(label),
                    label=_without_stray_spaces(label.value).text,
                    resource=scheme.quoted(label.subject),
                    space=_stray_space(text),
                ),
                [label.statement],
                rewriting(scheme.graph, label, _without_stray_spaces),
            )


def unprintable_characters(scheme: SchemeGraph) -> Iterator[Fault]:
    """A label or note has no control characters, invisible ones or marks of a wrong encoding."""
    for text in (*scheme.labels, *scheme.notes):
        written = text.value.text
        if not _UNPRINTABLE.search(written) or is_blank_text(written):
            continue
        if found := _UNPRINTABLE.search(bare := _WORD_BREAK.sub("", written)):
            before = _UNPRINTABLE.sub("", " ".join(bare[: found.start()].split()[-3:]))
            if before:
                place = message("after_words", 'after "%(words)s"', words=before)
            else:
                place = message("at_start", "at its start")
            name = f"U+{ord(found[0]):04X} {unicodedata.name(found[0], '').lower()}".strip()
            is_safe = bare == written and not _UNPRINTABLE.search(
                _without_invisibles(text.value).text
            )
            yield Fault(
                text.subject,
                message(
                    "unprintable_character",
                    "The %(kind)s of %(resource)s has an unprintable character (%(character)s) "
                    "%(place)s. Type that part again.",
                    kind=_kind(text),
                    resource=scheme.quoted(text.subject),
                    character=name,
                    place=place,
                ),
                [text.statement],
                rewriting(scheme.graph, text, _without_invisibles) if is_safe else None,
            )


def duplicate_labels(scheme: SchemeGraph) -> Iterator[Fault]:
    """Two concepts in use do not have the same preferred label, whatever its case."""
    for labels in _labels_on_several_concepts(scheme, ns.PREF_LABEL):
        concepts = list(dict.fromkeys(label.subject for label in labels))
        if excerpt := scheme.excerpt:
            # The message calls the first "this one".
            concepts = sorted(concepts, key=excerpt.focus.__contains__, reverse=True)
        others = [*concepts[1:4], *([message("others", "others")] if concepts[4:] else [])]
        yield Fault(
            concepts[0],
            message(
                "duplicate_label",
                "%(label)s is the %(kind)s of %(count)s concepts: this one and %(others)s. "
                "Merge them, or add a qualifier in brackets.",
                label=scheme.quoted(labels[0].term),
                kind=_kind(labels[0]),
                count=len(concepts),
                others=listed(others),
            ),
            [label.statement for label in labels],
        )


def shared_labels(scheme: SchemeGraph) -> Iterator[Fault]:
    """A concept's alternative label is not a label of another concept in use."""
    for labels in _labels_on_several_concepts(scheme, ns.PREF_LABEL, ns.ALT_LABEL):
        if label := next((each for each in labels if each.kind == ns.ALT_LABEL), None):
            others = dict.fromkeys(x.subject for x in labels if x.subject != label.subject)
            yield Fault(
                label.subject,
                message(
                    "shared_label",
                    "The %(kind)s %(label)s of %(concept)s is also a label of %(others)s. "
                    "Keep it on one concept, or add a qualifier in brackets.",
                    kind=_kind(label),
                    label=scheme.quoted(label.term),
                    concept=scheme.quoted(label.subject),
                    others=scheme.listed(list(others)),
                ),
                [each.statement for each in labels],
            )


def duplicate_notations(scheme: SchemeGraph) -> Iterator[Fault]:
    """Two concepts in use do not have the same notation of the same type."""
    holders = defaultdict(list)
    for concept, _, notation in scheme.graph.having(ns.NOTATION):
        if concept in scheme.graph.in_use and is_literal(notation):
            holders[notation].append(concept)
    for notation, concepts in holders.items():
        if len(concepts) > 1:
            yield Fault(
                concepts[0],
                message(
                    "duplicate_notation",
                    "%(concepts)s have the same notation, %(notation)s. Give each its own.",
                    concepts=scheme.listed(concepts),
                    notation=scheme.quoted(notation),
                ),
                [(concept, ns.NOTATION, notation) for concept in concepts],
            )


def missing_definitions(scheme: SchemeGraph) -> Iterator[Fault]:
    """A concept in use has a definition, a scope note or a description."""
    graph, kinds = scheme.graph, (*ns.DESCRIPTIONS, ns.SCOPE_NOTE)
    # A note can also be a link to a document.
    linked = {s for s, _, o in graph.having(*kinds) if not is_literal(o)}
    stated = {s for s, _, _ in graph.having(*kinds)} - linked
    defined = linked | {each for each in stated if best_text(graph, each, kinds, ())}
    lacking = [concept for concept in graph.in_use if concept not in defined]
    if scheme.is_all_of_many(len(lacking)):
        yield Fault(
            scheme.uri,
            message(
                "no_definitions",
                "None of the %(count)s concepts has a definition or a scope note. "
                "Begin with those whose labels could be misread.",
                count=len(lacking),
            ),
        )
        return
    for concept in lacking:
        text = message(
            "no_definition",
            "%(concept)s has no definition or scope note. Say what it means.",
            concept=scheme.quoted(concept),
        )
        yield Fault(concept, text)


def _labels_on_several_concepts(scheme: SchemeGraph, *kinds: str) -> list[list[Text]]:
    """Groups of labels that read the same in one language, on more than one concept."""
    alike = defaultdict(list)
    for label in scheme.labels:
        if label.kind in kinds and label.subject in scheme.graph.in_use:
            words = unicodedata.normalize("NFC", " ".join(label.value.text.casefold().split()))
            alike[words, label.value.language].append(label)
    return [x for (words, _), x in alike.items() if words and x[0].subject != x[-1].subject]


def _kind(text: Text) -> str:
    """What kind of text it is, such as `preferred label in Spanish`."""
    name = named_property(text.kind)
    if not text.value.language:
        return name
    language = named_language(text.value.language)
    return message(
        "property_in_language", "%(property)s in %(language)s", property=name, language=language
    )


def _stray_space(text: str) -> str:
    """Which space of a label is extra."""
    if text[0].isspace():
        return message("leading_space", "a space at its start")
    if text[-1].isspace():
        return message("trailing_space", "a space at its end")
    return message("inner_space", "a double space, tab or break")


def _without_stray_spaces(value: Literal) -> Literal:
    return value._replace(text=re.sub(r"\s{2,}|[\t-\r\x85\u2028\u2029]", " ", value.text.strip()))


def _without_invisibles(value: Literal) -> Literal:
    return value._replace(text=_SAFE_TO_REMOVE.sub("", value.text))
