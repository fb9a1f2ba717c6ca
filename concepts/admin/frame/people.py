"""The people who have a role in one scheme. Only administrators come here."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from ...models import Role, Scheme
from ..pages import editor_url, page


class PersonForm(forms.Form):
    user = forms.ModelChoiceField(
        User.objects.order_by("username"), label=_("Account"), empty_label=_("Choose an account")
    )
    kind = forms.ChoiceField(label=_("Role"), choices=Role.Kind.choices)


def people_page(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied
    form = PersonForm(request.POST or None, label_suffix="")
    if form.is_valid():
        if "_remove" in request.POST:
            _take_role(request, scheme, form.cleaned_data["user"])
        else:
            _give_role(request, scheme, **form.cleaned_data)
        return redirect(editor_url(scheme, "people"))
    context: dict[str, Any] = {
        "roles": scheme.roles.select_related("user").order_by("user__username"),
        "administrators": User.objects.filter(is_superuser=True, is_active=True),
        "form": form,
    }
    return page(request, "frame/people", _("People"), scheme=scheme, tab="people", **context)


@transaction.atomic
def _give_role(request: HttpRequest, scheme: Scheme, user: User, kind: str) -> None:
    """Set an account's role, and log that as the list of all roles does."""
    role, is_new = scheme.roles.update_or_create(user=user, defaults={"kind": kind})
    roles = admin.site.get_model_admin(Role)
    if is_new:
        roles.log_addition(request, role, [{"added": {}}])
    else:
        roles.log_change(request, role, [{"changed": {"fields": ["Role"]}}])
    text = _("%(user)s is now %(role)s of this scheme.")
    messages.success(request, text % {"user": user, "role": role.kind_name})


@transaction.atomic
def _take_role(request: HttpRequest, scheme: Scheme, user: User) -> None:
    roles = scheme.roles.filter(user=user)
    admin.site.get_model_admin(Role).log_deletions(request, roles)
    roles.delete()
    messages.success(request, _("%(user)s has no role in this scheme now.") % {"user": user})
