import os
import subprocess
import sys

import pytest
from django.contrib.auth.models import User
from django.urls import get_resolver

from concepts.curation.actions import ACTIONS, NotAllowedError
from concepts.curation.importing import import_file
from concepts.curation.order import moving
from concepts.curation.schemes import create_scheme
from concepts.curation.undoing import undo
from concepts.models import Change, Role
from concepts.publication.publishing import publish
from concepts.publication.withdrawing import withdraw

from ..servers import ROOT
from ..vocabularies import EX, imported, turtle

FILE = turtle(":ode a skos:Concept .")
CALLS = {
    "move": lambda scheme, user: moving.move(scheme, EX + "song", EX + "poem", "", user),
    "undo": lambda scheme, user: undo(scheme.changes.first(), user),
    "import": lambda scheme, user: import_file(FILE, "a.ttl", user, scheme.slug),
    "publish": lambda scheme, user: publish(scheme, user),
    "withdraw": lambda scheme, user: withdraw(scheme, [1], "A mistake.", user),
    "import a new scheme": lambda scheme, user: import_file(FILE, "a.ttl", user, "new"),
    "import anywhere": lambda scheme, user: import_file(FILE, "a.ttl", user),
    "create": lambda scheme, user: create_scheme("new", author=user),
}
EDITING = {"move", "undo", "import"}


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize(
    ("role", "allowed"),
    [
        ("stranger", set()),
        ("editor", EDITING),
        ("publisher", EDITING | {"publish", "withdraw"}),
        ("administrator", set(CALLS)),
    ],
)
def test_an_action_checks_the_role_whoever_calls_it(forms, role, allowed, call):
    user = User.objects.create(username="ana", is_superuser=role == "administrator")
    Role.objects.create(
        user=user, scheme=imported(":a a skos:Concept .", "other"), kind="publisher"
    )
    if role in ("editor", "publisher"):
        Role.objects.create(user=user, scheme=forms, kind=role)
    before = Change.objects.count()

    if call in allowed:
        CALLS[call](forms, user)
        assert {each.author for each in Change.objects.all()[::-1][before:]} <= {"ana"}
    else:
        with pytest.raises(NotAllowedError):
            CALLS[call](forms, user)
        assert Change.objects.count() == before


def test_every_action_has_an_author():
    assert get_resolver().url_patterns

    assert {action.author_parameter for action in ACTIONS.values()} == {
        "author",
        "editor",
        "publisher",
    }


def test_actions_are_registered_when_python_runs_without_assertions():
    code = "import django; django.setup(); import concepts.publication.publishing;"
    code += "from concepts.curation.actions import ACTIONS; print('publish' in ACTIONS)"
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings"}

    printed = subprocess.check_output([sys.executable, "-O", "-c", code], cwd=ROOT, env=environment)

    assert printed.split() == [b"True"]
