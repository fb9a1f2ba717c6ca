"""One writer holds the lock for long, as an import does."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

from concepts.skos.namespaces import ALT_LABEL
from concepts.web.middleware.write_queue import PATIENCE

from ..servers import database_of
from ..vocabularies import EX
from .databases import connect, contents
from .sessions import client, patch

WRITERS = 24


@contextmanager
def another_writer(home):
    with closing(connect(home)) as connection:
        connection.execute("BEGIN" if database_of(home) else "BEGIN IMMEDIATE")
        connection.execute("UPDATE concepts_scheme SET title = title")
        yield
        connection.execute("ROLLBACK")


def test_surplus_writers_are_sent_away_and_readers_go_on(server, api):
    before = contents(server.home)
    with ThreadPoolExecutor(WRITERS) as pool, another_writer(server.home):
        saves = [
            pool.submit(patch, api, EX + "song", altLabel={"en": [f"Air {n}"]})
            for n in range(WRITERS)
        ]
        time.sleep(0.2)
        for path in ("/healthz", "/scheme/forms/song.ttl", "/scheme/forms/song.html"):
            assert client(server.url).get(path).status_code == 200
        assert not all(each.done() for each in saves), "The reads did not wait for the saves."
        answers = [each.result() for each in saves]
    assert {(x.status_code, x.json()["error"]["code"]) for x in answers} == {(503, "busy")}
    assert all(int(x.headers["Retry-After"]) > 0 for x in answers)
    assert contents(server.home) == before


def test_a_burst_of_quick_writers_all_get_their_turn(api):
    with ThreadPoolExecutor(WRITERS) as pool:
        answers = pool.map(
            lambda n: patch(api, EX + "poem", altLabel={"en": [f"Verse {n}"]}), range(WRITERS)
        )
    assert {each.status_code for each in answers} == {200}


def test_a_save_keeps_waiting_while_other_writers_finish(server, api):
    etag = api.get("schemes/forms/working-copy/concept/", params={"uri": EX + "song"}).json()[
        "etag"
    ]
    with ThreadPoolExecutor(1) as pool, closing(connect(server.home)) as connection:
        begin = "BEGIN" if database_of(server.home) else "BEGIN IMMEDIATE"
        for turn in range(3):
            connection.execute(begin)
            connection.execute(f"UPDATE concepts_scheme SET search_text = search_text || '{turn}'")
            if not turn:
                save = pool.submit(patch, api, EX + "song", etag, altLabel={"en": ["Patient"]})
            time.sleep(PATIENCE * 0.4)
            connection.execute("COMMIT")
        assert save.result().status_code == 200


def test_a_concepts_form_comes_back_with_what_was_typed(server, admin, api):
    form = admin.concept_form("forms", "Sonnet")
    form.add_row("labels", kind=ALT_LABEL, language="en", text="Little <song>")
    with another_writer(server.home):
        page = form.submit()
    assert (page.status, page.response.headers["Retry-After"]) == (503, "5")
    assert "The server is busy" in page.text
    assert page.form("#editor").submit().soup.select(".messagelist .success")
    assert admin.concept_form("forms", "Sonnet").row_with("Little <song>")


def test_any_other_form_can_be_sent_again_from_the_answer(server, admin, api):
    patch(api, EX + "lullaby", altLabel={"en": ["Cradle song"]}).raise_for_status()
    listed = admin.visit("/admin/concepts/concept/", scheme="forms")
    form = listed.follow("Publish").form("#decision")
    with another_writer(server.home):
        page = form.submit("_publish", note='A "quoted" note')
        assert "My schemes" in admin.visit("/admin/").text
    assert page.status == 503
    assert "Published release" in page.form("#again").submit("sent").text
    assert api.get("schemes/forms/").json()["release"]["note"] == 'A "quoted" note'
