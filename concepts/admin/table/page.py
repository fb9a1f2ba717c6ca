"""The table's page."""

from functools import partial
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from ...curation.quality import improve_quality
from ...curation.stored_findings import count_findings_unless_busy
from ...curation.uris.former_uris import present_uri
from ...models import Scheme
from ...skos.checks import RULES
from ...skos.languages import tag_for
from ...skos.messages import message
from ..forms.pickers import Picker
from ..jobs.starting import go_on, perform
from ..languages import label_languages
from ..pages import page
from ..rights import account_of
from .columns import Heading, column_choices, heading_of, remember_columns, usual_columns
from .filters import FILTERS, FilterError
from .paging import MAX_COUNTED, Page, page_of
from .rows import rows_for
from .view import BY_LABEL, PAGE_SIZES, View


class Sorter(NamedTuple):
    """A heading's link, which goes from ascending to descending and back to the usual order."""

    url: str
    direction: str
    """For `aria-sort`. It is empty unless the table is sorted by this column."""


@require_safe
def table_page(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    view, languages = View.of(request, scheme), label_languages(request, scheme)
    if "finding" in view.query and scheme.finding_counts is None and not scheme.is_large:
        count_findings_unless_busy([scheme])
    try:
        shown, fault = page_of(view, languages), _language_fault(request)
    except FilterError as error:
        shown, fault = Page([], 0, 0, has_next=False), str(error)
    headings = [heading_of(scheme, column) for column in view.columns]
    response = page(
        request,
        "table/page",
        _("Table"),
        scheme=scheme,
        tab="table",
        view=view,
        columns=view.columns,
        query=view.query.urlencode(),
        count=shown.count,
        page=shown,
        fault=fault,
        rows=rows_for(request, view, shown.rows),
        label_sorter=_sorter(view, BY_LABEL),
        headings=[(each, _sorter(view, each.column.key)) for each in headings],
        choices=column_choices(scheme, view.columns),
        usual_url=view.url(column=[column.key for column in usual_columns(request, scheme)]),
        **_filter_context(view, headings, languages),
        **_pager_context(view, shown),
    )
    if "column" in request.GET:
        remember_columns(request, response, scheme, view.columns)
    return response


@require_POST
def check_now(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    """Check a scheme whose findings are outdated, and come back to the same view of the table."""
    call = partial(improve_quality, scheme, account_of(request), "check")
    title = message("job_quality", "Quality: %(scheme)s", scheme=scheme.shown_title)
    then = View.of(request, scheme).url(start=None)
    return perform(request, call, go_on, then, job_title=title if scheme.is_large else None)


def _language_fault(request: HttpRequest) -> str:
    typed = request.GET.get("language", "").strip()
    text = _('"%(typed)s" is not a language. Give a code such as en, es, la or pt-BR.')
    return text % {"typed": typed} if typed and not tag_for(typed) else ""


def _sorter(view: View, key: str) -> Sorter:
    if view.sort != key:
        return Sorter(view.url(sort=key, start=None), "")
    if view.is_descending:
        return Sorter(view.url(sort=None, start=None), "descending")
    return Sorter(view.url(sort=f"-{key}", start=None), "ascending")


def _filter_context(view: View, headings: list[Heading], languages: list[str]) -> dict[str, Any]:
    scheme = view.scheme
    chosen = {name: view.query.getlist(name) for name in ("column", *FILTERS)}
    tops = [present_uri(scheme, uri) for uri in chosen["under"]]
    labels = {x.uri: x.label_in(languages) for x in scheme.concept_set.filter(uri__in=tops)}
    picker = Picker("concepts", single=True, scheme=scheme, labels=labels)
    rules = dict.fromkeys([*scheme.findings.get("rules", ()), *chosen["finding"]])
    return {
        "chosen": chosen,
        "folded_filters": sum(name != "q" for name, _value in view.filters),
        "branch_picker": picker.render("under", tops, {"id": "table-under"}),
        "rules": [RULES[name] for name in rules if name in RULES],
        "translated": [each for each in headings if each.column.language],
        "unfiltered_url": view.url(start=None, count=None, **dict.fromkeys(FILTERS)),
    }


def _pager_context(view: View, shown: Page) -> dict[str, Any]:
    last = (shown.count - 1) // view.size * view.size if shown.count else 0
    return {
        "address": view.url(start=shown.start),
        "first_url": view.url(start=None),
        "previous_url": view.url(start=max(shown.start - view.size, 0)),
        "next_url": view.url(start=shown.end),
        "last_url": view.url(start=last) if last > shown.end else "",
        "counting_url": view.url(count="all"),
        "max_counted": MAX_COUNTED,
        "size_urls": [(size, view.url(size=size, start=shown.start)) for size in PAGE_SIZES],
    }
