"""Every address of the admin, as each role."""

import re
from uuid import uuid4

import pytest
from django.contrib import admin
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client

from concepts.models import Change, Concept, Release, Role, Scheme, Service

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, turtle
from .steps import add_form

OPEN = {"login"}
SIGNED_IN = {
    *("index", "app_list", "logout", "password_change", "password_change_done", "jsi18n"),
    *(f"concepts_{x}_changelist" for x in ("scheme", "concept", "collection", "change", "release")),
    *(
        f"concepts_scheme_{x}"
        for x in ("import", "ontology", "jobs", "suggest", "sources", "candidates")
    ),
    *("concepts_concept_add", "concepts_collection_add", "concepts_token_changelist"),
    *("site_settings", "help", "help_page", "help_image", "my_languages"),
}
ADMINISTRATORS = re.compile(
    r"auth_user_|scheme_people|concepts_(role_|service_|scheme_add|scheme_delete)"
)
# A preview or a job is only for the one who started it.
NOBODY = re.compile(
    r"concepts_(change|release)_(add|delete)|concepts_scheme_(preview|job$)|autocomplete|view_on_site"
)


def addresses(patterns=None, prefix="/admin/"):
    admin.autodiscover()
    for each in admin.site.get_urls() if patterns is None else patterns:
        if hasattr(each, "url_patterns"):
            yield from addresses(each.url_patterns, prefix + str(each.pattern))
        elif each.name:
            yield (
                each.name,
                "/admin/concepts/" if each.name == "app_list" else prefix + str(each.pattern),
            )


def may(role, name):
    """Whatever no set above names belongs to one scheme, and is for those with a role in it."""
    if name in OPEN or role == "anonymous":
        return name in OPEN
    if NOBODY.match(name):
        return False
    if ADMINISTRATORS.match(name):
        return role == "administrator"
    if name in ("concepts_scheme_withdraw", "scheme_publish_now"):
        return role in ("publisher", "administrator")
    return name in SIGNED_IN or role != "outsider"


@pytest.fixture
def clients(forms, sign_in, admin_client):
    imported(
        ':set a skos:Collection ; skos:prefLabel "Secret" .'
        ':ode a skos:Concept ; skos:prefLabel "Secret"@en .'
    )
    Service.objects.create(name="Unused", address="http://127.0.0.1:9", enabled=False)
    return {
        "anonymous": Client(),
        "outsider": sign_in("out", imported(":x a skos:Concept .", "other"), "publisher"),
        "editor": sign_in("editor", forms),
        "publisher": sign_in("publisher", forms, "publisher"),
        "administrator": admin_client,
    }


def filled(name, pattern):
    models = {f"{x._meta.app_label}_{x._meta.model_name}_": x for x in admin.site._registry}
    model = next((model for start, model in models.items() if name.startswith(start)), Scheme)
    row = model.objects.order_by("pk").first()
    pattern = pattern.replace("<uuid:key>", str(uuid4())).replace("<slug:slug>", "forms")
    pattern = pattern.replace("<str:name>", "start.png" if name == "help_image" else "editing.md")
    return re.sub("<.*?>", str(row.pk if row else 0), pattern)


def everything_at_once():
    """Whatever any page might act on."""
    buttons = ["post", "deprecate", "_undo", "_publish", "_repair", "_ask", "_send_back"]
    return {
        **dict.fromkeys(buttons, "1"),
        "scheme": "forms",
        "seen": Scheme.objects.get(slug="forms").revision,
        "change": Scheme.objects.get(slug="forms").revision,
        "note": "x",
        "uri": EX + "song",
        "into": EX + "poem",
        "number": 1,
        "term": "s",
        "q": "s",
        "concept": EX + "song",
        "new": EX + "sonnet",
        "property": EX + "p",
        "kind": "label",
        "language": "fr",
        "text": "Chant",
        "among": "successors",
    }


def written():
    return [model.objects.count() for model in (Change, Release, Scheme, Role, User)]


@pytest.mark.parametrize("role", ["anonymous", "outsider", "editor", "publisher", "administrator"])
def test_each_role_reaches_just_its_own_pages(clients, role):
    client, sent, wrong = clients[role], everything_at_once(), []
    for name, pattern in addresses():
        if name == "logout":
            continue
        query = {} if name.endswith("changelist") else sent
        with transaction.atomic():
            before = written()
            read = client.get(filled(name, pattern), query)
            assert written() == before, name
            bulk = {
                "action": "deprecate_selected",
                "_selected_action": Concept.objects.get(label="Song").pk,
            }
            file = {"file": SimpleUploadedFile("a.ttl", turtle(":new a skos:Concept ."))}
            write = client.post(filled(name, pattern), sent | bulk | file, query_params=query)
            refused = [
                x.status_code in (403, 404, 405) or "/login/" in x.get("Location", "")
                for x in (read, write)
            ]
            if all(refused) == may(role, name) or (not may(role, name) and written() != before):
                wrong.append((name, read.status_code, write.status_code))
            if role in ("anonymous", "outsider"):
                assert written() == before, name
                assert not re.search(
                    b"Secret|Imported forms", read.getvalue() + write.getvalue()
                ), name
            if role == "editor":
                assert written()[1:] == before[1:], name
            transaction.set_rollback(True)
    assert wrong == []


def test_changed_form_field_does_not_lead_into_another_scheme(clients, forms):
    other, before = Scheme.objects.get(slug="other"), written()
    page = add_form(clients["outsider"], other).submit(scheme="forms", **{"labels-0-text": "X"})
    assert (page.texts("#field-scheme .errorlist") != [], written()) == (True, before)


def test_editor_cannot_make_a_scheme_by_upload_or_move_its_namespace(clients, forms):
    editor, file = clients["editor"], SimpleUploadedFile("new.ttl", turtle(FORMS))
    visit(editor, "/admin/concepts/scheme/import/").form().submit(file=file, scheme="", slug="new")
    about = visit(editor, f"/admin/concepts/scheme/{forms.pk}/change/").form()
    about.submit(namespace="http://example.org/elsewhere/")
    assert list(Scheme.objects.values_list("slug", "namespace")) == [("forms", ""), ("other", "")]


def test_account_without_a_role_is_told_so(client, db):
    User.objects.create_user("nobody", password="secret")
    page = visit(client, "/admin/").form("#login-form").submit(username="nobody", password="secret")
    assert "You have no role" in page.text
