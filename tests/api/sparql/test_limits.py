import sys
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed

import pytest

from concepts.sparql.pool import Pool
from concepts.sparql.stores import store_of
from concepts.sparql.worker_protocol import Limits, Query, QueryError

PRODUCT = " ".join(f"?s{n} ?p{n} ?o{n} ." for n in range(12))
ENDLESS = f"SELECT (COUNT(*) AS ?n) {{ {PRODUCT} }}"


@pytest.mark.parametrize(
    ("limits", "query", "message"),
    [
        ({"seconds": 1}, ENDLESS, "time limit of 1 second."),
        ({"result_mb": 1}, f"SELECT * {{ {PRODUCT} }}", "limit of 1 MB"),
        pytest.param(
            {"memory_mb": 50, "seconds": 60},
            f"SELECT * {{ {PRODUCT} }} ORDER BY ?o1",
            "memory limit of 50 MB",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS"),
        ),
    ],
    ids=["time", "result", "memory"],
)
def test_query_past_a_limit_is_stopped_and_the_next_answered(
    forms, ask, limit, limits, query, message
):
    limit(**limits)
    response = ask(query)
    assert (response.status_code, message in response.text) == (422, True), response.text
    assert ask("ASK {}").json()["boolean"] is True


def test_deep_nesting_ends_only_the_worker(forms, ask):
    for query in ("ASK " + "{" * 100_000 + "}" * 100_000, f"ASK {{ FILTER{'(' * 100_000} }}"):
        response = ask(query)
        assert (response.status_code, "nested too deeply" in response.text) == (400, True)
    assert ask("ASK {}").json()["boolean"] is True


def test_only_a_few_queries_wait_and_the_rest_are_turned_away(tmp_path):
    pool, loaded = Pool(Limits(60, 100, 1, at_once=1)), threading.Event()
    query = Query("ASK {}", {"solutions": "text/csv"}, [], [])

    def store():
        loaded.wait()
        return store_of(tmp_path, {}, 60)

    with ThreadPoolExecutor(6) as threads:
        asked = as_completed([threads.submit(pool.run, query, store) for _ in range(6)])
        refused = next(asked).exception()
        loaded.set()
        assert [each.result().content for each in asked] == [b"true"] * 5
    assert isinstance(refused, QueryError)
    assert refused.status == 503


def test_loading_does_not_count_against_the_time_limit(tmp_path):
    def slow_store():
        threading.Event().wait(1.2)
        return store_of(tmp_path, {}, 1)

    query = Query("ASK {}", {"solutions": "text/csv"}, [], [])
    assert Pool(Limits(1, 100, 1, 1)).run(query, slow_store).content == b"true"
