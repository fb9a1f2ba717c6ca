"""The Quality page: a scheme's findings by rule, their repairs, and switching warnings off."""

from dataclasses import dataclass
from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ..curation import checking
from ..curation.quality import Step, improve_quality
from ..curation.stored_findings import count_findings
from ..models import Change, Scheme, StoredFinding
from ..models.reader_labels import with_readers_labels
from ..skos.checks import RULES, WARNINGS, Rule
from ..skos.errors import VocabError
from ..skos.messages import message
from ..web.paging import paged
from .jobs.starting import go_on, outcome, perform
from .notices import tell_of
from .pages import page
from .rights import account_of, my_scheme

_FIRST = 5
_BUTTONS: dict[str, Step] = {
    "_repair": "repair_finding",
    "_repair_all": "repair_rule",
    "_on": "switch_on",
    "_off": "switch_off",
}


@dataclass(frozen=True)
class Group:
    rule: Rule
    shown: list[StoredFinding]
    count: int = 0
    repairable: int = 0


def quality_page(request: HttpRequest, pk: int) -> HttpResponse:
    """The first findings of every rule, or with `?rule=` all those of one, in pages."""
    scheme = my_scheme(request, pk)
    if request.method == "POST":
        return _take_step(request, scheme)
    if scheme.finding_counts is None and not scheme.is_large:
        count_findings([scheme])
    rules, counts = checking.rules_of(scheme), scheme.findings.get("rules", {})
    context = {"scheme": scheme, "tab": "quality"}
    if (chosen := RULES.get(request.GET.get("rule", ""))) and chosen in rules:
        numbers = counts.get(chosen.name, (0, 0))
        places = paged(request, range(numbers[0]))
        span = (places.start_index() - 1, places.end_index() - 1)
        shown = _shown(scheme, rule=chosen.name, position__range=span)
        group = Group(chosen, shown, *numbers)
        return page(request, "quality_rule", _("Quality"), group=group, page=places, **context)
    first = _shown(scheme, rule__in=counts, position__lt=_FIRST)
    return page(
        request,
        "quality",
        _("Quality"),
        groups=[
            Group(rule, [x for x in first if x.rule == rule.name], *counts[rule.name])
            for rule in rules
            if rule.name in counts
        ],
        error_count=scheme.findings.get("error", 0),
        warning_count=scheme.findings.get("warning", 0),
        passed=[rule for rule in rules if rule.name not in counts],
        switched_off=[rule for rule in WARNINGS if rule not in rules],
        **context,
    )


def _shown(scheme: Scheme, **wanted: object) -> list[StoredFinding]:
    """These stored findings, with their concepts named in the reader's language."""
    findings = list(scheme.stored_findings.filter(**wanted))
    worded = with_readers_labels(scheme, [each.message for each in findings])
    for finding, text in zip(findings, worded, strict=True):
        finding.message = text
    return findings


def _take_step(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    sent, here = request.POST, request.get_full_path()
    step: Step = next((step for button, step in _BUTTONS.items() if button in sent), "check")
    rule, finding = sent.get("rule", ""), sent.get("_repair", "")
    call = partial(improve_quality, scheme, account_of(request), step, rule, finding)
    title = message("job_quality", "Quality: %(scheme)s", scheme=scheme.shown_title)
    show = go_on if step == "check" else _improved
    try:
        return perform(request, call, show, here, job_title=title if scheme.is_large else None)
    except VocabError as error:
        messages.error(request, str(error))
        return redirect(here)


@outcome
def _improved(request: HttpRequest, change: Change | None, then: str) -> HttpResponse:
    if change is None:
        messages.info(request, _("Nothing was changed. Somebody may have dealt with it already."))
    else:
        tell_of(request, change)
    return redirect(then)
