"""What is wrong with the values that a resource has in a field."""

from collections import Counter
from collections.abc import Sequence

from ..messages import message, named_language
from ..terms import is_literal, language_of, text_of
from .field import KIND_NAMES, Field, Kind
from .values import fits


def wrong_kind(field: Field, terms: Sequence[str]) -> str | None:
    """The message for the first of these values that is not of the field's kind, if any."""
    for term in terms:
        if not fits(field, term):
            return message(
                "wrong_kind_of_value",
                '"%(value)s" does not fit the kind of this field, which is "%(kind)s".',
                value=text_of(term),
                kind=message("kind_of_value", KIND_NAMES[field.kind]),
            )
    return None


def slot_of(field: Field, term: str) -> str:
    """What a value competes for in a field that has only one: its language, or the whole field."""
    return language_of(term) if field.kind == Kind.TEXT and is_literal(term) else ""


def too_many(field: Field, terms: Sequence[str]) -> str | None:
    """The message for several values in a field that takes one, if these are several."""
    counts = Counter(slot_of(field, term) for term in terms)
    crowded = next((slot for slot, count in counts.items() if count > 1), None)
    if field.many or crowded is None:
        return None
    if crowded:
        return message(
            "one_value_in_language",
            "This field takes one text in each language, and has several in %(language)s.",
            language=named_language(crowded),
        )
    return message("one_value", "This field takes only one value.")


def missing(field: Field, terms: Sequence[str]) -> str | None:
    """The message for a required field without a value, if this is one."""
    if field.required and not terms:
        return message("value_required", "This field needs a value.")
    return None
