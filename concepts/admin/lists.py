"""Django's lists of rows, with the titles and the places that they have here."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from .filters import chosen_scheme
from .rights import M, WithinMySchemes


class TitledList(admin.ModelAdmin[M]):
    """A list that is headed with its name, where Django would say "Select user to change"."""

    list_title: StrOrPromise
    show_facets = admin.ShowFacets.NEVER

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        return super().changelist_view(request, {"title": self.list_title})


@admin.display(description=_("scheme"), ordering="scheme")
def scheme_column(row: Any) -> str:
    """A list's column for the scheme that a row belongs to."""
    return format_html("<bdi>{}</bdi>", row.scheme.shown_title) if row.scheme else ""


class SchemeList(WithinMySchemes[M]):
    """A list that can be narrowed to one scheme, and then stands under that scheme's bar."""

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        title = str(self.opts.verbose_name_plural).capitalize()
        context = {"title": title, "scheme": chosen_scheme(request), "tab": self.opts.model_name}
        return super().changelist_view(request, context)

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        columns = super().get_list_display(request)
        if "scheme" in request.GET:
            return [each for each in columns if each != "scheme"]
        return [scheme_column if each == "scheme" else each for each in columns]


class Records(SchemeList[M]):
    """A list of rows that never change, and so have no history of their own."""

    def history_view(self, request: HttpRequest, object_id: str, *args: Any) -> HttpResponse:
        return redirect(
            f"admin:concepts_{self.opts.model_name}_change", self.row(request, object_id).pk
        )
