"""A list that can be narrowed to one scheme, and then stands under that scheme's bar."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from .filters import chosen_scheme
from .rights import M, WithinMySchemes


class SchemeList(WithinMySchemes[M]):
    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        title = str(self.opts.verbose_name_plural).capitalize()
        context = {"title": title, "scheme": chosen_scheme(request), "tab": self.opts.model_name}
        return super().changelist_view(request, context)

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        columns = super().get_list_display(request)
        return [each for each in columns if each != "scheme" or "scheme" not in request.GET]


class Records(SchemeList[M]):
    """A list of rows that never change, and so have no history of their own."""

    def history_view(self, request: HttpRequest, object_id: str, *args: Any) -> HttpResponse:
        return redirect(
            f"admin:concepts_{self.opts.model_name}_change", self.row(request, object_id).pk
        )
