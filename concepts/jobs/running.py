"""The worker's side of a job: calling its action, and keeping the result or the reason."""

import logging
from importlib import import_module
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ObjectDoesNotExist
from django.db import Error
from django_tasks import TaskContext, task

from ..curation.actions import ACTIONS, NotAllowedError
from ..models.database_errors import NOTHING_CHANGED, failure
from ..models.schema_version import refuse_a_newer_database
from ..skos.checks import BlockedError
from ..skos.errors import VocabError
from ..skos.messages import Message, message
from .encoding import decode, encode
from .heartbeat import StoppedError, beating

_MAX_FINDINGS = 100


@task(takes_context=True)
def run_action(
    context: TaskContext, /, user: int, action: str, module: str, arguments: Any, **_shown: Any
) -> dict[str, Any]:
    """Call a stored action as its user.

    Returns `result`, or else `errors` (the exception's classes), `reason` and `findings`.
    """
    with beating(context.task_result.id):
        try:
            return {"result": encode(_call(user, action, module, arguments))}
        except (ObjectDoesNotExist, NotAllowedError):
            reason = message(
                "job_gone", "What it was about is gone, or you no longer have a role in its scheme."
            )
            return _failed(NotAllowedError(reason))
        except StoppedError:
            return _failed(StoppedError(message("job_stopped", "It was stopped.")))
        except VocabError as error:
            return _failed(error)
        except Error as error:
            logging.getLogger(__name__).error("%s: %s", action, failure(error))
            return _failed(Error(message("database_failed", NOTHING_CHANGED)))


def upgraded_reason() -> Message:
    return message(
        "job_of_other_version",
        "The server was upgraded before it was done. Nothing is half-written. Start it again from "
        "the page where you asked for it.",
    )


def _call(user: int, name: str, module: str, stored: Any) -> Any:
    refuse_a_newer_database()
    account = User.objects.get(pk=user, is_active=True)
    try:
        # An action is registered when its module is imported.
        import_module(module)
        action = ACTIONS[name]
        arguments = action.checked_arguments(**decode(stored), **{action.author_parameter: account})
    except (ImportError, KeyError, TypeError):
        raise VocabError(upgraded_reason()) from None
    return action.function(**arguments)


def _failed(error: Exception) -> dict[str, Any]:
    findings = error.findings[:_MAX_FINDINGS] if isinstance(error, BlockedError) else ()
    return {
        "errors": [kind.__name__ for kind in type(error).__mro__],
        "reason": encode(error.message if isinstance(error, VocabError) else error.args[0]),
        "findings": [encode(each.as_json()) for each in findings],
    }
