"""Naming the concepts in a summary or a finding by their labels in the reader's language.

A message is made and stored with the labels of the scheme's first language, which programs get.
The index has those of the other languages, so they are put in when a page shows the message.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from django.db.models import Q

from ..skos.messages import Message, made_of
from ..skos.text import fold
from .scheme import Scheme
from .summaries import SUMMARIES
from .working_copy import Collection, Concept

_LABELS_IN_SUMMARIES = ("label", "parent", "survivor", "collection")
_NOT_ABOUT_A_PRESENT_RESOURCE = ("deleted", "defined_field", "changed_field", "removed_field")

_Name = tuple[str, str]
"""A label as a message has it, and its resource's URI. A summary does not have the URI."""


def with_readers_labels(scheme: Scheme, messages: Sequence[str]) -> list[str]:
    """The messages as a page shows them. A label stays if it is not one resource's present one."""
    languages = scheme.reader_languages
    names = set(_names_in(messages)) if languages != scheme.languages else set()
    if not names:
        return list(messages)
    uris, keys = {x for _, x in names if x}, {fold(x)[:200] for x, uri in names if not uri}
    found: dict[_Name, set[str]] = defaultdict(set, {(scheme.title, ""): {scheme.shown_title}})
    for model in (Concept, Collection):
        rows = model.objects.filter(scheme=scheme).only("uri", "label", "names").order_by()
        for wanted in (Q(uri__in=uris), Q(sort_key__in=keys)):
            for row in rows.filter(wanted):
                for name in ((row.label, row.uri), (row.label, "")):
                    found[name].add(row.label_in(languages))
    labels = {name: each.pop() for name, each in found.items() if len(each) == 1}
    return [_reworded(each, labels) for each in messages]


def _own_names(message: Message) -> dict[str, _Name]:
    """The names among a message's own data, by their keys."""
    data = message.data
    if message.code == "quoted" and "uri" in data:
        return {"text": (data["text"], data["uri"])}
    if message.code in SUMMARIES and message.code not in _NOT_ABOUT_A_PRESENT_RESOURCE:
        return {key: (data[key], "") for key in _LABELS_IN_SUMMARIES if key in data}
    return {}


def _names_in(values: Iterable[object]) -> Iterator[_Name]:
    for value in values:
        if isinstance(value, Message):
            yield from _own_names(value).values()
            yield from _names_in(value.data.values())
        elif isinstance(value, list):
            yield from _names_in(value)


def _reworded(value: Any, labels: Mapping[_Name, str]) -> Any:
    if isinstance(value, list):
        return [_reworded(each, labels) for each in value]
    if not isinstance(value, Message):
        return value
    data = {key: _reworded(each, labels) for key, each in value.data.items()}
    data |= {key: labels[name] for key, name in _own_names(value).items() if name in labels}
    return made_of(value.code, value.templates, data)
