"""The filters beside the lists."""

from collections.abc import Iterable
from typing import Any

from django.contrib import admin
from django.db.models import F, Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from ..models import Scheme
from ..models.cancellations import is_changed
from ..skos.text import fold
from ..web.pages.links import language_label
from .rights import my_schemes

Choices = Iterable[tuple[str, Any]]


def chosen_scheme(request: HttpRequest) -> Scheme | None:
    return my_schemes(request).filter(slug=request.GET.get("scheme", "")).first()


class _Filter(admin.SimpleListFilter):
    def has_output(self) -> bool:
        """Whether to show the filter. One that is in use must be, or Django does not apply it."""
        return bool(self.lookup_choices or self.used_parameters)

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        value = self.value()
        return queryset.filter(self.condition(value)) if value else queryset

    def condition(self, value: str) -> Q:
        raise NotImplementedError


class SchemeFilter(_Filter):
    title = _("scheme")
    parameter_name = "scheme"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Choices:
        titles = ((each.slug, each.shown_title) for each in my_schemes(request))
        return sorted(titles, key=lambda each: fold(each[1]))

    def condition(self, value: str) -> Q:
        """The scheme's id as a condition, since a join would not read rows in an index's order."""
        return Q(scheme=Scheme.objects.filter(slug=value).values_list("pk", flat=True).first() or 0)


class StatusFilter(_Filter):
    title = _("status")
    parameter_name = "status"
    _STATUSES = {
        "unpublished": (_("Unpublished changes"), is_changed(F("scheme__published_revision"))),
        "new": (_("Never published"), Q(published=False)),
        "current": (_("In use"), Q(deprecated=False)),
        "deprecated": (_("Deprecated"), Q(deprecated=True)),
    }

    def lookups(self, request: HttpRequest, model_admin: Any) -> Choices:
        return [(value, name) for value, (name, _condition) in self._STATUSES.items()]

    def condition(self, value: str) -> Q:
        return self._STATUSES[value][1] if value in self._STATUSES else Q(pk=None)


class MissingLanguageFilter(_Filter):
    title = _("missing preferred label")
    parameter_name = "missing"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Choices:
        schemes = my_schemes(request)
        if slug := request.GET.get("scheme"):
            schemes = schemes.filter(slug=slug)
        tags = {tag for tags in schemes.values_list("languages", flat=True) for tag in tags}
        return sorted(((tag, language_label(tag)) for tag in tags), key=lambda each: fold(each[1]))

    def condition(self, value: str) -> Q:
        return ~Q(languages__contains=f" {value} ")
