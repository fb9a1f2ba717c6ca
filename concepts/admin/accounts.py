"""Accounts and their roles. Only administrators come here."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from ..models import Role, Scheme
from .filters import SchemeFilter
from .forms.fields import SchemeField
from .lists import TitledList, scheme_column
from .rights import ForAdministrators


class RoleForm(forms.ModelForm[Role]):
    scheme = SchemeField(Scheme.objects.order_by("title"), to_field_name=None, label=_("Scheme"))


class RoleInline(admin.StackedInline[Role, User]):
    model, form = Role, RoleForm
    extra = 1


class AccountAdmin(ForAdministrators, TitledList[User], UserAdmin[User]):
    list_title = _("Accounts")
    inlines = [RoleInline]
    fieldsets = [
        (None, {"fields": ["username", "password", "first_name", "last_name", "email"]}),
        (_("Rights"), {"fields": ["is_active", "is_superuser"]}),
    ]
    list_display = ["username", "email", "role_list", "is_superuser", "is_active"]
    list_filter = ["is_superuser", "is_active"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).prefetch_related("roles__scheme")

    @admin.display(description=_("roles"))
    def role_list(self, user: User) -> str:
        return ", ".join(f"{role.scheme.slug} ({role.kind_name})" for role in user.roles.all())


class RoleAdmin(ForAdministrators, TitledList[Role]):
    list_title = _("Roles")
    form = RoleForm
    list_display = ["user", scheme_column, "kind"]
    list_filter = ["kind", SchemeFilter]
    list_select_related = ["user", "scheme"]
