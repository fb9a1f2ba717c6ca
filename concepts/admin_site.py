"""Django's admin site, open to everybody who has a role in a scheme."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.forms import AdminAuthenticationForm
from django.contrib.auth.base_user import AbstractBaseUser
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.shortcuts import redirect
from django.urls import URLPattern, URLResolver, path
from django.utils.translation import gettext_lazy as _

from .models import Role
from .models.scheme import AnyUser


def may_enter(user: AnyUser) -> bool:
    is_administrator = getattr(user, "is_superuser", False) or getattr(user, "is_staff", False)
    return user.is_active and (is_administrator or Role.objects.filter(user=user.pk).exists())


class SignInForm(AdminAuthenticationForm):
    error_messages = {
        **AdminAuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is wrong. Capital letters matter."),
    }

    def confirm_login_allowed(self, user: AbstractBaseUser) -> None:
        if not may_enter(user):
            raise ValidationError(
                _("You have no role in any scheme. Ask an administrator for one.")
            )


class EditorsSite(admin.AdminSite):
    site_header = site_title = "vocabserver"
    login_form = SignInForm
    enable_nav_sidebar = False

    def get_urls(self) -> list[URLPattern | URLResolver]:
        # The pages register themselves with this site, so they cannot be imported before it.
        from .admin.frame.urls import frame_patterns
        from .admin.my_languages import my_languages_page
        from .admin.urls import scheme_patterns

        own = path("my_languages/", self.admin_view(my_languages_page), name="my_languages")
        return [own, *frame_patterns(self), *scheme_patterns(self), *super().get_urls()]

    def index(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        from .admin.start import start_page

        return start_page(request)

    def app_index(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        return redirect("admin:index")

    def has_permission(self, request: HttpRequest) -> bool:
        return may_enter(request.user)
