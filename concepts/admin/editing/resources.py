"""The lists of concepts and collections, and their bulk actions."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from ...catalogue.draft_search import filter_drafts
from ...models import Collection, Concept, Resource
from ...models.working_copy import R
from ..filters import MissingLanguageFilter, SchemeFilter, StatusFilter, chosen_scheme
from ..forms.resources import CollectionForm, ConceptForm, ResourceForm
from ..lists import SchemeList
from ..pages import badges, editor_url, form_url, list_url, scheme_url
from ..rights import my_schemes
from ..table.old_addresses import table_for_concept_list
from . import retiring
from .editor import editor_page, page_after_deletion


class ResourceAdmin(SchemeList[R]):
    editor: type[ResourceForm]
    list_display = ["name", "scheme", "status", "languages", "uri"]
    list_filter = [StatusFilter, MissingLanguageFilter, SchemeFilter]
    search_fields = ["search_text"]
    search_help_text = _(
        "Labels in any language, notations and URIs, and then definitions and notes. "
        "Case and accents are ignored."
    )
    list_per_page = 50
    actions = ["deprecate_selected", "delete_selected"]

    def get_search_results(
        self, request: HttpRequest, queryset: Any, search_term: str
    ) -> tuple[QuerySet[R], bool]:
        return filter_drafts(queryset, search_term, chosen_scheme(request), notes=True), False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return my_schemes(request).exists()

    def has_change_permission(self, request: HttpRequest, obj: R | None = None) -> bool:
        return True

    @admin.display(description=_("label"), ordering="sort_key")
    def name(self, resource: Resource) -> str:
        return format_html("<bdi>{}</bdi>", resource.label_in(resource.scheme.reader_languages))

    @admin.display(description=_("status"))
    def status(self, resource: Resource) -> str:
        return badges(resource)

    @admin.action(description=_("Deprecate the selected %(verbose_name_plural)s"))
    def deprecate_selected(self, request: HttpRequest, queryset: QuerySet[R]) -> None:
        retiring.deprecate(request, list(queryset))

    @admin.action(description=_("Delete the selected %(verbose_name_plural)s"))
    def delete_selected(self, request: HttpRequest, queryset: QuerySet[R]) -> HttpResponse:
        return retiring.deletion_page(request, list(queryset), request.get_full_path())

    def delete_view(self, request: HttpRequest, object_id: str, *args: Any) -> HttpResponse:
        row = self.row(request, object_id)
        return retiring.deletion_page(request, [row], list_url(self._name, row.scheme))

    def history_view(self, request: HttpRequest, object_id: str, *args: Any) -> HttpResponse:
        row = self.row(request, object_id)
        return redirect(scheme_url(row.scheme, "story", uri=row.uri))

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        """The form's earlier addresses. They lead to the panel, and still save what is posted."""
        schemes, is_posted = my_schemes(request), request.method == "POST"
        if object_id:
            try:
                row = self.row(request, object_id)
            except Http404:
                if held_by := schemes.filter(slug=request.POST.get("scheme", "")).first():
                    return page_after_deletion(request, self.editor, held_by)
                raise
            if is_posted:
                return editor_page(request, self.editor, row.scheme, row)
            return redirect(form_url(row))
        filters = QueryDict(request.GET.get("_changelist_filters"))
        slug = request.POST.get("scheme") or request.GET.get("scheme") or filters.get("scheme")
        candidates = (schemes.filter(slug=slug) if slug else schemes)[:2]
        if len(candidates) != 1:
            messages.error(request, _("Choose the scheme first."))
            return redirect("admin:index")
        if is_posted:
            return editor_page(request, self.editor, candidates[0], None)
        parents = request.GET.getlist("broader")
        return redirect(editor_url(candidates[0], new=self._name, broader=parents))

    @property
    def _name(self) -> str:
        return str(self.opts.model_name)


class ConceptAdmin(ResourceAdmin[Concept]):
    editor = ConceptForm
    change_list_template = "admin/concepts/all_concepts.html"

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        """The search in all of an editor's schemes. One scheme's concepts are in its table."""
        if request.method != "POST" and (scheme := chosen_scheme(request)):
            return redirect(table_for_concept_list(scheme, request.GET))
        return super().changelist_view(request, extra_context)


class CollectionAdmin(ResourceAdmin[Collection]):
    editor = CollectionForm
