"""The forms that ask what to do with a selection. Each makes the call of an action."""

from functools import partial
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from ....curation.bulk import selection as actions
from ....curation.bulk.selection import Way
from ....curation.cells import Column, cell_text, column_fields, field_key
from ....curation.fields.field_values import source_of
from ....models import Change
from ....skos import namespaces as ns
from ....skos.errors import VocabError
from ....skos.fields.field import Kind
from ....skos.fields.values import term_for
from ....skos.text import fold, is_blank_text
from ...forms.field_concepts import visible_labels
from ...forms.field_inputs import field_label
from ...forms.pickers import Among, Picker, PickerField
from ...languages import label_languages
from ...rights import account_of, my_schemes
from ..cell_texts import CellTexts
from ..columns import chosen_columns, language_title
from .selection import SelectedRows


class SelectionForm(forms.Form):
    template: str

    def __init__(self, selection: SelectedRows, is_sent: bool) -> None:
        """A form that is only drawn again, after a choice that shapes it, keeps what was typed."""
        self.selection, self.scheme = selection, selection.scheme
        self.request, self.author = selection.request, account_of(selection.request)
        self.typed: QueryDict = self.request.POST
        super().__init__(self.typed if is_sent else None, auto_id="tool-%s", label_suffix="")
        self.prepare()

    def prepare(self) -> None:
        """Fit the fields to the scheme."""

    def call(self, uris: list[str]) -> partial[Change | None]:
        raise NotImplementedError


class FieldForm(SelectionForm):
    template = "field"

    field = forms.ChoiceField(label=_("Field"), widget=forms.Select({"data-redraws": True}))
    language = forms.ChoiceField(label=_("Language"), required=False)
    way = forms.ChoiceField(
        label=_("What to do"),
        widget=forms.RadioSelect,
        choices=[
            (Way.SET.value, _("Set it, in the place of what is there")),
            (Way.ADD.value, _("Add to what is there")),
            (Way.REMOVE.value, _("Remove one value")),
            (Way.CLEAR.value, _("Clear it")),
        ],
    )

    def prepare(self) -> None:
        scheme = self.scheme
        offered = {field_key(field): field for field in column_fields(scheme.fields)}
        shown = [x for x in chosen_columns(self.request, scheme) if x.field.uri != ns.PREF_LABEL]
        tag = label_languages(self.request, scheme)[:1] or [""]
        usual = shown[0] if shown else Column(scheme.fields[ns.DEFINITION], tag[0])
        field = self.chosen = offered.get(self.typed.get("field", ""), usual.field)
        self.initial = {"language": usual.language or tag[0], "way": Way.SET.value}
        self.initial |= {x: self.typed[x] for x in ("language", "way") if x in self.typed}
        self.initial["field"] = field_key(field)
        choices: Any = self.fields
        choices["field"].choices = [
            (k, field_label(x, scheme.languages)) for k, x in offered.items()
        ]
        tags = dict.fromkeys([*scheme.languages, *filter(None, (x.language for x in shown)), ""])
        choices["language"].choices = [(each, language_title(each)) for each in tags]
        if field.kind != Kind.TEXT:
            del self.fields["language"]
        if field.kind == Kind.CONCEPT:
            self.fields["concepts"] = self._concepts_input()
        else:
            self.fields["value"] = self._text_input()
            self.initial["value"] = self.typed.get("value", "")

    def _concepts_input(self) -> forms.Field:
        field = self.chosen
        among: Among = "concepts" if field.section else "field"
        among = "successors" if field.uri == ns.REPLACED_BY else among
        source, uris = source_of(self.scheme, field), self.typed.getlist("concepts")
        labels = visible_labels(source, my_schemes(self.request), uris) if source else {}
        picker = PickerField(among, label=_("Value"))
        picker.widget = Picker(among, single=not field.many, scheme=self.scheme, labels=labels)
        picker.widget.field = field
        return picker

    def _text_input(self) -> forms.Field:
        field, attributes = self.chosen, {"dir": "auto", "autocomplete": "off"}
        if field.kind == Kind.BOOLEAN:
            flags = [("yes", _("Yes")), ("no", _("No"))]
            return forms.ChoiceField(label=_("Value"), required=False, choices=flags)
        is_long = field.section == "notes"
        return forms.CharField(
            label=_("Value"),
            required=False,
            strip=False,
            widget=forms.Textarea({**attributes, "rows": 3})
            if is_long
            else forms.TextInput(attributes),
            help_text=_("Put | between several values.") if field.many else "",
        )

    def clean(self) -> None:
        if self.errors:
            return
        data = self.cleaned_data
        self.column = Column(self.chosen, data.get("language", ""))
        self.values: list[str] = []
        if data["way"] == Way.CLEAR:
            return
        name = "concepts" if self.column.takes_concepts else "value"
        text = cell_text(data[name]) if self.column.takes_concepts else data[name]
        try:
            self.values = CellTexts(self.request, self.scheme).values(self.column, text)
            if data["way"] != Way.REMOVE and not self.column.takes_concepts:
                for value in self.values:
                    term_for(self.chosen, value, self.column.language)
        except VocabError as error:
            raise forms.ValidationError({name: str(error)}) from None
        if not self.values:
            self.add_error(name, _('Give a value, or choose "Clear it".'))

    def call(self, uris: list[str]) -> partial[Change | None]:
        way, seen = self.cleaned_data["way"], self.selection.seen
        arguments = (uris, self.column.key, way, self.values, seen, self.author)
        return partial(actions.change_field, self.scheme, *arguments)


class MoveForm(SelectionForm):
    template = "move"

    where = forms.ChoiceField(
        label=_("Where to"),
        widget=forms.RadioSelect,
        initial="under",
        choices=[("under", _("Under another concept")), ("top", _("To the top"))],
    )
    parent = PickerField("concepts", single=True, label=_("New broader concept"))

    def prepare(self) -> None:
        labels = visible_labels(self.scheme, my_schemes(self.request), self.typed.getlist("parent"))
        self.fields["parent"].widget = Picker(
            "concepts", single=True, scheme=self.scheme, labels=labels
        )
        self.fields["parent"].widget.attrs["autofocus"] = True

    def clean(self) -> None:
        if self.cleaned_data.get("where") == "under" and self.cleaned_data.get("parent") == []:
            self.add_error("parent", _("Choose the concept to move them under."))

    def call(self, uris: list[str]) -> partial[Change | None]:
        data = self.cleaned_data
        parent = data["parent"][0] if data["where"] == "under" else ""
        return partial(
            actions.move_selection, self.scheme, uris, parent, self.selection.seen, self.author
        )


class CollectionForm(SelectionForm):
    template = "collection"

    collection = forms.ChoiceField(label=_("Collection"), required=False)
    label = forms.CharField(
        label=_("Label of the new collection"),
        required=False,
        widget=forms.TextInput({"dir": "auto", "autocomplete": "off", "autofocus": True}),
    )
    notation = forms.CharField(label=_("Notation"), required=False)

    def prepare(self) -> None:
        self.languages = label_languages(self.request, self.scheme)
        rows = self.scheme.collection_set.filter(deprecated=False).only(
            "scheme", "uri", "label", "names"
        )
        named = sorted(
            ((x.uri, x.label_in(self.languages)) for x in rows), key=lambda x: fold(x[1])
        )
        choice: Any = self.fields["collection"]
        choice.choices = [("", _("A new collection")), *named]
        if self.scheme.identifiers != "notation":
            del self.fields["notation"]

    def clean(self) -> None:
        data = self.cleaned_data
        if not self.errors and not data["collection"] and is_blank_text(data["label"]):
            self.add_error(
                "label", _("Give the new collection a label, or choose one that exists.")
            )

    def call(self, uris: list[str]) -> partial[Change | None]:
        data = self.cleaned_data
        if collection := data["collection"]:
            return partial(actions.add_to_collection, self.scheme, uris, collection, self.author)
        language, notation = next(iter(self.languages), ""), data.get("notation", "")
        arguments = (uris, data["label"], language, self.author, notation)
        return partial(actions.add_to_new_collection, self.scheme, *arguments)
