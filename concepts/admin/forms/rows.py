"""The rows of a form, one for each value. An untouched row leaves its value exactly as it is."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.utils.functional import Promise
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ...curation.typed_values import checked_uri
from ...matching.pasted_uris import pasted_uri
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import TEXT_RESOURCES, Value, texts
from ...skos.markup import HTML, MARKUP_TYPES
from ...skos.terms import is_iri, is_literal, literal, parse_literal
from ...skos.text import is_blank_text, trimmed
from ...skos.wording import property_name
from .detail_lines import DetailLines, detail_lines
from .field_inputs import FieldInputs, as_sent, checked_language, markup_of

Initial = dict[str, Any]
Details = Callable[["Row"], list[FieldInputs]]
"""Makes the inputs for what is said of a row's label or note."""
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

    def __init__(
        self, *args: Any, section: "Section", details: Details | None = None, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.section = section
        kind: Any = self.fields["kind"]
        own = from_field_value(self["original"].value() or "")[0]
        kinds = [*section.kinds, *(each for each in section.variants if each == own)]
        kind.choices = [(each, capfirst(_(property_name(each)))) for each in kinds]
        for name, field in self.fields.items():
            field.widget.attrs.update({"aria-label": field.label or "", "class": name})
        self.fields["text"].widget.attrs["dir"] = "auto"
        takes_details = all(each in TEXT_RESOURCES for each in ([own] if own else section.kinds))
        self.details = details(self) if details and takes_details else []

    @property
    def is_changed(self) -> bool:
        return self.old != self.new or self.has_new_details

    @property
    def has_new_details(self) -> bool:
        return bool(self.new) and any(each.is_changed for each in self.details)

    @property
    def has_details(self) -> bool:
        return any(each.present for each in self.details)

    @property
    def detail_lines(self) -> DetailLines:
        return detail_lines(self.details)

    @property
    def details_are_open(self) -> bool:
        """Whether something was typed into the details, which must then not be folded away."""
        was_typed = any(each.is_changed for each in self.initial.get("details", ()))
        return was_typed or any(each.is_changed or each.has_errors for each in self.details)

    @property
    def details_summary(self) -> str:
        filled = sum(len(each.present) for each in self.details)
        name = self.details[0].label if len(self.details) == 1 else gettext("Details")
        return f"{name} ({filled})" if filled else name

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
        self._check_details()

    def _check_details(self) -> None:
        if not any(each.added for each in self.details):
            return
        if not self.new and not self.old:
            raise ValidationError({"text": _("Write the text that these details belong to.")})
        if self.new and self.new[0] not in TEXT_RESOURCES:
            raise ValidationError({"kind": _("Only a label or a note can have details.")})

    def is_untouched(self, name: str) -> bool:
        """Whether a field came back as it went out, but for what browsers do to line ends."""
        line_end = "\n" if isinstance(self.fields[name].widget, forms.Textarea) else ""
        sent, shown = (
            as_sent(text, line_end) for text in (self.cleaned_data[name], self.shown.get(name, ""))
        )
        return name in self.shown and sent == shown

    def typed(self, name: str, check: Any = str) -> str:
        if self.is_untouched(name):
            return self.shown[name]
        try:
            return str(check(trimmed(self.cleaned_data[name])))
        except ValidationError as error:
            raise ValidationError({name: error}) from None


class TextRow(Row):
    language = forms.CharField(
        label=_("Language"),
        required=False,
        widget=forms.TextInput({"list": "languages", "placeholder": _("Language")}),
    )
    markup = forms.ChoiceField(
        choices=[(each, each) for each in MARKUP_TYPES], widget=forms.HiddenInput, required=False
    )
    """Keeps the datatype of a text whose original is gone by the time that it is saved."""
    field_order = ["kind", "text", "language"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if markup := self["markup"].value():
            self.fields["language"].widget.attrs["placeholder"] = (
                "HTML" if markup == HTML else "XML"
            )
        else:
            del self.fields["markup"]

    @classmethod
    def parts(cls, term: str) -> dict[str, str]:
        text, language, _datatype = parse_literal(term)
        return {"text": text, "language": language}

    def term(self) -> str:
        datatype = parse_literal(self.old[1]).datatype if self.old else ""
        markup = datatype if datatype in MARKUP_TYPES else self.cleaned_data.get("markup", "")
        language = self.typed("language", lambda typed: checked_language(typed, markup))
        return literal(self.typed("text"), language, markup or datatype)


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


class MatchRow(LinkRow):
    label = forms.CharField(widget=forms.HiddenInput, required=False)
    """What the other vocabulary calls the concept, if the match finder has added the row."""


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
        own = {"original": as_field_value(value), "kind": value[0], "markup": markup_of(value[1])}
        return {**own, **self.row.parts(value[1])}

    def formset(
        self,
        data: Any,
        initial: list[Initial],
        languages: Sequence[str],
        details: Details | None = None,
    ) -> "Rows":
        factory = forms.formset_factory(self.row, Rows, extra=0, max_num=_MAX_ROWS)
        shown = None if data is not None else initial
        options = {"section": self, "details": details}
        rows: Any = factory(data, initial=shown, prefix=self.name, form_kwargs=options)
        kind = ns.ALT_LABEL if ns.ALT_LABEL in self.kinds else self.kinds[0]
        rows.added = {"kind": kind, "language": next(iter(languages), "")}
        return cast(Rows, rows)

    def with_typing(self, fresh: list[Initial], typed: Sequence[Row]) -> list[Initial]:
        """Fresh rows with what was typed into older ones.

        Where both differ, both are shown, except that there is one preferred label in a language.
        """
        rows = {row["original"]: row for row in fresh if "original" in row}
        extra, seen = [], {row.cleaned_data["original"] for row in typed}
        for row in typed:
            if not row.is_changed:
                continue
            sent = {**row.cleaned_data, "details": row.details}
            place = sent["kind"], sent.get("language")
            rivals = [key for key, x in rows.items() if (x["kind"], x.get("language")) == place]
            if sent["original"] in rows:
                rows[sent["original"]] = sent
            elif row.old == row.new and len(reworded := set(rivals) - seen) == 1:
                rows[reworded.pop()]["details"] = row.details
            elif row.new and rivals and sent["kind"] == ns.PREF_LABEL:
                rows[rivals[0]] = {**sent, "original": rivals[0]}
            elif row.new:
                extra.append({**sent, "original": ""})
        return [*rows.values(), *extra] or fresh
