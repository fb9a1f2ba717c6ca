"""Every operation that is not public, as each role."""

import pytest
from django.contrib.auth.models import User
from django.db import transaction

from concepts.models import Change, Release, Scheme

from ...vocabularies import EX, FORMS, imported
from .clients import Api, code, document, draft

ROLES = ["anonymous", "outsider", "editor", "publisher", "administrator"]
NEW = ':new a skos:Concept ; skos:prefLabel "New"@en .'
SOURCE = "schemes/forms/field/?property=dct:source"
READS = ("working-copy/", "working-copy/concepts/", "findings/", "difference/", "changes/")
LEAST_ROLE = [
    ("outsider", lambda api: api.get("working-copies/")),
    *(("editor", lambda api, path=path: api.get(f"schemes/forms/{path}")) for path in READS),
    ("editor", lambda api: api.send("patch", "schemes/forms/working-copy/", {"order": "label"})),
    ("editor", lambda api: api.get(draft("ode"))),
    ("editor", lambda api: api.patch("ode", deprecated=True)),
    ("editor", lambda api: api.send("delete", draft("ode"), if_match="*")),
    ("editor", lambda api: api.post("schemes/forms/concepts/", prefLabel={"en": "New"})),
    ("editor", lambda api: api.post("schemes/forms/fields/", label={"en": "N"}, kind="number")),
    ("editor", lambda api: api.send("patch", SOURCE, {"many": False})),
    ("editor", lambda api: api.send("delete", SOURCE)),
    ("editor", lambda api: api.upload(NEW, scheme="forms")),
    ("publisher", lambda api: api.upload(NEW, scheme="forms", publish="true")),
    ("publisher", lambda api: api.post("schemes/forms/releases/")),
    ("administrator", lambda api: api.upload(FORMS + NEW)),
    ("administrator", lambda api: api.upload(NEW, scheme="fresh")),
    ("administrator", lambda api: api.post("schemes/", slug="fresh", title={"en": "Fresh"})),
]


def written():
    return [model.objects.count() for model in (Change, Release, Scheme)]


@pytest.mark.parametrize("role", ROLES)
def test_each_role_can_do_just_its_own_share(forms, holder, role):
    imported(':ode a skos:Concept ; skos:prefLabel "Secret"@en .')
    other = imported(NEW, "other")
    own = (other, "publisher") if role == "outsider" else (forms, role)
    api, before, reached = Api() if role == "anonymous" else holder(role, *own), written(), set()
    for number, (least, attempt) in enumerate(LEAST_ROLE):
        with transaction.atomic():
            response = attempt(api)
            if ROLES.index(role) >= ROLES.index(least):
                assert response.status_code < 300, number
            else:
                assert response.status_code in ((403, 404) if api.token else (401,)), number
                assert (written(), b"Secret" in response.content) == (before, False), number
            transaction.set_rollback(True)
        reached.add((response.request["REQUEST_METHOD"], response.resolver_match.route))
    operations = [each for path in document()["paths"].values() for each in path.values()]
    # Jobs belong to an account and not to a scheme, so test_jobs.py has their rights.
    guarded = [
        x for x in operations if x.get("security") == [{"token": []}] and x["tags"] != ["jobs"]
    ]
    assert len(reached) == len(guarded)


def test_unpublished_scheme_of_others_is_not_known_to_exist(editor):
    imported(NEW, "other")
    assert code(editor.get("schemes/other/findings/")) == (404, "not_found")
    assert [each["slug"] for each in editor.read("working-copies/")["results"]] == ["forms"]


def test_editors_file_cannot_reach_the_scheme_that_it_names(forms, holder):
    api, revision = holder("out", imported(NEW, "other")), forms.revision
    assert api.upload(FORMS + NEW, scheme="other").json()["schemes"][0]["slug"] == "other"
    assert Scheme.objects.get(slug="forms").revision == revision


def test_token_works_under_either_keyword_until_its_account_is_inactive(editor, public):
    def status(header):
        return public.send("get", draft("song"), headers={"Authorization": header}).status_code

    sent = [f"{keyword} {editor.token}" for keyword in ("Bearer", "Token", "bearer", "Basic")]
    assert list(map(status, [*sent, "Bearer", "Bearer é"])) == [200, 200, 200, 401, 401, 401]
    User.objects.update(is_active=False)
    assert status(sent[0]) == 401


def test_session_of_the_admin_gives_no_rights_here(forms, admin_client):
    response = admin_client.get("/api/v1/schemes/forms/working-copy/concept/", {"uri": EX + "song"})
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")
