"""The panel that merges a concept into another."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ...curation.comparing import difference_in_words
from ...curation.reshaping import merging
from ...curation.reshaping.plans import ChoiceError, concept_in_use
from ...models import Concept, Scheme
from ...skos.errors import VocabError
from ..forms.pickers import PickerField
from ..notices import tell_of
from ..pages import concept_url, editor_url, number
from ..rights import account_of, my_scheme
from .choices import ChoicesForm, Outcome, chosen_concepts, nothing_chosen

_PASSAGES_SHOWN = 30


def merge_panel(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    if not (concepts := chosen_concepts(request, scheme)):
        return nothing_chosen(request, scheme)
    return MergingForm(request, scheme, concepts[0]).respond()


def merge_page(request: HttpRequest, pk: int) -> HttpResponse:
    """The address of earlier releases. It leads to the panel, and a POST still merges."""
    scheme = my_scheme(request, pk)
    old = get_object_or_404(scheme.concept_set, uri=request.GET.get("uri", ""))
    into = request.GET.get("into", "")
    if request.method == "POST" and into:
        try:
            return _merge(request, old, into, number(request.POST.get("seen")))
        except VocabError as error:
            messages.error(request, str(error))
    return redirect(editor_url(scheme, "merge", concept=old.uri, into=[into] if into else []))


def _merge(request: HttpRequest, old: Concept, into: str, seen: int | None) -> HttpResponse:
    survivor = concept_in_use(old.scheme, into, "into")
    tell_of(request, merging.merge(old, survivor, account_of(request), seen))
    return redirect(concept_url(old.scheme, into))


class MergingForm(ChoicesForm):
    template = "merge"

    into = PickerField("concepts", single=True, label=gettext_lazy("The concept that survives"))

    def __init__(self, request: HttpRequest, scheme: Scheme, old: Concept) -> None:
        super().__init__(request, scheme, [old])
        self.old = old
        self.title = _('Merge "%(label)s"') % {"label": old.label_in(self.languages)}
        self.prepare_picker("into", scheme)
        self.fields["into"].widget.attrs["autofocus"] = True

    def _into(self) -> str:
        if not (uri := self.picked("into")):
            raise ChoiceError("into", _("Choose the concept that survives."))
        return uri

    def carry_out(self) -> HttpResponse:
        return _merge(self.request, self.old, self._into(), self.seen)

    def outcome(self) -> Outcome:
        survivor = concept_in_use(self.scheme, self._into(), "into")
        plan = merging.plan(self.old, survivor)
        comparison = difference_in_words(self.scheme, plan.difference)
        names = {"old": self.named(self.uris), "survivor": self.named([survivor.uri])}
        sentences = [
            _(
                "%(survivor)s gets the labels, narrower concepts, relations, matches and places "
                "in collections of %(old)s."
            ),
            _("%(old)s is deprecated. Its URI keeps answering, and names %(survivor)s."),
            _("The notes and notations of %(old)s stay with it."),
        ]
        return Outcome(
            [each % names for each in sentences],
            avoided=plan.avoided,
            passages=list(map(comparison.passage, comparison.resources()[:_PASSAGES_SHOWN])),
        )
