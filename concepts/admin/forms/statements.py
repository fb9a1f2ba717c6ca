"""The form for what is said of one resource. It changes only what the user changed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from django import forms
from django.http import HttpRequest, QueryDict
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from ...curation import editing, working_copy
from ...curation.fields.field_values import source_of
from ...models import Change, Collection, Concept, Resource, Scheme
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.checks import Finding
from ...skos.difference import Difference
from ...skos.fields.built_in import BUILT_IN
from ...skos.fields.details import detailing, details_of
from ...skos.fields.field import Field, Place
from ...skos.fields.listing import Fields, values_of
from ...skos.graph import Graph
from ...skos.labels import TEXT_RESOURCES, Value, restate
from ...skos.terms import Statement, is_blank, is_iri, is_literal, language_of
from ...skos.wording import Wording, named_property
from ...web.pages.links import language_label
from ..languages import label_languages
from ..rights import my_schemes
from .field_concepts import visible_labels
from .field_inputs import FieldInputs, field_label, typed_into_other_fields
from .pickers import Picker, PickerField, merged
from .rows import Initial, Row, Section, as_field_value, from_field_value

_COMMON_LANGUAGES = "ar ca cs de en es eu fi fr gl grc hu it la nl oc pl pt ru sv zh"
_MAX_UNUSED_FIELDS = 4
"""With more empty fields from imported files than this, they are folded away."""


@dataclass(frozen=True)
class Part:
    """One field's share of a difference, so that an error can be shown beside it."""

    form: forms.Form
    field: str | None
    difference: Difference
    inputs: FieldInputs | None = None

    def refuse(self, text: str) -> None:
        if self.inputs:
            self.inputs.fault = text
        else:
            self.form.add_error(self.field, text)

    def has_a_share_in(self, finding: Finding) -> bool:
        """Whether this field helped to cause a finding. Findings give XL labels as plain ones."""
        value = self.form.new if isinstance(self.form, Row) else None
        if self.inputs and self.inputs.field.refines:
            terms = {term for _uri, term in self.inputs.added}
            return any(s in terms or o in terms for s, _p, o in finding.statements)
        return any(
            each in self.difference.added or each[1:] == value for each in finding.statements
        )


class _AnyChoices(forms.MultipleChoiceField):
    def valid_value(self, value: str) -> bool:
        """Accept any value, since somebody else may have removed it in the meantime."""
        return True


class StatementsForm(forms.Form):
    noun: ClassVar[str]
    sections: ClassVar[Sequence[Section]]
    types: ClassVar[Sequence[str]]
    links: ClassVar[dict[str, str]] = {"successors": ns.REPLACED_BY}
    """The predicate of each picker."""
    own_predicates: ClassVar[Sequence[str]] = (ns.DEPRECATED,)
    """Those that other fields stand for."""

    revision = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=2**62)
    opened = forms.IntegerField(widget=forms.HiddenInput, required=False, max_value=2**62)
    """The latest change in any scheme, for a form that is opened before its scheme is chosen."""
    shown = forms.JSONField(widget=forms.HiddenInput, required=False)
    deprecated = forms.BooleanField(
        label=_("Deprecated"),
        required=False,
        help_text=_("No longer to be used. Its URI keeps answering, and says so."),
    )
    successors = PickerField("successors", label=_("Replaced by"))
    unwanted = _AnyChoices(required=False, widget=forms.CheckboxSelectMultiple)

    def __init__(
        self,
        request: HttpRequest,
        scheme: Scheme | None,
        row: Resource | None,
        data: QueryDict | None = None,
        typed: "StatementsForm | None" = None,
    ) -> None:
        """With `typed`, the form shows the working copy as it is now, and that typing on top."""
        super().__init__(data, label_suffix="")
        self.scheme, self.uri = scheme, self.subject(scheme, row)
        self.is_new = not self.uri
        self.languages: list[str] = scheme.languages if scheme else ["en"]
        self.label_languages = (
            label_languages(request, scheme) if scheme else []
        ) or self.languages
        self.scheme_fields = scheme.fields if scheme else Fields()
        self.reload()
        self.prepare(request)
        now = self.values()
        self.initial.update(now, shown=now, revision=scheme.revision if scheme else 0)
        if self.is_new:
            self.initial.update(self.preset(request))
        if scheme is None:
            self.initial["opened"] = Change.objects.values_list("pk", flat=True).first()
        self.formsets: list[tuple[Section, forms.BaseFormSet[Row]]] = []
        for number, section in enumerate(self.sections):
            rows = self._rows(section)
            if typed:
                rows = section.with_typing(rows, typed.formsets[number][1].forms)
            formset = section.formset(data, rows, self.languages, self._details)
            self.formsets.append((section, formset))
        self.field_inputs = list(self._field_inputs(data))
        if typed:
            self.initial.update({name: typed.wanted(name, now[name]) for name in now})
            self.initial["unwanted"] = typed.cleaned_data["unwanted"]
            _take_typing(self.field_inputs, typed.field_inputs)
        self._name_the_links()
        self._name_the_picked(request)

    # What a kind of form says of itself

    def subject(self, scheme: Scheme | None, row: Resource | None) -> str:
        return row.uri if row else ""

    def prepare(self, request: HttpRequest) -> None:
        """Drop or restrict fields."""

    def preset(self, request: HttpRequest) -> dict[str, Any]:
        """What the form for something new begins with."""
        return {}

    def values(self) -> dict[str, Any]:
        """What the fields outside the rows show of `self.graph`."""
        links = {name: self.linked(predicate) for name, predicate in self.links.items()}
        return {"deprecated": self.graph.is_deprecated(self.uri), **links}

    def create(self) -> None:
        """Give something new its scheme and its URI."""
        raise NotImplementedError

    def corrected_uri(self) -> str:
        """The URI that it is to have in the place of its present one, if any."""
        return ""

    def refuse_notation(self, reason: str) -> None:
        """Show why no URI can be made from the notation."""
        self.add_error(None, reason)

    def settings(self) -> dict[str, Any]:
        return {}

    def parts(self) -> Iterator[Part]:
        graph, uri, now = self.graph, self.uri, self.values()
        if self.is_new:
            yield Part(self, None, Difference.of(added=[(uri, ns.TYPE, self.types[0])]))
        for row in self.rows():
            if row.old != row.new:
                yield Part(row, "text", restate(graph, uri, row.old, row.new))
        for name, predicate in self.links.items():
            wanted = self.wanted(name, now[name])
            yield Part(self, name, edits.linking(uri, predicate, now[name], wanted))
        deprecated = self.wanted("deprecated", now["deprecated"])
        yield Part(self, "deprecated", edits.deprecation(graph, uri, deprecated))
        for inputs in self.field_inputs:
            gone, new = ([(uri, *x) for x in side] for side in (inputs.removed, inputs.added))
            yield Part(self, None, Difference.of(gone, new), inputs)
        others = set(self._outside_sections())
        unwanted = {(uri, *from_field_value(each)) for each in self.cleaned_data["unwanted"]}
        yield Part(self, None, edits.removal(graph, unwanted & others))

    def with_details(self, difference: Difference) -> Difference:
        """The difference of the parts, followed by what was changed in the rows' details."""
        steps = [difference]
        for row in self.rows():
            if row.new and row.has_new_details:
                steps[0] = difference.effect_on(self.graph.statements)
                graph = Graph(Difference.net(steps).applied_to(self.graph.statements))
                removed = [value for each in row.details for value in each.removed]
                added = [value for each in row.details for value in each.added]
                step = detailing(graph, self.uri, row.new, removed, added)
                steps.append(step.effect_on(graph.statements))
        return Difference.net(steps)

    # Showing

    @property
    def title(self) -> str:
        return Wording(self.graph, self.label_languages).value(self.uri).text

    @property
    def section(self) -> dict[str, tuple[Section, "forms.BaseFormSet[Row]"]]:
        return {section.name: (section, formset) for section, formset in self.formsets}

    @property
    def language_choices(self) -> list[tuple[str, str]]:
        tags = dict.fromkeys([*self.languages, *_COMMON_LANGUAGES.split()])
        return [(tag, language_label(tag)) for tag in tags]

    @property
    def has_errors(self) -> bool:
        return self.is_bound and not self.is_valid()

    @property
    def unused_fields(self) -> list[FieldInputs]:
        """The empty fields that only came with a file, if they would crowd the form."""
        found = (x for x in self.field_inputs if not x.field.is_defined and x.field not in BUILT_IN)
        unused = [each for each in found if each.is_empty]
        return unused if len(unused) > _MAX_UNUSED_FIELDS else []

    @cached_property
    def shared_labels(self) -> set[str]:
        """The labels that do not tell one field from another."""
        counts = Counter(each.label for each in self.field_inputs)
        return {label for label, count in counts.items() if count > 1}

    def linked(self, predicate: str) -> list[str]:
        graph, uri = self.graph, self.uri
        found = graph.related(uri) if predicate == ns.RELATED else graph.objects(uri, predicate)
        return list(filter(is_iri, found))

    def reload(self) -> None:
        scheme, uri = self.scheme, self.uri
        self.graph: Graph = working_copy.for_editing(scheme, uri) if scheme and uri else Graph()

    def _rows(self, section: Section) -> list[Initial]:
        """A row for each value, and empty ones for what is most likely to be added."""
        rank = {tag: number for number, tag in enumerate(self.languages)}
        kinds = [*section.kinds, *section.variants]

        def place(value: Value) -> tuple[int, int, str]:
            tag = language_of(value[1]) if is_literal(value[1]) else ""
            return kinds.index(value[0]), rank.get(tag, len(rank)), tag

        rows = [section.initial(x) for x in sorted(section.values(self.graph, self.uri), key=place)]
        first = {"kind": kinds[0], "language": next(iter(self.languages), "")}
        if section is self.sections[0] and self.is_new:
            given = dict.fromkeys(self.label_languages[:1] or [""], self.initial.get("label", ""))
            labels = dict.fromkeys(self.languages[:4], "") | given
            return [{**first, "language": tag, "text": text} for tag, text in labels.items()]
        return rows or [first]

    def _field_inputs(self, data: QueryDict | None) -> Iterator[FieldInputs]:
        """The inputs for the scheme's fields, as far as the sections do not cover them."""
        left = {each[1:] for each in self._outside_sections()}
        covered = {kind for each in self.sections for kind in each.kinds}
        covered.update(self.own_predicates, self.links.values())
        for field in _defined_first(self.scheme_fields.extra(Place(self.noun))):
            stated = values_of(self.graph, self.uri, field)
            terms = [term for term in stated if (field.uri, term) in left]
            if terms or not (stated or field.uri in covered):
                yield FieldInputs(field, terms, data, self.label_languages)

    def _details(self, row: Row) -> list[FieldInputs]:
        text = from_field_value(row["original"].value() or "")
        data: Any = row.data if row.is_bound else None
        details = [
            FieldInputs(field, self._detail(text, field), data, self.languages, str(row.prefix))
            for field in self.scheme_fields.extra(Place.TEXT)
        ]
        _take_typing(details, row.initial.get("details", ()))
        return details

    def _detail(self, text: Value, field: Field) -> list[str]:
        said = details_of(self.graph, self.uri, text)
        return [term for uri, term in said if uri == field.uri and not is_blank(term)]

    def _others(self) -> list[Statement]:
        """The statements that have no form, and that do not follow from others."""
        shown = {(each.field.uri, term) for each in self.field_inputs for term in each.present}
        return [
            each
            for each in self._outside_sections()
            if each[1:] not in shown and not self.scheme_fields.is_transitive(each[1])
        ]

    def _outside_sections(self) -> list[Statement]:
        """The statements that SKOS's own parts of the form do not stand for."""
        graph, uri = self.graph, self.uri
        covered = {value for section in self.sections for value in section.values(graph, uri)}
        covered |= {(p, other) for p in self.links.values() for other in self.linked(p)}
        covered |= {(ns.TYPE, each) for each in self.types}
        covered.add((ns.TOP_CONCEPT_OF, self.scheme.uri if self.scheme else ""))
        kinds = {kind for section in self.sections for kind in (*section.kinds, *section.variants)}
        for link, form in (TEXT_RESOURCES[kind] for kind in kinds & TEXT_RESOURCES.keys()):
            covered |= {(link, x) for x in graph.objects(uri, link) if graph.objects(x, form)}
        return [
            x for x in graph.about(uri) if x[1:] not in covered and x[1] not in self.own_predicates
        ]

    def _name_the_links(self) -> None:
        pickers = {n: f.widget for n, f in self.fields.items() if isinstance(f.widget, Picker)}
        uris = {
            uri
            for name, picker in pickers.items()
            for uri in self[name].value() or ()
            if "\0" not in uri and uri not in picker.unshown
        }
        self.labels = self.labels_of(uris)
        for picker in pickers.values():
            picker.labels, picker.scheme = self.labels, self.scheme
        wording = Wording(self.graph, self.languages)
        field: Any = self.fields["unwanted"]
        field.choices = [
            (as_field_value((p, o)), f"{self._name_of(p)}: {_with_language(wording, o)}")
            for _s, p, o in self._others()
        ]

    def _name_of(self, predicate: str) -> str:
        field = self.scheme_fields.get(predicate)
        if field and field.labels:
            return field_label(field, self.languages)
        return named_property(predicate)

    def _name_the_picked(self, request: HttpRequest) -> None:
        """Label the concepts in fields, and refuse a new one that the editor may not see."""
        for inputs in self.field_inputs:
            if not (inputs.picker and self.scheme):
                continue
            inputs.picker.scheme = self.scheme
            uris = [uri for uri in inputs.picked if "\0" not in uri]
            if uris and (source := source_of(self.scheme, inputs.field)):
                inputs.picker.labels = labels = visible_labels(
                    source, my_schemes(request), uris, self.label_languages
                )
                for uri in set(uris).difference(labels, inputs.linked):
                    text = _("%(uri)s is not among the concepts that this field takes.")
                    inputs.fault = text % {"uri": uri}

    def labels_of(self, uris: set[str]) -> dict[str, str]:
        labels: dict[str, str] = {}
        for model in (Collection, Concept):
            rows = model.objects.filter(working_copy.among("uri", uris), scheme=self.scheme)
            for row in rows.only("uri", "label", "names"):
                labels[row.uri] = row.label_in(self.label_languages)
        return labels

    @property
    def collections(self) -> list[str]:
        return list(filter(is_iri, self.graph.collections_of.get(self.uri, ())))

    # Saving

    def rows(self) -> list[Row]:
        return [row for _section, formset in self.formsets for row in formset.forms]

    def is_valid(self) -> bool:
        if not (super().is_valid() and all(rows.is_valid() for _section, rows in self.formsets)):
            return False
        details = [each for row in self.rows() if row.new for each in row.details]
        return not any(each.has_errors for each in (*self.field_inputs, *details))

    def clean_shown(self) -> dict[str, Any]:
        shown, now = self.cleaned_data["shown"] or {}, self.values()
        if not isinstance(shown, dict) or not all(
            _is_like(shown.get(x, now[x]), now[x]) for x in now
        ):
            raise forms.ValidationError(_("This form was damaged on its way. Reload the page."))
        return {**now, **shown}

    def clean(self) -> None:
        for _section, formset in self.formsets:
            formset.is_valid()
        sent = self.cleaned_data.get("successors") or (), bool(self.cleaned_data.get("deprecated"))
        if fault := editing.successor_fault(self.scheme, self.graph, self.uri, *sent):
            self.add_error(*fault)
        for typed in typed_into_other_fields(self.data, self.field_inputs):
            text = _(
                'The field for "%(typed)s" is not in this scheme any more. '
                "Save again to go on without it."
            )
            self.add_error(None, text % {"typed": typed})

    def wanted(self, name: str, now: Any) -> Any:
        """What was sent where the user changed a field, and else what there is now."""
        if name not in self.fields:
            return now
        shown, sent = self.cleaned_data["shown"][name], self.cleaned_data[name]
        if isinstance(now, list):
            return merged(shown, sent, now)
        return now if sent == shown else sent

    @property
    def has_outdated_rows(self) -> bool:
        """Whether a row or field that was changed showed a value that is gone."""
        present = {x for section in self.sections for x in section.values(self.graph, self.uri)}
        changed = [(row.old, row.details) for row in self.rows() if row.old and row.is_changed]
        return (
            any(old not in present for old, _details in changed)
            or any(x.is_outdated(self._detail(old, x.field)) for old, xs in changed for x in xs)
            or any(
                x.is_outdated(values_of(self.graph, self.uri, x.field)) for x in self.field_inputs
            )
        )


def _defined_first(fields: list[Field]) -> list[Field]:
    return sorted(fields, key=lambda field: not field.is_defined)


def _take_typing(fresh: Sequence[FieldInputs], typed: Sequence[FieldInputs]) -> None:
    older = {each.field.uri: each for each in typed}
    for inputs in fresh:
        if inputs.field.uri in older:
            inputs.take_typing(older[inputs.field.uri])


def _is_like(sent: object, model: object) -> bool:
    items = sent if isinstance(sent, list) else []
    return type(sent) is type(model) and all(isinstance(item, str) for item in items)


def _with_language(wording: Wording, term: str) -> str:
    value = wording.value(term)
    return f"{value.text} ({value.language})" if value.language else value.text
