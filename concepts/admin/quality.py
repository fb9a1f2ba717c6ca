"""The Quality page: a scheme's findings by rule, their repairs, and switching warnings off."""

from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from ..curation import checking
from ..curation.stored_findings import count_findings, count_findings_unless_busy
from ..models import Change, Scheme, StoredFinding
from ..skos.checks import RULES, WARNINGS, Rule
from ..skos.errors import VocabError
from .jobs.pages import in_background
from .pages import page, paged
from .rights import author_of, my_scheme

_FIRST = 5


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
        if job := in_background(request, scheme.is_large, f"{_('Quality')}: {scheme}"):
            return job
        if "_check" not in request.POST:
            _act(request, scheme)
        count_findings_unless_busy([my_scheme(request, pk)])
        return redirect(request.get_full_path())
    if scheme.finding_counts is None and not scheme.is_large:
        count_findings([scheme])
    rules, counts = checking.rules_of(scheme), scheme.findings.get("rules", {})
    context = {"scheme": scheme, "tab": "quality"}
    if (chosen := RULES.get(request.GET.get("rule", ""))) and chosen in rules:
        numbers = counts.get(chosen.name, (0, 0))
        places = paged(request, range(numbers[0]))
        span = (places.start_index() - 1, places.end_index() - 1)
        shown = list(scheme.stored_findings.filter(rule=chosen.name, position__range=span))
        group = Group(chosen, shown, *numbers)
        return page(request, "quality_rule", _("Quality"), group=group, page=places, **context)
    first = list(scheme.stored_findings.filter(rule__in=counts, position__lt=_FIRST))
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


def _act(request: HttpRequest, scheme: Scheme) -> None:
    try:
        change = _change(request, scheme, checking.rule_named(request.POST.get("rule", "")))
    except VocabError as error:
        messages.error(request, str(error))
        return
    if change is None:
        messages.info(request, _("Nothing was changed. Somebody may have dealt with it already."))
        return
    url = reverse("admin:concepts_change_change", args=[change.pk])
    link = _("See or undo the change")
    messages.success(request, format_html('{}. <a href="{}">{}</a>', change.summary, url, link))


def _change(request: HttpRequest, scheme: Scheme, rule: Rule) -> Change | None:
    sent, author = request.POST, author_of(request)
    if "_repair" in sent:
        return checking.repair_finding(scheme, rule, sent["_repair"], author)
    if "_repair_all" in sent:
        return checking.repair_rule(scheme, rule, author)[0]
    if "_off" in sent or "_on" in sent:
        return checking.switch_warning(scheme, rule, "_on" in sent, author)
    return None
