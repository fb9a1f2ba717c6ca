"""The rows of a form, one for each value. An untouched row leaves its value exactly as it is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.utils.functional import Promise
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from ...curation.typed_values import checked_uri, language_tag
from ...matching.pasted_uris import pasted_uri
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import Value, texts
from ...skos.terms import is_iri, is_literal, literal, parse_literal
from ...skos.text import is_blank_text
from ...skos.wording import property_name

Initial = dict[str, Any]
_MAX_ROWS = 10_000


def as_field_value(value: Value) -> str:
    return " ".join(value)


def from_field_value(text: str) -> Value:
    predicate, _space, term = text.partition(" ")
    return predicate, term


class Row(forms.Form):
    original = forms.CharField(widget=forms.HiddenInput, required=False, strip=False)
    kind = forms.ChoiceField(label=_("Kind"))
    text = forms.CharField(label=_("Text"), required=False, strip=False)
    remove = forms.BooleanField(label=_("Remove"), required=False)

    old: Value | None = None
    new: Value | None = None

    def __init__(self, *args: Any, section: "Section", **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.section = section
        kind: Any = self.fields["kind"]
        own = from_field_value(self["original"].value() or "")[0]
        kinds = [*section.kinds, *(each for each in section.variants if each == own)]
        kind.choices = [(each, capfirst(_(property_name(each)))) for each in kinds]
        for name, field in self.fields.items():
            field.widget.attrs.update({"aria-label": field.label or "", "class": name})
        self.fields["text"].widget.attrs["dir"] = "auto"

    @classmethod
    def terms(cls, graph: Graph, subject: str, predicate: str) -> Sequence[str]:
        """The values of a subject that this kind of row can show."""
        return texts(graph, subject, predicate)

    @classmethod
    def parts(cls, term: str) -> dict[str, str]:
        """What each field shows of a term."""
        raise NotImplementedError

    def term(self) -> str:
        raise NotImplementedError

    def clean(self) -> None:
        if self.errors:
            return
        self.shown: dict[str, str] = {}
        if original := self.cleaned_data["original"]:
            self.old = from_field_value(original)
            try:
                self.shown = self.parts(self.old[1])
            except ValueError:
                raise ValidationError(_("This row was damaged on its way. Reload.")) from None
        if self.cleaned_data["remove"]:
            return
        if self.old and all(map(self.is_untouched, self.shown)):
            self.new = self.cleaned_data["kind"], self.old[1]
        elif not is_blank_text(self.cleaned_data["text"]):
            self.new = self.cleaned_data["kind"], self.term()

    def is_untouched(self, name: str) -> bool:
        """Whether a field came back as it went out, but for what browsers do to line ends."""
        line_end = "\n" if isinstance(self.fields[name].widget, forms.Textarea) else ""
        sent, shown = (
            re.sub("\r\n?|\n", line_end, text).replace("\0", "\ufffd")
            for text in (self.cleaned_data[name], self.shown.get(name, ""))
        )
        return name in self.shown and sent == shown

    def typed(self, name: str, check: Any = str) -> str:
        if self.is_untouched(name):
            return self.shown[name]
        try:
            return str(check(self.cleaned_data[name].replace("\r\n", "\n").strip()))
        except ValidationError as error:
            raise ValidationError({name: error}) from None


class TextRow(Row):
    language = forms.CharField(
        label=_("Language"),
        required=False,
        widget=forms.TextInput({"list": "languages", "placeholder": _("Language")}),
    )
    field_order = ["kind", "text", "language"]

    @classmethod
    def parts(cls, term: str) -> dict[str, str]:
        text, language, _datatype = parse_literal(term)
        return {"text": text, "language": language}

    def term(self) -> str:
        datatype = parse_literal(self.old[1]).datatype if self.old else ""
        return literal(self.typed("text"), self.typed("language", language_tag), datatype)


class NoteRow(TextRow):
    text = forms.CharField(
        label=_("Text"), required=False, strip=False, widget=forms.Textarea({"rows": 2})
    )


class NotationRow(Row):
    datatype = forms.CharField(
        label=_("Type of code"),
        required=False,
        widget=forms.TextInput({"placeholder": _("URI of its type, if any")}),
    )
    field_order = ["kind", "text", "datatype"]

    @classmethod
    def parts(cls, term: str) -> dict[str, str]:
        text, _language, datatype = parse_literal(term)
        return {"text": text, "datatype": ns.prefixed(datatype) if datatype else ""}

    def term(self) -> str:
        name = self.typed("datatype", lambda typed: typed and checked_uri(ns.unprefixed(typed)))
        language = parse_literal(self.old[1]).language if self.old and not name else ""
        return literal(self.typed("text"), language, ns.unprefixed(name))


class LinkRow(Row):
    text = forms.CharField(
        label=_("URI"),
        required=False,
        strip=False,
        widget=forms.TextInput({"placeholder": "https://…"}),
    )

    @classmethod
    def terms(cls, graph: Graph, subject: str, predicate: str) -> Sequence[str]:
        return list(filter(is_iri, graph.objects(subject, predicate)))

    @classmethod
    def parts(cls, term: str) -> dict[str, str]:
        if not term or is_literal(term):
            raise ValueError(term)
        return {"text": term}

    def term(self) -> str:
        return self.typed("text", lambda typed: checked_uri(pasted_uri(ns.unprefixed(typed))))


class Rows(forms.BaseFormSet[Row]):
    added: Initial
    """What a row that the editor adds begins with."""

    def get_form_kwargs(self, index: int | None) -> dict[str, Any]:
        return super().get_form_kwargs(index) | ({"initial": self.added} if index is None else {})


@dataclass(frozen=True)
class Section:
    """A part of a form: the rows for some properties, under one heading."""

    name: str
    title: str | Promise
    add_label: str | Promise
    row: type[Row]
    kinds: Sequence[str]
    variants: Sequence[str] = ()
    """Properties that are shown where a file brought them, but are not offered."""
    help: str | Promise = ""

    def values(self, graph: Graph, subject: str) -> Iterator[Value]:
        for kind in (*self.kinds, *self.variants):
            yield from ((kind, term) for term in self.row.terms(graph, subject, kind))

    def initial(self, value: Value) -> Initial:
        return {"original": as_field_value(value), "kind": value[0], **self.row.parts(value[1])}

    def formset(self, data: Any, initial: list[Initial], languages: Sequence[str]) -> "Rows":
        factory = forms.formset_factory(self.row, Rows, extra=0, max_num=_MAX_ROWS)
        shown = None if data is not None else initial
        rows: Any = factory(data, initial=shown, prefix=self.name, form_kwargs={"section": self})
        kind = ns.ALT_LABEL if ns.ALT_LABEL in self.kinds else self.kinds[0]
        rows.added = {"kind": kind, "language": next(iter(languages), "")}
        return cast(Rows, rows)

    def with_typing(self, fresh: list[Initial], typed: Sequence[Row]) -> list[Initial]:
        """Fresh rows with what was typed into older ones.

        Where both differ, both are shown, except that there is one preferred label in a language.
        """
        rows = {row["original"]: row for row in fresh if "original" in row}
        extra = []
        for row in typed:
            if row.old == row.new:
                continue
            sent = row.cleaned_data
            place = sent["kind"], sent.get("language")
            rivals = [key for key, x in rows.items() if (x["kind"], x.get("language")) == place]
            if sent["original"] in rows:
                rows[sent["original"]] = sent
            elif row.new and rivals and sent["kind"] == ns.PREF_LABEL:
                rows[rivals[0]] = {**sent, "original": rivals[0]}
            elif row.new:
                extra.append({**sent, "original": ""})
        return [*rows.values(), *extra] or fresh
