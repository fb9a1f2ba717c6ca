"""A job as its owner sees it."""

from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from typing import Any

from django.contrib.messages import ERROR
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from ...jobs import heartbeat
from .replay import replay

_KEPT = timedelta(days=7)
Record = DBTaskResult[Any, Any]


def records_of(user: int | None) -> QuerySet[Record]:
    return DBTaskResult.objects.filter(args_kwargs__kwargs__user=user).order_by("-enqueued_at")


def enqueue(queue: str, arguments: dict[str, Any]) -> "Job":
    """The same request twice is one job, for as long as the first has not ended."""
    DBTaskResult.objects.filter(enqueued_at__lt=timezone.now() - _KEPT).delete()
    for job in map(Job, records_of(arguments["user"]).filter(finished_at=None)):
        if job.arguments == arguments and not job.has_failed:
            return job
    return Job(DBTaskResult.objects.get(pk=replay.using(queue_name=queue).enqueue(**arguments).id))


@dataclass(frozen=True)
class Job:
    record: Record

    @property
    def arguments(self) -> dict[str, Any]:
        return dict(self.record.args_kwargs["kwargs"])

    @property
    def answer(self) -> dict[str, Any]:
        return self.record.return_value or {}

    @property
    def url(self) -> str:
        return reverse("admin:concepts_scheme_job", args=[self.record.pk])

    @cached_property
    def pulse(self) -> tuple[str, float] | None:
        is_running = self.record.status == TaskResultStatus.RUNNING
        return heartbeat.latest(str(self.record.pk)) if is_running else None

    @property
    def is_waiting(self) -> bool:
        return self.record.status == TaskResultStatus.READY

    @property
    def has_died(self) -> bool:
        started = self.record.started_at
        if self.record.status != TaskResultStatus.RUNNING or self.pulse or not started:
            return False
        return timezone.now() - started > timedelta(seconds=heartbeat.SILENCE)

    @property
    def reasons(self) -> list[str]:
        """Why it failed, if it did."""
        if self.has_died:
            return [_("Its worker stopped before the end. Nothing is half-written.")]
        if self.record.status == TaskResultStatus.FAILED:
            return [_("It was broken off. Nothing is half-written. The server's log says why.")]
        told = self.answer.get("messages", ())
        return [SafeString(html) for level, html in told if level == ERROR]

    @property
    def has_failed(self) -> bool:
        return bool(self.reasons)

    @property
    def has_ended(self) -> bool:
        return self.record.status == TaskResultStatus.SUCCESSFUL

    def again(self) -> "Job":
        return enqueue(self.record.queue_name, self.arguments)

    def stop(self) -> None:
        """One that is running stops at its next step."""
        heartbeat.ask_to_stop(str(self.record.pk))
        if self.is_waiting:
            DBTaskResult.objects.filter(pk=self.record.pk, status=TaskResultStatus.READY).delete()
