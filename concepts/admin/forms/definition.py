"""The form in which an editor defines a field."""

import json
from collections.abc import Iterator
from typing import Any

from django import forms
from django.conf import settings
from django.db.models import Q, QuerySet
from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from ...curation.fields.defining import DefinitionError
from ...models import Scheme
from ...skos import namespaces as ns
from ...skos.fields.field import KIND_NAMES, REFINABLE, Field, Kind
from ...skos.wording import named_property
from ...web.pages.links import language_label

_EXAMPLES = {
    Kind.TEXT: _("such as a comment or a nickname"),
    Kind.STRING: _("the same in every language, such as a rhyme scheme"),
    Kind.IMAGE: _("given by its web address"),
    Kind.CONCEPT: _("chosen from a scheme that is held here"),
}
_REFINEMENTS = (
    (_("For texts"), REFINABLE[Kind.TEXT]),
    (_("For plain texts"), [ns.NOTATION]),
    (_("For concepts"), [x for x in REFINABLE[Kind.CONCEPT] if x not in REFINABLE[Kind.LINK]]),
    (_("For links and concepts"), REFINABLE[Kind.LINK]),
)
_LABEL = "label-"


def kind_name(kind: Kind) -> str:
    return str(capfirst(_(KIND_NAMES[kind])))


def schemes_in_view(mine: QuerySet[Scheme]) -> QuerySet[Scheme]:
    """An editor's own schemes, and those that are published."""
    return Scheme.objects.filter(Q(pk__in=mine) | Q(latest_release__isnull=False)).order_by("title")


class DefinitionForm(forms.Form):
    shown = forms.CharField(widget=forms.HiddenInput, required=False)
    """The field as it was when the form was opened."""
    kind = forms.ChoiceField(label=_("Kind of value"), widget=forms.RadioSelect, initial=Kind.TEXT)
    scheme = forms.ChoiceField(label=_("Concepts of"), required=False)
    many = forms.BooleanField(
        label=_("A concept can have several values"),
        required=False,
        help_text=_("Otherwise it has one value or, for a text in a language, one in each."),
    )
    required = forms.BooleanField(
        label=_("Required"),
        required=False,
        help_text=_("A new concept must have a value, and the last value cannot be removed."),
    )
    refines = forms.ChoiceField(
        label=_("A special kind of"),
        required=False,
        help_text=_(
            "An acronym is a special kind of alternative label. Each value is then published as "
            "that too, so that searches and other people's programs find it."
        ),
    )
    uri = forms.CharField(
        label=_("URI of an existing property"),
        required=False,
        help_text=_("Only if an ontology has a property for this. Otherwise one is made here."),
    )

    def __init__(
        self, scheme: Scheme, field: Field | None, mine: QuerySet[Scheme], data: QueryDict | None
    ) -> None:
        super().__init__(data, label_suffix="")
        self.owner, self.present = scheme, field
        if field:
            del self.fields["uri"]
            self.initial = {**field.as_json(), "shown": _as_text(field)}
        self._ask_for_labels()
        choices: dict[str, list[Any]] = {
            "kind": [(kind.value, _kind_choice(kind)) for kind in Kind],
            "scheme": list(self._schemes(mine).items()),
            "refines": list(self._refinements()),
        }
        for name, offered in choices.items():
            choice: Any = self.fields[name]
            choice.choices = offered

    def _ask_for_labels(self) -> None:
        """Add an input for each language of the scheme, of the field and of the admin."""
        field, languages = self.present, self.owner.languages
        labels = dict(field.labels) if field else {}
        if field and not labels:
            reader = (get_language() or "en").partition("-")[0]
            labels[languages[0] if languages and not field.name else reader] = field.label().text
        interface = [code.partition("-")[0] for code, _name in settings.LANGUAGES]
        for tag in dict.fromkeys([*languages, *labels, *interface]):
            name = capfirst(language_label(tag)) if tag else _("No language")
            self.fields[_LABEL + tag] = forms.CharField(label=name, required=False, max_length=200)
            self.initial[_LABEL + tag] = labels.get(tag, "")

    def _schemes(self, mine: QuerySet[Scheme]) -> dict[str, Any]:
        others = schemes_in_view(mine).exclude(uri=self.owner.uri)
        titles = {each.uri: each.shown_title for each in others}
        if self.present and self.present.scheme:
            titles.setdefault(self.present.scheme, self.present.scheme)
        return {"": _("This scheme"), **titles}

    def _refinements(self) -> Iterator[tuple[Any, Any]]:
        yield "", "—"
        own = self.present.refines if self.present else ""
        if own and not any(own in uris for _title, uris in _REFINEMENTS):
            yield own, capfirst(named_property(own))
        for title, uris in _REFINEMENTS:
            yield title, [(uri, capfirst(named_property(uri))) for uri in uris]

    @property
    def label_inputs(self) -> list[forms.BoundField]:
        return [self[name] for name in self.fields if name.startswith(_LABEL)]

    def clean_uri(self) -> str:
        uri = ns.unprefixed(self.cleaned_data["uri"])
        if (field := self.owner.fields.get(uri)) and field.is_defined:
            text = _('That property is the field "%(label)s" already. Change that field instead.')
            label = field.label(self.owner.languages).text
            raise forms.ValidationError(text, params={"label": label})
        return uri

    def clean(self) -> None:
        if self.present and self.cleaned_data.get("shown") not in ("", _as_text(self.present)):
            self.data = {**dict(self.data.items()), "shown": _as_text(self.present)}
            raise forms.ValidationError(
                _("This field was changed while you were editing. Save again to replace that.")
            )

    def field(self) -> Field:
        """The field that a valid form describes."""
        sent = self.cleaned_data
        labels = {x.name.removeprefix(_LABEL): sent[x.name] for x in self.label_inputs}
        return Field(
            self.present.uri if self.present else sent["uri"],
            Kind(sent["kind"]),
            {tag: text for tag, text in labels.items() if text},
            **{name: sent[name] for name in ("many", "required", "refines", "scheme")},
        )

    def refuse(self, error: DefinitionError) -> None:
        name = self.label_inputs[0].name if error.part == "labels" else error.part
        self.add_error(name if name in self.fields else None, str(error))


def _kind_choice(kind: Kind) -> str:
    return f"{kind_name(kind)}, {_EXAMPLES[kind]}" if kind in _EXAMPLES else kind_name(kind)


def _as_text(field: Field) -> str:
    said = [field.kind, dict(field.labels), field.many, field.required, field.refines, field.scheme]
    return json.dumps(said, sort_keys=True)
