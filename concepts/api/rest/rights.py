"""Who is asking, and what their roles allow."""

from django.contrib.auth.models import User
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, NotFound, PermissionDenied
from rest_framework.request import Request

from ...catalogue.schemes import published
from ...curation import actions
from ...models import Scheme, Token


class BearerToken(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, None] | None:
        keyword, _, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        if keyword.lower() not in ("bearer", "token"):
            return None
        if user := Token.objects.holder_of(secret.strip()):
            return user, None
        raise AuthenticationFailed("This token is wrong or revoked, or its account is inactive.")

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


def editable(request: Request, slug: str) -> Scheme:
    """The scheme, if the user has a role in it. Somebody else's is not found unless published."""
    mine = Scheme.objects.editable_by(request.user).select_related("latest_release")
    if scheme := mine.filter(slug=slug).first():
        return scheme
    if slug in published():
        raise PermissionDenied(f'You have no role in "{slug}". Ask an administrator for one.')
    raise NotFound(f'There is no scheme "{slug}" in which you have a role.')


def publishable(request: Request, slug: str) -> Scheme:
    scheme = editable(request, slug)
    actions.publishers(request.user, {"scheme": scheme})
    return scheme


def require_administrator(request: Request, action: str) -> None:
    if not request.user.is_superuser:
        raise PermissionDenied(f"Only an administrator can {action}.")
