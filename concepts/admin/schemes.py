"""The list of schemes, and the addresses of each scheme's pages."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from ..curation.schemes import delete_scheme
from ..models import Scheme
from ..models.working_copy import has_words
from ..skos.errors import VocabError
from .differences import change_sentence
from .editing.editor import editor_page
from .forms.scheme import SchemeForm
from .frame.new_scheme import new_scheme_page
from .pages import editor_url, list_url, page, scheme_url
from .rights import WithinMySchemes, account_of, my_schemes
from .routes import PAGES


class SchemeAdmin(WithinMySchemes[Scheme]):
    list_display = ["shown_title", "slug", "concepts", "release", "status"]
    search_fields = ["search_text"]
    actions = None

    def get_urls(self) -> list[URLPattern]:
        guard = self.admin_site.admin_view
        own = [
            path(route, guard(view), name=f"concepts_scheme_{route.split('/')[-2]}")
            for route, view in PAGES.items()
        ]
        return own + super().get_urls()

    def get_queryset(self, request: HttpRequest) -> QuerySet[Scheme]:
        return my_schemes(request).select_related("latest_release")

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Scheme], search_term: str
    ) -> tuple[QuerySet[Scheme], bool]:
        return queryset.filter(has_words(search_term)), False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.is_superuser

    def has_change_permission(self, request: HttpRequest, obj: Scheme | None = None) -> bool:
        return True

    @admin.display(description=_("title"), ordering="title")
    def shown_title(self, scheme: Scheme) -> str:
        return format_html("<bdi>{}</bdi>", scheme.shown_title)

    @admin.display(description=_("concepts"))
    def concepts(self, scheme: Scheme) -> str:
        return format_html('<a href="{}">{}</a>', editor_url(scheme), scheme.concept_count)

    @admin.display(description=_("latest release"))
    def release(self, scheme: Scheme) -> int | None:
        return scheme.latest_release.number if scheme.latest_release else None

    @admin.display(description=_("status"))
    def status(self, scheme: Scheme) -> str:
        if not scheme.has_unpublished_changes:
            return ""
        link = '<a class="badge pending" href="{}">{}</a>'
        return format_html(link, scheme_url(scheme, "publish"), _("unpublished changes"))

    def changelist_view(self, request: HttpRequest, *args: Any) -> HttpResponse:
        return super().changelist_view(request, {"title": _("Schemes")})

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if not object_id and not self.has_add_permission(request):
            raise PermissionDenied
        scheme = self.row(request, object_id) if object_id else None
        if scheme and request.method != "POST":
            return redirect(editor_url(scheme, "settings"))
        # A form with rows of titles is that of a whole scheme, as programs may still send it.
        if not scheme and "titles-TOTAL_FORMS" not in request.POST:
            return new_scheme_page(request)
        return editor_page(request, SchemeForm, scheme, None)

    def history_view(self, request: HttpRequest, object_id: str, *args: Any) -> HttpResponse:
        return redirect(list_url("change", self.row(request, object_id)))

    def delete_view(self, request: HttpRequest, object_id: str, *args: Any) -> HttpResponse:
        scheme = self.row(request, object_id)
        if not request.user.is_superuser:
            raise PermissionDenied
        if "post" not in request.POST:
            title = _("Delete this scheme?")
            return page(request, "delete_scheme", title, scheme=scheme, tab="scheme")
        try:
            messages.success(request, change_sentence(delete_scheme(scheme, account_of(request))))
        except VocabError as error:
            messages.error(request, str(error))
        return redirect("admin:concepts_scheme_changelist")
