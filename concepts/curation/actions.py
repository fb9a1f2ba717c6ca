"""Actions: one function for each kind of write, which the admin, REST, commands and jobs all call.

An action has one parameter of the type `Author`. For an account, `@action` first checks that it
has the role. A name stands for an operator, who has the database and so may do anything.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from ..models import Scheme
from ..models.scheme import AnyUser
from ..skos.errors import VocabError
from ..skos.messages import message

Author = AnyUser | str
"""`str(author)` is the name that the history records."""
Permission = Callable[[AnyUser, Mapping[str, Any]], None]
"""Gets an account and the action's arguments by name. It refuses by raising `NotAllowedError`."""
P = ParamSpec("P")
R = TypeVar("R")


class NotAllowedError(VocabError):
    """The author lacks the role that an action needs."""


class StaleError(VocabError):
    """Somebody changed the working copy after the caller saw it."""


@dataclass(frozen=True)
class Action:
    function: Callable[..., Any]
    permission: Permission
    signature: inspect.Signature

    @property
    def author_parameter(self) -> str:
        parameters = self.signature.parameters.values()
        return next(each.name for each in parameters if each.annotation is Author)

    def checked_arguments(self, *args: Any, **kwargs: Any) -> dict[str, Any]:
        """The arguments of a call by name, if its author is allowed to make it."""
        call = self.signature.bind(*args, **kwargs)
        call.apply_defaults()
        if not isinstance(author := call.arguments[self.author_parameter], str):
            self.permission(author, call.arguments)
        return dict(call.arguments)


ACTIONS: dict[str, Action] = {}
"""By the function's name, which is what a job stores."""


def action(permission: Permission) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Makes a function an action that those with this permission may call."""

    def register(function: Callable[P, R]) -> Callable[P, R]:
        registered = Action(function, permission, inspect.signature(function))
        if function.__name__ in ACTIONS:
            raise ValueError(f"There is an action called {function.__name__} already.")
        ACTIONS[function.__name__] = registered

        @wraps(function)
        def checking(*args: P.args, **kwargs: P.kwargs) -> R:
            registered.checked_arguments(*args, **kwargs)
            return function(*args, **kwargs)

        return checking

    return register


def administrators(user: AnyUser, arguments: Mapping[str, Any]) -> None:
    if not getattr(user, "is_superuser", False):
        raise NotAllowedError(message("not_administrator", "Only an administrator can do this."))


def editors(user: AnyUser, arguments: Mapping[str, Any]) -> None:
    """Those with a role in the scheme. Without a scheme, as for a new one, only administrators."""
    if (scheme := _scheme_in(arguments)) is None:
        administrators(user, arguments)
    elif not Scheme.objects.editable_by(user).filter(pk=scheme.pk).exists():
        raise NotAllowedError(
            message(
                "no_role",
                'You have no role in "%(scheme)s". Ask an administrator for one.',
                scheme=scheme.slug,
            )
        )


def publishers(user: AnyUser, arguments: Mapping[str, Any]) -> None:
    if (scheme := _scheme_in(arguments)) is None:
        administrators(user, arguments)
    elif not Scheme.objects.publishable_by(user).filter(pk=scheme.pk).exists():
        raise NotAllowedError(
            message(
                "not_publisher", 'Only a publisher of "%(scheme)s" can do this.', scheme=scheme.slug
            )
        )


def _scheme_in(arguments: Mapping[str, Any]) -> Scheme | None:
    """The scheme that an action is about: `slug` names it, or the first argument is or has it."""
    if "slug" in arguments:
        return Scheme.objects.filter(slug=arguments["slug"] or "").first()
    first = next(iter(arguments.values()))
    return first if isinstance(first, Scheme) else first.scheme
