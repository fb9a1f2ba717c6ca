"""Starting a job, and following it as its owner."""

from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property, partial
from typing import Any

from django.contrib.messages import ERROR
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from ..curation.actions import ACTIONS
from . import heartbeat
from .encoding import decode, encode
from .running import run_action, upgraded_reason

_KEPT = timedelta(days=7)

Record = DBTaskResult[Any, Any]


def records_of(user: int | None) -> QuerySet[Record]:
    return DBTaskResult.objects.filter(args_kwargs__kwargs__user=user).order_by("-enqueued_at")


def stored_call(call: partial[Any]) -> dict[str, Any]:
    """A call of an action as a job stores it. It is refused now if its author lacks the role."""
    action = ACTIONS[call.func.__name__]
    arguments = action.checked_arguments(*call.args, **call.keywords)
    return {
        "user": arguments.pop(action.author_parameter).pk,
        "module": call.func.__module__,
        "action": call.func.__name__,
        "arguments": encode(arguments),
    }


def start_job(call: partial[Any], title: str, queue: str = "default", **shown: str) -> "Job":
    """Have a worker make this call of an action. `shown` is kept for whoever shows the result."""
    return enqueue(queue, {**stored_call(call), "title": encode(title), "shown": shown})


def enqueue(queue: str, arguments: dict[str, Any]) -> "Job":
    """Store a job, unless the same one is waiting or, for a page's second click, running."""
    DBTaskResult.objects.filter(enqueued_at__lt=timezone.now() - _KEPT).delete()
    for job in map(Job, records_of(arguments["user"]).filter(finished_at=None)):
        if job.arguments == arguments and not job.has_failed and (job.is_waiting or job.shown):
            return job
    waiting = run_action.using(queue_name=queue).enqueue(**arguments)
    return Job(DBTaskResult.objects.get(pk=waiting.id))


@dataclass(frozen=True)
class Job:
    record: Record

    @property
    def arguments(self) -> dict[str, Any]:
        """What `start_job` stored."""
        return dict(self.record.args_kwargs["kwargs"])

    @property
    def answer(self) -> dict[str, Any]:
        """What `run_action` returned."""
        return self.record.return_value or {}

    @property
    def title(self) -> str:
        title: str = decode(self.arguments["title"])
        return title

    @property
    def shown(self) -> dict[str, str]:
        return dict(self.arguments.get("shown", {}))

    @property
    def url(self) -> str:
        return reverse("admin:concepts_scheme_job", args=[self.record.pk])

    @cached_property
    def pulse(self) -> tuple[str, float] | None:
        """The step that it is at, and the share that is done."""
        is_running = self.record.status == TaskResultStatus.RUNNING
        return heartbeat.latest(str(self.record.pk)) if is_running else None

    @property
    def is_waiting(self) -> bool:
        return self.record.status == TaskResultStatus.READY

    @property
    def has_ended(self) -> bool:
        """Whether its action returned or was refused, and was not broken off."""
        return self.record.status == TaskResultStatus.SUCCESSFUL

    @property
    def has_died(self) -> bool:
        started = self.record.started_at
        if self.record.status != TaskResultStatus.RUNNING or self.pulse or not started:
            return False
        return timezone.now() - started > timedelta(seconds=heartbeat.SILENCE)

    @property
    def is_from_before_actions(self) -> bool:
        """Whether an earlier release stored it as a request to replay, which no worker can do."""
        return "action" not in self.arguments

    @property
    def reasons(self) -> list[str]:
        """Why it failed, if it did."""
        if self.is_from_before_actions:
            has_errors = any(level == ERROR for level, _html in self.answer.get("messages", ()))
            return [] if self.has_ended and not has_errors else [upgraded_reason()]
        if self.has_died:
            return [_("Its worker stopped before the end. Nothing is half-written.")]
        if self.record.status == TaskResultStatus.FAILED:
            return [_("It was broken off. Nothing is half-written. The server's log says why.")]
        return [decode(self.answer["reason"])] if "reason" in self.answer else []

    @property
    def has_failed(self) -> bool:
        return bool(self.reasons)

    @property
    def was_stopped(self) -> bool:
        """Whether its owner ended it. To REST and to `has_failed`, that is one kind of failure."""
        return heartbeat.StoppedError.__name__ in self.answer.get("errors", ())

    @property
    def was_refused(self) -> bool:
        """Whether its action found a fault that the user can put right on the page it came from."""
        errors = self.answer.get("errors", ())
        return "VocabError" in errors and "NotAllowedError" not in errors

    @property
    def status(self) -> str:
        if self.has_failed:
            return "failed"
        return "done" if self.has_ended else "waiting" if self.is_waiting else "running"

    def result(self) -> Any:
        """What its action returned. Raises `ObjectDoesNotExist` if a row of that is gone."""
        return decode(self.answer["result"])

    def again(self) -> "Job":
        return enqueue(self.record.queue_name, self.arguments)

    def stop(self) -> None:
        """Take a waiting job out of its queue. One that is running stops at its next step."""
        heartbeat.ask_to_stop(str(self.record.pk))
        if self.is_waiting:
            DBTaskResult.objects.filter(pk=self.record.pk, status=TaskResultStatus.READY).delete()
