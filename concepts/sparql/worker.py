"""The program that answers queries on one store, one after another."""

import faulthandler
import json
import sys
from http import HTTPStatus

from pyoxigraph import Store

from ..skos.messages import message, to_json
from .evaluation import evaluate
from .processes import orders
from .sandbox import forbid_sockets, give_way, limit_resources
from .worker_protocol import Limits, Query, QueryError

_GRACE_SECONDS = 2


def main() -> None:
    forbid_sockets()
    give_way()
    received = orders()
    folder, limit_values = received.get()
    store, limits = Store.read_only(folder), Limits(**limit_values)
    limit_resources(limits.memory_mb)
    _reply(HTTPStatus.OK, "", b"")
    while True:
        query = Query(**received.get())
        # The server stops a slow query. Should it fail to, this timer works without the GIL.
        faulthandler.dump_traceback_later(limits.seconds + _GRACE_SECONDS, exit=True)
        try:
            _reply(HTTPStatus.OK, *evaluate(store, query, limits.result_mb))
        except QueryError as error:
            _refuse(error.status, error.message)
        except RuntimeError as error:
            reason = message(
                "sparql_not_run", "The query cannot be run: %(cause)s", cause=str(error)
            )
            _refuse(HTTPStatus.BAD_REQUEST, reason)
        faulthandler.cancel_dump_traceback_later()


def _refuse(status: int, reason: str) -> None:
    """Send the reason as a code with data, which the server words in its reader's language."""
    _reply(status, "", json.dumps(to_json(reason)).encode())


def _reply(status: int, media_type: str, content: bytes) -> None:
    output = sys.stdout.buffer
    output.write(json.dumps([status, media_type, len(content)]).encode() + b"\n")
    output.write(content)
    output.flush()


if __name__ == "__main__":
    main()
