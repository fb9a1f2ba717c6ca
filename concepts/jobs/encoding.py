"""The arguments and results of jobs as JSON, and back."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from django.apps import apps
from django.db.models import Model

from ..curation.bulk.finding import Search
from ..curation.differences import DifferencePage, Paging
from ..curation.importing import ImportOptions
from ..curation.new_warnings import NewWarnings
from ..curation.uploads import ImportOutcome, SchemeOutcome
from ..formats.sheets import Column
from ..formats.turtle_repair import Slip
from ..skos import messages
from ..skos.narrate import Line, Passage
from ..skos.phrases import Substitution
from ..skos.terms import Literal

_RECORDS: dict[str, Any] = {
    each.__name__: each
    for each in (
        *(Column, DifferencePage, ImportOptions, ImportOutcome, Line, Literal),
        *(NewWarnings, Paging, Passage, SchemeOutcome, Search, Slip, Substitution),
    )
}
"""The dataclasses and named tuples that a job may be given or may return."""


def encode(value: Any) -> Any:
    """A stored row becomes its id, a message its code and data, and a record its fields."""
    if isinstance(value, Model):
        return {"row": value._meta.label_lower, "id": value.pk}
    if isinstance(value, messages.Message):
        return {"message": value.as_json()}
    if (name := type(value).__name__) in _RECORDS:
        names = [each.name for each in fields(value)] if is_dataclass(value) else value._fields
        return {"record": name, "fields": {each: encode(getattr(value, each)) for each in names}}
    if isinstance(value, Mapping):
        # As pairs, since PostgreSQL does not keep the order of an object's keys.
        return {"pairs": encode(list(value.items()))}
    if isinstance(value, list | tuple):
        return list(map(encode, value))
    if value is None or isinstance(value, str | int):
        return messages.to_json(value)
    raise TypeError(f"A job cannot store a {name}. Add it to _RECORDS.")


def decode(stored: Any) -> Any:
    """The value that `encode` stored. Raises `ObjectDoesNotExist` for a row that is gone."""
    match stored:
        case {"row": label, "id": pk}:
            return apps.get_model(label)._default_manager.get(pk=pk)
        case {"message": message}:
            return messages.from_json(message)
        case {"record": name, "fields": values}:
            return _RECORDS[name](**{each: decode(value) for each, value in values.items()})
        case {"pairs": pairs}:
            return dict(decode(pairs))
        case list():
            return list(map(decode, stored))
    return stored
