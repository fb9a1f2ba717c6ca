"""The panel that moves a branch to another scheme."""

from collections.abc import Iterator
from functools import partial

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from ...curation.joint_changes import joined_with
from ...curation.reshaping import transferring
from ...curation.reshaping.branches import with_parents_outside
from ...curation.reshaping.linking_schemes import check_role_in, schemes_linking_to
from ...curation.reshaping.plans import ChoiceError, is_long, rows_of
from ...curation.reshaping.transferring import Transfer
from ...models import Change, Concept, Scheme
from ...models.scheme import address_of
from ...skos import namespaces as ns
from ...skos.messages import listed, named_language
from ...skos.wording import in_quotes
from ..forms.pickers import PickerField
from ..jobs.starting import outcome, perform
from ..languages import label_languages
from ..notices import tell_of
from ..pages import concept_url
from ..rights import account_of, my_schemes
from .choices import (
    ChoicesForm,
    Outcome,
    chosen_concepts,
    namesakes_caution,
    nothing_chosen,
    sent,
    too_long_to_tell,
)
from .required_values import RequiredValue, required_fields


def transfer_panel(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    if not (concepts := chosen_concepts(request, scheme)):
        return nothing_chosen(request, scheme)
    return TransferForm(request, scheme, concepts).respond()


class TransferForm(ChoicesForm):
    template = "transfer"

    target = forms.CharField(required=False, label=gettext_lazy("To the scheme"))
    under = PickerField(
        "concepts",
        single=True,
        label=gettext_lazy("Under the concept"),
        help_text=gettext_lazy("Leave this empty to put the branch at the top."),
    )
    shared = forms.ChoiceField(
        required=False,
        widget=forms.RadioSelect,
        choices=[
            ("go", gettext_lazy("Move them with the branch")),
            ("stay", gettext_lazy("Keep them in this scheme")),
        ],
    )

    def __init__(self, request: HttpRequest, scheme: Scheme, concepts: list[Concept]) -> None:
        super().__init__(request, scheme, concepts, shared="go")
        self.title = _("Move %(names)s to another scheme") % {"names": self.named(self.uris)}
        self.schemes = my_schemes(request).exclude(pk=scheme.pk).order_by("title", "slug")
        self.destination = self.schemes.filter(slug__in=sent(request, "target")[:1]).first()
        self.is_long = is_long(scheme, self.uris, whole_branch=True)
        self.shared_concepts = set() if self.is_long else with_parents_outside(scheme, self.uris)
        self.required: dict[str, str] = {}
        if "_retarget" in request.POST:
            # The parent that was chosen is a concept of the scheme that was chosen before.
            self.choices.pop("under", None)
        if target := self.destination:
            self.prepare_picker("under", target)
            for field in required_fields(target):
                name = f"value-{field.uri}"
                self.fields[name] = RequiredValue(target, field, label_languages(request, target))
                self.required[field.uri] = name

    def shared_names(self) -> str:
        return self.named(self.shared_concepts)

    def value_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.required.values()]

    def _choices(self) -> tuple[Scheme, str, bool, dict[str, str]]:
        if self.destination is None:
            raise ChoiceError("target", _("Choose the scheme that it is to move to."))
        terms = {uri: self.cleaned_data[name] for uri, name in self.required.items()}
        values = {uri: term for uri, term in terms.items() if term}
        return self.destination, self.picked("under"), self.cleaned_data["shared"] != "stay", values

    def carry_out(self) -> HttpResponse:
        target, under, takes_shared, values = self._choices()
        call = partial(
            transferring.transfer,
            self.scheme,
            self.uris,
            target,
            account_of(self.request),
            under=under,
            takes_shared=takes_shared,
            values=values,
            seen=self.seen,
        )
        # A new language or field has the whole of the target indexed again.
        known = {*target.languages, *target.fields}
        brings_more = not known.issuperset([*self.scheme.languages, *self.scheme.fields])
        is_job = self.is_long or (target.is_large and brings_more)
        then = concept_url(self.scheme, self.uris[0])
        return perform(
            self.request, call, _transferred, then, job_title=self.title if is_job else None
        )

    def outcome(self) -> Outcome:
        target, under, takes_shared, values = self._choices()
        if self.is_long:
            return too_long_to_tell()
        plan = transferring.plan(self.scheme, self.uris, target, under, takes_shared, values)
        words = {
            "scheme": in_quotes(self.scheme.shown_title),
            "target": in_quotes(target.shown_title),
        }
        sentences = [
            *self._of_the_branch(plan, under, words),
            *self._of_the_links(plan, target),
            *self._of_the_target(plan, target, words),
        ]
        return Outcome(sentences, list(self._cautions(plan, target, words)), plan.avoided)

    def _of_the_branch(self, plan: Transfer, under: str, words: dict[str, str]) -> Iterator[str]:
        concepts = plan.branch.concepts
        yield ngettext(
            "%(count)s concept moves to %(target)s, with all that is said of it.",
            "%(count)s concepts move to %(target)s, with all that is said of them.",
            len(concepts),
        ) % {"count": len(concepts), **words}
        top = min(plan.branch.tops)
        place = {"name": self.named([top]), "parent": self.named([under]), "uri": plan.uris[top]}
        if under:
            yield _("%(name)s goes under %(parent)s, with the URI %(uri)s") % place
        else:
            yield _("%(name)s becomes a top concept there, with the URI %(uri)s") % place
        if count := len(concepts & plan.published):
            yield ngettext(
                "%(count)s published concept stays here as deprecated. Its URI keeps answering, "
                "and names its successor.",
                "%(count)s published concepts stay here as deprecated. Their URIs keep answering, "
                "and name their successors.",
                count,
            ) % {"count": count}
        if count := len(concepts - plan.published):
            yield ngettext(
                "%(count)s concept was never published, and leaves nothing behind.",
                "%(count)s concepts were never published, and leave nothing behind.",
                count,
            ) % {"count": count}
        if count := sum(plan.uris[each] == each for each in concepts):
            yield ngettext(
                "%(count)s keeps its URI, which this scheme did not make.",
                "%(count)s keep their URIs, which this scheme did not make.",
                count,
            ) % {"count": count}

    def _of_the_links(self, plan: Transfer, target: Scheme) -> Iterator[str]:
        branch = plan.branch
        staying = {x for s, _, o in branch.crossing for x in (s, o)} - branch.concepts
        if staying:
            yield _(
                "The links with %(names)s now join two schemes, so they become broad, narrow or "
                "related matches."
            ) % {"names": self.named(staying)}
        if collections := branch.collections:
            yield ngettext(
                "The collection %(names)s stays here, and lists its members by their new URIs.",
                "The collections %(names)s stay here, and list their members by their new URIs.",
                len(collections),
            ) % {"names": self.named(collections)}
        known = [self.scheme, target]
        if following := schemes_linking_to(plan.ended, known):
            check_role_in(following, account_of(self.request))
            yield _("The links from %(schemes)s to unpublished concepts follow them.") % {
                "schemes": listed(in_quotes(each.shown_title) for each in following)
            }
        if schemes_linking_to(plan.published, known):
            yield _("Links from other schemes keep the published URIs, which lead on.")

    def _of_the_target(
        self, plan: Transfer, target: Scheme, words: dict[str, str]
    ) -> Iterator[str]:
        if any(each[1] in ns.MAPPINGS for each in plan.arrival.removed):
            text = _(
                "%(target)s has matches with this branch. Broad, narrow and related ones become "
                "relations, and Quality will list the others as concepts to merge."
            )
            yield text % words
        if plan.languages:
            yield _("%(target)s gains these languages: %(names)s.") % {
                "names": listed(map(named_language, plan.languages)),
                **words,
            }
        if plan.fields:
            yield _("%(target)s gains these fields: %(names)s.") % {
                "names": listed(each.label(self.languages).text for each in plan.fields),
                **words,
            }

    def _cautions(self, plan: Transfer, target: Scheme, words: dict[str, str]) -> Iterator[str]:
        labels = {x.label_in(target.languages) for x in rows_of(self.scheme, plan.branch.concepts)}
        if caution := namesakes_caution(target, labels):
            yield caution
        if not plan.published:
            return
        text = _(
            "Publish %(target)s first. Until then the new URIs do not answer, and the old pages "
            "can only say that their successors are not published yet."
        )
        yield text % words
        if not all(uri.startswith(address_of(self.scheme.slug)) for uri in plan.published):
            yield _(
                "The old URIs are not addresses of this server. Their pages here will name the "
                "successors, but their own site will not learn of the move."
            )


@outcome
def _transferred(
    request: HttpRequest, result: tuple[Change | None, str], then: str
) -> HttpResponse:
    change, uri = result
    tell_of(request, change)
    if change and change.scheme:
        then = concept_url(change.scheme, uri)
        source = joined_with(change)[0].scheme
        if source and source.latest_release_id:
            text = _('Publish this scheme before "%(source)s", so that the old URIs lead here.')
            messages.info(request, text % {"source": source})
    return redirect(then)
