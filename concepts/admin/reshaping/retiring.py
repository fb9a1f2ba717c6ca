"""The panel that deprecates or deletes concepts, and asks what becomes of their children."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from ...curation import working_copy
from ...curation.reshaping import retiring
from ...curation.reshaping.plans import ChoiceError, is_long
from ...models import Change, Concept, Resource, Scheme
from ...skos import namespaces as ns
from ...skos.reshaping.children import Fate
from ..forms.pickers import Picker, PickerField
from ..jobs.starting import outcome, perform
from ..notices import tell_of
from ..pages import concept_url, editor_url
from ..rights import account_of
from .choices import ChoicesForm, Outcome, chosen, next_url, nothing_chosen, too_long_to_tell

_UNDER_THE_SUCCESSOR = "successor"


def deprecate_panel(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    if not (rows := chosen(request, scheme)):
        return nothing_chosen(request, scheme)
    return RetiringForm(request, scheme, rows, deleting=False).respond()


def delete_panel(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    if not (rows := chosen(request, scheme)):
        return nothing_chosen(request, scheme)
    return RetiringForm(request, scheme, rows, deleting=True).respond()


class RetiringForm(ChoicesForm):
    template = "retire"

    successors = PickerField(
        "successors",
        label=gettext_lazy("Use instead"),
        help_text=gettext_lazy("Optional. Readers of the old page are pointed to these."),
    )
    under = PickerField("concepts", single=True, label=gettext_lazy("Their new broader concept"))

    def __init__(
        self, request: HttpRequest, scheme: Scheme, rows: list[Resource], deleting: bool
    ) -> None:
        super().__init__(request, scheme, rows, children=Fate.UP)
        self.deleting = deleting
        self.published = [each.uri for each in rows if each.published]
        self.only_deletes = deleting and not self.published
        self.title, self.button = self._title_and_button()
        self.child_count = self._child_count()
        self.fields["children"] = forms.ChoiceField(
            choices=list(self._fates()),
            widget=forms.RadioSelect,
            required=bool(self.child_count),
            error_messages={"required": _("Choose what becomes of them.")},
        )
        if not any(isinstance(each, Concept) for each in rows):
            self.fields["successors"].widget = Picker("members")
        self.prepare_picker("successors", scheme)
        self.fields["successors"].widget.attrs["autofocus"] = True
        self.prepare_picker("under", scheme)

    def _title_and_button(self) -> tuple[str, str]:
        names = {"names": self.named(self.uris), "count": len(self.rows)}
        are_concepts = all(isinstance(each, Concept) for each in self.rows)
        is_named = len(self.rows) == 1 or not are_concepts
        if self.only_deletes:
            title = _("Delete %(names)s") if is_named else _("Delete %(count)s concepts")
            return title % names, _("Delete")
        if self.deleting and len(self.published) < len(self.rows):
            return _("Delete and deprecate"), _("Delete and deprecate")
        title = _("Deprecate %(names)s") if is_named else _("Deprecate %(count)s concepts")
        return title % names, _("Deprecate")

    def _child_count(self) -> int:
        links = working_copy.stored(self.scheme).links().filter(predicate=ns.BROADER)
        below = links.filter(working_copy.among("object", self.uris))
        in_use = self.scheme.concept_set.filter(uri__in=below.values("subject"), deprecated=False)
        if len(self.uris) <= working_copy.MANY:
            return in_use.exclude(uri__in=self.uris).count()
        uris = set(self.uris)
        children = {child for child, _, parent in below.as_set() if parent in uris}
        return len(children.intersection(in_use.values_list("uri", flat=True)) - uris)

    def _fates(self) -> Iterator[tuple[str, str]]:
        yield Fate.UP, _("Move them up one level")
        if not self.only_deletes:
            yield _UNDER_THE_SUCCESSOR, _("Put them under the concept to use instead")
        yield Fate.UNDER, _("Put them under another concept")
        if self.only_deletes:
            yield Fate.TOO, _("Delete them too, with all below them")
            yield Fate.STAY, _("Leave them without this broader concept")
        else:
            yield Fate.TOO, _("Take them out of use too, with all below them")
            yield Fate.STAY, _("Leave them where they are")

    def _choices(self) -> tuple[list[str], Fate, str]:
        """The successors, the children's fate and their new parent."""
        successors, fate = self.cleaned_data["successors"], self.cleaned_data["children"]
        if not self.child_count:
            return successors, Fate.STAY, ""
        if fate != _UNDER_THE_SUCCESSOR:
            return successors, Fate(fate), self.picked("under")
        own = self.scheme.concept_set.filter(uri__in=successors).values_list("uri", flat=True)
        if len(own) != 1:
            text = _("For that, name exactly one concept of this scheme to use instead.")
            raise ChoiceError("children", text)
        return successors, Fate.UNDER, own[0]

    def carry_out(self) -> HttpResponse:
        successors, fate, under = self._choices()
        call = partial(
            retiring.retire,
            self.scheme,
            self.uris,
            account_of(self.request),
            deleting=self.deleting,
            successors=successors,
            children=fate.value,
            under=under,
            seen=self.seen,
        )
        is_job = is_long(self.scheme, self.uris, fate == Fate.TOO)
        then = next_url(self.request) or self._what_is_left()
        return perform(self.request, call, _retired, then, job_title=self.title if is_job else None)

    def _what_is_left(self) -> str:
        """The panel to go on to: the first concept's or, if that is deleted, its parent's."""
        first = self.rows[0]
        if first.published or not self.deleting:
            return concept_url(self.scheme, first.uri)
        links = working_copy.stored(self.scheme).filter(subject=first.uri, predicate=ns.BROADER)
        parents = self.scheme.concept_set.filter(uri__in=links.values("object"))
        parent = next((each for each in parents if each.uri not in self.uris), None)
        return concept_url(self.scheme, parent.uri) if parent else editor_url(self.scheme)

    def outcome(self) -> Outcome:
        successors, fate, under = self._choices()
        if is_long(self.scheme, self.uris, fate == Fate.TOO):
            return too_long_to_tell()
        plan = retiring.plan(self.scheme, self.uris, self.deleting, successors, fate, under)
        if not plan.difference:
            return Outcome([_("Nothing has to be changed.")])
        sentences = [*self._of_the_retired(plan, successors), *self._of_the_children(plan)]
        return Outcome(sentences, list(self._cautions(plan)), plan.avoided)

    def _of_the_retired(self, plan: retiring.Retirement, successors: list[str]) -> Iterator[str]:
        if plan.deleted:
            yield ngettext(
                "%(names)s is deleted, with the links to it. It was never published.",
                "%(names)s are deleted, with the links to them. They were never published.",
                len(plan.deleted),
            ) % {"names": self.named(plan.deleted)}
        if plan.deprecated:
            yield ngettext(
                "%(names)s is deprecated. Its URI keeps answering, and says that it is out of use.",
                "%(names)s are deprecated. Their URIs keep answering, and say that they are out "
                "of use.",
                len(plan.deprecated),
            ) % {"names": self.named(plan.deprecated)}
        if plan.deprecated and successors:
            yield _("Readers are told to use %(names)s instead.") % {
                "names": self.named(successors)
            }

    def _of_the_children(self, plan: retiring.Retirement) -> Iterator[str]:
        groups = defaultdict(list)
        for child, gained in plan.new_parents.items():
            groups[tuple(gained), child in plan.with_other_parents].append(child)
        for (parents, has_others), children in groups.items():
            count = len(children)
            if parents:
                text = ngettext(
                    "%(names)s goes under %(parents)s.", "%(names)s go under %(parents)s.", count
                )
            elif has_others:
                text = ngettext(
                    "%(names)s stays in use under another broader concept.",
                    "%(names)s stay in use under other broader concepts.",
                    count,
                )
            else:
                text = ngettext(
                    "%(names)s becomes a top concept.", "%(names)s become top concepts.", count
                )
            yield text % {"names": self.named(children), "parents": self.named(parents)}

    def _cautions(self, plan: retiring.Retirement) -> Iterator[str]:
        if staying := plan.children - plan.new_parents.keys():
            yield ngettext(
                "%(names)s stays in use under a deprecated concept, which Quality will point out.",
                "%(names)s stay in use under a deprecated concept, which Quality will point out.",
                len(staying),
            ) % {"names": self.named(staying)}
        if plan.linking:
            yield ngettext(
                "%(names)s still links to what is deprecated.",
                "%(names)s still link to what is deprecated.",
                len(plan.linking),
            ) % {"names": self.named(plan.linking)}


@outcome
def _retired(request: HttpRequest, change: Change | None, then: str) -> HttpResponse:
    tell_of(request, change)
    return redirect(then)
