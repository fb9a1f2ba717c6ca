"""The page that shows what a merge would do, and then does it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from ...curation.comparing import difference_in_words
from ...curation.reshaping import merging
from ...models import Concept
from ...skos.errors import VocabError
from ..differences import change_sentence, paged_passages
from ..forms.pickers import Picker
from ..pages import form_url, number, page
from ..rights import account_of, my_scheme


def merge_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = my_scheme(request, pk)
    concepts = scheme.concept_set.all()
    old = get_object_or_404(concepts, uri=request.GET.get("uri", ""))
    survivor: Concept | None = concepts.filter(uri=request.GET.get("into", "")).first()
    picker = Picker("concepts", ordered=False)
    picker.scheme = scheme
    context: dict[str, object] = {
        "old": old,
        "survivor": survivor,
        "picker": picker.render("into", [], {"id": "into"}),
    }
    try:
        if survivor and request.method == "POST":
            seen = number(request.POST.get("seen"))
            change = merging.merge(old, survivor, account_of(request), seen)
            messages.success(request, change_sentence(change))
            return redirect(form_url(survivor))
    except VocabError as error:
        messages.error(request, str(error))
        return redirect(request.get_full_path())
    try:
        if survivor:
            plan = merging.plan(old, survivor)
            passages = paged_passages(request, difference_in_words(scheme, plan.difference))
            context |= {"plan": plan, "passages": passages}
    except VocabError as error:
        messages.error(request, str(error))
    title = _('Merge "%(label)s"') % {"label": old}
    return page(request, "merge", title, scheme=scheme, tab="concept", **context)
