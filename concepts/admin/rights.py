"""Who may see and do what. What belongs to somebody else's scheme is not found."""

from typing import Any, TypeVar, cast

from django.contrib import admin
from django.contrib.auth.models import User
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from ..models import Scheme

M = TypeVar("M", bound=Model)


def account_of(request: HttpRequest) -> User:
    """The signed-in account, which every request to an admin page has."""
    return cast(User, request.user)


def author_of(request: HttpRequest) -> str:
    return request.user.get_username()


def my_schemes(request: HttpRequest) -> QuerySet[Scheme]:
    return Scheme.objects.editable_by(request.user)


def my_scheme(request: HttpRequest, pk: int | str) -> Scheme:
    return get_object_or_404(my_schemes(request).select_related("latest_release"), pk=pk)


def may_publish(request: HttpRequest, scheme: Scheme | None = None) -> bool:
    """Whether the user may publish this scheme or, with none given, any."""
    schemes = Scheme.objects.publishable_by(request.user)
    return (schemes.filter(pk=scheme.pk) if scheme and scheme.pk else schemes).exists()


class ForAdministrators:
    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.is_superuser

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.is_superuser

    has_add_permission = has_change_permission = has_delete_permission = has_view_permission


class WithinMySchemes(admin.ModelAdmin[M]):
    """A read-only admin of the rows that belong to the user's schemes."""

    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False

    def get_queryset(self, request: HttpRequest) -> QuerySet[M]:
        rows = super().get_queryset(request).select_related("scheme")
        return rows if request.user.is_superuser else rows.filter(scheme__in=my_schemes(request))

    def row(self, request: HttpRequest, pk: str) -> M:
        return get_object_or_404(self.get_queryset(request), pk=pk if pk.isdecimal() else None)

    def has_module_permission(self, request: HttpRequest) -> bool:
        return True

    def has_view_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return True

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False
