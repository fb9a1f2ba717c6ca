"""The task that makes a request again, and keeps the answer."""

import logging
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.messages import ERROR, get_messages
from django.contrib.messages.storage.base import BaseStorage
from django.core.exceptions import PermissionDenied
from django.db import Error
from django.http import Http404, HttpRequest, QueryDict
from django.urls import resolve, set_script_prefix
from django.utils import translation
from django.utils.html import conditional_escape
from django.utils.translation import gettext as _
from django_tasks import TaskContext, task

from ...admin_site import may_enter
from ...jobs.heartbeat import StoppedError, beating
from ...models.database_errors import failure
from ...models.schema_version import refuse_a_newer_database
from ...skos.errors import VocabError
from ...web.failures import NOT_SAVED


class Replayed(HttpRequest):
    # It passed the check when it was first made.
    csrf_processing_done = True

    def __init__(self, user: User, path: str, query: str, form: str | None) -> None:
        super().__init__()
        prefix = settings.FORCE_SCRIPT_NAME or ""
        self.user, self.path_info, self.path = user, path, prefix + path
        self.method = "GET" if form is None else "POST"
        self.GET, self.POST = QueryDict(query), QueryDict(form)
        self.META = {"QUERY_STRING": query, "SCRIPT_NAME": prefix}
        self._messages = _Messages(self)


class _Messages(BaseStorage):
    def _get(self, *args: Any, **kwargs: Any) -> tuple[list[Any], bool]:
        return [], True


@task(takes_context=True)
def replay(
    context: TaskContext, /, user: int, title: str, language: str, **sent: Any
) -> dict[str, Any]:
    """The answer is a `page` or a `location`, with `messages` as levels and HTML."""
    set_script_prefix(f"{settings.FORCE_SCRIPT_NAME or ''}/")
    with translation.override(language), beating(context.task_result.id):
        try:
            return _answer(User.objects.filter(pk=user).first(), sent)
        except (Http404, PermissionDenied):
            refusal = _("What it was about is gone, or you no longer have a role in its scheme.")
        except StoppedError:
            refusal = _("It was stopped.")
        except VocabError as error:
            refusal = str(error)
        except Error as error:
            logging.getLogger(__name__).error("%s: %s", title, failure(error))
            refusal = str(NOT_SAVED)
        return {"messages": [(ERROR, str(conditional_escape(refusal)))]}


def _answer(user: User | None, sent: dict[str, Any]) -> dict[str, Any]:
    if user is None or not may_enter(user):
        raise PermissionDenied
    refuse_a_newer_database()
    request = Replayed(user, **sent)
    found = request.resolver_match = resolve(request.path_info)
    response = found.func(request, *found.args, **found.kwargs)
    told = [(x.level, str(conditional_escape(x.message))) for x in get_messages(request)]
    if response.has_header("Location"):
        return {"messages": told, "location": response["Location"]}
    page = response.render() if hasattr(response, "render") else response
    return {"messages": told, "page": page.text.replace("\0", "\ufffd")}
