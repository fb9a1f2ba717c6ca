"""Tokens for the REST API. Everybody makes their own, and administrators can revoke any."""

from django import forms
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from ..models import Token
from ..web.paging import paged
from .pages import page
from .rights import ForAdministrators, account_of


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Name"), max_length=100, help_text=_("What it is for, such as: nightly import.")
    )


def tokens_page(request: HttpRequest) -> HttpResponse:
    user = account_of(request)
    tokens = Token.objects.revocable_by(user).select_related("user")
    if pk := request.POST.get("_revoke"):
        if pk.isdecimal() and (token := tokens.filter(pk=pk[:20]).first()):
            token.delete()
            messages.success(request, _('Revoked the token "%(name)s".') % {"name": token.name})
        return redirect("admin:concepts_token_changelist")
    form, secret = TokenForm(request.POST or None, label_suffix=""), ""
    if form.is_valid():
        # No redirect follows, since that would put the secret into a cookie or the session.
        secret = Token.objects.issue(user, form.cleaned_data["name"])
        form = TokenForm(label_suffix="")
    listed = paged(request, tokens)
    return page(
        request, "tokens", _("API tokens"), tab="tokens", form=form, secret=secret, tokens=listed
    )


class TokenAdmin(ForAdministrators, admin.ModelAdmin[Token]):
    def get_urls(self) -> list[URLPattern]:
        return [path("", self.admin_site.admin_view(tokens_page), name="concepts_token_changelist")]
