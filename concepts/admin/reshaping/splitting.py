"""The panel that splits a concept. First the new concepts are named, and then it is dealt out."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ...curation.reshaping.plans import ChoiceError, concept_in_use
from ...curation.reshaping.splitting import plan, split, surroundings, with_uris
from ...models import Concept, Scheme
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.fields.listing import values_of
from ...skos.labels import names_by_language, texts
from ...skos.languages import best_language
from ...skos.messages import named_language
from ...skos.reshaping.belongings import NewConcept, default_shares
from ...skos.terms import language_of, text_of
from ..notices import tell_of
from ..pages import concept_url, number
from ..rights import account_of
from .choices import ChoicesForm, Outcome, chosen_concepts, namesakes_caution, nothing_chosen
from .dealing import dealing_table, sent_shares, split_in_words
from .required_values import RequiredValue, required_fields

_MOST_NEW_CONCEPTS = 12


def split_panel(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    if not (concepts := chosen_concepts(request, scheme)):
        return nothing_chosen(request, scheme)
    form = SplitForm(request, scheme, concepts[0])
    if "_preview" in request.POST or "_confirm" in request.POST:
        return form.respond()
    if "_deal" in request.POST:
        return form.attempt(form.dealing_panel) or form.panel()
    return form.panel()


class LabelField(forms.CharField):
    def __init__(self, language: str, **options: Any) -> None:
        widget = forms.TextInput({"lang": language, "dir": "auto", "autocomplete": "off"})
        super().__init__(required=False, widget=widget, **options)

    def to_python(self, value: Any) -> str:
        return " ".join((value or "").split())


@dataclass(frozen=True)
class Inputs:
    """The inputs for one new concept."""

    main: list[forms.BoundField]
    translations: list[forms.BoundField]

    def has_translations(self) -> bool:
        return any(each.data for each in self.translations)


class SplitForm(ChoicesForm):
    template = "split"

    original = forms.ChoiceField(
        widget=forms.RadioSelect,
        choices=[
            ("deprecated", gettext_lazy("It is deprecated, and names the new concepts instead")),
            ("kept", gettext_lazy("It stays in use, and the new ones are split off from it")),
        ],
    )

    def __init__(self, request: HttpRequest, scheme: Scheme, concept: Concept) -> None:
        fate = "deprecated" if concept.published else "kept"
        super().__init__(request, scheme, [concept], original=fate)
        self.concept, self.graph = concept, surroundings(concept)
        self.label = concept.label_in(self.languages)
        self.title = _('Split "%(label)s"') % {"label": self.label}
        self.names = names_by_language(self.graph, concept.uri)
        # The form keeps its language, even if the editor chooses another for labels meanwhile.
        wanted = [*request.POST.getlist("language"), *self.languages]
        self.language = best_language(self.names or self.languages or [""], wanted)
        in_order = dict.fromkeys([*self.languages, *self.names])
        self.other_languages = [x for x in in_order if x in self.names and x != self.language]
        self.lacking = [
            x for x in required_fields(scheme) if not values_of(self.graph, concept.uri, x)
        ]
        count = (number(request.POST.get("count")) or 2) + ("_more" in request.POST)
        self.count = min(count, _MOST_NEW_CONCEPTS)
        self.can_add = self.count < _MOST_NEW_CONCEPTS
        self.inputs = [self._add_inputs(place) for place in range(1, self.count + 1)]
        if not request.POST.keys() & {"_deal", "_confirm"}:
            first = self.count if "_more" in request.POST else 1
            self.fields[f"label-{first}"].widget.attrs["autofocus"] = True

    def _add_inputs(self, place: int) -> Inputs:
        main: dict[str, forms.Field] = {f"label-{place}": self._label_field(self.language)}
        main[f"label-{place}"].widget.attrs["list"] = "alternative-labels"
        if self.scheme.identifiers == "notation" or self.concept.notation:
            main[f"notation-{place}"] = forms.CharField(required=False, label=_("Notation"))
        for field in self.lacking:
            main[f"value-{place}-{field.uri}"] = RequiredValue(self.scheme, field, self.languages)
        translations = {
            f"label-{place}-{tag}": self._label_field(tag) for tag in self.other_languages
        }
        for tag, each in zip(self.other_languages, translations.values(), strict=True):
            each.help_text = _('The original is "%(label)s".') % {"label": self.names[tag]}
        self.fields.update(main | translations)
        return Inputs([self[name] for name in main], [self[name] for name in translations])

    def _label_field(self, language: str) -> LabelField:
        label = _("Label in %(language)s") % {"language": named_language(language)}
        return LabelField(language, label=label if language else _("Label"))

    def suggestions(self) -> list[str]:
        """The alternative labels, one of which often names a part."""
        labels = texts(self.graph, self.concept.uri, ns.ALT_LABEL)
        return [text_of(each) for each in labels if language_of(each) == self.language]

    @property
    def keeps_original(self) -> bool:
        return bool(self.cleaned_data["original"] == "kept")

    def new_concepts(self) -> list[NewConcept]:
        """The new concepts that the editor has named, if they can be made so."""
        concept_in_use(self.scheme, self.concept.uri, "concept")
        by_place = dict(self._filled_in())
        try:
            with_uris(self.scheme, list(by_place.values()), self.keeps_original)
        except ChoiceError as error:
            # The action counts only the concepts that were filled in.
            part, _dash, counted = error.part.partition("-")
            places = list(by_place)
            first_empty = min(set(range(1, self.count + 2)) - by_place.keys())
            name = f"{part}-{places[int(counted) - 1]}" if counted else f"label-{first_empty}"
            raise ChoiceError(name, error.args[0]) from error
        for place, concept in by_place.items():
            if missing := [each.uri for each in self.lacking if each.uri not in concept.values]:
                raise ChoiceError(f"value-{place}-{missing[0]}", _("This field needs a value."))
        return list(by_place.values())

    def _filled_in(self) -> Iterator[tuple[int, NewConcept]]:
        data = self.cleaned_data
        for place in range(1, self.count + 1):
            labels = {self.language: data[f"label-{place}"]}
            labels |= {tag: data[f"label-{place}-{tag}"] for tag in self.other_languages}
            values = {each.uri: data[f"value-{place}-{each.uri}"] for each in self.lacking}
            concept = NewConcept(
                {tag: text for tag, text in labels.items() if text},
                data.get(f"notation-{place}", ""),
                {uri: term for uri, term in values.items() if term},
            )
            if concept != NewConcept({}):
                yield place, concept

    def dealing_panel(self) -> HttpResponse:
        self.new_concepts()
        return self.respond()

    def panel(self, **context: Any) -> HttpResponse:
        """The second step once it has been asked for, for as long as the names are in order."""
        with suppress(VocabError):
            if self.request.POST.keys() & {"_deal", "_confirm"} and self.is_valid():
                new, uri = self.new_concepts(), self.concept.uri
                shares = default_shares(
                    self.graph, uri, new, self.keeps_original, self.scheme.fields
                )
                shares |= sent_shares(self.request)
                context["groups"] = dealing_table(self.concept, self.graph, shares, self.languages)
                context["takers"] = [self.label, *(each.name(self.languages) for each in new)]
                self.template = "deal"
        return super().panel(**context)

    def carry_out(self) -> HttpResponse:
        new, author = self.new_concepts(), account_of(self.request)
        shares = sent_shares(self.request)
        change, uris = split(
            self.scheme, self.concept.uri, new, author, shares, self.keeps_original, self.seen
        )
        tell_of(self.request, change)
        return redirect(concept_url(self.scheme, uris[0]))

    def outcome(self) -> Outcome:
        new, shares = self.new_concepts(), sent_shares(self.request)
        made = plan(self.scheme, self.concept.uri, new, shares, self.keeps_original)
        translated = set.intersection(*(set(each.labels) for each in new))
        untranslated = [tag for tag in self.other_languages if tag not in translated]
        words = split_in_words(made, self.label, self.keeps_original, self.languages, untranslated)
        names = {each.name(self.scheme.languages) for each in new}
        if not self.keeps_original:
            names.discard(self.concept.label)
        if caution := namesakes_caution(self.scheme, names):
            words.cautions.insert(0, caution)
        return words
