"""The values of extra fields as JSON, both ways."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError as FormError

from ...curation.typed_values import language_tag
from ...skos.fields.field import KIND_NAMES, Field, Kind
from ...skos.fields.values import WrongValueError, fits, kind_of, term_for
from ...skos.graph import is_true
from ...skos.terms import is_blank, is_literal, language_of, parse_literal
from ...skos.text import is_blank_text

BLANK = "A text cannot be blank."
MAX_VALUES = 10_000

_TEXT_KEYS = ("text", "value", "@value", "uri", "@id")
_LANGUAGE_KEYS = ("language", "lang", "@language")


def as_json(field: Field, term: str) -> object:
    """A value as a program expects it. One that is malformed is given as its text."""
    if not is_literal(term):
        return term
    (text, language, _), kind = parse_literal(term), kind_of(term)
    if language or (kind, field.kind) == (Kind.STRING, Kind.TEXT):
        return {"text": text, "language": language}
    if kind not in (Kind.BOOLEAN, Kind.NUMBER) or not fits(Field(field.uri, kind), term):
        return text
    return is_true(term) if kind == Kind.BOOLEAN else _number(text)


def _number(text: str) -> object:
    """A JSON number, or the text if a double would not hold all its digits."""
    with suppress(ValueError):
        return int(text)
    return float(text) if Decimal(repr(float(text))) == Decimal(text) else text


def terms_for(field: Field, sent: object, present: Sequence[str], language: str = "") -> list[str]:
    """The terms for what was sent as a field's values. Raises `WrongValueError`.

    A value that is `present` stays exactly as it is. `language` is for a text that names none.
    """
    known: dict[object, list[str]] = {}
    for term in present:
        known.setdefault(_key(as_json(field, term)), []).append(term)
    values = _listed(sent)
    if len(values) > MAX_VALUES:
        raise WrongValueError(f"Give at most {MAX_VALUES:,} values.")
    kept = [term for value in values for term in known.get(_key(value), ())]
    dropped = sorted(set(present).difference(kept))
    replaced = {_language(term): term for term in dropped if fits(field, term)}
    new = (_term(field, x, replaced, language) for x in values if _key(x) not in known)
    return list(dict.fromkeys([*kept, *new]))


def _key(value: object) -> object:
    """What two JSON values have in common if they are the same. Python takes `true` for 1."""
    if isinstance(value, dict):
        return repr(sorted(value.items()))
    return (isinstance(value, bool), value) if not isinstance(value, list) else None


def _language(term: str) -> str:
    return language_of(term) if is_literal(term) else ""


def _listed(sent: Any) -> list[Any]:
    """A list of values, from a list, one value, `null`, or texts by language as notes have them."""
    if isinstance(sent, dict) and sent.keys().isdisjoint([*_TEXT_KEYS, *_LANGUAGE_KEYS]):
        return [{"text": x, "language": tag} for tag, own in sent.items() for x in _as_list(own)]
    return _as_list(sent)


def _as_list(sent: Any) -> list[Any]:
    return sent if isinstance(sent, list) else [] if sent is None else [sent]


def _term(field: Field, value: Any, replaced: dict[str, str], usual_language: str) -> str:
    language = usual_language if field.kind == Kind.TEXT else ""
    if isinstance(value, dict):
        value, language = _text_and_language(value, language)
    is_flag = isinstance(value, bool)
    if not isinstance(value, str | int | float) or (is_flag and field.kind != Kind.BOOLEAN):
        raise WrongValueError(f'Give a value of its kind, which is "{KIND_NAMES[field.kind]}".')
    if isinstance(value, float) and value.is_integer() and field.kind != Kind.NUMBER:
        value = int(value)
    if is_blank_text(typed := str(value)):
        raise WrongValueError(BLANK)
    if language and field.kind != Kind.TEXT:
        if field.is_defined or field.kind != Kind.STRING:
            raise WrongValueError(
                f'A value of the kind "{KIND_NAMES[field.kind]}" has no language.'
            )
        field = replace(field, kind=Kind.TEXT)
    return term_for(field, typed, language, replaced.get(language, ""), from_a_program=True)


def _text_and_language(sent: dict[str, Any], usual_language: str) -> tuple[Any, str]:
    texts, tags = ([sent[x] for x in keys if x in sent] for keys in (_TEXT_KEYS, _LANGUAGE_KEYS))
    tag = (tags[0] or "") if tags else usual_language
    if len(texts) != 1 or len(sent) != 1 + bool(tags) or not isinstance(tag, str):
        raise WrongValueError('Give a text as {"text": "…", "language": "en"}.')
    try:
        return texts[0], language_tag(tag)
    except FormError as error:
        raise WrongValueError(" ".join(error.messages)) from None


def by_field(fields: Iterable[Field], values: Iterable[tuple[str, str]]) -> dict[str, list[object]]:
    """`{URI: [values]}` for those of these fields that have any. Blank nodes have no form."""
    terms: dict[str, list[str]] = {}
    for predicate, term in values:
        if not is_blank(term):
            terms.setdefault(predicate, []).append(term)
    return {x.uri: [as_json(x, term) for term in terms[x.uri]] for x in fields if x.uri in terms}
