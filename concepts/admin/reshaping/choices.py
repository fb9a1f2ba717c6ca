"""What these panels share: the concepts that a request is about, and a form of choices."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from ...curation.reshaping.plans import ChoiceError, rows_of
from ...curation.uris.former_uris import present_uris
from ...curation.working_copy import MANY
from ...models import Concept, Resource, Scheme
from ...skos.checks import Finding
from ...skos.errors import VocabError
from ...skos.messages import listed
from ...skos.narrate import Passage
from ...skos.text import fold
from ...skos.wording import in_quotes
from ..languages import label_languages
from ..pages import concept_url, editor_url, number
from ..rights import my_schemes
from ..workspace import panel_page

_NAMED_AT_MOST = 5


def sent(request: HttpRequest, name: str) -> list[str]:
    """A parameter's values, from the form or else from the address. PostgreSQL refuses NUL."""
    values = request.POST.getlist(name) or request.GET.getlist(name)
    return [each.replace("\0", "\ufffd") for each in values]


def chosen(request: HttpRequest, scheme: Scheme) -> list[Resource]:
    """The concepts and collections that `concept` names. A value can hold several, with spaces."""
    uris = {uri for each in sent(request, "concept") for uri in each.split(" ") if uri}
    now = present_uris(scheme, uris)
    return rows_of(scheme, {now.get(uri, uri) for uri in uris})


def chosen_concepts(request: HttpRequest, scheme: Scheme) -> list[Concept]:
    return [each for each in chosen(request, scheme) if isinstance(each, Concept)]


def nothing_chosen(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    messages.warning(request, _("Choose a concept first. The one asked for may have been deleted."))
    return redirect(editor_url(scheme))


def next_url(request: HttpRequest) -> str:
    """Where the editor came from and wants to go back to, if that is on this server."""
    url = next(iter(sent(request, "next")), "")
    is_safe = url_has_allowed_host_and_scheme(url, {request.get_host()}, request.is_secure())
    return url if is_safe and url.startswith(("/", "http://", "https://")) else ""


@dataclass
class Outcome:
    """What the choices would do, in words."""

    sentences: list[str]
    cautions: list[str] = field(default_factory=list)
    avoided: list[Finding] = field(default_factory=list)
    passages: list[Passage] = field(default_factory=list)


class ChoicesForm(forms.Form):
    """The choices for one action on some concepts, which can tell what they would do.

    It is always bound, with `defaults` for what is not sent. Until the editor has seen it, the
    address can make choices too.
    """

    template: str
    title: str

    def __init__(
        self, request: HttpRequest, scheme: Scheme, rows: Sequence[Resource], **defaults: str
    ) -> None:
        data = request.GET.copy() if "seen" not in request.POST else QueryDict(mutable=True)
        for name, values in request.POST.lists():
            data.setlist(name, values)
        for name, value in defaults.items():
            data.setdefault(name, value)
        super().__init__(data, label_suffix="", use_required_attribute=False)
        self.choices = data
        self.request, self.scheme, self.rows = request, scheme, rows
        self.uris = [each.uri for each in rows]
        self.languages = label_languages(request, scheme)
        self.seen = number(request.POST.get("seen"))
        self.has_failed = False
        self.refusal: VocabError | None = None

    def outcome(self) -> Outcome | None:
        """What the valid choices would do. It raises `VocabError` if they cannot be."""
        raise NotImplementedError

    def carry_out(self) -> HttpResponse:
        """Call the action with the valid choices, and lead on."""
        raise NotImplementedError

    def respond(self) -> HttpResponse:
        """Answer the button, a change of choice, or the first visit."""
        request = self.request
        if "_preview" in request.POST:
            return render(request, "admin/concepts/reshaping/outcome.html", self._preview())
        if "_confirm" in request.POST and (response := self.attempt(self.carry_out)):
            return response
        return self.panel(**self._preview())

    def attempt(self, step: Callable[[], HttpResponse]) -> HttpResponse | None:
        """Take a step with the choices. If that fails, the next `panel` says why."""
        try:
            if self.is_valid():
                return step()
        except VocabError as error:
            self.refusal = error
            self.scheme.refresh_from_db()
        self.has_failed = True
        return None

    def panel(self, **context: Any) -> HttpResponse:
        if self.refusal:
            part = self.refusal.part if isinstance(self.refusal, ChoiceError) else ""
            self.add_error(part if part in self.fields else None, str(self.refusal))
        back = next_url(self.request)
        return panel_page(
            self.request,
            self.scheme,
            f"reshaping/{self.template}",
            self.title,
            current=self.uris[0] if len(self.uris) == 1 else "",
            form=self,
            next=back,
            cancel=back or concept_url(self.scheme, self.uris[0]),
            **context,
        )

    def _preview(self) -> dict[str, Any]:
        if not self.is_valid():
            return {}
        try:
            return {"outcome": self.outcome()}
        except VocabError as error:
            return {} if self.has_failed else {"obstacle": str(error)}

    def labels(self, uris: Collection[str]) -> Mapping[str, str]:
        """The labels of this scheme's resources and of the concepts of the editor's others."""
        found = {x.uri: x.label_in(self.languages) for x in rows_of(self.scheme, set(uris))}
        others = Concept.objects.filter(
            scheme__in=my_schemes(self.request), uri__in=set(uris) - found.keys()
        )
        return {each.uri: each.label_in(self.languages) for each in others} | found

    def named(self, uris: Collection[str]) -> str:
        """Resources by name, as in `"Ode", "Hymn" and 12 more`."""
        first = sorted(uris)[:_NAMED_AT_MOST]
        labels = self.labels(first)
        names = sorted(in_quotes(labels[uri]) if uri in labels else uri for uri in first)
        if more := len(uris) - len(first):
            names.append(_("%(count)s more") % {"count": more})
        return listed(names)

    def picked(self, name: str) -> str:
        """The one URI in a picker, or an empty string."""
        return next(iter(self.cleaned_data.get(name, ())), "")

    def prepare_picker(self, name: str, scheme: Scheme) -> None:
        picker = self.fields[name].widget
        uris = self[name].data or []
        picker.scheme, picker.labels = scheme, self.labels(uris[:MANY])


def too_long_to_tell() -> Outcome:
    return Outcome(
        [_("This concerns thousands of concepts, so it runs in the background. It can be undone.")]
    )


def namesakes_caution(scheme: Scheme, labels: Collection[str]) -> str:
    """The caution that a scheme has concepts in use with some of these labels, if it has."""
    rows = scheme.concept_set.filter(sort_key__in=list(map(fold, labels)), deprecated=False)
    if not (found := list(rows.values_list("label", flat=True)[:_NAMED_AT_MOST])):
        return ""
    text = _("%(scheme)s has %(names)s already. You can merge duplicates afterwards.")
    return text % {"scheme": in_quotes(str(scheme)), "names": listed(map(in_quotes, found))}
