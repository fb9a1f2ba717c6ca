"""The inputs for a field's values, of a resource or of one of its labels or notes.

They are not a formset, since a concept with fifty SKOS-XL labels has hundreds of them. Each input
carries the value that it showed, so a form without the inputs of a field leaves that field alone.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import count, takewhile
from typing import Any

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from ...curation.typed_values import language_tag
from ...skos import namespaces as ns
from ...skos.fields.field import Field, Kind
from ...skos.fields.values import WrongValueError, as_typed, fits, term_for
from ...skos.graph import is_true
from ...skos.labels import Value
from ...skos.markup import MARKUP_TYPES
from ...skos.terms import iri_fault, is_iri, is_literal, language_of, parse_literal
from ...skos.text import is_blank_text
from ...skos.wording import named_property
from .pickers import Picker, merged

_HELP = {
    Kind.NUMBER: gettext_lazy("In digits, as in 14 or 2.5."),
    Kind.DATE: gettext_lazy(
        "As in 1605, 1605-01 or 1605-01-16. For a year before the common era, write 44 BCE."
    ),
    Kind.IMAGE: gettext_lazy("The web address of the image."),
}


def field_label(field: Field, languages: Sequence[str]) -> str:
    """A field's label in the editor's language, or else in the best of the scheme's."""
    return str(capfirst(field.label([get_language() or "en", *languages]).text))


def markup_of(term: str) -> str:
    """The datatype of a text with markup. It is empty for any other term."""
    datatype = parse_literal(term).datatype if term and is_literal(term) else ""
    return datatype if datatype in MARKUP_TYPES else ""


def checked_language(typed: str, markup: str) -> str:
    """The tag for a typed language. A text has a language or a datatype, and never both."""
    if typed and markup:
        raise ValidationError(
            _("A text with markup cannot have a language. Leave it empty, or add a plain text.")
        )
    return language_tag(typed)


def as_sent(text: str, line_end: str = "\n") -> str:
    """A text without what browsers change in it, to tell whether somebody has typed in it."""
    return re.sub("\r\n?|\n", line_end, text).replace("\0", "\ufffd")


@dataclass
class Entry:
    """The input for one value."""

    field: Field
    original: str = ""
    """The term that it showed when the form was opened."""
    text: str = ""
    language: str = ""
    remove: bool = False
    new: str = ""
    """The term that it stands for now."""
    error: str = ""

    @classmethod
    def showing(cls, field: Field, term: str) -> "Entry":
        text = as_typed(term)
        if field.kind == Kind.BOOLEAN and fits(field, term):
            text = "true" if is_true(term) else "false"
        return cls(field, term, text, language_of(term) if is_literal(term) else "", new=term)

    @property
    def is_changed(self) -> bool:
        return self.new != self.original

    @property
    def control(self) -> str:
        """`select`, `textarea` or `input`."""
        if self.field.kind == Kind.BOOLEAN and self.text in ("", "true", "false"):
            return "select"
        is_prose = self.field.kind in (Kind.TEXT, Kind.STRING)
        is_a_name = self.field.refines in (*ns.LABELS, ns.NOTATION)
        return "textarea" if (is_prose and not is_a_name) or "\n" in as_sent(self.text) else "input"

    def read(self, present: Sequence[str]) -> None:
        """Work out `new` from what was typed, or else `error`."""
        try:
            self.new = self._term(present)
        except ValidationError as error:
            self.error = error.messages[0]
        except WrongValueError as error:
            self.error = str(error)

    def _term(self, present: Sequence[str]) -> str:
        try:
            shown = Entry.showing(self.field, self.original) if self.original else None
        except ValueError:
            raise ValidationError(_("This row was damaged on its way. Reload.")) from None
        if self.remove:
            return ""
        keeps_language = self.field.kind != Kind.TEXT or (shown and self.language == shown.language)
        if shown and keeps_language and self.text == as_sent(shown.text):
            return self.original
        if is_blank_text(self.text):
            return ""
        old = self.original if self.original in present else ""
        is_as_stored = old and keeps_language
        language = (
            self.language if is_as_stored else checked_language(self.language, markup_of(old))
        )
        return term_for(self.field, self.text, language, old)


class FieldInputs:
    """The inputs for one field: an entry for each value and, for concepts, a picker."""

    def __init__(
        self,
        field: Field,
        present: Sequence[str],
        data: QueryDict | None,
        languages: Sequence[str],
        prefix: str = "",
    ) -> None:
        """With a `prefix` they are the details of that row, where URIs are typed and not picked."""
        self.field, self.present, self.label = field, present, field_label(field, languages)
        self.name = f"{prefix or 'field'}-{sha256(field.uri.encode()).hexdigest()[:10]}"
        self.is_detail, self.fault = bool(prefix), ""
        self.blank = Entry(field, language=next(iter(languages), ""))
        self.picker: Picker | None = None
        if field.kind == Kind.CONCEPT and not prefix:
            self.picker = Picker("field", single=not field.many)
            self.picker.field = field
        self.linked = self.picked = list(filter(is_iri, present)) if self.picker else []
        """The picker's concepts when the form was opened, and now."""
        self.entries = [Entry.showing(field, x) for x in present if x not in self.linked]
        if data is not None:
            self._read(data)
        has_room = self.is_detail and self.takes_more and all(x.text for x in self.entries)
        if not self.picker and (has_room or not self.entries):
            self.entries.append(replace(self.blank))

    def _read(self, data: QueryDict) -> None:
        names = (f"{self.name}-{number}" for number in count())
        if sent := list(takewhile(lambda name: f"{name}-text" in data, names)):
            self.entries = [self._entry(data, name) for name in sent]
        if self.picker and (self.name in data or f"{self.name}-original" in data):
            self.linked = list(filter(None, data.getlist(f"{self.name}-original")))
            self.picked = list(dict.fromkeys(filter(None, data.getlist(self.name))))
            for uri in filter(iri_fault, set(self.picked) - set(self.linked)):
                self.fault = _('"%(typed)s" is not a concept.') % {"typed": uri}

    def _entry(self, data: QueryDict, name: str) -> Entry:
        original, text, language, remove = (
            str(data.get(f"{name}-{part}", ""))
            for part in ("original", "text", "language", "remove")
        )
        entry = Entry(self.field, original, as_sent(text), language.strip(), bool(remove))
        entry.read(self.present)
        return entry

    def take_typing(self, typed: "FieldInputs") -> None:
        """Put what was typed into an older form on top of these inputs."""
        if self.field.many or typed.picked == typed.linked:
            self.picked = merged(typed.linked, typed.picked, self.linked)
        else:
            self.picked = typed.picked
        for entry in (each for each in typed.entries if each.is_changed):
            same = [each for each in self.entries if each.original == entry.original != ""]
            rivals = [each for each in self.entries if entry.new and self._compete(each, entry)]
            if place := next(iter(same or rivals), None):
                place.text, place.language, place.remove = entry.text, entry.language, entry.remove
            elif entry.new:
                self.entries.append(replace(entry, original=""))

    def _compete(self, shown: Entry, typed: Entry) -> bool:
        """Whether a typed value takes this entry's place: it is empty, or there can be only one."""
        if not shown.original:
            return not shown.text
        is_same_slot = self.field.kind != Kind.TEXT or shown.language == language_of(typed.new)
        return is_same_slot and not self.field.many

    # Showing

    @property
    def takes_more(self) -> bool:
        return self.field.many or self.field.kind == Kind.TEXT

    @property
    def is_empty(self) -> bool:
        return not (self.picked or self.fault or any(x.text or x.original for x in self.entries))

    @property
    def help(self) -> str:
        sentences = [str(_HELP.get(self.field.kind, ""))]
        if self.field.refines:
            text = _('Also published as "%(property)s".')
            sentences.append(text % {"property": named_property(self.field.refines)})
        return " ".join(filter(None, sentences))

    @property
    def picker_html(self) -> str:
        return self.picker.render(self.name, self.picked, {"id": self.name}) if self.picker else ""

    # Saving

    @property
    def has_errors(self) -> bool:
        return bool(self.fault) or any(each.error for each in self.entries)

    @property
    def is_changed(self) -> bool:
        return bool(self.removed or self.added)

    @property
    def removed(self) -> set[Value]:
        return {(self.field.uri, term) for term in {*self._before()} - {*self._after()}}

    @property
    def added(self) -> set[Value]:
        return {(self.field.uri, term) for term in {*self._after()} - {*self._before()}}

    def is_outdated(self, present: Sequence[str]) -> bool:
        """Whether what was changed here has been changed elsewhere too."""
        if self.is_changed and not self.field.many:
            return set(self._before()) != set(present)
        return any(term not in present for _uri, term in self.removed)

    def _before(self) -> Iterator[str]:
        return filter(None, [*self.linked, *(each.original for each in self.entries)])

    def _after(self) -> Iterator[str]:
        return filter(None, [*self.picked, *(each.new for each in self.entries)])


def typed_into_other_fields(data: Mapping[str, Any], inputs: Sequence[FieldInputs]) -> list[str]:
    """The new values that were sent for fields which the form does not have."""
    known = {each.name for each in inputs}
    return [
        data[name]
        for name in data
        if (found := re.fullmatch(r"((field-[0-9a-f]+)(?:-[0-9]+)?)(?:-text)?", name))
        and found[2] not in known
        and f"{found[1]}-original" not in data
        and not is_blank_text(data[name])
    ]
