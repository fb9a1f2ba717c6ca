"""Asking a service for JSON, within limits of time and size."""

import asyncio
import json
import math
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from email.utils import parsedate_to_datetime
from functools import cache
from typing import Any

import httpx
from django.utils import timezone
from django.utils.encoding import iri_to_uri

from ..models import Installation, Service
from ..skos.errors import VocabError
from ..skos.messages import message, plural

DEADLINE = 8.0
"""Seconds for all the requests of one search."""
MAX_BYTES = 2_000_000
_MAX_REDIRECTS = 3
_USUAL_PAUSE, _LONGEST_PAUSE = 60, 24 * 3600

_tls = cache(httpx.create_ssl_context)
# Fewer than a worker has threads, so that a slow service leaves some for everything else.
_waiting = threading.BoundedSemaphore(4)


class ServiceError(VocabError):
    """A service gave no usable answer."""


class Wire:
    """The HTTP client for one search, whose requests share a deadline."""

    def __init__(self, service: Service) -> None:
        self.service, self.deadline = service, time.monotonic() + DEADLINE
        self.name, self.retry_after = service.name, ""

    def get(self, url: str, parameters: Mapping[str, str | int]) -> dict[str, Any]:
        """The JSON object that the service answers with. Anything else raises `ServiceError`."""
        self._refuse_while_paused()
        contact = self.service.contact or iri_to_uri(Installation.base())
        if not _waiting.acquire(blocking=False):
            raise ServiceError(
                message(
                    "too_many_searches",
                    "Too many searches are waiting for an answer. Try again shortly.",
                )
            )
        # httpx limits each read and not their sum, so it takes a task to have a deadline.
        # `asyncio.run` would wait for a name look-up that hangs.
        loop = asyncio.new_event_loop()
        try:
            response, body = loop.run_until_complete(self._fetch(url, parameters, contact))
        except (TimeoutError, httpx.TimeoutException):
            raise ServiceError(
                message(
                    "service_slow",
                    "%(name)s took too long to answer. Try again later.",
                    name=self.name,
                )
            ) from None
        except (httpx.HTTPError, httpx.InvalidURL, OSError, UnicodeError):
            raise ServiceError(
                message(
                    "service_unreachable",
                    "%(name)s could not be reached. Try again later.",
                    name=self.name,
                )
            ) from None
        finally:
            _waiting.release()
            loop.run_until_complete(loop.shutdown_asyncgens())
            loop.close()
        status, wait = response.status_code, response.headers.get("Retry-After", "")
        if status == 429 or (status == 503 and wait):
            self.pause(_seconds(wait))
        if status != 200:
            raise ServiceError(
                message(
                    "service_status",
                    "%(name)s answered with error %(status)s. If it lasts, tell an administrator.",
                    name=self.name,
                    status=str(status),
                )
            )
        with suppress(ValueError, RecursionError):
            if isinstance(answer := json.loads(body), dict):
                self.retry_after = wait
                return answer
        raise self.nonsense()

    def pause(self, seconds: float) -> None:
        """Send the service no request for so long, and raise the error that says so."""
        seconds = min(max(seconds, 1), _LONGEST_PAUSE)
        self.service.pause(timezone.now() + timedelta(seconds=seconds))
        self._refuse_while_paused()

    def pause_as_asked(self) -> None:
        """Pause for as long as the last answer's `Retry-After` said."""
        self.pause(_seconds(self.retry_after))

    def error(self, what: str) -> ServiceError:
        """An error in English only, with the service as the subject of `what`."""
        return ServiceError(f"{self.service.name} {what}.")

    def nonsense(self) -> ServiceError:
        """The error for an answer that does not have the form of the service's protocol."""
        return ServiceError(
            message(
                "service_nonsense",
                "%(name)s gave an answer that makes no sense. An administrator can check it.",
                name=self.name,
            )
        )

    def _refuse_while_paused(self) -> None:
        until = self.service.paused_until
        if until and (left := math.ceil((until - timezone.now()).total_seconds())) > 0:
            raise ServiceError(
                message(
                    "service_paused",
                    "%(name)s asks for a pause. Try again in %(time)s.",
                    name=self.name,
                    time=_duration(left),
                )
            )

    async def _fetch(
        self, url: str, parameters: Mapping[str, str | int], contact: str
    ) -> tuple[httpx.Response, bytes]:
        headers = {
            "User-Agent": f"vocabserver ({contact}) httpx/{httpx.__version__}",
            "Accept": "application/json",
            # The size of a compressed answer says nothing of the memory it needs.
            "Accept-Encoding": "identity",
        }
        async with (
            asyncio.timeout(self.deadline - time.monotonic()),
            httpx.AsyncClient(headers=headers, timeout=None, verify=_tls()) as client,
        ):
            request = client.build_request("GET", url, params=parameters)
            for _ in range(_MAX_REDIRECTS + 1):
                response = await client.send(request, stream=True, follow_redirects=False)
                try:
                    if response.next_request is None:
                        return response, await self._read(response)
                finally:
                    await response.aclose()
                if not _is_same_server(request.url, response.next_request.url):
                    break
                request = response.next_request
        raise ServiceError(
            message(
                "service_moved",
                "%(name)s has moved. An administrator can correct its address.",
                name=self.name,
            )
        )

    async def _read(self, response: httpx.Response) -> bytes:
        body = bytearray()
        if response.status_code == 200:
            async for chunk in response.aiter_raw():
                body += chunk
                if len(body) > MAX_BYTES:
                    raise ServiceError(
                        message(
                            "service_answer_too_large",
                            "%(name)s sent too large an answer. Try other words.",
                            name=self.name,
                        )
                    )
        return bytes(body)


def _duration(seconds: int) -> str:
    if seconds < 120:
        return plural("seconds", "%(count)s second", "%(count)s seconds", seconds)
    return plural("minutes", "%(count)s minute", "%(count)s minutes", math.ceil(seconds / 60))


def _is_same_server(old: httpx.URL, new: httpx.URL) -> bool:
    return (old.host, old.port) == (new.host, new.port) and new.scheme in (old.scheme, "https")


def _seconds(retry_after: str) -> float:
    """The pause that a `Retry-After` header asks for, by a number of seconds or a date."""
    if retry_after.isdecimal():
        return float(retry_after)
    try:
        return (parsedate_to_datetime(retry_after) - timezone.now()).total_seconds()
    except (TypeError, ValueError, OverflowError):
        return _USUAL_PAUSE


def mapping(value: object) -> dict[str, Any]:
    """A part of an answer that should be an object. PHP writes an empty one as `[]`."""
    return value if isinstance(value, dict) else {}


def items(value: object) -> list[Any]:
    """A part of an answer that can be one value or a list."""
    return value if isinstance(value, list) else [] if value is None else [value]
